import type * as Ast from '../sql/ast/expression.js';
import { SkepError } from '../types/error.js';

/** The item that an integer in GROUP BY or ORDER BY points at, or undefined for any other expression. */
export function atOrdinal<T>(written: Ast.Expression, items: readonly T[], clause: 'GROUP' | 'ORDER'): T | undefined {
  if (written.kind !== 'literal' || written.type.kind !== 'int') return undefined;
  const item = items[(written.value as number) - 1];
  if (item) return item;
  const detail = `${clause} BY ${written.value} points at no item: SELECT has ${items.length}.`;
  throw new SkepError(`${clause}_BY_POS_OUT_OF_RANGE`, detail, written.at);
}

export function isWordAll(written: Ast.Expression | undefined): written is Ast.Name {
  return written?.kind === 'name' && written.parts.length === 1 && written.parts[0]?.toLowerCase() === 'all';
}
