import { fieldSql } from '../../../functions/duckdb-syntax.js';
import type { LineFiles } from '../../../plan/table-source.js';
import { arrayOf, type Field, STRING, structOf, withoutLengths } from '../../../types/data-type.js';
import { type FileContext, type FileRows, scriptSql } from './file-sql.js';
import { readJsonRows } from './json-rows.js';
import { linesSql } from './lines.js';

/** JavaScript reads the lines, because DuckDB's JSON rounds long decimals and is stricter than Spark's. */
export function jsonRows(group: LineFiles, columns: readonly Field[], context: FileContext): FileRows {
  const rowType = withoutLengths(structOf(columns));
  const rows = scriptSql(context, { sql: 'line', type: STRING }, arrayOf(rowType), (line: string) =>
    readJsonRows(line, columns, context.timeZone),
  );
  return {
    from: `(SELECT unnest(${rows}) AS record, file_index FROM ${linesSql(group, 0)})`,
    columns: columns.map((_, index) => fieldSql('record', index)),
  };
}
