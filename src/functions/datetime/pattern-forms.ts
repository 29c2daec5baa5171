/** DuckDB forms of the common patterns. They give null for what they cannot be sure of. */
import type { Form } from '../../plan/expression.js';
import { type Part, patternParts } from '../../types/time/pattern/syntax.js';
import { quote } from '../duckdb-syntax.js';

const SPECIFIERS: Readonly<Record<string, string>> = {
  yyyy: '%Y',
  yy: '%y',
  MMMM: '%B',
  MMM: '%b',
  MM: '%m',
  M: '%-m',
  dd: '%d',
  d: '%-d',
  EEEE: '%A',
  EEE: '%a',
  EE: '%a',
  E: '%a',
  HH: '%H',
  H: '%-H',
  hh: '%I',
  h: '%-I',
  mm: '%M',
  ss: '%S',
  SSS: '%g',
  SSSSSS: '%f',
  a: '%p',
};

/** The fields that DuckDB reads as Spark does, once the text has this shape. */
const SHAPES: Readonly<Record<string, string>> = {
  yyyy: '[1-9]\\d{3}',
  MMM: '[A-Z][a-z]{2}',
  MM: '\\d\\d',
  M: '\\d\\d?',
  d: '\\d\\d?',
  H: '(?:[01]?\\d|2[0-3])',
  dd: '\\d\\d',
  HH: '(?:[01]\\d|2[0-3])',
  mm: '[0-5]\\d',
  ss: '[0-5]\\d',
  SSS: '\\d{3}',
  SSSSSS: '\\d{6}',
};

const PLAIN_TEXT = /^[-/:.,_ A-Z]+$/;

/** From a wall-clock time to text. */
export function formatForm(pattern: string): Form | undefined {
  const format = translate(patternParts(pattern, 'format'), SPECIFIERS, (text) => text);
  if (!format) return undefined;
  const hasFourDigits = "BETWEEN TIMESTAMP '1000-01-01' AND TIMESTAMP '9999-12-31 23:59:59.999999'";
  return (time) => `CASE WHEN ${time} ${hasFourDigits} THEN strftime(${time}, ${quote(format)}) END`;
}

/** From text to a wall-clock time. */
export function parseForm(pattern: string): Form | undefined {
  const parts = patternParts(pattern, 'parse');
  const shape = translate(parts, SHAPES, (text) => text.replaceAll('.', '\\.'));
  const format = translate(parts, SPECIFIERS, (text) => text);
  if (!shape || !format || !readsAlike(parts)) return undefined;
  return (text) =>
    `CASE WHEN regexp_full_match(${text}, ${quote(shape)}) THEN try_strptime(${text}, ${quote(format)}) END`;
}

/** DuckDB has another default year, lets a repeated field change, and splits a run of digits in its own way. */
function readsAlike(parts: readonly Part[]): boolean {
  const letters = parts.flatMap((part) => (part.kind === 'field' ? [part.letter] : []));
  const touchesField = (index: number): boolean =>
    parts[index - 1]?.kind === 'field' || parts[index + 1]?.kind === 'field';
  const hasUnclearRun = parts.some(
    (part, index) => part.kind === 'field' && (part.count === 1 || part.letter === 'S') && touchesField(index),
  );
  return letters.includes('y') && new Set(letters).size === letters.length && !hasUnclearRun;
}

function translate(
  parts: readonly Part[],
  fields: Readonly<Record<string, string>>,
  writeText: (text: string) => string,
): string | undefined {
  const pieces = parts.map((part) => {
    if (part.kind === 'field') return fields[part.letter.repeat(part.count)];
    return part.kind === 'text' && PLAIN_TEXT.test(part.text) ? writeText(part.text) : undefined;
  });
  return pieces.includes(undefined) ? undefined : pieces.join('');
}
