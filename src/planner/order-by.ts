/** ORDER BY and its kin, LIMIT and OFFSET. */
import type { SortKey } from '../plan/expression.js';
import { reference } from '../plan/expressions.js';
import type { Plan } from '../plan/plan.js';
import { limit } from '../plan/plans.js';
import type * as Ast from '../sql/ast/expression.js';
import type { Query } from '../sql/ast/query.js';
import { located, SkepError } from '../types/error.js';
import { resolveConstant } from './folding.js';
import type { Namespace } from './namespace.js';
import { atOrdinal, isWordAll } from './ordinal.js';
import { type Environment, firstToResolve, inOrder, resolve, resolveAll, type Scope } from './scope.js';
import { sortKey } from './sort-key.js';

export type Ordering = Pick<Query, 'orderBy' | 'sortBy' | 'distributeBy' | 'limit' | 'offset'>;

export function isOrdered({ orderBy, sortBy, distributeBy, limit, offset }: Ordering): boolean {
  return [orderBy, sortBy, distributeBy, limit, offset].some((clause) => clause !== undefined);
}

/** A name means an item of the result first, and a column of the input if no one item has it or the item will not do. */
export async function resolveOrder(ordering: Ordering, items: Namespace, inputScope: Scope): Promise<SortKey[]> {
  const find: Scope['find'] = (parts) => {
    const [item, ambiguous] = items.findAll(parts);
    return item && !ambiguous ? item : (inputScope.find(parts) ?? items.find(parts));
  };
  const scope = { ...inputScope, clause: 'ORDER BY', find };
  // All rows are in one partition, where DISTRIBUTE BY has nothing to do and SORT BY sorts the whole.
  await resolveAll(ordering.distributeBy ?? [], scope);
  const written = ordering.orderBy ?? ordering.sortBy ?? [];
  const [first] = written;
  if (first && written.length === 1 && isWordAll(first.expression) && !items.find(first.expression.parts)) {
    return items.outputs.map(({ column }) => sortKey(reference(column), first));
  }
  return inOrder(written, async (key) => {
    const item = atOrdinal(key.expression, items.outputs, 'ORDER');
    const expression = item
      ? reference(item.column)
      : await firstToResolve(
          () => resolve(key.expression, scope),
          () => resolve(key.expression, inputScope),
        );
    return located(key.expression.at, () => sortKey(expression, key));
  });
}

export async function sortAndLimit(
  input: Plan,
  allKeys: readonly SortKey[],
  ordering: Ordering,
  environment: Environment,
): Promise<Plan> {
  const keys = allKeys.filter((key) => key.expression.kind !== 'constant');
  const sorted: Plan = keys.length > 0 ? { kind: 'sort', input, keys, columns: input.columns } : input;
  const count = ordering.limit && (await resolveRowCount(ordering.limit, 'LIMIT', environment));
  return limit(sorted, count, ordering.offset && (await resolveRowCount(ordering.offset, 'OFFSET', environment)));
}

export async function resolveRowCount(
  written: Ast.Expression,
  clause: string,
  environment: Environment,
): Promise<number> {
  const { type, value, label } = await resolveConstant(
    written,
    environment,
    clause,
    'INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE',
  );
  const problem =
    (type.kind !== 'int' && 'DATA_TYPE') || (value === null && 'IS_NULL') || ((value as number) < 0 && 'IS_NEGATIVE');
  if (!problem) return value as number;
  const detail = `${clause} needs an INT that is zero or more, which "${label}" is not.`;
  throw new SkepError(`INVALID_LIMIT_LIKE_EXPRESSION.${problem}`, detail, written.at);
}
