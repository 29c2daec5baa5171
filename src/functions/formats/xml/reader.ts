/** Turns an XML element into a struct. */
import { type DataType, type Field, isIntegral, isNested } from '../../../types/data-type.js';
import { unsupported } from '../../../types/error.js';
import { dateReader, type TextFormats, type TextReader, textReader } from '../../../types/records/field-text.js';
import type { Parsed } from '../../../types/records/malformed.js';
import { parseDouble, parseIntegral } from '../../../types/text/parse-number.js';
import { typeSql } from '../../../types/type-name.js';
import type { Value } from '../../../types/value.js';
import { sameName } from '../../common-type.js';
import type { XmlElement } from './elements.js';

export interface XmlReading {
  readonly formats: TextFormats;
  readonly valueTag: string;
  readonly nullText: string | undefined;
  readonly caseSensitive: boolean;
}

/** Gives undefined for what does not fit. */
type ElementReader = (element: XmlElement) => Value | undefined;

const BOOLEANS: ReadonlyMap<string, boolean> = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

/** Like Spark, it stops at the first part that does not fit, and keeps the fields before it. */
export function xmlReader(fields: readonly Field[], reading: XmlReading): (element: XmlElement) => Parsed<Value[]> {
  const slots = fields.map(({ name, type }, index) => {
    const repeats = type.kind === 'array';
    return { name, index, repeats, read: elementReader(repeats ? type.element : type, reading) };
  });
  return (element) => {
    const value = new Array<Value>(fields.length).fill(null);
    const store = (part: XmlElement): boolean => {
      const slot = slots.find(({ name }) => sameName(name, part.name, reading));
      const item = slot?.read(part);
      if (!slot || item === undefined) return !slot;
      if (slot.repeats) value[slot.index] ??= [];
      if (slot.repeats) (value[slot.index] as Value[]).push(item);
      else value[slot.index] = item;
      return true;
    };
    if (!element.attributes.every(([name, text]) => store(leaf(name, text))))
      return { value: value.fill(null), malformed: true };
    const parts = [...element.texts.map((text) => leaf(reading.valueTag, text)), ...element.children];
    return { value, malformed: !parts.every(store) };
  };
}

function leaf(name: string, text: string): XmlElement {
  return { name, attributes: [], children: [], texts: [text] };
}

function elementReader(type: DataType, reading: XmlReading): ElementReader {
  if (type.kind === 'struct') {
    const read = xmlReader(type.fields, reading);
    return (element) => {
      const { value, malformed } = read(element);
      return malformed ? undefined : value;
    };
  }
  if (isNested(type) || type.kind.endsWith('Interval')) throw unsupported(`reading an XML element as ${typeSql(type)}`);
  const read = scalarReader(type, reading.formats);
  return ({ name, children, texts: [text] }) => {
    if (children.length > 0 && type.kind === 'string')
      throw unsupported(`reading <${name}>, which has child elements, as STRING`);
    if (children.length > 0) return undefined;
    if ((text ?? '') === reading.nullText || (text === undefined && type.kind !== 'string')) return null;
    return read(text ?? '') ?? undefined;
  };
}

function scalarReader(type: DataType, formats: TextFormats): TextReader {
  if (isIntegral(type)) return (text) => (/^[+-]?\d+$/.test(text) ? parseIntegral(text, type.kind) : null);
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => Buffer.from(text);
    case 'boolean':
      return (text) => BOOLEANS.get(text.toLowerCase()) ?? null;
    case 'date':
      return dateReader(formats.date ?? 'yyyy-MM-dd');
    case 'double':
      return leadingNumber;
    case 'float':
      return (text) => {
        const number = leadingNumber(text);
        return number && Math.fround(number);
      };
    default:
      return textReader(type, formats);
  }
}

/** Failing a whole number, Spark reads the digits that the text starts with, and skips commas among them. */
function leadingNumber(text: string): number | null {
  const whole = /\d|NaN|Infinity/.test(text) ? parseDouble(text) : null;
  const start = /^\+?(-?[\d,]*(?:\.\d*)?(?:E-?\d+)?)/.exec(text)?.[1] ?? '';
  return whole ?? parseDouble(start.replaceAll(',', ''));
}
