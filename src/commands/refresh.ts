import { join, resolve } from 'node:path';
import { localPath } from '../catalog/location.js';
import type { TableOrView } from '../catalog/metastore.js';
import { FUNCTIONS } from '../functions/registry.js';
import type { Refresh } from '../sql/ast/table.js';
import { SkepError } from '../types/error.js';
import { quoteNames } from '../types/type-name.js';
import type { CommandContext } from './context.js';
import { isSameRelation } from './table-cache.js';

function liesUnder(record: TableOrView, path: string): boolean {
  if (record.type === 'VIRTUAL_VIEW' || record.storage.location === '') return false;
  return `${localPath(record.storage.location)}/`.startsWith(join(resolve(path.replace(/^file:/, '')), '/'));
}

/** Every statement reads the catalog and lists files anew, so only cached rows are left to refresh. */
export async function runRefresh({ target }: Refresh, { catalog }: CommandContext): Promise<void> {
  if (target.kind === 'table') {
    const table = await catalog.get(target.name);
    catalog.cache.refresh((record) => isSameRelation(record, table));
  }
  if (target.kind === 'path') catalog.cache.refresh((record) => liesUnder(record, target.path));
  if (target.kind !== 'function') return;
  const name = quoteNames(target.name);
  if (FUNCTIONS.has(target.name.join('.').toLowerCase())) {
    throw new SkepError('INVALID_STATEMENT', `The function ${name} is built in, so it cannot be refreshed.`);
  }
  throw new SkepError('ROUTINE_NOT_FOUND', `The function ${name} cannot be found.`);
}
