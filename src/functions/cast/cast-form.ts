import type { Form } from '../../plan/expression.js';
import type { DataType } from '../../types/data-type.js';
import { duckType } from '../duckdb-syntax.js';

/** A cast in DuckDB's SQL. */
export interface CastForm {
  readonly sql: Form;
  /** The form gives null for the values that it cannot be sure of, and leaves them to the JavaScript converter. */
  readonly partial: boolean;
}

export function complete(sql: Form): CastForm {
  return { sql, partial: false };
}

export function partial(sql: Form): CastForm {
  return { sql, partial: true };
}

export function castSql(operand: string, type: DataType): string {
  return `CAST(${operand} AS ${duckType(type)})`;
}

export function tryCastSql(operand: string, type: DataType): string {
  return `TRY_CAST(${operand} AS ${duckType(type)})`;
}

export function bareCast(type: DataType): CastForm {
  return complete((operand) => castSql(operand, type));
}
