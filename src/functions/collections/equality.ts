/** Finds equal elements. Here two nulls are equal, as are two NaNs and the two zeros. */

import type { Expression } from '../../plan/expression.js';
import { scriptCall, sqlCall } from '../../plan/expressions.js';
import { arrayOf, containsType, type DataType, INT, isFloating } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { duckType, fieldSql, structSql } from '../duckdb-syntax.js';
import { typedCall } from '../typed-call.js';
import { hoisted } from './iteration.js';

/** DuckDB scans the array once for each value. Past this many comparisons, a hash table in JavaScript is used. */
const MAX_SCANNED = 250_000;

/** For each wanted value, the position from 1 where the array first has it, or null. */
export function positionsIn(array: Expression, wanted: Expression): Expression {
  if (array === wanted) return hoisted(array, (both) => findPositions(both, both));
  return hoisted(array, (list) => hoisted(wanted, (values) => findPositions(list, values)));
}

function findPositions(...args: [array: Expression, wanted: Expression]): Expression {
  const type = arrayOf(INT);
  const scan = (list: string, values: string): string =>
    `list_transform(${values}, lambda w: list_position(${list}, w))`;
  return sqlCall(
    'positions',
    type,
    [
      ...args,
      scriptCall('hashedPositions', type, args, hashedPositions),
      typedCall('scannedPositions', type, args, scan),
    ],
    (list, values, hashed, scanned) =>
      `CASE WHEN len(${list}) * len(${values}) > ${MAX_SCANNED} THEN ${hashed} ELSE ${scanned} END`,
    { lazy: true },
  );
}

function hashedPositions(array: readonly Value[], wanted: readonly Value[]): Value {
  const positions = new Map<Value, number>();
  for (let at = array.length; at > 0; at--) positions.set(hashKey(array[at - 1] ?? null), at);
  return wanted.map((value) => positions.get(hashKey(value)) ?? null);
}

function hashKey(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' || typeof part === 'number' ? `${part}` : part));
}

/** The value with 0.0 for each -0.0 in it. */
export function withoutNegativeZero(value: Expression): Expression {
  if (!containsType(value.type, isFloating)) return value;
  return typedCall('withoutNegativeZero', value.type, [value], (sql) => positiveZeroSql(sql, value.type, 0));
}

function positiveZeroSql(sql: string, type: DataType, depth: number): string {
  if (!containsType(type, isFloating)) return sql;
  switch (type.kind) {
    case 'array':
      return `list_transform(${sql}, lambda n${depth}: ${positiveZeroSql(`n${depth}`, type.element, depth + 1)})`;
    case 'struct': {
      const fields = type.fields.map((field, index) => positiveZeroSql(fieldSql(sql, index), field.type, depth));
      return `CASE WHEN ${sql} IS NOT NULL THEN ${structSql(fields)} END`;
    }
    default:
      return `CASE WHEN ${sql} = 0 THEN 0::${duckType(type)} ELSE ${sql} END`;
  }
}
