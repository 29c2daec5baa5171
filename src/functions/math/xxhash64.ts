/** The 64-bit xxHash. Each value of a row is hashed with the last one's hash as its seed. */

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;

export function xxhashInt(value: number, seed: bigint): bigint {
  return finish(mixInt(seed + PRIME_5 + 4n, value));
}

export function xxhashLong(value: bigint, seed: bigint): bigint {
  return finish(mixLong(seed + PRIME_5 + 8n, value));
}

export function xxhashBytes(bytes: Buffer, seed: bigint): bigint {
  let at = bytes.length - (bytes.length % STRIPE_BYTES);
  let hash = (at > 0 ? hashStripes(bytes.subarray(0, at), seed) : seed + PRIME_5) + BigInt(bytes.length);
  for (; at + 8 <= bytes.length; at += 8) hash = mixLong(hash, bytes.readBigInt64LE(at));
  for (; at + 4 <= bytes.length; at += 4) hash = mixInt(hash, bytes.readInt32LE(at));
  for (; at < bytes.length; at++) hash = rotate(hash ^ (BigInt(bytes.readUInt8(at)) * PRIME_5), 11n) * PRIME_1;
  return finish(hash);
}

function hashStripes(stripes: Buffer, seed: bigint): bigint {
  const lanes = [PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1].map((start, index) => {
    let lane = seed + start;
    for (let at = index * 8; at < stripes.length; at += STRIPE_BYTES) lane = round(lane, stripes.readBigInt64LE(at));
    return lane;
  });
  const [a, b, c, d] = lanes as [bigint, bigint, bigint, bigint];
  const joined = rotate(a, 1n) + rotate(b, 7n) + rotate(c, 12n) + rotate(d, 18n);
  return lanes.reduce((hash, lane) => (hash ^ round(0n, lane)) * PRIME_1 + PRIME_4, joined);
}

function round(lane: bigint, word: bigint): bigint {
  return rotate(lane + word * PRIME_2, 31n) * PRIME_1;
}

function mixLong(hash: bigint, word: bigint): bigint {
  return rotate(hash ^ round(0n, word), 27n) * PRIME_1 + PRIME_4;
}

function mixInt(hash: bigint, word: number): bigint {
  return rotate(hash ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
}

function finish(hash: bigint): bigint {
  return BigInt.asIntN(64, fold(fold(fold(hash, 33n) * PRIME_2, 29n) * PRIME_3, 32n));
}

// Bits above the 64th reach the low ones only through a shift to the right, so only these two need to drop them.
function rotate(value: bigint, bits: bigint): bigint {
  const word = BigInt.asUintN(64, value);
  return BigInt.asUintN(64, word << bits) | (word >> (64n - bits));
}

function fold(value: bigint, bits: bigint): bigint {
  const word = BigInt.asUintN(64, value);
  return word ^ (word >> bits);
}
