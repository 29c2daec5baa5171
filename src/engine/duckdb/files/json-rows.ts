/** The rows on a line of a JSON file. As in Spark, what does not fit its column is null. */
import { valueCaster } from '../../../functions/cast/cast.js';
import { type Json, parseJson } from '../../../storage/formats/json-parser.js';
import { type DataType, type Field, isFloating, isIntegral, type MapType, STRING } from '../../../types/data-type.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../../types/text/parse-datetime.js';
import { parseDecimal } from '../../../types/text/parse-decimal.js';
import { parseDouble, parseFloat32, parseIntegral } from '../../../types/text/parse-number.js';
import { MICROS_PER_SECOND } from '../../../types/time/calendar.js';
import type { TimeZone } from '../../../types/time/zone.js';
import type { Value } from '../../../types/value.js';

const WHOLE_NUMBER = /^-?\d+$/;
const NOT_FINITE = /^(NaN|[+-]?Infinity|[+-]INF)$/;

/** A malformed line is a row of nulls, and an array is a row for each element. */
export function readJsonRows(line: string, columns: readonly Field[], zone: TimeZone): Value[][] {
  if (line.trim() === '') return [];
  const json = parseJson(line);
  const records = json?.kind === 'array' ? json.items : [json];
  return records.map((record) =>
    record?.kind === 'object' ? structValue(record.members, columns, zone) : columns.map(() => null),
  );
}

function structValue(members: ReadonlyMap<string, Json>, fields: readonly Field[], zone: TimeZone): Value[] {
  return fields.map(({ name, type }) => {
    const member = members.get(name);
    return member ? (convert(member, type, zone) ?? null) : null;
  });
}

/** Undefined for a value that does not fit, which makes any array or map around it null too. */
function convert(json: Json, type: DataType, zone: TimeZone): Value | undefined {
  if (json.kind === 'null') return null;
  if (['string', 'char', 'varchar'].includes(type.kind)) return json.kind === 'string' ? json.text : json.source;
  switch (json.kind) {
    case 'boolean':
      return type.kind === 'boolean' ? json.source === 'true' : undefined;
    case 'number':
      return fromNumber(json.source, type) ?? undefined;
    case 'string':
      return fromString(json.text, type, zone) ?? undefined;
    case 'array':
      return type.kind === 'array' ? allFit(json.items.map((item) => convert(item, type.element, zone))) : undefined;
    default:
      if (json.kind !== 'object') return undefined;
      if (type.kind === 'map') return mapValue(json.members, type, zone);
      return type.kind === 'struct' ? structValue(json.members, type.fields, zone) : undefined;
  }
}

function allFit(values: readonly (Value | undefined)[]): Value[] | undefined {
  return values.includes(undefined) ? undefined : (values as Value[]);
}

function mapValue(members: ReadonlyMap<string, Json>, type: MapType, zone: TimeZone): Value | undefined {
  const keyOf = (text: string): Value | undefined =>
    convert({ kind: 'string', text, source: text }, type.key, zone) ?? fromNumber(text, type.key) ?? undefined;
  return allFit([...members].map(([key, item]) => allFit([keyOf(key), convert(item, type.value, zone)])));
}

function fromNumber(text: string, type: DataType): Value {
  if (isFloating(type)) return type.kind === 'float' ? parseFloat32(text) : parseDouble(text);
  if (type.kind === 'decimal') return parseDecimal(text, type);
  if (!WHOLE_NUMBER.test(text)) return null;
  if (isIntegral(type)) return parseIntegral(text, type.kind);
  return type.kind === 'timestamp' ? BigInt.asIntN(64, BigInt(text) * MICROS_PER_SECOND) : null;
}

function fromString(text: string, type: DataType, zone: TimeZone): Value {
  switch (type.kind) {
    case 'float':
    case 'double':
      return NOT_FINITE.test(text) ? parseDouble(text) : null;
    case 'decimal':
      return parseDecimal(text.replaceAll(',', ''), type);
    case 'binary':
      return /^[A-Za-z0-9+/]*={0,2}$/.test(text) && text.length % 4 === 0 ? Buffer.from(text, 'base64') : null;
    case 'date':
      return parseDate(text);
    case 'timestamp':
      return parseTimestamp(text, zone);
    case 'timestamp_ntz':
      return parseTimestampNtz(text);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return valueCaster(STRING, type, { mode: 'try', timeZone: zone })(text);
    default:
      return null;
  }
}
