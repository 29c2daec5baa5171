import type { Expression } from '../plan/expression.js';
import { sqlCall } from '../plan/expressions.js';
import { arrayOf, BOOLEAN, containsType, type DataType, isNested, structOf } from '../types/data-type.js';
import { fieldSql, structSql } from './duckdb-syntax.js';

/** Whether Spark can compare and sort values of the type. */
export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'calendarInterval');
}

/**
 * A value that DuckDB orders as Spark orders this one. Inside an array or struct, Spark puts nulls first and DuckDB
 * puts them last, so each member is paired with a flag that is false for null.
 */
export function orderable(value: Expression): Expression {
  if (!isNested(value.type)) return value;
  return sqlCall('orderable', orderableType(value.type), [value], (sql) => orderableSql(sql, value.type));
}

/** `orderable` for use inside a form. It repeats `sql`. */
export function orderableSql(sql: string, type: DataType, depth = 0): string {
  const flagged = (member: string, memberType: DataType): string =>
    structSql([`${member} IS NOT NULL`, orderableSql(member, memberType, depth + 1)]);
  switch (type.kind) {
    case 'array':
      return `list_transform(${sql}, lambda o${depth}: ${flagged(`o${depth}`, type.element)})`;
    case 'struct': {
      const fields = type.fields.map((field, index) => flagged(fieldSql(sql, index), field.type));
      return `CASE WHEN ${sql} IS NOT NULL THEN ${structSql(fields)} END`;
    }
    default:
      return sql;
  }
}

function orderableType(type: DataType): DataType {
  const flagged = (member: DataType): DataType =>
    structOf([
      { name: 'present', type: BOOLEAN },
      { name: 'value', type: orderableType(member) },
    ]);
  if (type.kind === 'array') return arrayOf(flagged(type.element));
  return type.kind === 'struct'
    ? structOf(type.fields.map((field) => ({ ...field, type: flagged(field.type) })))
    : type;
}
