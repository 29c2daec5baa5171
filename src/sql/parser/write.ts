import { SkepError } from '../../types/error.js';
import type { Query, Relation } from '../ast/query.js';
import type { Insert, InsertDirectory, Load, MultiInsert } from '../ast/write.js';
import { isName } from '../lexer/token.js';
import { acceptIfNotExists, acceptPartitionSpec } from './clause.js';
import { acceptDirectory } from './directory.js';
import { parseString } from './literal.js';
import { seesBracketedQuery } from './lookahead.js';
import { parseIdentifierList, parseTableName } from './name.js';
import type { Parser } from './parser.js';
import { acceptWith, parseQueryAfterWith, parseSelectFrom, withCommonTables } from './query.js';
import { refuseUnsupported } from './refused.js';
import { parseFrom } from './relation.js';

const OVERWRITES = { INTO: false, OVERWRITE: true };

/** WITH and FROM may open either a query or an INSERT. */
export function parseQueryOrInsert(parser: Parser): Query | Insert | InsertDirectory | MultiInsert {
  const at = parser.position;
  const commonTables = acceptWith(parser);
  if (commonTables && ['MERGE', 'UPDATE', 'DELETE'].includes(parser.peek().key)) refuseUnsupported(parser, 'statement');
  const from = parser.sees('FROM') ? parseFrom(parser) : undefined;
  const scoped = (query: Query): Query => withCommonTables(query, commonTables, at);
  if (!parser.sees('INSERT')) return scoped(parseQueryAfterWith(parser, from));
  const first = parseInsert(parser, from, scoped);
  const inserts = [first];
  while (from && parser.sees('INSERT')) inserts.push(parseInsert(parser, from, scoped));
  return inserts.length === 1 ? first : { kind: 'multiInsert', inserts, at };
}

function parseInsert(
  parser: Parser,
  from: Relation | undefined,
  scoped: (query: Query) => Query,
): Insert | InsertDirectory {
  const { at } = parser.next();
  const parseRows = (): Query => scoped(from ? parseSelectFrom(parser, from) : parser.query());
  const directory = acceptDirectory(parser);
  if (directory) return { kind: 'insertDirectory', ...directory, query: parseRows(), at };
  refuseUnsupported(parser, 'insert');
  const overwrite = parser.expectFrom(OVERWRITES);
  if (isName(parser.peek(1))) parser.accept('TABLE');
  const table = parseTableName(parser);
  const partition = acceptPartitionSpec(parser);
  const ifNotExists = acceptIfNotExists(parser);
  if (ifNotExists && !(overwrite && partition?.every(({ value }) => value))) {
    const detail = 'IF NOT EXISTS goes only with INSERT OVERWRITE of a partition whose values are all given.';
    throw new SkepError('INVALID_STATEMENT', detail, at);
  }
  const byName = parser.accept('BY', 'NAME');
  const columns = !byName && parser.sees('(') && !seesBracketedQuery(parser) ? parseIdentifierList(parser) : undefined;
  refuseUnsupported(parser, 'insert');
  return { kind: 'insert', table, overwrite, partition, ifNotExists, columns, byName, query: parseRows(), at };
}

export function parseLoad(parser: Parser): Load {
  parser.expect('DATA');
  const local = parser.accept('LOCAL');
  parser.expect('INPATH');
  const path = parseString(parser, 'a path in quotes');
  const overwrite = parser.accept('OVERWRITE');
  parser.expect('INTO', 'TABLE');
  const table = parseTableName(parser);
  return { kind: 'load', local, path, overwrite, table, partition: acceptPartitionSpec(parser) };
}
