/** Turns the fields of a CSV record into values. */
import { type DataType, type Field, type IntegralKind, isIntegral, isNested } from '../data-type.js';
import { SkepError } from '../error.js';
import { type TextReader, textFormats, textReader } from '../records/field-text.js';
import type { Parsed } from '../records/malformed.js';
import type { Options } from '../records/options.js';
import { parseDouble, parseFloat32, parseIntegral } from '../text/parse-number.js';
import type { TimeZone } from '../time/zone.js';
import { typeSql } from '../type-name.js';
import type { Value } from '../value.js';

/** A record is malformed if a field does not fit its column, or if it has too many or too few. */
export function csvReader(
  columns: readonly Field[],
  options: Options,
  sessionZone: TimeZone,
): (fields: readonly (string | null)[]) => Parsed<readonly Value[]> {
  const readers = columns.map(({ type }) => csvFieldReader(type, options, sessionZone));
  return (fields) => {
    const value = readers.map((read, index) => {
      const text = fields[index] ?? null;
      return text === null ? null : read(text);
    });
    const misfit = (text: string | null, at: number): boolean =>
      text !== null && value[at] === null && columns[at]?.type.kind !== 'void';
    return { value, malformed: fields.length !== columns.length || fields.some(misfit) };
  };
}

export function csvFieldReader(type: DataType, options: Options, sessionZone: TimeZone): TextReader {
  if (isNested(type))
    throw new SkepError('UNSUPPORTED_DATATYPE', `A field of CSV cannot be read as "${typeSql(type)}".`);
  if (isIntegral(type)) return integralReader(type.kind);
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => Buffer.from(text);
    case 'boolean':
      return (text) => (/^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : null);
    case 'float':
      return floatingReader(parseFloat32, options);
    case 'double':
      return floatingReader(parseDouble, options);
    default:
      return textReader(type, textFormats(options, sessionZone));
  }
}

function integralReader(kind: IntegralKind): TextReader {
  return (text) => (/^[+-]?\d+$/.test(text) ? parseIntegral(text, kind) : null);
}

/** Of the words that CAST knows, only Java's own spellings count here. */
function floatingReader(parse: TextReader, options: Options): TextReader {
  const words = new Map([
    [options.text('positiveInf') ?? 'Inf', Infinity],
    [options.text('negativeInf') ?? '-Inf', -Infinity],
    [options.text('nanValue') ?? 'NaN', Number.NaN],
  ]);
  return (text) => words.get(text) ?? (/\d|NaN|Infinity/.test(text) ? parse(text) : null);
}
