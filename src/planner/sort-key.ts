import { checkOrderable } from '../functions/operators/comparison.js';
import type { Expression, SortKey } from '../plan/expression.js';
import type { SortItem } from '../sql/ast/expression.js';
import { inOrder, resolve, type Scope } from './scope.js';

/** Unless told otherwise, Spark sorts null as the least value. */
export function sortKey(expression: Expression, { descending, nulls }: SortItem): SortKey {
  checkOrderable('ORDER BY', expression.type);
  return { expression, descending, nullsFirst: nulls ? nulls === 'first' : !descending };
}

export function resolveSortKeys(items: readonly SortItem[], scope: Scope): Promise<SortKey[]> {
  return inOrder(items, async (item) => sortKey(await resolve(item.expression, scope), item));
}
