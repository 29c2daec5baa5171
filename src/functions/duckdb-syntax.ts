/** How Spark's types and values are written in DuckDB's SQL. */
import { type DataType, type DecimalType, isNested, type StructType } from '../types/data-type.js';
import type { ErrorClass } from '../types/error.js';
import type { CalendarInterval, MapEntry, Value } from '../types/value.js';

/**
 * The DuckDB type that holds a Spark type. A timestamp is a plain TIMESTAMP in UTC, an ANSI interval is its count of
 * months or microseconds, and a struct's fields are named by position, since Spark lets their names repeat. A DuckDB
 * expression has exactly this type, except that a decimal may have a smaller precision, which is faster.
 */
export function duckType(type: DataType): string {
  switch (type.kind) {
    case 'void':
    case 'int':
    case 'yearMonthInterval':
      return 'INTEGER';
    case 'dayTimeInterval':
      return 'BIGINT';
    case 'decimal':
      return `DECIMAL(${type.precision},${type.scale})`;
    case 'string':
    case 'char':
    case 'varchar':
      return 'VARCHAR';
    case 'binary':
      return 'BLOB';
    case 'timestamp_ntz':
      return 'TIMESTAMP';
    case 'calendarInterval':
      return 'INTERVAL';
    case 'array':
      return `${duckType(type.element)}[]`;
    case 'map':
      return `MAP(${duckType(type.key)}, ${duckType(type.value)})`;
    case 'struct':
      return structType(type);
    default:
      return type.kind.toUpperCase();
  }
}

// DuckDB has no empty struct, so one gets a field that nothing reads.
function structType({ fields }: StructType): string {
  const members = fields.map((field, index) => `${fieldName(index)} ${duckType(field.type)}`);
  return `STRUCT(${members.join(', ') || `${fieldName(0)} BOOLEAN`})`;
}

export function fieldName(index: number): string {
  return `f${index}`;
}

export function fieldSql(struct: string, index: number): string {
  return `struct_extract(${struct}, '${fieldName(index)}')`;
}

export function structSql(values: readonly string[]): string {
  const members = (values.length > 0 ? values : ['true']).map((value, index) => `${fieldName(index)} := ${value}`);
  return `struct_pack(${members.join(', ')})`;
}

export function quote(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  // DuckDB's parser takes a NUL for the end of the statement.
  return text.includes('\0') ? `(${quoted.replaceAll('\0', "' || chr(0) || '")})` : quoted;
}

/** SQL that fails the query when it is evaluated. `detail` is SQL for the text of the message. */
export function raiseSql(errorClass: ErrorClass, detail: string): string {
  return `error(concat('[${errorClass}] ', ${detail}))`;
}

export function literalSql(value: Value, type: DataType): string {
  const sql = valueSql(value, type);
  // Without brackets, a subscript after the literal would be read as part of its type.
  return isNested(type) ? `(${sql})` : sql;
}

function valueSql(value: Value, type: DataType): string {
  if (value === null) return `NULL::${duckType(type)}`;
  switch (type.kind) {
    case 'boolean':
      return String(value);
    case 'string':
    case 'char':
    case 'varchar':
      return `${quote(value as string)}::VARCHAR`;
    case 'binary':
      return `unhex('${Buffer.from(value as Uint8Array).toString('hex')}')`;
    case 'decimal':
      return decimalSql(value as bigint, type);
    case 'date':
      return `(DATE '1970-01-01' + '${value}'::INTEGER)`;
    case 'timestamp':
    case 'timestamp_ntz':
      return `make_timestamp('${value}'::BIGINT)`;
    case 'calendarInterval':
      return intervalSql(value as CalendarInterval);
    case 'array':
      return `[${(value as Value[]).map((item) => literalSql(item, type.element)).join(', ')}]::${duckType(type)}`;
    case 'map':
      return `MAP {${(value as MapEntry[]).map(([key, item]) => `${literalSql(key, type.key)}: ${literalSql(item, type.value)}`).join(', ')}}::${duckType(type)}`;
    case 'struct':
      return structSql(type.fields.map((field, index) => literalSql((value as Value[])[index] ?? null, field.type)));
    default:
      return `'${Object.is(value, -0) ? '-0.0' : value}'::${duckType(type)}`;
  }
}

function decimalSql(unscaled: bigint, type: DecimalType): string {
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(type.scale + 1, '0');
  const point = digits.length - type.scale;
  return `'${unscaled < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}'::${duckType(type)}`;
}

function intervalSql({ months, days, micros }: CalendarInterval): string {
  return `(to_months('${months}'::INTEGER) + to_days('${days}'::INTEGER) + to_microseconds('${micros}'::BIGINT))`;
}
