/**
 * Sorts by a user's lambda. Only DuckDB can evaluate it, and DuckDB's sorts take no comparator, so DuckDB compares
 * every pair and JavaScript derives the order.
 */

import type { Expression } from '../../plan/expression.js';
import { scriptCall, sqlCall } from '../../plan/expressions.js';
import { arrayOf, BOOLEAN, INT, structOf } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { raiseSql, structSql } from '../duckdb-syntax.js';
import { typedCall } from '../typed-call.js';
import { hoisted, invoke, mapEach, select } from './iteration.js';

const MAX_LENGTH = 10_000;
/**
 * Java and JavaScript sort arrays shorter than this by the same steps. Following them gives Spark's order even for a
 * comparator that contradicts itself, as one does that calls null equal to everything.
 */
const SHORT_LENGTH = 32;

/** How many elements go before this one, and whether each of the first few does. Null if the comparator gave null. */
type Standing = readonly [rank: number | null, precededBy: readonly (boolean | null)[]];

const STANDING = structOf([
  { name: 'rank', type: INT },
  { name: 'precededBy', type: arrayOf(BOOLEAN) },
]);

export function sortByComparator(given: Expression, comparator: Expression): Expression {
  return hoisted(bounded(given), (array) => {
    const standings = mapEach(array, (element, index) =>
      standing(mapEach(array, (other, otherIndex) => precedes(comparator, [other, otherIndex], [element, index]))),
    );
    return select(array, scriptCall('sortedPositions', arrayOf(INT), [standings], sortedPositions));
  });
}

function bounded(array: Expression): Expression {
  const tooLong = raiseSql('LIMIT_EXCEEDED', `'A comparator can sort at most ${MAX_LENGTH} elements.'`);
  const form = (list: string): string => `CASE WHEN len(${list}) > ${MAX_LENGTH} THEN ${tooLong} ELSE ${list} END`;
  return typedCall('sortable', array.type, [array], form);
}

type Indexed = readonly [element: Expression, index: Expression];

/** As in Java's sort, the comparator is asked only whether the later element of the two is the lesser. */
function precedes(comparator: Expression, [a, i]: Indexed, [b, j]: Indexed): Expression {
  const pick = (ifLater: Expression, otherwise: Expression): Expression =>
    typedCall(
      'pick',
      a.type,
      [i, j, ifLater, otherwise],
      (x, y, p, q) => `list_extract([${p}, ${q}], 1 + (${x} <= ${y})::INTEGER)`,
    );
  const outcome = invoke(comparator, pick(a, b), pick(b, a));
  const form = (x: string, y: string, sign: string): string =>
    `CASE WHEN ${x} = ${y} THEN false ELSE (${sign} < 0) = (${x} > ${y}) END`;
  return sqlCall('precedes', BOOLEAN, [i, j, outcome], form, { lazy: true });
}

function standing(precededBy: Expression): Expression {
  return hoisted(precededBy, (flags) =>
    typedCall('standing', STANDING, [flags], (list) =>
      structSql([
        `CASE WHEN list_count(${list}) = len(${list}) THEN list_sum(${list}::INTEGER[])::INTEGER END`,
        `list_slice(${list}, 1, ${SHORT_LENGTH})`,
      ]),
    ),
  );
}

function sortedPositions(standings: readonly Standing[]): number[] {
  const indexes = standings.map((_, index) => index);
  if (standings.length < SHORT_LENGTH) {
    return indexes.sort((a, b) => (known(standings[b]?.[1][a]) ? -1 : 1)).map((index) => index + 1);
  }
  const ranks = standings.map(([rank]) => known(rank));
  if (new Set(ranks).size < ranks.length) {
    throw new SkepError('INVALID_ARGUMENT', 'The comparator of `array_sort` contradicts itself, so no order fits it.');
  }
  return indexes.sort((a, b) => known(ranks[a]) - known(ranks[b])).map((index) => index + 1);
}

function known<T>(outcome: T | null | undefined): T {
  if (outcome !== null && outcome !== undefined) return outcome;
  throw new SkepError('COMPARATOR_RETURNS_NULL', 'The comparator of `array_sort` gave null, but must give a number.');
}
