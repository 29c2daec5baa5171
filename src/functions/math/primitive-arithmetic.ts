/** Arithmetic on two integers or two floating-point numbers of the same type. */
import type { Expression, Form } from '../../plan/expression.js';
import { sqlCall } from '../../plan/expressions.js';
import type { IntegralType } from '../../types/data-type.js';
import { INTEGRAL_BITS, integralRange } from '../../types/integer.js';
import type { FailureMode } from '../coercion.js';
import { duckType, quote, raiseSql } from '../duckdb-syntax.js';
import { quoteType } from '../mismatch.js';

export type Operator = '+' | '-' | '*' | '/' | '%' | 'div';

/** Called by name, because DuckDB moves the constants of `a + 1 > 5` across, which is wrong where the sum wraps. */
export const CHECKED_FUNCTIONS = { '+': 'add', '-': 'subtract', '*': 'multiply' };

export const DIVISION_BY_ZERO = 'Division by zero. try_divide and try_mod give null instead.';

/** A DuckDB type that holds the product of any two integers of the type. */
export function wideType({ kind }: IntegralType): string {
  return kind === 'bigint' ? 'HUGEINT' : 'BIGINT';
}

/** The low bits of a wider integer, as Java's narrowing keeps them. */
export function wrapSql(wide: string, type: IntegralType): string {
  const half = 1n << BigInt(INTEGRAL_BITS[type.kind] - 1);
  return `((((${wide}) + ${half}) & ${2n * half - 1n}) - ${half})::${duckType(type)}`;
}

export function integerArithmetic(
  operator: Operator,
  left: Expression,
  right: Expression,
  mode: FailureMode,
): Expression {
  const type = left.type as IntegralType;
  const call = (sql: Form, native?: Form): Expression =>
    sqlCall(callName(operator, mode), type, [left, right], sql, { native });
  if (operator === '%') {
    // DuckDB reports an overflow for the lowest integer % -1. The answer is 0, as it is for % 1.
    const divisor = (b: string): string => `CASE WHEN ${b} = -1 THEN 1::${duckType(type)} ELSE ${b} END`;
    return call((a, b) => `${a} % ${nonZero(operator, a, divisor(b), mode)}`);
  }
  const checked: Form =
    operator === '/' || operator === 'div'
      ? (a, b) => `${a} // ${nonZero(operator, a, b, mode)}`
      : (a, b) => `${CHECKED_FUNCTIONS[operator]}(${a}, ${b})`;
  if (mode === 'try') return call((a, b) => `try(${checked(a, b)})`);
  if (mode === 'ansi') {
    const isNarrow = INTEGRAL_BITS[type.kind] < INTEGRAL_BITS.int;
    return call(isNarrow ? (a, b) => narrowedSql(checked(`${a}::INTEGER`, b), type) : checked);
  }
  return call((a, b) => wrapSql(checked(`${a}::${wideType(type)}`, b), type), checked);
}

/** Spark has an error class of its own for the overflow of a tinyint or smallint. */
function narrowedSql(result: string, type: IntegralType): string {
  const [min, max] = integralRange(type.kind);
  const fail = raiseSql(
    'BINARY_ARITHMETIC_OVERFLOW',
    `concat(${result}, ' is out of the range of ${quoteType(type)}.')`,
  );
  return `CASE WHEN ${result} NOT BETWEEN ${min} AND ${max} THEN ${fail} ELSE ${result}::${duckType(type)} END`;
}

export function floatArithmetic(
  operator: Operator,
  left: Expression,
  right: Expression,
  mode: FailureMode,
): Expression {
  const divides = operator === '/' || operator === '%';
  const form: Form = (a, b) => `${a} ${operator} ${divides ? nonZero(operator, a, b, mode) : b}`;
  return sqlCall(callName(operator, mode), left.type, [left, right], form);
}

export function callName(operator: string, mode: FailureMode): string {
  return mode === 'try' ? `try${operator}` : operator;
}

export function zeroDivisorClass(operator: Operator): 'REMAINDER_BY_ZERO' | 'DIVIDE_BY_ZERO' {
  return operator === '%' ? 'REMAINDER_BY_ZERO' : 'DIVIDE_BY_ZERO';
}

export function nonZero(operator: Operator, dividend: string, divisor: string, mode: FailureMode): string {
  if (mode !== 'ansi') return `nullif(${divisor}, 0)`;
  const fail = raiseSql(zeroDivisorClass(operator), quote(DIVISION_BY_ZERO));
  return `CASE WHEN ${divisor} = 0 AND ${dividend} IS NOT NULL THEN ${fail} ELSE ${divisor} END`;
}
