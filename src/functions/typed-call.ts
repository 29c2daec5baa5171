import type { Expression, Form, SqlCall } from '../plan/expression.js';
import { sqlCall } from '../plan/expressions.js';
import type { DataType } from '../types/data-type.js';
import { duckType } from './duckdb-syntax.js';

/**
 * A `sqlCall` for DuckDB's functions on nested values, many of which lose their type when an argument is a constant
 * null. DuckDB drops the cast wherever it changes nothing.
 */
export function typedCall(name: string, type: DataType, args: readonly Expression[], form: Form): SqlCall {
  return sqlCall(name, type, args, (...sql) => `(${form(...sql)})::${duckType(type)}`);
}
