/** One line of CSV in Spark's dialect, where a backslash escapes a quote. */
import type { CsvFormat } from '../../plan/table-source.js';
import type { Field } from '../../types/data-type.js';
import { javaTrim } from '../../types/text/trim.js';
import type { TimeZone } from '../../types/time/zone.js';
import type { Value } from '../../types/value.js';
import { isoText } from './iso-text.js';

export function splitCsvLine(line: string, separator: string): string[] {
  const fields: string[] = [];
  for (let start = 0; start <= line.length; ) {
    const { text, end } =
      line[start] === '"' ? quotedField(line, start, separator) : plainField(line, start, separator);
    fields.push(text);
    start = end + separator.length;
  }
  return fields;
}

interface CsvField {
  readonly text: string;
  /** Where the next separator is, or the length of the line. */
  readonly end: number;
}

function plainField(line: string, start: number, separator: string): CsvField {
  const found = line.indexOf(separator, start);
  const end = found < 0 ? line.length : found;
  return { text: line.slice(start, end), end };
}

/** A field that goes on after its closing quote, as `"a""b"` does, keeps its quotes and ends at the next separator. */
function quotedField(line: string, start: number, separator: string): CsvField {
  let text = '';
  for (let at = start + 1; at < line.length; at++) {
    if (line[at] === '"') {
      const rest = plainField(line, at + 1, separator);
      return { text: rest.text.trim() === '' ? text : `"${text}"${rest.text}`, end: rest.end };
    }
    if (line[at] === '\\' && (line[at + 1] === '"' || line[at + 1] === '\\')) at++;
    text += line[at];
  }
  return { text, end: line.length };
}

export function csvLine(row: readonly Value[], columns: readonly Field[], format: CsvFormat, zone: TimeZone): string {
  const texts = columns.map(({ type }, index) => {
    const value = row[index] ?? null;
    return value === null ? format.nullText : quoteIfNeeded(isoText(value, type, zone), format.separator);
  });
  return texts.join(format.separator);
}

/** Spark's writer trims each value. */
function quoteIfNeeded(untrimmed: string, separator: string): string {
  const text = javaTrim(untrimmed);
  const isPlain = text !== '' && !text.includes(separator) && !/["\r\n]/.test(text);
  return isPlain ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
}
