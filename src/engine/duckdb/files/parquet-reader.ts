/** Finds a table's columns by name among those that its Parquet files have, and converts them to the declared types. */
import { duckType, literalSql, quote, raiseSql, structSql } from '../../../functions/duckdb-syntax.js';
import type { ParquetFiles, StoredField, StoredType } from '../../../plan/table-source.js';
import { type DataType, type Field, isAnsiInterval, isNumeric, isTimestamp } from '../../../types/data-type.js';
import { quoteName, typeName } from '../../../types/type-name.js';
import { type FileContext, type FileRows, pathListSql, usedValues } from './file-sql.js';
import { eachElement, eachEntry, entrySql, unlessNull } from './nested-sql.js';
import { dateSql, type TimeOrigin, timestampSql } from './parquet-times.js';

/** Where a value lies: `column` is for messages. */
interface Place extends TimeOrigin {
  readonly column: string;
  readonly depth: number;
}

/**
 * DuckDB can match columns by name itself, given a `schema`, but it then has no statistics with which to order joins.
 */
export function parquetRows(group: ParquetFiles, columns: readonly Field[], context: FileContext): FileRows {
  const { files, columns: stored, hybridCalendar } = group;
  const names = stored.map((_, index) => storedColumn(index));
  const origin = { file: files[0]?.path ?? '', hybridCalendar, context };
  return {
    from: `read_parquet(${pathListSql(files)}, hive_partitioning = false) AS t(${names.join(', ')})`,
    columns: usedValues(columns, context, (column) =>
      memberSql(stored, column, storedColumn, { ...origin, column: column.name, depth: 0 }),
    ),
  };
}

export function storedColumn(index: number): string {
  return `stored${index}`;
}

/** The field of this name, in the same letter case if there is one. -1 if there is none. */
export function storedIndex(stored: readonly StoredField[], wanted: string): number {
  const exact = stored.findIndex(({ name }) => name === wanted);
  return exact >= 0 ? exact : stored.findIndex(({ name }) => name.toLowerCase() === wanted.toLowerCase());
}

function memberSql(stored: readonly StoredField[], field: Field, at: (index: number) => string, place: Place): string {
  const index = storedIndex(stored, field.name);
  const found = stored[index];
  return found ? convert(at(index), found.type, field.type, place) : literalSql(null, field.type);
}

function convert(value: string, stored: StoredType, type: DataType, place: Place): string {
  const inner = { ...place, depth: place.depth + 1 };
  if (stored.kind === 'array' && type.kind === 'array') {
    return eachElement(value, place.depth, (element) => convert(element, stored.element, type.element, inner));
  }
  if (stored.kind === 'map' && type.kind === 'map') {
    const entries = eachEntry(value, place.depth, (key, item) =>
      entrySql(convert(key, stored.key, type.key, inner), convert(item, stored.value, type.value, inner)),
    );
    return `map_from_entries(${entries})`;
  }
  if (stored.kind === 'struct' && type.kind === 'struct') {
    const at = (index: number): string => `struct_extract_at(${value}, ${index + 1})`;
    return unlessNull(value, structSql(type.fields.map((field) => memberSql(stored.fields, field, at, inner))));
  }
  return leafSql(value, stored, type, place) ?? mismatchSql(value, stored, type, place);
}

/** DuckDB drops a cast to the type that a column has already, so filters on it still reach the file. */
function leafSql(value: string, stored: StoredType, type: DataType, place: Place): string | undefined {
  const target = duckType(type);
  if (stored.kind === 'void' || type.kind === 'void') return literalSql(null, type);
  if (stored.kind === 'binary' && target === 'VARCHAR') return binaryAsTextSql(value, place);
  if (stored.kind === 'string' && target === 'BLOB') return `encode(${value})`;
  if (stored.kind === 'timestamp') return isTimestamp(type) ? timestampSql(value, stored, place) : undefined;
  if (!isReadableAs(stored, type)) return undefined;
  return `CAST(${stored.kind === 'date' ? dateSql(value, place) : value} AS ${target})`;
}

function binaryAsTextSql(value: string, { file, column }: Place): string {
  const detail = `The file ${file}, or another with the same columns, holds bytes that are not UTF-8 in ${quoteName(column)}. Read the column as BINARY.`;
  return `coalesce(try(decode(${value})), ${unlessNull(value, raiseSql('FAILED_READ_FILE.NO_HINT', quote(detail)))})`;
}

function isReadableAs(stored: StoredType, type: DataType): boolean {
  switch (stored.kind) {
    case 'integer':
      return (isNumeric(type) && type.kind !== 'float') || isAnsiInterval(type);
    case 'float':
      return type.kind === 'float' || type.kind === 'double';
    case 'decimal':
      return type.kind === 'decimal' && type.scale >= stored.scale;
    case 'string':
      return duckType(type) === 'VARCHAR';
    case 'date':
      return type.kind === 'date' || type.kind === 'timestamp_ntz';
    default:
      return stored.kind === type.kind;
  }
}

/** Fails only the queries that read the column. */
function mismatchSql(value: string, stored: StoredType, type: DataType, { file, column }: Place): string {
  const held = stored.kind === 'other' ? stored.name : `${stored.kind} values`;
  const detail = `The file ${file} holds ${held} in ${quoteName(column)}, where the table has ${typeName(type)}.`;
  const failure = raiseSql('FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH', quote(detail));
  return `CAST(${unlessNull(value, failure)} AS ${duckType(type)})`;
}
