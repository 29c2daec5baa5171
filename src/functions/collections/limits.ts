import { raiseSql } from '../duckdb-syntax.js';

const MAX_ELEMENTS = 100_000_000;

/**
 * `value`, unless an array of `length` elements is too long to build. It must wrap an argument of the function that
 * builds the array, since DuckDB computes constant parts of a CASE even in a branch that is not taken.
 */
export function withinLimitSql(length: string, value = length): string {
  const tooLong = raiseSql('COLLECTION_SIZE_LIMIT_EXCEEDED', `'An array can have at most ${MAX_ELEMENTS} elements.'`);
  return `CASE WHEN ${length} > ${MAX_ELEMENTS} THEN ${tooLong} ELSE ${value} END`;
}
