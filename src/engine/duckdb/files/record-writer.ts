/** The lines of a JSON, CSV or text file. */

import { structSql } from '../../../functions/duckdb-syntax.js';
import type { RecordFormat } from '../../../plan/table-source.js';
import { namesUtf8 } from '../../../storage/formats/text-decoding.js';
import { csvWriter } from '../../../types/csv/writer.js';
import { type Field, STRING, structOf, withoutLengths } from '../../../types/data-type.js';
import { SkepError, unsupported } from '../../../types/error.js';
import { jsonWriter } from '../../../types/json/writer.js';
import { Options } from '../../../types/records/options.js';
import type { TimeZone } from '../../../types/time/zone.js';
import { type FileContext, scriptSql, type TypedSql } from './file-sql.js';

export function recordLineSql(
  values: readonly TypedSql[],
  format: RecordFormat,
  declared: readonly Field[],
  context: FileContext,
): string {
  const options = new Options(format.options);
  if (recordCodec(format) === 'gzip' && !namesUtf8(format.encoding ?? 'UTF-8')) {
    throw unsupported(`writing compressed files in the encoding ${format.encoding}`);
  }
  if (format.kind === 'text') return `coalesce(${values[0]?.sql}, '')`;
  const columns = declared.map(({ name, type }) => ({ name, type: withoutLengths(type) }));
  const row = { sql: structSql(values.map((value) => value.sql)), type: structOf(columns) };
  const { timeZone } = context;
  const write = format.kind === 'csv' ? csvWriter(columns, options, timeZone) : jsonWriter(row.type, options, timeZone);
  return scriptSql(context, row, STRING, write);
}

export function recordHeader(format: RecordFormat, columns: readonly Field[], zone: TimeZone): string | undefined {
  const options = new Options(format.options);
  if (format.kind !== 'csv' || !options.flag('header', false)) return undefined;
  const asText = columns.map(({ name }) => ({ name, type: STRING }));
  return csvWriter(asText, options, zone)(columns.map(({ name }) => name));
}

export function recordCodec(format: RecordFormat): 'gzip' | 'none' {
  const options = new Options(format.options);
  const name = options.text('compression') ?? options.text('codec') ?? 'none';
  if (/^(gzip|org\.apache\.hadoop\.io\.compress\.GzipCodec)$/i.test(name)) return 'gzip';
  if (/^(none|uncompressed)$/i.test(name)) return 'none';
  throw new SkepError(
    'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION',
    `Skep cannot write ${format.kind} files with the codec ${name}. Use gzip or none.`,
  );
}

export function recordExtension(format: RecordFormat): string {
  return `.${format.kind === 'text' ? 'txt' : format.kind}${recordCodec(format) === 'gzip' ? '.gz' : ''}`;
}
