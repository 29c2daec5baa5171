import type { Constant } from '../plan/expression.js';
import type * as Ast from '../sql/ast/expression.js';
import type { PlannerContext } from './context.js';
import { resolveConstant } from './folding.js';
import { statementEnvironment } from './query.js';

/** Computes an expression that a command takes, such as the value of a partition column. */
export function planConstant(expression: Ast.Expression, context: PlannerContext): Promise<Constant> {
  return resolveConstant(expression, statementEnvironment(context), 'This place', 'NOT_A_CONSTANT_STRING.NOT_CONSTANT');
}
