import { SkepError } from '../../types/error.js';
import type { Buckets, CreateTable, CreateTableLike, StorageClauses } from '../ast/table.js';
import { acceptIfNotExists, type ClauseRules, NO_PROPERTIES, parseClauses, parseProperties } from './clause.js';
import { parseColumnDefinitions, parsePartitionColumns } from './column-definition.js';
import { parseInteger, parseString } from './literal.js';
import { startsQuery } from './lookahead.js';
import { parseIdentifier, parseIdentifierList, parseTableName } from './name.js';
import type { Parser } from './parser.js';
import { checkStorageClauses, parseProvider, parseRowFormat, parseStoredAs } from './storage-format.js';

type TableClauses = StorageClauses & Pick<CreateTable, 'partitionedBy' | 'buckets' | 'comment'>;

const STORAGE_DEFAULTS: StorageClauses = { options: NO_PROPERTIES, properties: NO_PROPERTIES };

const STORAGE_CLAUSES: ClauseRules<StorageClauses> = {
  using: ['USING', parseProvider],
  options: ['OPTIONS', parseProperties],
  rowFormat: ['ROW FORMAT', parseRowFormat],
  storedAs: ['STORED AS', parseStoredAs],
  location: ['LOCATION', parseString],
  properties: ['TBLPROPERTIES', parseProperties],
};

const TABLE_CLAUSES: ClauseRules<TableClauses> = {
  ...STORAGE_CLAUSES,
  partitionedBy: ['PARTITIONED BY', parsePartitionColumns],
  buckets: ['CLUSTERED BY', parseBuckets],
  comment: ['COMMENT', parseString],
};

/** What follows CREATE … TABLE. */
export function parseCreateTable(
  parser: Parser,
  modifiers: Pick<CreateTable, 'external' | 'orReplace' | 'mustExist'>,
): CreateTable | CreateTableLike {
  const at = parser.position;
  const ifNotExists = acceptIfNotExists(parser);
  const name = parseTableName(parser);
  const table = parser.accept('LIKE')
    ? parseLike(parser, { name, ifNotExists })
    : parseDefinition(parser, { name, ifNotExists, ...modifiers });
  checkStorageClauses(table, at);
  const conflict = modifierConflict(table, modifiers) ?? queryConflict(table);
  if (conflict) throw new SkepError('INVALID_STATEMENT', conflict, at);
  return table;
}

function parseLike(parser: Parser, header: Pick<CreateTableLike, 'name' | 'ifNotExists'>): CreateTableLike {
  const source = parseTableName(parser);
  return { kind: 'createTableLike', ...header, source, ...STORAGE_DEFAULTS, ...parseClauses(parser, STORAGE_CLAUSES) };
}

function parseDefinition(
  parser: Parser,
  header: Pick<CreateTable, 'name' | 'ifNotExists' | 'external' | 'orReplace'>,
): CreateTable {
  const columns = parseColumnDefinitions(parser);
  const clauses = parseClauses(parser, TABLE_CLAUSES);
  const query = parser.accept('AS') || startsQuery(parser, 0) ? parser.query() : undefined;
  return { kind: 'createTable', ...header, columns, partitionedBy: [], ...STORAGE_DEFAULTS, ...clauses, query };
}

function parseBuckets(parser: Parser): Buckets {
  const columns = parseIdentifierList(parser);
  const sortedBy = parser.accept('SORTED', 'BY') ? parser.bracketedList(() => parseSortColumn(parser)) : [];
  parser.expect('INTO');
  const count = parseInteger(parser);
  parser.expect('BUCKETS');
  return { columns, sortedBy, count };
}

function parseSortColumn(parser: Parser): string {
  const name = parseIdentifier(parser, 'a column name');
  if (parser.sees('DESC')) throw new SkepError('INVALID_STATEMENT', 'Buckets sort only by ASC.', parser.position);
  parser.accept('ASC');
  return name;
}

function modifierConflict(
  table: CreateTable | CreateTableLike,
  { external, orReplace }: Pick<CreateTable, 'external' | 'orReplace'>,
): string | undefined {
  if (orReplace && table.ifNotExists) return 'OR REPLACE cannot go with IF NOT EXISTS.';
  if (table.kind === 'createTable') return undefined;
  if (orReplace) return 'OR REPLACE cannot go with LIKE.';
  return external && table.location === undefined ? 'An EXTERNAL table needs a LOCATION.' : undefined;
}

function queryConflict(table: CreateTable | CreateTableLike): string | undefined {
  if (table.kind !== 'createTable' || !table.query) return undefined;
  if (table.columns.length > 0) return 'A table made AS SELECT takes its columns from the query, so list none.';
  const typed = table.partitionedBy.some(({ type }) => type);
  return typed ? 'A table made AS SELECT names its partition columns without types.' : undefined;
}
