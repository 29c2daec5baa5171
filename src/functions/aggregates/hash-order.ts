import type { Expression } from '../../plan/expression.js';
export function inSetOrder(set: Expression): Expression {
  return set;
}
