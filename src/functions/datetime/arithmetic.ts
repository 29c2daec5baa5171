import type { Expression } from '../../plan/expression.js';
import { isAnsiInterval, isDatetime } from '../../types/data-type.js';
import { unsupported } from '../../types/error.js';
import type { FailureMode } from '../coercion.js';
import type { FunctionContext } from '../definition.js';
import type { Operator } from '../math/primitive-arithmetic.js';

/** An operator on dates, timestamps or intervals, or undefined if the operands are none of those. */
export function datetimeArithmetic(
  operator: Operator,
  left: Expression,
  right: Expression,
  _context: FunctionContext,
  _mode: FailureMode,
): Expression | undefined {
  const isTemporal = ({ type }: Expression): boolean => isDatetime(type) || isAnsiInterval(type);
  if (isTemporal(left) || isTemporal(right)) throw unsupported(`${operator} on dates, timestamps and intervals`);
  return undefined;
}
