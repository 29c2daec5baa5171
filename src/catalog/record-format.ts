/** The options of JSON, CSV and text tables. */
import { CORRUPT_RECORD_COLUMN, JSON_IGNORE_NULL_FIELDS } from '../config/declared/files.js';
import type { SettingValues } from '../config/setting.js';
import type { RecordFormat } from '../plan/table-source.js';
import { csvDialect } from '../types/csv/dialect.js';
import { jsonDialect } from '../types/json/syntax.js';
import { textFormats } from '../types/records/field-text.js';
import { Options } from '../types/records/options.js';
import { UTC } from '../types/time/zone.js';
import type { Parameters, Table } from './metastore.js';
import { providerOf } from './table-formats.js';

const TEXT = 'compression encoding charset lineSep';
const RECORDS = `${TEXT} mode columnNameOfCorruptRecord multiLine samplingRatio timeZone locale dateFormat
  timestampFormat timestampNTZFormat enableDateTimeParsingFallback`;
const CSV = `${RECORDS} codec header inferSchema preferDate enforceSchema sep delimiter quote escape comment quoteAll
  escapeQuotes nullValue emptyValue nanValue positiveInf negativeInf ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace
  charToEscapeQuoteEscaping unescapedQuoteHandling maxCharsPerColumn maxColumns`;
const JSON_LINES = `${RECORDS} primitivesAsString prefersDecimal inferTimestamp dropFieldIfAllNull allowComments
  allowUnquotedFieldNames allowSingleQuotes allowNumericLeadingZeros allowNonNumericNumbers allowUnquotedControlChars
  allowBackslashEscapingAnyCharacter ignoreNullFields writeNonAsciiCharacterAsCodePoint sortKeys`;

/** In lower case. */
export const RECORD_OPTIONS = {
  csv: CSV.toLowerCase().split(/\s+/),
  json: JSON_LINES.toLowerCase().split(/\s+/),
  text: `${TEXT} wholetext`.toLowerCase().split(/\s+/),
};

export function isRecordKind(provider: string): provider is RecordFormat['kind'] {
  return Object.hasOwn(RECORD_OPTIONS, provider);
}

/** Throws for an option whose value is wrong or not supported. */
export function recordFormat(kind: RecordFormat['kind'], parameters: Parameters): RecordFormat {
  const entries = Object.entries(parameters);
  const options = new Options(entries);
  options.refuseUnless('lineSep', '\n');
  options.refuseUnless('enforceSchema', 'true');
  for (const name of ['header', 'inferSchema', 'multiLine', 'wholetext']) options.flag(name, false);
  textFormats(options, UTC);
  if (kind === 'json') jsonDialect(options);
  if (kind === 'csv' && /[\r\n]/.test(csvDialect(options, 'read').separator)) {
    throw options.invalid(options.text('sep') === undefined ? 'delimiter' : 'sep', 'text without a line end');
  }
  return { kind, options: entries, encoding: options.text('encoding') ?? options.text('charset') };
}

/** The table as one session reads and writes it: settings stand in for the options that it does not have. */
export function withSessionOptions(table: Table, settings: SettingValues): Table {
  const provider = providerOf(table);
  if (provider !== 'json' && provider !== 'csv') return table;
  const { storage } = table;
  const parameters = { ...sessionOptions(provider, settings), ...storage.serde.parameters };
  return { ...table, storage: { ...storage, serde: { ...storage.serde, parameters } } };
}

export function sessionOptions(provider: string, settings: SettingValues): Parameters {
  const corrupt = { columnNameOfCorruptRecord: settings.get(CORRUPT_RECORD_COLUMN) };
  if (provider === 'json') return { ...corrupt, ignoreNullFields: String(settings.get(JSON_IGNORE_NULL_FIELDS)) };
  return provider === 'csv' ? corrupt : {};
}
