import { type Position, SkepError, unsupported } from '../../types/error.js';
import { quoteNames } from '../../types/type-name.js';
import type { CreateView, CreateViewUsing, SchemaMode, ViewColumn, ViewScope } from '../ast/table.js';
import { acceptIfNotExists, type ClauseRules, NO_PROPERTIES, parseClauses, parseProperties } from './clause.js';
import { parseColumnDefinitions } from './column-definition.js';
import { acceptString, parseString } from './literal.js';
import { parseDottedName, parseIdentifier } from './name.js';
import type { Parser } from './parser.js';
import { parseProvider } from './storage-format.js';

const CLAUSES: ClauseRules<Pick<CreateView, 'comment' | 'properties' | 'schemaMode'>> = {
  schemaMode: ['WITH SCHEMA', parseSchemaMode],
  comment: ['COMMENT', parseString],
  properties: ['TBLPROPERTIES', parseProperties],
};

/** What follows CREATE … VIEW. */
export function parseCreateView(parser: Parser, scope: ViewScope, orReplace: boolean): CreateView | CreateViewUsing {
  const at = parser.position;
  if (scope !== 'permanent' && seesUsing(parser)) return parseViewUsing(parser, scope, orReplace);
  const ifNotExists = acceptIfNotExists(parser);
  const name = parseDottedName(parser, 'a view name');
  const columns = parser.sees('(') ? parser.bracketedList(() => parseViewColumn(parser)) : undefined;
  const { comment, schemaMode, properties = NO_PROPERTIES } = parseClauses(parser, CLAUSES);
  parser.expect('AS');
  const [query, text] = parser.withText(() => parser.query());
  const header = { name, scope, orReplace, ifNotExists };
  return checked({ kind: 'createView', ...header, columns, comment, schemaMode, properties, query, text }, at);
}

/** What follows WITH SCHEMA. */
export function parseSchemaMode(parser: Parser): SchemaMode {
  if (parser.accept('TYPE', 'EVOLUTION')) return 'TYPE EVOLUTION';
  return parser.expectFrom({ BINDING: 'BINDING', COMPENSATION: 'COMPENSATION', EVOLUTION: 'EVOLUTION' } as const);
}

/** What follows CREATE TEMPORARY TABLE, which is only an old spelling of a view on files. */
export function parseTemporaryTable(parser: Parser, orReplace: boolean): CreateViewUsing {
  const at = parser.position;
  const view = seesUsing(parser) ? parseViewUsing(parser, 'temporary', orReplace) : undefined;
  if (view && !parser.sees('AS')) return view;
  throw unsupported('temporary tables; use CREATE TEMPORARY VIEW', at);
}

function seesUsing(parser: Parser): boolean {
  let pastName = 1;
  while (parser.seesAt(pastName, '.')) pastName += 2;
  return parser.seesAt(parser.seesAt(pastName, '(') ? parser.pastBracket(pastName) : pastName, 'USING');
}

function parseViewUsing(parser: Parser, scope: CreateViewUsing['scope'], orReplace: boolean): CreateViewUsing {
  const at = parser.position;
  const name = unqualified(parseDottedName(parser, 'a view name'), at);
  const columns = parseColumnDefinitions(parser);
  parser.expect('USING');
  const using = parseProvider(parser);
  const options = parser.accept('OPTIONS') ? parseProperties(parser) : NO_PROPERTIES;
  return { kind: 'createViewUsing', name, scope, orReplace, columns, using, options };
}

function parseViewColumn(parser: Parser): ViewColumn {
  return { name: parseIdentifier(parser, 'a column name'), comment: acceptString(parser, 'COMMENT') };
}

function unqualified(name: readonly string[], at: Position): string {
  const [only, ...others] = name;
  if (only !== undefined && others.length === 0) return only;
  const detail = `A temporary view belongs to no database, so ${quoteNames(name)} cannot be its name.`;
  throw new SkepError('INVALID_TEMP_OBJ_QUALIFIER', detail, at);
}

function checked(view: CreateView, at: Position): CreateView {
  if (view.orReplace && view.ifNotExists) {
    throw new SkepError('CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE', 'OR REPLACE cannot go with IF NOT EXISTS.', at);
  }
  if (view.scope === 'permanent') return view;
  unqualified(view.name, at);
  if (view.schemaMode) {
    throw new SkepError(
      'UNSUPPORTED_FEATURE.TEMPORARY_VIEW_WITH_SCHEMA_BINDING_MODE',
      'A temporary view cannot have WITH SCHEMA.',
      at,
    );
  }
  if (!view.ifNotExists && view.properties.size === 0) return view;
  const clause = view.ifNotExists ? 'IF NOT EXISTS' : 'TBLPROPERTIES';
  throw new SkepError('INVALID_STATEMENT', `A temporary view cannot have ${clause}.`, at);
}
