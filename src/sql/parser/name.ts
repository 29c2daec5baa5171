import { SkepError } from '../../types/error.js';
import { quoteName } from '../../types/type-name.js';
import type { Aliased, Name } from '../ast/expression.js';
import type { TableAlias } from '../ast/query.js';
import { isName } from '../lexer/token.js';
import type { Cursor } from './cursor.js';
import { endsItem, seesLastWord, startsClause } from './lookahead.js';
import type { Parser } from './parser.js';

/** The only keywords that can never be a table's alias without backquotes. */
const JOIN_AND_SET_WORDS = new Set(
  'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING'.split(' '),
);

export function parseWord(cursor: Cursor, expected = 'a name'): string {
  if (!isName(cursor.peek())) cursor.fail(expected);
  return cursor.next().value;
}

/** A name where no minus can follow, so that `my-table` gets advice rather than a syntax error. */
export function parseIdentifier(cursor: Cursor, expected?: string): string {
  const at = cursor.position;
  const parts = [parseWord(cursor, expected)];
  while (cursor.sees('-') && (isName(cursor.peek(1)) || cursor.peek(1).kind === 'number')) {
    cursor.next();
    parts.push(cursor.next().value);
  }
  const name = parts.join('-');
  if (parts.length === 1) return name;
  throw new SkepError('INVALID_IDENTIFIER', `A name with a hyphen needs backquotes: write ${quoteName(name)}.`, at);
}

export function parseDottedName(cursor: Cursor, expected?: string): string[] {
  const parts = [parseIdentifier(cursor, expected)];
  while (cursor.accept('.')) parts.push(parseIdentifier(cursor));
  return parts;
}

export function parseTableName(cursor: Cursor): string[] {
  return parseDottedName(cursor, 'a table name');
}

export function parseColumnName(cursor: Cursor): Name {
  return { kind: 'name', at: cursor.position, parts: parseDottedName(cursor, 'a column name') };
}

export function parseIdentifierList(cursor: Cursor): string[] {
  return cursor.bracketedList(() => parseIdentifier(cursor));
}

/** `AS name`, or a bare name that does not open the next clause. */
export function parseAlias(cursor: Cursor): string | undefined {
  if (cursor.sees('AS') && !endsItem(cursor, 1)) {
    cursor.next();
    return parseIdentifier(cursor, 'an alias');
  }
  return seesLastWord(cursor) || seesBareAlias(cursor) ? parseIdentifier(cursor) : undefined;
}

export function seesBareAlias(cursor: Cursor): boolean {
  return isName(cursor.peek()) && !startsClause(cursor, 0);
}

export function parseAliased(parser: Parser): Aliased {
  return { expression: parser.expression(), alias: parseAlias(parser) };
}

export function parseTableAlias(cursor: Cursor): TableAlias | undefined {
  const explicit = cursor.accept('AS');
  const reserved = JOIN_AND_SET_WORDS.has(cursor.peek().key);
  if (!explicit && (reserved || !seesBareAlias(cursor))) return undefined;
  if (reserved) cursor.fail('an alias, which needs backquotes if it is this keyword');
  const name = parseIdentifier(cursor, 'an alias');
  return { name, columns: cursor.sees('(') ? parseIdentifierList(cursor) : undefined };
}

/** The first name that comes twice. */
export function findRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}
