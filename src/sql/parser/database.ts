import type { CreateDatabase, DropDatabase, Use } from '../ast/database.js';
import { isName } from '../lexer/token.js';
import { acceptIfNotExists, type ClauseRules, NO_PROPERTIES, parseClauses, parseProperties } from './clause.js';
import { parseString } from './literal.js';
import { parseDottedName } from './name.js';
import type { Parser } from './parser.js';

const CLAUSES: ClauseRules<Pick<CreateDatabase, 'comment' | 'location' | 'properties'>> = {
  comment: ['COMMENT', parseString],
  location: ['LOCATION', parseString],
  properties: [['WITH DBPROPERTIES', 'WITH PROPERTIES'], parseProperties],
};

export function acceptDatabaseWord(parser: Parser): boolean {
  return parser.acceptAny('DATABASE', 'SCHEMA', 'NAMESPACE');
}

export function parseDatabaseName(parser: Parser): string[] {
  return parseDottedName(parser, 'a database name');
}

export function parseCreateDatabase(parser: Parser): CreateDatabase {
  const ifNotExists = acceptIfNotExists(parser);
  const name = parseDatabaseName(parser);
  return { kind: 'createDatabase', name, ifNotExists, properties: NO_PROPERTIES, ...parseClauses(parser, CLAUSES) };
}

export function parseDropDatabase(parser: Parser): DropDatabase {
  const ifExists = parser.accept('IF', 'EXISTS');
  const name = parseDatabaseName(parser);
  return { kind: 'dropDatabase', name, ifExists, cascade: !parser.accept('RESTRICT') && parser.accept('CASCADE') };
}

export function parseUse(parser: Parser): Use {
  if (isName(parser.peek(1))) acceptDatabaseWord(parser);
  return { kind: 'use', name: parseDatabaseName(parser) };
}
