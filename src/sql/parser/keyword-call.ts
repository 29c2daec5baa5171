import { SkepError } from '../../types/error.js';
import type { Call, Expression } from '../ast/expression.js';
import { plainCall } from './call.js';
import { parseString, stringLiteral } from './literal.js';
import { keysInBracket } from './lookahead.js';
import { parseWord } from './name.js';
import type { Parser } from './parser.js';

interface Form {
  /** Whether a call has this form, given the keys in its brackets. If not, it is a plain call. */
  matches(keys: readonly string[]): boolean;
  parse(parser: Parser): [name: string, ...operands: Expression[]];
}

const DATETIME_UNITS = 'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' ');
const TRIM_SIDES: Readonly<Record<string, string>> = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' };

const SUBSTRING: Form = {
  matches: (keys) => hasSeparator(keys, 'FROM') || hasSeparator(keys, 'FOR'),
  parse: parseSubstring,
};
const TIMESTAMP_ADD = unitForm('timestampadd');
const TIMESTAMP_DIFF = unitForm('timestampdiff');

const FORMS: Readonly<Record<string, Form>> = {
  EXTRACT: { matches: (keys) => keys[1] === 'FROM', parse: parseExtract },
  SUBSTRING,
  SUBSTR: SUBSTRING,
  POSITION: { matches: (keys) => hasSeparator(keys, 'IN') && !keys.includes(','), parse: parsePosition },
  OVERLAY: { matches: (keys) => hasSeparator(keys, 'PLACING'), parse: parseOverlay },
  TRIM: { matches: (keys) => hasSeparator(keys, 'FROM') || (keys[0] === 'FROM' && keys.length > 1), parse: parseTrim },
  TIMESTAMPADD: TIMESTAMP_ADD,
  DATEADD: TIMESTAMP_ADD,
  DATE_ADD: TIMESTAMP_ADD,
  TIMESTAMPDIFF: TIMESTAMP_DIFF,
  DATEDIFF: TIMESTAMP_DIFF,
  DATE_DIFF: TIMESTAMP_DIFF,
  TIMEDIFF: TIMESTAMP_DIFF,
};

/** A call with keywords among its arguments, such as `EXTRACT(YEAR FROM d)`, as a plain call. */
export function acceptKeywordCall(parser: Parser): Call | undefined {
  const { key, at } = parser.peek();
  const form = FORMS[key];
  if (!form?.matches(keysInBracket(parser, 1))) return undefined;
  parser.next();
  const [name, ...operands] = parser.bracketed(() => form.parse(parser));
  return plainCall(name, operands, at);
}

/** Whether the word stands between two operands, and is not a column, a field or part of IS DISTINCT FROM. */
function hasSeparator(keys: readonly string[], word: string): boolean {
  const outsideCase = withoutCases(keys);
  return outsideCase.some((key, index) => {
    const before = outsideCase[index - 1] ?? ',';
    return key === word && index < outsideCase.length - 1 && ![',', '.', 'DISTINCT'].includes(before);
  });
}

/** The keys with each CASE … END cut down to its END. */
function withoutCases(keys: readonly string[]): string[] {
  let depth = 0;
  return keys.filter((key) => {
    if (key === 'CASE') depth++;
    if (key === 'END' && depth > 0) depth--;
    return depth === 0;
  });
}

function parseExtract(parser: Parser): ReturnType<Form['parse']> {
  const { kind, at } = parser.peek();
  const field = kind === 'string' ? parseString(parser) : parseWord(parser, 'a field such as YEAR');
  parser.expect('FROM');
  return ['extract', stringLiteral(field, at), parser.value()];
}

function parseSubstring(parser: Parser): ReturnType<Form['parse']> {
  const text = parser.value();
  if (!parser.accept(',')) parser.expect('FROM');
  const start = parser.value();
  return parser.acceptAny('FOR', ',') ? ['substring', text, start, parser.value()] : ['substring', text, start];
}

function parsePosition(parser: Parser): ReturnType<Form['parse']> {
  const sought = parser.value();
  parser.expect('IN');
  return ['locate', sought, parser.value()];
}

function parseOverlay(parser: Parser): ReturnType<Form['parse']> {
  const text = parser.value();
  parser.expect('PLACING');
  const replacement = parser.value();
  parser.expect('FROM');
  const start = parser.value();
  return ['overlay', text, replacement, start, ...(parser.accept('FOR') ? [parser.value()] : [])];
}

function parseTrim(parser: Parser): ReturnType<Form['parse']> {
  const name = parser.acceptFrom(TRIM_SIDES) ?? 'trim';
  const characters = parser.sees('FROM') ? [] : [parser.value()];
  parser.expect('FROM');
  return [name, ...characters, parser.value()];
}

/** With two arguments, `date_add` and its kin are other functions. */
function unitForm(name: string): Form {
  return {
    matches: (keys) => keys[1] === ',' && keys.lastIndexOf(',') > 1,
    parse: (parser) => {
      const unit = parseUnit(parser);
      parser.expect(',');
      const first = parser.value();
      parser.expect(',');
      return [name, unit, first, parser.value()];
    },
  };
}

/** JDBC and ODBC spell each unit with `SQL_TSI_` before it. */
function parseUnit(parser: Parser): Expression {
  const { kind, value, at } = parser.next();
  const unit = value.replace(/^SQL_TSI_/i, '');
  if (kind === 'word' && DATETIME_UNITS.includes(unit.toUpperCase())) return stringLiteral(unit, at);
  const detail = `The first argument must be a unit without quotes: one of ${DATETIME_UNITS.join(', ')}.`;
  throw new SkepError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', detail, at);
}
