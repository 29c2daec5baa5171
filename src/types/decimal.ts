/** Decimal arithmetic on unscaled integers. */
import type { DecimalType } from './data-type.js';

/** The number `unscaled` × 10^-`scale`, of any size. The scale may be negative. */
export interface BigDecimal {
  readonly unscaled: bigint;
  readonly scale: number;
}

/** `halfUp` rounds a tie away from zero, and `down` rounds towards zero. */
export type Rounding = 'halfUp' | 'halfEven' | 'floor' | 'ceiling' | 'down';

/** As doubles, for arithmetic that makes no bigint. The last is the first that is above every safe integer. */
export const DOUBLE_POWERS_OF_TEN = Float64Array.from({ length: 17 }, (_, exponent) => Number(`1e${exponent}`));

const POWERS_OF_TEN = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function digitCount(value: bigint): number {
  return magnitude(value).toString().length;
}

function fitsPrecision(unscaled: bigint, precision: number): boolean {
  return magnitude(unscaled) < powerOfTen(precision);
}

/** The divisor must be positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

export function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n) return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const away = negative ? quotient - 1n : quotient + 1n;
  if (rounding === 'down') return quotient;
  if (rounding === 'floor') return negative ? away : quotient;
  if (rounding === 'ceiling') return negative ? quotient : away;
  const pastHalf = magnitude(remainder) * 2n - magnitude(divisor);
  if (pastHalf === 0n && rounding === 'halfEven') return quotient % 2n === 0n ? quotient : away;
  return pastHalf >= 0n ? away : quotient;
}

export function rescale(unscaled: bigint, fromScale: number, toScale: number, rounding: Rounding = 'halfUp'): bigint {
  if (unscaled === 0n) return 0n;
  if (toScale >= fromScale) return unscaled * powerOfTen(toScale - fromScale);
  const dropped = fromScale - toScale;
  // Once every digit is dropped, dropping more changes nothing, and the power of ten could be enormous.
  const exponent = dropped < POWERS_OF_TEN.length ? dropped : Math.min(dropped, digitCount(unscaled) + 1);
  return divideRounded(unscaled, powerOfTen(exponent), rounding);
}

/** The number as a value of the type, or null if it is too large. */
export function fitDecimal(number: BigDecimal, type: DecimalType, rounding: Rounding = 'halfUp'): bigint | null {
  if (type.scale - number.scale > type.precision && number.unscaled !== 0n) return null;
  const unscaled = rescale(number.unscaled, number.scale, type.scale, rounding);
  return fitsPrecision(unscaled, type.precision) ? unscaled : null;
}

/** The nearest double. */
export function decimalToDouble(unscaled: bigint, scale: number): number {
  return Number(`${unscaled}e${-scale}`);
}

/** Without an exponent: `0.00000001`. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return rescale(unscaled, scale, 0).toString();
  const digits = String(magnitude(unscaled)).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java's `BigDecimal.toString`, which gives very small numbers an exponent: `1E-8`. */
export function scientificDecimalText(unscaled: bigint, scale: number): string {
  const digits = String(magnitude(unscaled));
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return decimalText(unscaled, scale);
  return `${decimalText(unscaled, digits.length - 1)}E${exponent > 0 ? '+' : ''}${exponent}`;
}
