/** Writes rows as CSV. */
import type { DataType, Field } from '../data-type.js';
import { type TextFormats, type TextWriter, textFormats, textWriter } from '../records/field-text.js';
import type { Options } from '../records/options.js';
import type { TimeZone } from '../time/zone.js';
import type { MapEntry, Value } from '../value.js';
import { csvDialect, trimField } from './dialect.js';

/** The record has no line end. */
export function csvWriter(
  columns: readonly Field[],
  options: Options,
  sessionZone: TimeZone,
): (row: readonly Value[]) => string {
  const { separator } = csvDialect(options, 'write');
  const formats = textFormats(options, sessionZone);
  const spell = fieldSpeller(options);
  const writers = columns.map(({ type }) => valueWriter(type, formats, options.text('nullValue')));
  return (row) =>
    writers
      .map((write, index) => {
        const value = row[index] ?? null;
        return spell(value === null ? null : write(value), index === 0);
      })
      .join(separator);
}

function fieldSpeller(options: Options): (text: string | null, isFirst: boolean) => string {
  const dialect = csvDialect(options, 'write');
  const { separator, quote, escape: escapeMark, comment = '#', nullText, emptyText } = dialect;
  const quotesAll = options.flag('quoteAll', false);
  const escapesQuotes = options.flag('escapeQuotes', true);
  const needsQuotes = (text: string): boolean =>
    quotesAll ||
    text.includes(separator) ||
    /[\r\n]/.test(text) ||
    (escapesQuotes ? text.includes(quote) : text[0] === quote);
  const escaped = (character: string): string =>
    character === quote || character === escapeMark ? escapeMark + character : character;
  return (given, isFirst) => {
    const text = given === null ? nullText : trimField(given, dialect);
    const isEmpty = given !== null && text === '';
    if (isEmpty && emptyText === quote + quote) return emptyText;
    const shown = isEmpty ? emptyText : text;
    if (isEmpty && !quotesAll) return shown;
    return needsQuotes(shown) || (isFirst && shown[0] === comment)
      ? quote + Array.from(shown, escaped).join('') + quote
      : shown;
  };
}

/** A nested value looks as CAST shows it, except that a null in it is left out unless `nullText` is given. */
function valueWriter(type: DataType, formats: TextFormats, nullText: string | undefined): TextWriter {
  const member = (memberType: DataType): ((value: Value, isFirst: boolean) => string) => {
    const write = valueWriter(memberType, formats, nullText);
    return (value, isFirst) => {
      const text = value === null ? nullText : write(value);
      return text === undefined || isFirst ? (text ?? '') : ` ${text}`;
    };
  };
  switch (type.kind) {
    case 'array': {
      const write = member(type.element);
      return (items) => `[${(items as Value[]).map((item, at) => write(item, at === 0)).join(',')}]`;
    }
    case 'map': {
      const [writeKey, writeValue] = [member(type.key), member(type.value)];
      const entry = ([key, value]: MapEntry, at: number): string =>
        `${writeKey(key, at === 0)} ->${writeValue(value, false)}`;
      return (entries) => `{${(entries as MapEntry[]).map(entry).join(',')}}`;
    }
    case 'struct': {
      const writers = type.fields.map((field) => member(field.type));
      return (struct) => `{${writers.map((write, at) => write((struct as Value[])[at] ?? null, at === 0)).join(',')}}`;
    }
    default:
      return textWriter(type, formats);
  }
}
