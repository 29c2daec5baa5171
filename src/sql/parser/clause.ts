import { SkepError } from '../../types/error.js';
import { quoteName } from '../../types/type-name.js';
import type { PartitionSpec, PartitionValue, Properties } from '../ast/clause.js';
import { acceptLiteral, parseString } from './literal.js';
import { endsItem } from './lookahead.js';
import { findRepeated, parseDottedName, parseIdentifier } from './name.js';
import type { Parser } from './parser.js';
import { refuseUnsupported } from './refused.js';

export const NO_PROPERTIES: Properties = new Map();

/** For each part of a definition, the keywords that may open it and the rule for what follows them. */
export type ClauseRules<T> = {
  readonly [Part in keyof T]-?: readonly [openings: string | readonly string[], rule: (parser: Parser) => T[Part]];
};

/** Clauses that may come in any order, each at most once. */
export function parseClauses<T>(parser: Parser, rules: ClauseRules<T>): Partial<T> {
  const clauses: Partial<T> = {};
  for (;;) {
    refuseUnsupported(parser, 'definition');
    const at = parser.position;
    const [part, keywords] = parser.withText(() => acceptOpening(parser, rules));
    if (part === undefined) return clauses;
    if (part in clauses) throw new SkepError('DUPLICATE_CLAUSES', `${keywords.toUpperCase()} is given twice.`, at);
    clauses[part] = rules[part][1](parser);
  }
}

function acceptOpening<T>(parser: Parser, rules: ClauseRules<T>): keyof T | undefined {
  const parts = Object.keys(rules) as (keyof T)[];
  return parts.find((part) => [rules[part][0]].flat().some((opening) => parser.accept(...opening.split(' '))));
}

export function acceptIfNotExists(parser: Parser): boolean {
  const seen = parser.accept('IF', 'NOT');
  if (seen) parser.expect('EXISTS');
  return seen;
}

/** `(key = value, …)`, where the equals signs may be left out. */
export function parseProperties(parser: Parser): Properties {
  const at = parser.position;
  const entries = parser.bracketedList((): [string, string] => {
    const key = parsePropertyKey(parser);
    parser.acceptAny('=', '==');
    return [key, parsePropertyValue(parser)];
  });
  const repeated = findRepeated(entries.map(([key]) => key));
  if (repeated === undefined) return new Map(entries);
  throw new SkepError('DUPLICATE_KEY', `The key ${quoteName(repeated)} is given twice.`, at);
}

/** A string here is one token, because the value may follow with nothing between them. */
export function parsePropertyKey(parser: Parser): string {
  return parser.peek().kind === 'string' ? parser.next().value : parseDottedName(parser, 'a property name').join('.');
}

function parsePropertyValue(parser: Parser): string {
  if (parser.sees('TRUE') || parser.sees('FALSE')) return parser.next().key.toLowerCase();
  const sign = parser.peek(1).kind === 'number' && parser.accept('-') ? '-' : '';
  if (parser.peek().kind === 'number') return sign + parser.next().value;
  return parseString(parser, 'a value: a string in quotes, a number, TRUE or FALSE');
}

export function acceptPartitionSpec(parser: Parser): PartitionSpec | undefined {
  const at = parser.position;
  if (!parser.sees('PARTITION', '(')) return undefined;
  parser.next();
  const spec = parser.bracketedList(() => parsePartitionValue(parser));
  const repeated = findRepeated(spec.map(({ column }) => column));
  if (repeated === undefined) return spec;
  throw new SkepError('DUPLICATE_KEY', `The partition column ${quoteName(repeated)} is given twice.`, at);
}

function parsePartitionValue(parser: Parser): PartitionValue {
  const at = parser.position;
  const column = parseIdentifier(parser, 'a partition column');
  if (!parser.acceptAny('=', '==')) return { column, at };
  if (parser.sees('DEFAULT') && endsItem(parser, 1)) {
    const detail = 'A partition value cannot be DEFAULT.';
    throw new SkepError('REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION', detail, parser.position);
  }
  return { column, value: acceptLiteral(parser) ?? parser.fail('a literal value'), at };
}
