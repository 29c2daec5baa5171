/** Reads CSV as Spark does by default: a row on each line, and null for a value that does not fit its column. */
import { quote } from '../../../functions/duckdb-syntax.js';
import type { CsvFormat, LineFiles } from '../../../plan/table-source.js';
import { splitCsvLine } from '../../../storage/formats/csv.js';
import {
  arrayOf,
  type DataType,
  type Field,
  isFloating,
  isIntegral,
  STRING,
  withoutLengths,
} from '../../../types/data-type.js';
import { castSql, type FileContext, type FileRows, firstOf, matches, scriptSql } from './file-sql.js';
import { linesSql } from './lines.js';
import { booleanSql, decimalSql, floatingSql, isWholeNumber, tryCast } from './number-text.js';

export function csvRows(
  group: LineFiles,
  format: CsvFormat,
  columns: readonly Field[],
  context: FileContext,
): FileRows {
  const split = (line: string): string[] => splitCsvLine(line, format.separator);
  const fields = `CASE WHEN contains(line, '"') THEN ${scriptSql(context, { sql: 'line', type: STRING }, arrayOf(STRING), split)}
    ELSE string_split(line, ${quote(format.separator)}) END`;
  const lines = linesSql(group, format.header ? group.leadingBlankLines + 1 : 0);
  const rows = `SELECT ${fields} AS fields, file_index FROM ${lines} WHERE NOT ${matches('line', ' *')}`;
  const texts = columns.map((_, index) => {
    const text = `fields[${index + 1}]`;
    return `${firstOf([`${text} NOT IN ('', ${quote(format.nullText)})`, text])} AS text${index}`;
  });
  return {
    from: `(SELECT ${texts.join(', ')}, file_index FROM (${rows}))`,
    columns: columns.map(({ type }, index) => valueSql(`text${index}`, withoutLengths(type), context)),
  };
}

function valueSql(text: string, type: DataType, context: FileContext): string {
  if (isIntegral(type)) return firstOf([isWholeNumber(text), tryCast(text, type)]);
  if (isFloating(type)) {
    return firstOf([`${text} IN ('Inf', '-Inf')`, tryCast(text, type)], ['true', floatingSql(text, type, context)]);
  }
  if (type.kind === 'decimal') return decimalSql(`replace(${text}, ',', '')`, type, context);
  return type.kind === 'boolean' ? booleanSql(text) : castSql({ sql: text, type: STRING }, type, context);
}
