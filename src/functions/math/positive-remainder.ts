/** `pmod`: a negative remainder has the divisor added to it, and is divided again. */
import type { Expression, Form } from '../../plan/expression.js';
import { sqlCall } from '../../plan/expressions.js';
import { type IntegralType, isIntegral } from '../../types/data-type.js';
import { INTEGRAL_BITS } from '../../types/integer.js';
import { failureMode } from '../coercion.js';
import type { FunctionContext } from '../definition.js';
import { duckType } from '../duckdb-syntax.js';
import { shared } from '../sharing.js';
import { decimalArithmetic } from './decimal-arithmetic.js';
import { floatArithmetic, integerArithmetic, wideType, wrapSql } from './primitive-arithmetic.js';

/** Both operands have the same type, or are decimals. */
export function positiveRemainder(left: Expression, right: Expression, context: FunctionContext): Expression {
  const { type } = left;
  const mode = failureMode(context);
  if (type.kind === 'decimal') return decimalArithmetic('pmod', left, right, context, mode);
  const lift: Form = isIntegral(type) ? liftInteger(type) : (r, b) => `(${r} + ${b}) % ${b}`;
  return shared(right, (divisor) => {
    const remainder = (isIntegral(type) ? integerArithmetic : floatArithmetic)('%', left, divisor, mode);
    return sqlCall('pmod', type, [remainder, divisor], (r, b) => `CASE WHEN ${r} < 0 THEN ${lift(r, b)} ELSE ${r} END`);
  });
}

/** With a negative divisor the sum may wrap, unless Java computes it in a wider type. */
function liftInteger(type: IntegralType): Form {
  return (r, b) => {
    const sum = `(${r}::${wideType(type)} + ${b})`;
    const wrapped = INTEGRAL_BITS[type.kind] < INTEGRAL_BITS.int ? sum : wrapSql(sum, type);
    return `CASE WHEN ${b} > 0 THEN add(${r}, ${b}) ELSE (${wrapped} % ${b})::${duckType(type)} END`;
  };
}
