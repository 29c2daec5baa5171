/**
 * HyperLogLog++, as Spark estimates with it. The thresholds and biases are the empirical figures of its authors (Heule,
 * Nunkesser and Hall), with the values that Spark 4.3 uses.
 */
import BIASES from './hyperloglog-biases.json' with { type: 'json' };

interface Biases {
  readonly threshold: number;
  readonly estimates: readonly number[];
  readonly biases: readonly number[];
}

const BIASES_BY_PRECISION: Readonly<Record<number, Biases>> = BIASES;
const SMALL_ALPHAS: Readonly<Record<number, number>> = { 4: 0.673, 5: 0.697, 6: 0.709 };
const NEIGHBOURS = 6;
const RANK_BITS = 6n;

/** How many bits of a hash choose its register. */
export function precisionFor(relativeError: number): number {
  return Math.ceil(2 * Math.log2(1.106 / relativeError));
}

/** All that the estimate needs of one hash: its register, and the position of the first set bit among the rest. */
export function markOf(hash: bigint, precision: number): bigint {
  const restBits = 64 - precision;
  const rest = BigInt.asUintN(restBits, hash);
  const rank = restBits + 1 - (rest === 0n ? 0 : rest.toString(2).length);
  return ((BigInt.asUintN(64, hash) >> BigInt(restBits)) << RANK_BITS) | BigInt(rank);
}

export function estimate(marks: readonly bigint[], precision: number): bigint {
  const ranks = new Map<bigint, number>();
  for (const mark of marks) {
    const register = mark >> RANK_BITS;
    ranks.set(register, Math.max(ranks.get(register) ?? 0, Number(BigInt.asUintN(Number(RANK_BITS), mark))));
  }
  const registers = 2 ** precision;
  const empty = registers - ranks.size;
  const alpha = SMALL_ALPHAS[precision] ?? 0.7213 / (1 + 1.079 / registers);
  const raw = (alpha * registers ** 2) / [...ranks.values()].reduce((sum, rank) => sum + 2 ** -rank, empty);
  const linear = registers * Math.log(registers / empty);
  const table = BIASES_BY_PRECISION[precision];
  const isSparse = empty > 0 && (linear <= (table?.threshold ?? 0) || raw <= 2.5 * registers);
  const corrected = table && raw < 5 * registers ? raw - biasNear(raw, table) : raw;
  return BigInt(Math.round(isSparse ? linear : corrected));
}

/** The mean bias of the nearest estimates in the table. */
function biasNear(raw: number, { estimates, biases }: Biases): number {
  const distance = (index: number): number => Math.abs(raw - (estimates[index] ?? Infinity));
  const above = estimates.findIndex((other) => other >= raw);
  let low = Math.max((above < 0 ? estimates.length : above) - NEIGHBOURS + 1, 0);
  while (distance(low + NEIGHBOURS) < distance(low)) low++;
  const nearest = biases.slice(low, low + NEIGHBOURS);
  return nearest.reduce((sum, bias) => sum + bias) / nearest.length;
}
