/** Arithmetic on two decimals, with Spark's result types. */
import type { Expression, Form } from '../../plan/expression.js';
import { scriptCall, sqlCall } from '../../plan/expressions.js';
import { BIGINT, type DecimalType, decimal, MAX_PRECISION } from '../../types/data-type.js';
import { type BigDecimal, decimalText, divideRounded, fitDecimal, powerOfTen } from '../../types/decimal.js';
import { SkepError } from '../../types/error.js';
import { typeSql } from '../../types/type-name.js';
import type { FailureMode } from '../coercion.js';
import { duckType } from '../duckdb-syntax.js';
import {
  CHECKED_FUNCTIONS,
  callName,
  DIVISION_BY_ZERO,
  type Operator,
  zeroDivisorClass,
} from './primitive-arithmetic.js';

const MIN_ADJUSTED_SCALE = 6;
/** The most digits that DuckDB keeps in 64 bits. */
const NARROW_PRECISION = 18;

export function decimalArithmetic(
  operator: Operator,
  left: Expression,
  right: Expression,
  mode: FailureMode,
): Expression {
  const [a, b] = [left.type as DecimalType, right.type as DecimalType];
  const [name, args] = [callName(operator, mode), [left, right]];
  if (operator === 'div') return scriptCall(name, BIGINT, args, wholeQuotient(a, b, mode));
  const natural = naturalType(operator, a, b);
  const type = adjusted(natural);
  if (operator === '/' || operator === '%') return scriptCall(name, type, args, exact(operator, a, b, type, mode));
  // DuckDB stays in 64 bits where it can and reports an overflow, which is far faster than 128 bits throughout.
  const checked: Form = (x, y) => `${CHECKED_FUNCTIONS[operator]}(${x}, ${y})`;
  if (natural.precision <= MAX_PRECISION) {
    const wide = decimal(natural.precision > NARROW_PRECISION ? MAX_PRECISION : NARROW_PRECISION, a.scale);
    const widened = duckType(operator === '*' ? wide : type);
    return sqlCall(name, type, args, (x, y) => `${checked(`${x}::${widened}`, y)}::${duckType(type)}`, {
      native: checked,
    });
  }
  const rounded: Form = type.scale === natural.scale ? checked : (x, y) => `${checked(x, y)}::${duckType(type)}`;
  const native = natural.scale < MAX_PRECISION ? rounded : undefined;
  return scriptCall(name, type, args, exact(operator, a, b, type, mode), { native });
}

/** The type that holds every result, however many digits that takes. */
function naturalType(operator: Exclude<Operator, 'div'>, a: DecimalType, b: DecimalType): DecimalType {
  const wholes = [a.precision - a.scale, b.precision - b.scale];
  const scale = Math.max(a.scale, b.scale);
  switch (operator) {
    case '+':
    case '-':
      return decimal(Math.max(...wholes) + scale + 1, scale);
    case '*':
      return decimal(a.precision + b.precision + 1, a.scale + b.scale);
    case '%':
      return decimal(Math.min(...wholes) + scale, scale);
    case '/': {
      const quotientScale = Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1);
      return decimal(a.precision - a.scale + b.scale + quotientScale, quotientScale);
    }
  }
}

/** Cuts a type to 38 digits, giving up digits after the point until six are left. */
function adjusted(type: DecimalType): DecimalType {
  if (type.precision <= MAX_PRECISION) return type;
  const room = MAX_PRECISION - (type.precision - type.scale);
  return decimal(MAX_PRECISION, Math.max(room, Math.min(type.scale, MIN_ADJUSTED_SCALE)));
}

type Evaluate = (x: bigint, y: bigint) => bigint | null;

function exact(
  operator: Exclude<Operator, 'div'>,
  a: DecimalType,
  b: DecimalType,
  type: DecimalType,
  mode: FailureMode,
): Evaluate {
  const scale = Math.max(a.scale, b.scale);
  const [xFactor, yFactor] = [powerOfTen(scale - a.scale), powerOfTen(scale - b.scale)];
  const operations: Record<typeof operator, (x: bigint, y: bigint) => BigDecimal> = {
    '+': (x, y) => ({ unscaled: x * xFactor + y * yFactor, scale }),
    '-': (x, y) => ({ unscaled: x * xFactor - y * yFactor, scale }),
    '*': (x, y) => ({ unscaled: x * y, scale: a.scale + b.scale }),
    '%': (x, y) => ({ unscaled: (x * xFactor) % (y * yFactor), scale }),
    '/': (x, y) => ({
      unscaled: divideRounded(x * xFactor * powerOfTen(type.scale), y * yFactor, 'halfUp'),
      scale: type.scale,
    }),
  };
  const operation = operations[operator];
  const divides = operator === '/' || operator === '%';
  return (x, y) => (divides && y === 0n ? byZero(operator, mode) : fitOrFail(operation(x, y), type, mode));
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
