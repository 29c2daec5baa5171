/** DEFAULT as a value in the SELECT or VALUES of an INSERT. */
import type { Expression } from '../plan/expression.js';
import type * as Ast from '../sql/ast/expression.js';
import type { QueryBody, Relation, Select, Values } from '../sql/ast/query.js';
import { SkepError } from '../types/error.js';
import type { Scope } from './scope.js';

/** The SELECT and VALUES in which DEFAULT may stand: the outermost, and a VALUES that is the whole of its FROM. */
export function placesForDefault(body: QueryBody): (Select | Values)[] {
  if (body.kind === 'query') return placesForDefault(body.body);
  if (body.kind === 'setOperation') return [];
  return body.kind === 'values' ? [body] : [body, ...valuesIn(body.from)];
}

function valuesIn(from: Relation | QueryBody | undefined): Values[] {
  if (from?.kind === 'aliased') return valuesIn(from.input);
  if (from?.kind === 'query') return valuesIn(from.body);
  return from?.kind === 'values' ? [from] : [];
}

/** The scope of a list's values, in which a DEFAULT inside an expression is refused as such. */
export function allowingDefault(list: Select | Values, scope: Scope): Scope {
  const { defaults } = scope.environment;
  if (!defaults?.places.includes(list)) return scope;
  const refuse = (parts: readonly string[]): undefined => {
    if (!isDefault(parts)) return undefined;
    throw new SkepError('DEFAULT_PLACEMENT_INVALID', '`DEFAULT` must stand alone, with no alias or expression.');
  };
  return { ...scope, defaults, findAlias: refuse };
}

/** The value of an item that is DEFAULT, or else undefined. A column of that name comes first. */
export async function defaultValue(
  { expression, alias }: Ast.Aliased,
  index: number,
  { defaults, find }: Scope,
): Promise<Expression | undefined> {
  if (!defaults || expression.kind !== 'name' || !isDefault(expression.parts) || find(expression.parts)) {
    return undefined;
  }
  // An alias would send the value to another column than the one whose default it is.
  return defaults.byName && alias !== undefined ? undefined : defaults.valueAt(index);
}

function isDefault(parts: readonly string[]): boolean {
  return parts.length === 1 && parts[0]?.toLowerCase() === 'default';
}
