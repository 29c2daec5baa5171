import { FUNCTIONS } from '../functions/registry.js';
import type { Refresh } from '../sql/ast/table.js';
import { SkepError } from '../types/error.js';
import { quoteNames } from '../types/type-name.js';
import type { CommandContext } from './context.js';

/** Every statement reads the catalog and lists files anew, so all that is left to do is to check the name. */
export async function runRefresh({ target }: Refresh, { catalog }: CommandContext): Promise<void> {
  if (target.kind === 'table') await catalog.get(target.name);
  if (target.kind !== 'function') return;
  const name = quoteNames(target.name);
  if (FUNCTIONS.has(target.name.join('.').toLowerCase())) {
    throw new SkepError('INVALID_STATEMENT', `The function ${name} is built in, so it cannot be refreshed.`);
  }
  throw new SkepError('ROUTINE_NOT_FOUND', `The function ${name} cannot be found.`);
}
