/** The text of one value that is not nested, as Hive's LazySimpleSerDe reads and writes it. */

import { machineZone } from '../../../config/time-zones.js';
import { cast } from '../../../functions/cast/cast.js';
import { tryCastSql } from '../../../functions/cast/cast-form.js';
import { valueCaster } from '../../../functions/cast/value-caster.js';
import { literalSql } from '../../../functions/duckdb-syntax.js';
import {
  BINARY,
  DATE,
  type DataType,
  dayTimeInterval,
  isAnsiInterval,
  isDatetime,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  withoutLengths,
  yearMonthInterval,
} from '../../../types/data-type.js';
import {
  HIVE_DATE,
  HIVE_TIMESTAMP,
  hiveInstant,
  parseHiveDate,
  parseHiveTimestamp,
} from '../../../types/text/hive-datetime.js';
import { hiveTimestampParser } from '../../../types/text/hive-timestamp-formats.js';
import { hiveDayTimeText, hiveYearMonthText } from '../../../types/text/interval-text.js';
import { castSql, expressionOf, type FileContext, firstOf, matches, scriptSql } from './file-sql.js';
import { booleanSql, decimalSql, floatingSql, isWholeNumber } from './number-text.js';

const USUAL_DATE = String.raw`\d{4}-\d\d-\d\d`;
const USUAL_TIMESTAMP = String.raw`${USUAL_DATE} \d\d:\d\d:\d\d(\.\d{1,9})?`;

/** Text that does not fit the type gives null. */
export function parseValueSql(text: string, type: DataType, context: FileContext): string {
  switch (type.kind) {
    case 'string':
      return text;
    case 'char':
    case 'varchar':
      return `left(${text}, ${type.length})`;
    case 'boolean':
      return booleanSql(text);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return integerSql(text, type);
    case 'float':
    case 'double':
      return floatingSql(text, type, context);
    case 'decimal':
      return decimalSql(text, type, context);
    case 'binary':
      return scriptSql(context, { sql: text, type: STRING }, BINARY, parseBinary);
    case 'date':
      return datetimeSql(text, DATE, context);
    case 'timestamp':
      return instantSql(datetimeSql(text, TIMESTAMP_NTZ, context), inMachineZone(context, type));
    case 'timestamp_ntz':
      return datetimeSql(text, type, context);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return intervalSql(text, type, context);
    case 'void':
      return literalSql(null, type);
    default:
      return castSql({ sql: text, type: STRING }, type, context);
  }
}

/** A timestamp of a table that has `timestamp.formats`. Hive does not look at text that is shorter than a date. */
export function formattedTimestampSql(text: string, formats: string, context: FileContext): string {
  const parse = hiveTimestampParser(formats, inMachineZone(context, TIMESTAMP).timeZone);
  return firstOf([`strlen(${text}) >= 8`, scriptSql(context, { sql: text, type: STRING }, TIMESTAMP, parse)]);
}

export function printValueSql(value: string, type: DataType, context: FileContext): string {
  if (type.kind === 'binary') return `to_base64(${value})`;
  if (type.kind === 'decimal') {
    // Hive writes no exponent, and neither does an ANSI cast.
    const options = { mode: 'ansi', timeZone: context.timeZone } as const;
    return context.writer.expression(cast(expressionOf({ sql: value, type }), STRING, options));
  }
  if (isAnsiInterval(type)) {
    const print = type.kind === 'yearMonthInterval' ? hiveYearMonthText : hiveDayTimeText;
    return scriptSql(context, { sql: value, type }, STRING, print);
  }
  const text = castSql({ sql: value, type: withoutLengths(type) }, STRING, inMachineZone(context, type));
  // Hive's calendar lacks these days, so Spark writes the first one after them.
  return isDatetime(type) ? `regexp_replace(${text}, '^1582-10-(0[5-9]|1[0-4])', '1582-10-15')` : text;
}

/** Hive keeps a timestamp as the machine's wall clock shows it, whatever the session's time zone. */
function inMachineZone(context: FileContext, type: DataType): FileContext {
  return type.kind === 'timestamp' ? { ...context, timeZone: machineZone() } : context;
}

function instantSql(sql: string, context: FileContext): string {
  const wallClock = { sql, type: TIMESTAMP_NTZ };
  const { timeZone } = context;
  if (timeZone.fixedOffset !== undefined) return castSql(wallClock, TIMESTAMP, context);
  return scriptSql(context, wallClock, TIMESTAMP, (micros: bigint) => hiveInstant(micros, timeZone));
}

/** No table has intervals, but a TRANSFORM may. Hive spells out every unit, whichever the type has. */
function intervalSql(text: string, type: DataType, context: FileContext): string {
  const whole =
    type.kind === 'yearMonthInterval' ? yearMonthInterval('year', 'month') : dayTimeInterval('day', 'second');
  const parse = valueCaster(STRING, whole, { mode: 'try', timeZone: context.timeZone });
  return castSql({ sql: scriptSql(context, { sql: text, type: STRING }, whole, parse), type: whole }, type, context);
}

/** A fraction is cut off. */
function integerSql(text: string, type: DataType): string {
  const whole = String.raw`regexp_replace(${text}, '^([+-]?)(\d*).*', '\10\2')`;
  return firstOf(
    [isWholeNumber(text), tryCastSql(text, type)],
    [matches(text, String.raw`[+-]?\d*\.\d*`), tryCastSql(whole, type)],
  );
}

function datetimeSql(text: string, type: DataType, context: FileContext): string {
  const [usual, loose, parse] =
    type.kind === 'date'
      ? [USUAL_DATE, HIVE_DATE, parseHiveDate]
      : [USUAL_TIMESTAMP, HIVE_TIMESTAMP, parseHiveTimestamp];
  const quick = firstOf([`${matches(text, usual)} AND NOT starts_with(${text}, '1582-10')`, tryCastSql(text, type)]);
  const slow = firstOf([matches(text, loose), scriptSql(context, { sql: text, type: STRING }, type, parse)]);
  return `coalesce(${quick}, ${slow})`;
}

/** Text that looks like Base64 is decoded, and any other stands for its own bytes. */
function parseBinary(text: string): Uint8Array {
  const decoded = /^[\w+/=\t\n\r -]*$/.test(text) ? Buffer.from(text, 'base64') : undefined;
  return decoded?.length ? decoded : Buffer.from(text);
}
