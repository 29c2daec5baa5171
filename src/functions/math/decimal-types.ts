/** The types that Spark gives to the results of arithmetic on decimals. */
import { type DecimalType, decimal, MAX_PRECISION } from '../../types/data-type.js';
import type { Operator } from './primitive-arithmetic.js';

/** The operators whose result is a decimal. */
export type DecimalOperator = Exclude<Operator, 'div'> | 'pmod';

const MIN_ADJUSTED_SCALE = 6;

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** The type that holds every result, however many digits that takes. */
export function naturalType(operator: DecimalOperator, a: DecimalType, b: DecimalType): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  switch (operator) {
    case '+':
    case '-':
      return decimal(Math.max(wholeDigits(a), wholeDigits(b)) + scale + 1, scale);
    case '*':
      return decimal(a.precision + b.precision + 1, a.scale + b.scale);
    case '%':
    case 'pmod':
      return decimal(Math.min(wholeDigits(a), wholeDigits(b)) + scale, scale);
    case '/': {
      const quotientScale = Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1);
      return decimal(wholeDigits(a) + b.scale + quotientScale, quotientScale);
    }
  }
}

/** Cuts a type to 38 digits, giving up digits after the point until six are left. */
export function losingScale(type: DecimalType): DecimalType {
  if (type.precision <= MAX_PRECISION) return type;
  const room = MAX_PRECISION - wholeDigits(type);
  return decimal(MAX_PRECISION, Math.max(room, Math.min(type.scale, MIN_ADJUSTED_SCALE)));
}

/** Cuts a type to 38 digits, giving up digits before the point. A quotient gives up as many on either side. */
export function keepingScale(operator: DecimalOperator, type: DecimalType): DecimalType {
  const scale = Math.min(type.scale, MAX_PRECISION);
  const excess = Math.min(wholeDigits(type), MAX_PRECISION) + scale - MAX_PRECISION;
  if (operator === '/' && excess > 0) return decimal(MAX_PRECISION, scale - Math.floor(excess / 2) - 1);
  return decimal(Math.min(type.precision, MAX_PRECISION), scale);
}
