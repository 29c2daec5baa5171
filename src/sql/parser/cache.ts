import { SkepError } from '../../types/error.js';
import type { CacheTable, ClearCache, UncacheTable } from '../ast/cache.js';
import type { CreateView } from '../ast/table.js';
import { NO_PROPERTIES, parseProperties } from './clause.js';
import { parseTableName } from './name.js';
import type { Parser } from './parser.js';

export function parseCache(parser: Parser): CacheTable {
  const lazy = parser.accept('LAZY');
  parser.expect('TABLE');
  const name = parseTableName(parser);
  const options = parser.accept('OPTIONS') ? parseProperties(parser) : NO_PROPERTIES;
  const hasQuery = parser.accept('AS') || !(parser.peek().kind === 'end' || parser.sees(';'));
  return { kind: 'cacheTable', name, lazy, options, view: hasQuery ? parseCachedView(parser, name) : undefined };
}

function parseCachedView(parser: Parser, name: readonly string[]): CreateView {
  const at = parser.position;
  const [query, text] = parser.withText(() => parser.query());
  if (name.length > 1) {
    const detail = 'CACHE TABLE with a query makes a temporary view, so its name cannot have a database.';
    throw new SkepError('INVALID_STATEMENT', detail, at);
  }
  const header = { name, scope: 'temporary', orReplace: false, ifNotExists: false } as const;
  return { kind: 'createView', ...header, properties: NO_PROPERTIES, query, text };
}

export function parseUncache(parser: Parser): UncacheTable {
  parser.expect('TABLE');
  const ifExists = parser.accept('IF', 'EXISTS');
  return { kind: 'uncacheTable', ifExists, name: parseTableName(parser) };
}

export function parseClearCache(parser: Parser): ClearCache {
  parser.expect('CACHE');
  return { kind: 'clearCache' };
}
