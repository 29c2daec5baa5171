/** The columns that Spark concludes are not null in the rows that meet a condition. */
import { isNotNull } from '../../../functions/operators/logic.js';
import type { Expression, Reference } from '../../../plan/expression.js';

/** Calls that give null if any argument is null. What follows a name's first word tells its forms apart. */
const NULL_FOR_NULL = new Set([
  ...['=', '<', '<=', '>', '>=', 'not', 'like', 'rlike', 'contains', 'startswith', 'endswith'],
  ...['+', '-', '*', '/', '%', 'cast', 'length', 'lower', 'upper', 'substring'],
]);

export function notNullColumns(conditions: readonly Expression[]): Reference[] {
  const tested = conditions.flatMap((test) => (test.kind === 'sql' && test.name === 'isnotnull' ? test.args : [test]));
  return [...new Map(tested.flatMap(nullMakers).map((column) => [column.id, column])).values()];
}

export function notNullTests(conditions: readonly Expression[]): Expression[] {
  return notNullColumns(conditions).map(isNotNull);
}

function nullMakers(expression: Expression): Reference[] {
  if (expression.kind === 'reference') return [expression];
  if (expression.kind === 'let') {
    const { parameter, value, body } = expression;
    return nullMakers(body).flatMap((column) => (column.id === parameter.id ? nullMakers(value) : column));
  }
  if (expression.kind !== 'sql' && expression.kind !== 'script') return [];
  const [name = ''] = expression.name.split(/[: ]/);
  return NULL_FOR_NULL.has(name) ? expression.args.flatMap(nullMakers) : [];
}
