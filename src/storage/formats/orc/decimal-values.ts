/** Decimals: a varint of any length for the digits of each, and a scale of its own. */
import type { DecimalType } from '../../../types/data-type.js';
import { DOUBLE_POWERS_OF_TEN, fitDecimal } from '../../../types/decimal.js';
import { typeName } from '../../../types/type-name.js';
import { NARROW_DECIMAL_DIGITS } from '../decoding/columns.js';
import { type ByteStream, endsEarly } from './byte-stream.js';
import { asBigInts, type Halves, setNumber } from './halves.js';
import type { ColumnStreams } from './stripe.js';

/** Enough for 38 digits, with some to spare. */
const LONGEST_VARINT = 24;
/** A varint of so many bytes is exact as a double. */
const LONGEST_SAFE_VARINT = 7;
const POWERS_OF_TEN = DOUBLE_POWERS_OF_TEN.subarray(0, 16);
const SMALL_POWERS_OF_TEN = Int32Array.from(POWERS_OF_TEN.subarray(0, 10));

export function decimalValues(streams: ColumnStreams, type: DecimalType): (count: number) => BigInt64Array {
  const isNarrow = type.precision <= NARROW_DECIMAL_DIGITS;
  if (isNarrow && streams.stripe.orc.isVersion2Draft) {
    const runs = streams.integers('data', 'signed', 2);
    return (count) => asBigInts(runs.take(count));
  }
  const digits = streams.bytes('data');
  const scales = streams.integers('secondary', 'signed');
  let room: Halves = new Int32Array(0);
  return (count) => {
    const ownScales = scales.take(count);
    if (!isNarrow) return readDecimals(digits, ownScales, type, 4);
    if (room.length < ownScales.length) room = new Int32Array(ownScales.length);
    const halves = room.subarray(0, ownScales.length);
    return readSmallDecimals(digits, ownScales, type, halves)
      ? asBigInts(halves)
      : readDecimals(digits, ownScales, type, 2);
  };
}

/** Most batches are of prices and the like, which 32-bit arithmetic reads faster. For any other it takes nothing. */
function readSmallDecimals(stream: ByteStream, scales: Int32Array, type: DecimalType, halves: Halves): boolean {
  const limit = Math.min(10 ** type.precision, 2 ** 30) | 0;
  const typeScale = type.scale;
  stream.fill((scales.length >> 1) * LONGEST_VARINT);
  const { view } = stream;
  const lastWord = view.byteLength - 4;
  let { at } = stream;
  for (let slot = 0; slot < halves.length; slot += 2) {
    const factor = SMALL_POWERS_OF_TEN[typeScale - (scales[slot] as number)];
    if (factor === undefined || at > lastWord) return false;
    const word = view.getInt32(at, true);
    const lastBytes = ~word & 0x80808080;
    if (lastBytes === 0) return false;
    const unusedBits = Math.clz32(lastBytes & -lastBytes);
    const bytes = (word << unusedBits) >>> unusedBits;
    const zigzag = (bytes & 0x7f) | ((bytes >> 1) & 0x3f80) | ((bytes >> 2) & 0x1fc000) | ((bytes >> 3) & 0xfe00000);
    const value = ((zigzag >> 1) ^ ((zigzag << 31) >> 31)) * factor;
    if (value >= limit || value <= -limit) return false;
    halves[slot] = value;
    halves[slot + 1] = value >> 31;
    at += 4 - (unusedBits >> 3);
  }
  stream.moveTo(at);
  return true;
}

function readDecimals(stream: ByteStream, scales: Int32Array, type: DecimalType, slotsEach: number): BigInt64Array {
  const count = scales.length >> 1;
  const halves = new Int32Array(count * slotsEach);
  const values = asBigInts(halves);
  const limit = Math.min(10 ** type.precision, Number.MAX_SAFE_INTEGER);
  const end = stream.fill(count * LONGEST_VARINT) + stream.at;
  const { bytes } = stream;
  let { at } = stream;
  for (let row = 0, slot = 0; row < count; row++, slot += slotsEach) {
    if (at >= end) throw endsEarly();
    const start = at;
    let byte = bytes[at++] as number;
    const isNegative = byte & 1;
    let magnitude = ((byte & 0x7f) >> 1) + isNegative;
    for (let weight = 64; byte >= 0x80; weight *= 128) {
      byte = bytes[at++] as number;
      magnitude += (byte & 0x7f) * weight;
    }
    const scale = scales[2 * row] as number;
    const missingDigits = type.scale - scale;
    const isSmall = at - start <= LONGEST_SAFE_VARINT && missingDigits >= 0 && missingDigits < POWERS_OF_TEN.length;
    const scaled = isSmall ? magnitude * (POWERS_OF_TEN[missingDigits] as number) : limit;
    if (scaled < limit) {
      setNumber(halves, slot, isNegative ? -scaled : scaled);
      if (isNegative && slotsEach === 4) setNumber(halves, slot + 2, -1);
    } else {
      const value = largeDecimal(bytes, start, at, scale, type);
      values[slot >> 1] = value;
      if (slotsEach === 4) values[(slot >> 1) + 1] = value >> 64n;
    }
  }
  stream.moveTo(at);
  return values;
}

function largeDecimal(bytes: Uint8Array, start: number, end: number, scale: number, type: DecimalType): bigint {
  if (end - start > LONGEST_VARINT) throw new Error('it has a decimal of more than 38 digits');
  let zigzag = 0n;
  for (let at = end - 1; at >= start; at--) zigzag = (zigzag << 7n) | BigInt((bytes[at] as number) & 0x7f);
  const value = fitDecimal({ unscaled: (zigzag >> 1n) ^ -(zigzag & 1n), scale }, type);
  if (value === null) throw new Error(`it has a value that is too large for its type, ${typeName(type)}`);
  return value;
}
