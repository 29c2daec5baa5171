/** The SELECT that reads a table's files. */

import { cast } from '../../../functions/cast/cast.js';
import { literalSql } from '../../../functions/duckdb-syntax.js';
import type { Column, Expression } from '../../../plan/expression.js';
import { constant } from '../../../plan/expressions.js';
import type { Scan } from '../../../plan/plan.js';
import type { FileGroup, TableFile } from '../../../plan/table-source.js';
import { type DataType, type Field, STRING, withoutLengths } from '../../../types/data-type.js';
import { unsupported } from '../../../types/error.js';
import { quoteName } from '../../../types/type-name.js';
import type { StatementScans } from '../decoded/statement-scans.js';
import type { Inputs } from '../inputs.js';
import { columnName, NO_COLUMNS, type SqlWriter } from '../sql-writer.js';
import { paddedSql } from './char-padding.js';
import { decodedRows } from './contained-text.js';
import { csvRows } from './csv-reader.js';
import { type FileContext, type FileRows, isUsed, type ScanContext } from './file-sql.js';
import { hiveTextRows } from './hive-text-reader.js';
import { jsonRows } from './json-reader.js';
import { largeHiveTextRows } from './large-hive-text.js';
import { instantFilters } from './parquet-filters.js';
import { parquetRows, storedIndex } from './parquet-reader.js';
import { serDeRows } from './serde-records.js';
import { textRows } from './text-reader.js';

/** The conditions on a scan may be used to read less. The query still has to test them. */
export function scanSql(scan: Scan, inputs: Inputs, writer: SqlWriter): string {
  const groups = inputs.filesOf(scan);
  const { memory } = scan.source;
  if (memory) return `SELECT * FROM ${memory.name} AS t(${scan.columns.map(columnName).join(', ')})`;
  if (groups.length === 0) {
    const nulls = scan.columns.map((column) => literalSql(null, column.type));
    return `SELECT ${selectList(nulls, scan.columns)} WHERE false`;
  }
  const context: ScanContext = {
    writer,
    timeZone: scan.timeZone,
    usesColumn: (index: number) => inputs.uses(scan.columns[index] as Column),
    isDecoded: (group) => inputs.isDecoded(group),
    decodedRows: (group, columns) => (inputs.decodedScans as StatementScans).rows(scan, group, columns),
  };
  return groups.map((group) => groupSql(scan, group, inputs.conditionsOn(scan), context)).join(' UNION ALL ');
}

function groupSql(scan: Scan, group: FileGroup, conditions: readonly Expression[], context: ScanContext): string {
  const { source, columns } = scan;
  const rows = rowsOf(group, source.dataColumns, context);
  const partitionValues = source.partitionColumns.map(({ type }, index) =>
    partitionValueSql(group.files, index, withoutLengths(type), context),
  );
  const values = [
    ...rows.columns.map((sql, index) => absentValueSql(scan, group, index, context) ?? sql),
    ...partitionValues,
  ];
  const padded = [...source.dataColumns, ...source.partitionColumns].map(({ type }, index) =>
    paddedSql(values[index] as string, type),
  );
  const dataColumns = columns.slice(0, source.dataColumns.length);
  const filters = group.kind === 'parquet' ? instantFilters(group, dataColumns, conditions, context.writer) : [];
  const where = filters.length > 0 ? ` WHERE ${filters.join(' AND ')}` : '';
  return `SELECT ${selectList(padded, columns, context)} FROM ${rows.from}${where}`;
}

/** Only of Parquet and ORC files is it known beforehand which columns they have. */
function absentValueSql(
  { source, absentValues }: Scan,
  group: FileGroup,
  index: number,
  context: ScanContext,
): string | undefined {
  const value = absentValues?.[index];
  if (!value || !isUsed(index, context)) return undefined;
  const { name } = source.dataColumns[index] as Field;
  if (group.kind === 'parquet')
    return storedIndex(group.columns, name) < 0 ? context.writer.expression(value) : undefined;
  if (group.kind === 'decoded' && group.absentColumns) {
    return group.absentColumns.includes(index) ? context.writer.expression(value) : undefined;
  }
  throw unsupported(
    `a DEFAULT in files other than Parquet and ORC, such as that of ${quoteName(name)} in ${source.name}`,
  );
}

function rowsOf(group: FileGroup, columns: readonly Field[], context: ScanContext): FileRows {
  if (group.kind === 'decoded') return decodedRows(group, columns, context);
  if (group.kind === 'parquet') return parquetRows(group, columns, context);
  switch (group.format.kind) {
    case 'hiveText':
      return (context.isDecoded(group) ? largeHiveTextRows : hiveTextRows)(group, group.format, columns, context);
    case 'serde':
      return serDeRows(group, group.format, columns, context);
    case 'csv':
      return csvRows(group, group.format, columns, context);
    case 'json':
      return jsonRows(group, group.format, columns, context);
    case 'text':
      return textRows(group, context);
  }
}

function partitionValueSql(files: readonly TableFile[], index: number, type: DataType, context: FileContext): string {
  if (type.kind === 'void') return literalSql(null, type);
  const { writer, timeZone } = context;
  const values = files.map(({ partitionValues }) =>
    writer.expression(cast(constant(partitionValues[index] ?? null, STRING), type, { mode: 'legacy', timeZone })),
  );
  return new Set(values).size === 1 ? (values[0] as string) : `[${values.join(', ')}][file_index::BIGINT + 1]`;
}

function selectList(values: readonly string[], columns: readonly Column[], context?: FileContext): string {
  const items = columns.map((column, index) => `${values[index]} AS ${columnName(column)}`);
  return items.filter((_, index) => !context || isUsed(index, context)).join(', ') || NO_COLUMNS;
}
