/** A histogram whose bins are found by merging the closest two whenever there are too many. */
import type { Expression } from '../../plan/expression.js';
import { constant, scriptCall } from '../../plan/expressions.js';
import { arrayOf, type DataType, DOUBLE, INT, isNumeric, structOf } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { valueCaster } from '../cast/cast.js';
import { aggregate, type BuiltIn, type MeasureCall } from '../definition.js';
import { constantOf } from '../parameters.js';
import { listOf } from './lists.js';
import { positiveCount } from './options.js';
import { AMOUNT_OR_TIME } from './percentiles.js';

interface Bin {
  centre: number;
  height: number;
}

/** Spark breaks ties between equally close bins with a `java.util.Random` of this seed. */
const TIE_SEED = 31183n;

function tieBreaker(): () => number {
  const multiplier = 0x5deece66dn;
  let state = TIE_SEED ^ multiplier;
  const nextBits = (bits: bigint): number => {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    return Number(state >> (48n - bits));
  };
  return () => (nextBits(26n) * 2 ** 27 + nextBits(27n)) / 2 ** 53;
}

function binsOf(numbers: readonly number[], limit: number): Bin[] {
  const bins: Bin[] = [];
  const random = tieBreaker();
  for (const number of numbers) {
    const index = placeOf(number, bins);
    const bin = bins[index];
    if (bin?.centre === number) bin.height++;
    else bins.splice(index, 0, { centre: number, height: 1 });
    if (bins.length > limit) mergeAt(bins, closestPair(bins, random));
  }
  return bins;
}

function placeOf(number: number, bins: readonly Bin[]): number {
  let [low, high] = [0, bins.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const { centre } = bins[middle] as Bin;
    if (centre > number) high = middle;
    else if (centre < number) low = middle + 1;
    else return middle;
  }
  return low;
}

function closestPair(bins: readonly Bin[], random: () => number): number {
  const gapAt = (index: number): number => (bins[index + 1] as Bin).centre - (bins[index] as Bin).centre;
  let [closest, ties] = [0, 1];
  for (let index = 1; index < bins.length - 1; index++) {
    if (gapAt(index) < gapAt(closest)) [closest, ties] = [index, 1];
    else if (gapAt(index) === gapAt(closest) && random() <= 1 / ++ties) closest = index;
  }
  return closest;
}

function mergeAt(bins: Bin[], index: number): void {
  const [left, right] = [bins[index] as Bin, bins[index + 1] as Bin];
  const height = left.height + right.height;
  const centre = left.centre * (left.height / height) + (right.centre / height) * right.height;
  bins.splice(index, 2, { centre, height });
}

/** Dates, timestamps and intervals are counts of their units. */
function conversions(type: DataType, { timeZone }: MeasureCall): [(value: Value) => Value, (centre: number) => Value] {
  const options = { mode: 'legacy', timeZone } as const;
  if (isNumeric(type)) return [valueCaster(type, DOUBLE, options), valueCaster(DOUBLE, type, options)];
  const isSmall = type.kind === 'date' || type.kind === 'yearMonthInterval';
  return [Number, (centre) => (isSmall ? Math.trunc(centre) : BigInt(Math.trunc(centre)))];
}

function histogram(call: MeasureCall, value: Expression, binCount: Expression): Expression {
  const limit = constant(positiveCount(call, binCount, 2), INT);
  const [toNumber, fromNumber] = conversions(value.type, call);
  const bin = structOf([
    { name: 'x', type: value.type },
    { name: 'y', type: DOUBLE },
  ]);
  return scriptCall(call.name, arrayOf(bin), [listOf(call, value), limit], (values: Value[], most: number) =>
    binsOf(
      values.map((item) => toNumber(item) as number),
      most,
    ).map(({ centre, height }) => [fromNumber(centre), height]),
  );
}

export const HISTOGRAM: BuiltIn = aggregate({
  name: 'histogram_numeric',
  usage: 'histogram_numeric(value, bins)',
  description:
    'A histogram of at most this many bins of uneven width, as an array of their centres `x` and heights `y`.',
  example: 'histogram_numeric(n, 2) FROM VALUES (1), (3), (20) AS t(n)',
  takes: [AMOUNT_OR_TIME, constantOf(INT)],
  resolve: histogram,
});
