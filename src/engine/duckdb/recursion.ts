import { duckType, quote, raiseSql } from '../../functions/duckdb-syntax.js';
import type { Recursion } from '../../plan/plan.js';
import { columnName } from './sql-writer.js';

/** Each row carries the number of its round and of the rows before that round, by which the limits are kept. */
export function recursionSql(plan: Recursion, anchorSql: string, stepSql: string): string {
  const table = `t${plan.id}`;
  const names = plan.columns.map(columnName).join(', ');
  // The anchor fixes the table's types, so its decimals must have their full precision.
  const first = plan.anchor.columns.map((column) => `${columnName(column)}::${duckType(column.type)}`).join(', ');
  const progress = `SELECT max(round) + 1 AS round, max(earlier) + count(*) AS earlier FROM ${table}`;
  const anchor = `SELECT ${first}, 1::BIGINT, 0::BIGINT FROM (${anchorSql})`;
  const step = `SELECT * FROM (${stepSql}), (${progress} HAVING count(*) > 0)`;
  const rounds = `${table}(${names}, round, earlier) AS (${anchor} UNION ALL SELECT * FROM (${step}) WHERE ${withinLimits(plan)})`;
  return `WITH RECURSIVE ${rounds} SELECT ${names} FROM ${table}`;
}

function withinLimits({ maxRounds, maxRows, step }: Recursion): string {
  const tooDeep = raiseSql(
    'RECURSION_LEVEL_LIMIT_EXCEEDED',
    quote(`The recursive query has not ended after ${maxRounds} rounds. MAX RECURSION LEVEL allows it more.`),
  );
  const tooLarge = raiseSql(
    'RECURSION_ROW_LIMIT_EXCEEDED',
    quote(`The recursive query has not ended after ${maxRows} rows. spark.sql.cteRecursionRowLimit allows it more.`),
  );
  // Naming a column of the step keeps DuckDB from making the check before it knows that the round has any rows.
  const hasRow = step.columns.slice(0, 1).map((column) => ` + hash(${columnName(column)})::HUGEINT * 0`);
  const exceeds = (count: string, limit: number): string =>
    limit < 0 ? 'false' : `${count}${hasRow.join('')} > ${limit}`;
  return `CASE WHEN ${exceeds('round', maxRounds)} THEN ${tooDeep} WHEN ${exceeds('earlier', maxRows)} THEN ${tooLarge} ELSE true END`;
}
