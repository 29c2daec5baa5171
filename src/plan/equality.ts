import { isDeepStrictEqual } from 'node:util';
import { sameType } from '../types/type-name.js';
import type { Expression, ScriptCall, SortKey, SqlCall } from './expression.js';
import type { Measure } from './plan.js';

const COMMUTATIVE = new Set(['+', '*', '=', '<=>', 'and', 'or', '&', '|', '^']);

/** Which lambda parameter on the right each one on the left stands for. */
type Renames = ReadonlyMap<number, number>;
const NO_RENAMES: Renames = new Map();

/** Whether two expressions compute the same, which is how SELECT finds its grouping keys. */
export function sameExpression(left: Expression, right: Expression, renames = NO_RENAMES): boolean {
  if (left === right) return true;
  switch (left.kind) {
    case 'constant':
      return right.kind === 'constant' && isDeepStrictEqual(left.value, right.value) && sameType(left.type, right.type);
    case 'reference':
      return right.kind === 'reference' && (renames.get(left.id) ?? left.id) === right.id;
    case 'lambda': {
      if (right.kind !== 'lambda' || left.parameters.length !== right.parameters.length) return false;
      const pairs = left.parameters.map(({ id }, index) => [id, right.parameters[index]?.id ?? id] as const);
      return sameExpression(left.body, right.body, new Map([...renames, ...pairs]));
    }
    case 'let':
      return (
        right.kind === 'let' &&
        sameExpression(left.value, right.value, renames) &&
        sameExpression(left.body, right.body, new Map([...renames, [left.parameter.id, right.parameter.id]]))
      );
    case 'subquery':
      return (
        right.kind === 'subquery' &&
        (left.identity ?? left.plan) === (right.identity ?? right.plan) &&
        sameList(left.args, right.args, renames)
      );
    default:
      return right.kind === left.kind && sameCall(left, right, renames);
  }
}

function sameCall(left: SqlCall | ScriptCall, right: SqlCall | ScriptCall, renames: Renames): boolean {
  if (left.name !== right.name || !sameType(left.type, right.type)) return false;
  // Two calls of rand() differ, but a copy of one call, which shares its argument list, is still that call.
  if (left.volatile) return left.args === right.args;
  if (sameList(left.args, right.args, renames)) return true;
  return COMMUTATIVE.has(left.name) && sameList(left.args, right.args.toReversed(), renames);
}

function sameList(left: readonly Expression[], right: readonly Expression[], renames = NO_RENAMES): boolean {
  return (
    left.length === right.length && left.every((item, at) => sameExpression(item, right[at] as Expression, renames))
  );
}

export function sameMeasure(left: Measure, right: Measure): boolean {
  return (
    left.name === right.name &&
    left.function === right.function &&
    sameList(left.args, right.args) &&
    sameType(left.type, right.type) &&
    !left.distinct === !right.distinct &&
    !left.ignoreNulls === !right.ignoreNulls &&
    sameList(left.filter ? [left.filter] : [], right.filter ? [right.filter] : []) &&
    sameOrder(left.orderBy ?? [], right.orderBy ?? [])
  );
}

function sameOrder(left: readonly SortKey[], right: readonly SortKey[]): boolean {
  const sameKey = (key: SortKey, other: SortKey): boolean =>
    key.descending === other.descending &&
    key.nullsFirst === other.nullsFirst &&
    sameExpression(key.expression, other.expression);
  return left.length === right.length && left.every((key, index) => sameKey(key, right[index] as SortKey));
}
