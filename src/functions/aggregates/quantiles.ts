/** Finds the values that lie at given fractions of the way through a group. */
import type { Expression } from '../../plan/expression.js';
import { constant, scriptCall, sqlCall } from '../../plan/expressions.js';
import { arrayOf, DOUBLE } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import type { MeasureCall } from '../definition.js';
import { duckType, literalSql } from '../duckdb-syntax.js';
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

const DOUBLES = arrayOf(DOUBLE);

/** Moves a fraction to the next rank if it lies on the border of two, and no further. */
const NUDGE = 2 ** -50;

/** An array with a value for each fraction, or null if the group has no values. */
export function quantiles(call: MeasureCall, wanted: Quantiles): Expression {
  if (wanted.discrete) return ranked(call, wanted);
  // DuckDB interpolates in a way that may differ in the last digit, but a window would sort its frame for every row.
  return call.windowOrder ? interpolatedByDuckDb(call, wanted) : interpolated(call, wanted);
}

function interpolated(call: MeasureCall, { value, fractions, descending }: Quantiles): Expression {
  return sqlCall(`interpolated:${fractions}`, DOUBLES, [sortedListOf(call, value, descending)], (sorted) => {
    const points = fractions.map((fraction) => pointSql(sorted, literalSql(fraction, DOUBLE)));
    return `CASE WHEN ${sorted} IS NOT NULL THEN [${points.join(', ')}] END`;
  });
}

function pointSql(sorted: string, fraction: string): string {
  const position = `((len(${sorted}) - 1) * ${fraction})`;
  const [low, high] = ['floor', 'ceil'].map((round) => `${sorted}[${round}(${position})::BIGINT + 1]`);
  const between = `${low} + (${position} - floor(${position})) * (${high} - ${low})`;
  return `CASE WHEN ${low} = ${high} THEN ${low} ELSE ${between} END`;
}

function interpolatedByDuckDb(call: MeasureCall, { value, fractions, descending }: Quantiles): Expression {
  const places = fractions.map((fraction) => (descending ? 1 - fraction : fraction));
  const args = [value, constant(places, DOUBLES)];
  return call.measure({ name: 'quantiles', type: DOUBLES, function: 'quantile_cont', args });
}

/**
 * 100 × 0.07 is a little over 7 in doubles. Spark then takes the eighth value and DuckDB the seventh, so DuckDB is also
 * asked for the value just past each fraction.
 */
function ranked(call: MeasureCall, { value, fractions, descending }: Quantiles): Expression {
  const type = arrayOf(value.type);
  const places = fractions
    .flatMap((fraction) => [fraction, Math.min(fraction + NUDGE, 1)])
    // DuckDB counts a negative fraction from the top.
    .map((place) => (descending ? -Math.max(place, Number.MIN_VALUE) : place));
  const args = [value, constant(places, DOUBLES)];
  const found = call.measure({ name: 'quantiles', type, function: 'quantile_disc', args });
  return sqlCall(`ranked:${fractions}`, type, [count(call, value), found], (n, pairs) => {
    const picks = fractions.map((fraction, index) => {
      const share = `${n} * ${literalSql(fraction, DOUBLE)}`;
      return `${pairs}[${2 * index + 1} + (ceil(${share}) > ${n} - floor(${n} - ${share}))::INTEGER]`;
    });
    return `CASE WHEN ${n} > 0 THEN [${picks.join(', ')}]::${duckType(type)} END`;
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
  return scriptCall('weighted', DOUBLES, [sorted, constant(fractions, DOUBLES)], interpolateWeighted);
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
