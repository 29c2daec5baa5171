/** Finds the values that lie at given fractions of the way through a group. */
import type { Expression } from '../../plan/expression.js';
import { constant, scriptCall, sqlCall } from '../../plan/expressions.js';
import { arrayOf, DOUBLE } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import type { MeasureCall } from '../definition.js';
import { literalSql } from '../duckdb-syntax.js';
import { and, isNotNull } from '../operators/logic.js';
import { makeStruct } from '../operators/struct.js';
import { count } from './counts.js';
import { listOf, sortedListOf } from './lists.js';

export interface Quantiles {
  /** A double, unless the quantiles are discrete. */
  readonly value: Expression;
  readonly fractions: readonly number[];
  /** Takes one of the values, rather than a point between two. */
  readonly discrete?: boolean;
  readonly descending?: boolean;
}

/** Moves a fraction to the next rank if it lies on the border of two, and no further. */
const NUDGE = 2 ** -50;

/** An array with a value for each fraction, or null if the group has no values. */
export function quantiles(call: MeasureCall, wanted: Quantiles): Expression {
  // A window would sort a list of its whole frame for every row.
  if (call.windowOrder) return windowQuantiles(call, wanted);
  const { value, fractions, discrete, descending } = wanted;
  const [name, pick] = discrete ? ['ranked', rankedSql] : ['interpolated', interpolatedSql];
  return sqlCall(`${name}:${fractions}`, arrayOf(value.type), [sortedListOf(call, value, descending)], (sorted) => {
    const picks = fractions.map((fraction) => pick(sorted, literalSql(fraction, DOUBLE)));
    return `CASE WHEN ${sorted} IS NOT NULL THEN [${picks.join(', ')}] END`;
  });
}

function rankedSql(sorted: string, fraction: string): string {
  return `${sorted}[greatest(ceil(len(${sorted}) * ${fraction})::BIGINT, 1)]`;
}

function interpolatedSql(sorted: string, fraction: string): string {
  const position = `((len(${sorted}) - 1) * ${fraction})`;
  const [low, high] = ['floor', 'ceil'].map((round) => `${sorted}[${round}(${position})::BIGINT + 1]`);
  return `CASE WHEN ${low} = ${high} THEN ${low} ELSE ${low} + (${position} - floor(${position})) * (${high} - ${low}) END`;
}

function windowQuantiles(call: MeasureCall, wanted: Quantiles): Expression {
  const find = wanted.discrete ? windowRanked : windowInterpolated;
  const args = [count(call, wanted.value), ...wanted.fractions.map((fraction) => find(call, wanted, fraction))];
  const form = (rows: string, ...found: string[]): string => `CASE WHEN ${rows} > 0 THEN [${found.join(', ')}] END`;
  return sqlCall('quantiles', arrayOf(wanted.value.type), args, form);
}

function windowInterpolated(call: MeasureCall, { value, descending }: Quantiles, fraction: number): Expression {
  const args = [value, constant(descending ? 1 - fraction : fraction, DOUBLE)];
  return call.measure({ name: 'quantile', type: DOUBLE, function: 'quantile_cont', args });
}

function windowRanked(call: MeasureCall, { value, descending }: Quantiles, fraction: number): Expression {
  const at = (place: number): Expression => {
    // DuckDB counts a negative fraction from the top.
    const args = [value, constant(descending ? -Math.max(place, Number.MIN_VALUE) : place, DOUBLE)];
    return call.measure({ name: 'quantile', type: value.type, function: 'quantile_disc', args });
  };
  // 100 × 0.07 is a little over 7 in doubles. Spark then takes the eighth value, and DuckDB the seventh.
  const args = [count(call, value), at(fraction), at(Math.min(fraction + NUDGE, 1))];
  return sqlCall('ranked', value.type, args, (n, plain, next) => {
    const share = `${n} * ${literalSql(fraction, DOUBLE)}`;
    return `CASE WHEN ceil(${share}) > ${n} - floor(${n} - ${share}) THEN ${next} ELSE ${plain} END`;
  });
}

type Weighted = readonly [value: number, frequency: bigint];

/** As `quantiles`, where each value counts as often as its frequency, a BIGINT, says. */
export function weightedQuantiles(
  call: MeasureCall,
  { value, fractions }: Quantiles,
  frequency: Expression,
): Expression {
  const filter = and([isNotNull(value), isNotNull(frequency)]);
  const pairs = listOf(call, makeStruct([value, frequency]), { filter });
  const sorted = sqlCall('sorted', pairs.type, [pairs], (list) => `list_sort(${list})`);
  return scriptCall('weighted', arrayOf(DOUBLE), [sorted, constant(fractions, arrayOf(DOUBLE))], interpolateWeighted);
}

function interpolateWeighted(sorted: readonly Weighted[], fractions: readonly number[]): number[] | null {
  let total = 0;
  const ends = sorted.map(([, frequency]) => {
    if (frequency < 0n) {
      throw new SkepError(
        'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
        `A frequency must not be negative, but one is ${frequency}.`,
      );
    }
    total += Number(frequency);
    return total;
  });
  if (total === 0) return null;
  const valueAt = (rank: number): number => {
    const found = ends.findIndex((end) => end > rank || end === total);
    return (sorted[found] as Weighted)[0];
  };
  return fractions.map((fraction) => {
    const position = (total - 1) * fraction;
    const [low, high] = [valueAt(Math.floor(position)), valueAt(Math.ceil(position))];
    return low === high ? low : low + (position - Math.floor(position)) * (high - low);
  });
}
