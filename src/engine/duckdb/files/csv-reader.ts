/** Reads CSV as Spark does. DuckDB splits and converts the fields where the options allow, and JavaScript otherwise. */

import { tryCastSql } from '../../../functions/cast/cast-form.js';
import { quote } from '../../../functions/duckdb-syntax.js';
import type { LineFiles, RecordFormat } from '../../../plan/table-source.js';
import { type CsvDialect, csvDialect } from '../../../types/csv/dialect.js';
import { csvRecordReader } from '../../../types/csv/rows.js';
import { splitCsv } from '../../../types/csv/tokenizer.js';
import {
  arrayOf,
  type DataType,
  type Field,
  isFloating,
  isIntegral,
  STRING,
  withoutLengths,
} from '../../../types/data-type.js';
import { corruptColumn, parseMode } from '../../../types/records/malformed.js';
import { Options } from '../../../types/records/options.js';
import { castSql, type FileContext, type FileRows, firstOf, matches, scriptSql } from './file-sql.js';
import { linesSql } from './lines.js';
import { booleanSql, decimalSql, floatingSql, isWholeNumber } from './number-text.js';
import { recordRows } from './record-reader.js';

/** The options that only the JavaScript reader follows. */
const SCRIPT_OPTIONS = [
  'comment',
  'emptyValue',
  'ignoreLeadingWhiteSpace',
  'ignoreTrailingWhiteSpace',
  'nanValue',
  'positiveInf',
  'negativeInf',
  'timeZone',
  'dateFormat',
  'timestampFormat',
  'timestampNTZFormat',
  'enableDateTimeParsingFallback',
];

export function csvRows(
  group: LineFiles,
  format: RecordFormat,
  columns: readonly Field[],
  context: FileContext,
): FileRows {
  const options = new Options(format.options);
  const skip = options.flag('header', false) ? group.leadingBlankLines + 1 : 0;
  if (group.framed || needsScript(options, columns)) {
    return recordRows(group, { options, skip, reader: csvRecordReader }, columns, context);
  }
  return plainRows(linesSql(group, skip), csvDialect(options, 'read'), columns, context);
}

function needsScript(options: Options, columns: readonly Field[]): boolean {
  return (
    parseMode(options) !== 'PERMISSIVE' ||
    columns.some(({ name }) => name === corruptColumn(options)) ||
    SCRIPT_OPTIONS.some((name) => options.text(name) !== undefined)
  );
}

function plainRows(lines: string, dialect: CsvDialect, columns: readonly Field[], context: FileContext): FileRows {
  const split = scriptSql(context, { sql: 'line', type: STRING }, arrayOf(STRING), (line: string) =>
    splitCsv(line, dialect),
  );
  const hasQuotes = `contains(line, ${quote(dialect.quote)})`;
  const fields = `CASE WHEN ${hasQuotes} THEN ${split}
    ELSE string_split(line, ${quote(dialect.separator)}) END`;
  const rows = `SELECT ${fields} AS fields, ${hasQuotes} AS has_quotes, file_index
    FROM ${lines} WHERE NOT ${matches('line', ' *')}`;
  const texts = columns.map((_, index) => {
    const text = `fields[${index + 1}]`;
    // An empty field is null. The script has seen to that, and gives empty text only for a quoted one.
    const isPresent = `${text} <> ${quote(dialect.nullText)} AND (${text} <> '' OR has_quotes)`;
    return `${firstOf([isPresent, text])} AS text${index}`;
  });
  return {
    from: `(SELECT ${texts.join(', ')}, file_index FROM (${rows}))`,
    columns: columns.map(({ type }, index) => valueSql(`text${index}`, withoutLengths(type), context)),
  };
}

function valueSql(text: string, type: DataType, context: FileContext): string {
  if (isIntegral(type)) return firstOf([isWholeNumber(text), tryCastSql(text, type)]);
  if (isFloating(type)) {
    return firstOf([`${text} IN ('Inf', '-Inf')`, tryCastSql(text, type)], ['true', floatingSql(text, type, context)]);
  }
  if (type.kind === 'decimal') return decimalSql(`replace(${text}, ',', '')`, type, context);
  return type.kind === 'boolean' ? booleanSql(text) : castSql({ sql: text, type: STRING }, type, context);
}
