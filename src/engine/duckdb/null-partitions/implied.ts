/** What Spark concludes about the rows that meet a condition. */
import { and, conjuncts, isNotNull, or } from '../../../functions/operators/logic.js';
import { sameExpression } from '../../../plan/equality.js';
import type { Expression, Reference } from '../../../plan/expression.js';
import { isVolatile } from '../../../plan/traversal.js';

/** Calls that give null if any argument is null. What follows a name's first word tells its forms apart. */
const NULL_FOR_NULL = new Set([
  ...['=', '<', '<=', '>', '>=', 'not', 'like', 'rlike', 'contains', 'startswith', 'endswith'],
  ...['+', '-', '*', '/', '%', 'cast', 'length', 'lower', 'upper', 'substring'],
]);

/** The parts that must all hold. One that every side of an OR has is taken out of it. */
export function requirements(condition: Expression): Expression[] {
  return conjuncts(condition).flatMap((part) => {
    if (isVolatile(part)) return [part];
    const sides = disjuncts(part).map(conjuncts);
    const isShared = (test: Expression): boolean =>
      sides.every((side) => side.some((other) => sameExpression(test, other)));
    const shared = sides.length > 1 ? (sides[0] ?? []).filter(isShared) : [];
    if (shared.length === 0) return [part];
    const rests = sides.map((side) => side.filter((test) => !shared.some((other) => sameExpression(test, other))));
    return rests.some((rest) => rest.length === 0) ? shared : [...shared, or(rests.map(and))];
  });
}

function disjuncts(condition: Expression): Expression[] {
  return condition.kind === 'sql' && condition.name === 'or' ? condition.args.flatMap(disjuncts) : [condition];
}

/** Each argument must be a condition that holds, not just any operand. */
export function notNullColumns(conditions: readonly Expression[]): Reference[] {
  const tested = conditions.flatMap((test) => (test.kind === 'sql' && test.name === 'isnotnull' ? test.args : [test]));
  return [...new Map(tested.flatMap(nullMakers).map((column) => [column.id, column])).values()];
}

export function notNullTests(conditions: readonly Expression[]): Expression[] {
  return notNullColumns(conditions).map(isNotNull);
}

/** Columns that make the expression null if any of them is. */
export function nullMakers(expression: Expression): Reference[] {
  if (expression.kind === 'reference') return [expression];
  if (expression.kind === 'let') {
    const { parameter, value, body } = expression;
    return nullMakers(body).flatMap((column) => (column.id === parameter.id ? nullMakers(value) : column));
  }
  if (expression.kind !== 'sql' && expression.kind !== 'script') return [];
  const [name = ''] = expression.name.split(/[: ]/);
  return NULL_FOR_NULL.has(name) ? expression.args.flatMap(nullMakers) : [];
}
