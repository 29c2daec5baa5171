/** Splits a record of CSV into its fields. */
import { javaTrim } from '../text/trim.js';
import { type CsvDialect, trimField } from './dialect.js';

interface Token {
  readonly text: string | null;
  /** Where the next separator is, or the length of the record. */
  readonly end: number;
  /** The field has no closing quote. */
  readonly isOpen?: boolean;
}

/** A field that stands for null is null. An empty record and a comment have no fields. */
export function splitCsv(record: string, dialect: CsvDialect): (string | null)[] {
  const fields: (string | null)[] = [];
  if (record === '' || record[0] === dialect.comment) return fields;
  for (let next = 0; next <= record.length; ) {
    const start = fieldStart(record, next, dialect);
    const { text, end } =
      record[start] === dialect.quote ? quotedField(record, start, dialect) : plainField(record, start, dialect);
    fields.push(text === dialect.nullText ? null : text);
    next = end + dialect.separator.length;
  }
  return fields;
}

function fieldStart(record: string, from: number, { trimsStart, separator }: CsvDialect): number {
  let at = from;
  while (trimsStart && at < record.length && record.charAt(at) <= ' ' && !record.startsWith(separator, at)) at++;
  return at;
}

function fieldEnd(record: string, from: number, { separator }: CsvDialect): number {
  const found = record.indexOf(separator, from);
  return found < 0 ? record.length : found;
}

function plainField(record: string, start: number, dialect: CsvDialect): Token {
  const end = fieldEnd(record, start, dialect);
  return { text: trimField(record.slice(start, end), dialect) || null, end };
}

function quotedField(record: string, start: number, dialect: CsvDialect): Token {
  const { quote, escape: escapeMark } = dialect;
  if (start === record.length - 1) return { text: quote, end: record.length, isOpen: true };
  let text = '';
  for (let at = start + 1; at < record.length; at++) {
    const [character, next] = [record[at], record[at + 1]];
    if (character === escapeMark && (next === quote || next === escapeMark)) text += record[++at];
    else if (character === quote && next !== quote) return closedField(text, record, at + 1, dialect);
    else if (character !== escapeMark || next !== undefined) text += character;
  }
  return { text: text || dialect.emptyText, end: record.length, isOpen: true };
}

/** A field that goes on after its closing quote keeps its quotes, and ends at the next separator. */
function closedField(text: string, record: string, from: number, dialect: CsvDialect): Token {
  const end = fieldEnd(record, from, dialect);
  const rest = record.slice(from, end);
  if (javaTrim(rest) === '') return { text: text || dialect.emptyText, end };
  return { text: trimField(dialect.quote + text + dialect.quote + rest, dialect), end };
}

/** Whether a line ends inside a quoted field, so that with `multiLine` its record goes on. */
export function endsInQuotes(line: string, startsInQuotes: boolean, dialect: CsvDialect): boolean {
  const text = startsInQuotes ? dialect.quote + line : line;
  if (!text.includes(dialect.quote)) return false;
  for (let next = 0; next <= text.length; ) {
    const start = fieldStart(text, next, dialect);
    const isQuoted = text[start] === dialect.quote;
    const { end, isOpen } = isQuoted ? quotedField(text, start, dialect) : plainField(text, start, dialect);
    if (isOpen) return true;
    next = end + dialect.separator.length;
  }
  return false;
}
