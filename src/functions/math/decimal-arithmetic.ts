/** Arithmetic on two decimals, with Spark's result types. */
import { ALLOW_PRECISION_LOSS } from '../../config/declared/sql.js';
import type { Expression } from '../../plan/expression.js';
import { scriptCall, sqlCall } from '../../plan/expressions.js';
import { BIGINT, type DecimalType } from '../../types/data-type.js';
import { type BigDecimal, decimalText, divideRounded, fitDecimal, powerOfTen } from '../../types/decimal.js';
import { SkepError } from '../../types/error.js';
import { typeSql } from '../../types/type-name.js';
import type { FailureMode } from '../coercion.js';
import { compute } from '../computation.js';
import type { FunctionContext } from '../definition.js';
import { type DecimalOperation, decimalForms, nativelyNarrow } from './decimal-forms.js';
import { type DecimalOperator, keepingScale, losingScale, naturalType } from './decimal-types.js';
import { callName, DIVISION_BY_ZERO, type Operator, zeroDivisorClass } from './primitive-arithmetic.js';

export function decimalArithmetic(
  operator: DecimalOperator | 'div',
  left: Expression,
  right: Expression,
  { settings }: FunctionContext,
  mode: FailureMode,
): Expression {
  const [a, b] = [left.type as DecimalType, right.type as DecimalType];
  const [name, args] = [callName(operator, mode), [left, right]];
  if (operator === 'div') return scriptCall(name, BIGINT, args, wholeQuotient(a, b, mode));
  const natural = naturalType(operator, a, b);
  const type = settings.get(ALLOW_PRECISION_LOSS) ? losingScale(natural) : keepingScale(operator, natural);
  const operation = { operator, a, b, type, mode };
  const { exact, native, partial } = decimalForms(operation);
  if (partial) return compute(name, type, args, { evaluate: evaluator(operation), partial });
  const operands = native ? args.map(nativelyNarrow) : args;
  if (exact) return sqlCall(name, type, operands, exact, { native });
  return scriptCall(name, type, operands, evaluator(operation), { native });
}

type Evaluate = (x: bigint, y: bigint) => bigint | null;

function evaluator({ operator, a, b, type, mode }: DecimalOperation): Evaluate {
  const scale = Math.max(a.scale, b.scale);
  const [xFactor, yFactor] = [powerOfTen(scale - a.scale), powerOfTen(scale - b.scale)];
  const operations: Record<typeof operator, (x: bigint, y: bigint) => BigDecimal> = {
    '+': (x, y) => ({ unscaled: x * xFactor + y * yFactor, scale }),
    '-': (x, y) => ({ unscaled: x * xFactor - y * yFactor, scale }),
    '*': (x, y) => ({ unscaled: x * y, scale: a.scale + b.scale }),
    '%': (x, y) => ({ unscaled: (x * xFactor) % (y * yFactor), scale }),
    pmod: (x, y) => ({ unscaled: positiveRemainder(x * xFactor, y * yFactor), scale }),
    '/': (x, y) => ({
      unscaled: divideRounded(x * xFactor * powerOfTen(type.scale), y * yFactor, 'halfUp'),
      scale: type.scale,
    }),
  };
  const operation = operations[operator];
  if (operator !== '/' && operator !== '%' && operator !== 'pmod') {
    return (x, y) => fitOrFail(operation(x, y), type, mode);
  }
  return (x, y) => (y === 0n ? byZero(operator === '/' ? '/' : '%', mode) : fitOrFail(operation(x, y), type, mode));
}

function positiveRemainder(x: bigint, y: bigint): bigint {
  const remainder = x % y;
  return remainder < 0n ? (remainder + y) % y : remainder;
}

/** The number as a value of the type. One that is too large is null, or in ANSI mode an error. */
export function fitOrFail(number: BigDecimal, type: DecimalType, mode: FailureMode): bigint | null {
  const fitted = fitDecimal(number, type);
  if (fitted !== null || mode !== 'ansi') return fitted;
  const detail = `${decimalText(number.unscaled, number.scale)} does not fit in ${typeSql(type)}.`;
  throw new SkepError('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', detail);
}

function wholeQuotient(a: DecimalType, b: DecimalType, mode: FailureMode): Evaluate {
  return (x, y) =>
    y === 0n ? byZero('div', mode) : BigInt.asIntN(64, (x * powerOfTen(b.scale)) / (y * powerOfTen(a.scale)));
}

function byZero(operator: Operator, mode: FailureMode): null {
  if (mode === 'ansi') throw new SkepError(zeroDivisorClass(operator), DIVISION_BY_ZERO);
  return null;
}
