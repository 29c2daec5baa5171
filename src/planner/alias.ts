import type { Column } from '../plan/expression.js';
import type { TableAlias } from '../sql/ast/query.js';
import { type ErrorClass, SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';
import { outputOf, type Relation, visible } from './namespace.js';

export function withAlias({ plan, outputs }: Relation, alias: TableAlias | undefined, mismatch?: ErrorClass): Relation {
  if (!alias) return { plan, outputs };
  const qualifier = [alias.name];
  if (!alias.columns) return { plan, outputs: visible(outputs).map((output) => ({ ...output, qualifier })) };
  const columns = renamed(
    visible(outputs).map((output) => output.column),
    alias,
    mismatch,
  );
  return { plan, outputs: columns.map((column) => outputOf(column, qualifier)) };
}

function renamed(
  columns: readonly Column[],
  { name, columns: names }: TableAlias,
  mismatch: ErrorClass = 'ASSIGNMENT_ARITY_MISMATCH',
): readonly Column[] {
  if (!names) return columns;
  if (names.length === columns.length)
    return columns.map((column, index) => ({ ...column, name: names[index] as string }));
  throw new SkepError(mismatch, `${quoteName(name)} has ${columns.length} columns, but ${names.length} are named.`);
}
