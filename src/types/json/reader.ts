/** Turns parsed JSON into values of a given type. */
import { type DataType, type Field, type IntegralKind, isIntegral } from '../data-type.js';
import { fitsIntegral, wrapIntegral } from '../integer.js';
import { type TextFormats, type TextReader, textReader } from '../records/field-text.js';
import type { Parsed } from '../records/malformed.js';
import { parseDecimal } from '../text/parse-decimal.js';
import { parseDouble, parseFloat32 } from '../text/parse-number.js';
import { MICROS_PER_SECOND } from '../time/calendar.js';
import type { Value } from '../value.js';
import { type Json, parseJson } from './syntax.js';
import { unquotedJson } from './text.js';

const NOT_FINITE = /^(?:NaN|[+-]?Infinity|[+-]INF)$/;
const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

/**
 * Gives undefined for a value that does not fit. That spoils the arrays and maps around it, as far as the nearest
 * struct, which takes null for the field and marks the record.
 */
type Converter = (json: Json, record: { malformed: boolean }) => Value | undefined;

interface JsonFormats extends TextFormats {
  /** A value that is not a string is read into a STRING as it was written, as Spark does for files. */
  readonly keepsSource?: boolean;
}

export function jsonReader(type: DataType, formats: JsonFormats): (json: Json) => Parsed {
  const convert = converterFor(type, formats);
  return (json) => {
    const record = { malformed: false };
    const value = convert(json, record) ?? null;
    return { value, malformed: record.malformed || value === null };
  };
}

function converterFor(type: DataType, formats: JsonFormats): Converter {
  const convert = presentConverter(type, formats);
  return (json, record) => (json.kind === 'null' ? null : convert(json, record));
}

function presentConverter(type: DataType, formats: JsonFormats): Converter {
  switch (type.kind) {
    case 'string':
      return formats.keepsSource ? (json) => (json.kind === 'string' ? json.text : json.source) : unquotedJson;
    case 'boolean':
      return (json) => (json.kind === 'boolean' ? json.source === 'true' : undefined);
    case 'void':
      return () => null;
    case 'array': {
      const element = converterFor(type.element, formats);
      return (json, record) =>
        json.kind === 'array' ? allFit(json.items.map((item) => element(item, record))) : undefined;
    }
    case 'map':
      return mapConverter(keyConverter(type.key, formats), converterFor(type.value, formats));
    case 'struct':
      return structConverter(type.fields, formats);
    default:
      return scalarConverter(type, stringReader(type, formats));
  }
}

function allFit(values: readonly (Value | undefined)[]): readonly Value[] | undefined {
  return values.includes(undefined) ? undefined : (values as Value[]);
}

/** A member's name is always a string, but a table's map may have numbers or dates for keys. */
function keyConverter(type: DataType, formats: JsonFormats): (name: string) => Value | undefined {
  if (type.kind === 'string') return (name) => name;
  const convert = presentConverter(type, formats);
  return (name) => {
    const json = parseJson(name, {});
    const isBare = typeof json === 'object' && json.source === name;
    const asText = convert({ kind: 'string', text: name, source: name }, { malformed: false });
    return asText ?? (isBare ? convert(json, { malformed: false }) : undefined) ?? undefined;
  };
}

function mapConverter(keyOf: (name: string) => Value | undefined, convert: Converter): Converter {
  return (json, record) =>
    json.kind === 'object'
      ? allFit(json.members.map(([key, item]) => allFit([keyOf(key), convert(item, record)])))
      : undefined;
}

function structConverter(fields: readonly Field[], formats: JsonFormats): Converter {
  const slots = new Map(fields.map(({ name, type }, index) => [name, { index, convert: converterFor(type, formats) }]));
  return (json, record) => {
    if (json.kind !== 'object') return undefined;
    const values = new Array<Value>(fields.length).fill(null);
    for (const [name, member] of json.members) {
      const slot = slots.get(name);
      if (!slot) continue;
      const value = slot.convert(member, record);
      if (value === undefined) record.malformed = true;
      else values[slot.index] = value;
    }
    return values;
  };
}

function scalarConverter(type: DataType, readString: TextReader): Converter {
  return (json) => {
    if (json.kind === 'string') return readString(json.text) ?? undefined;
    if (json.kind !== 'integer' && json.kind !== 'fraction') return undefined;
    return numberValue(json, type) ?? undefined;
  };
}

function numberValue({ kind, source }: Json, type: DataType): Value {
  const text = source === '-0' ? '0' : source;
  if (type.kind === 'double') return parseDouble(text);
  if (type.kind === 'float') return parseFloat32(text);
  if (type.kind === 'decimal') return parseDecimal(text, type);
  if (kind !== 'integer') return null;
  const whole = BigInt(text);
  if (isIntegral(type)) return integralValue(whole, type.kind);
  const isSeconds = type.kind === 'timestamp' && fitsIntegral(whole, 'bigint');
  return isSeconds ? BigInt.asIntN(64, whole * MICROS_PER_SECOND) : null;
}

/** Spark reads 128 to 255 as the bits of a TINYINT. */
function integralValue(whole: bigint, kind: IntegralKind): Value {
  const isUnsignedByte = kind === 'tinyint' && whole >= 0n && whole <= 255n;
  return isUnsignedByte || fitsIntegral(whole, kind) ? wrapIntegral(whole, kind) : null;
}

function stringReader(type: DataType, formats: JsonFormats): TextReader {
  switch (type.kind) {
    case 'float':
    case 'double':
      return (text) => (NOT_FINITE.test(text) ? parseDouble(text) : null);
    case 'binary':
      return (text) => (BASE64.test(text.replace(/\s/g, '')) ? Buffer.from(text, 'base64') : null);
    case 'date': {
      const read = textReader(type, formats);
      return formats.date === undefined || formats.castsAsFallback ? (text) => read(text) ?? dayCount(text) : read;
    }
    default:
      return textReader(type, formats);
  }
}

/** Early versions of Spark wrote a date as its number of days. */
function dayCount(text: string): Value {
  return /^[+-]?\d{1,10}$/.test(text) ? integralValue(BigInt(text), 'int') : null;
}
