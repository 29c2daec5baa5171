/** The ranges of the integral types. */
import type { IntegralKind } from './data-type.js';

export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

/** The decimal digits of each type's largest value. */
export const INTEGRAL_DIGITS: Readonly<Record<IntegralKind, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 19 };

export function integralRange(kind: IntegralKind): readonly [min: bigint, max: bigint] {
  const limit = 1n << BigInt(INTEGRAL_BITS[kind] - 1);
  return [-limit, limit - 1n];
}

export function fitsIntegral(value: bigint, kind: IntegralKind): boolean {
  return BigInt.asIntN(INTEGRAL_BITS[kind], value) === value;
}

/** The low bits of a whole number, as a value of the type. */
export function wrapIntegral(value: bigint, kind: IntegralKind): number | bigint {
  const wrapped = BigInt.asIntN(INTEGRAL_BITS[kind], value);
  return kind === 'bigint' ? wrapped : Number(wrapped);
}
