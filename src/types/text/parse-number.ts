/** Text as CAST reads integers, doubles and floats. Each function gives null for text that it cannot read. */
import type { IntegralKind } from '../data-type.js';
import { type BigDecimal, divideRounded, magnitude, powerOfTen } from '../decimal.js';
import { fitsIntegral, INTEGRAL_DIGITS, wrapIntegral } from '../integer.js';
import { binaryParts, FLOAT_FORMATS, type FloatKind } from './float-digits.js';
import { parseBigDecimal } from './parse-decimal.js';
import { javaTrim, trimControls } from './trim.js';

const INTEGER = /^([+-]?)(?=[\d.])(\d*)(\.\d*)?$/;
const DECIMAL_FLOAT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

/** Outside ANSI mode a fraction is allowed, and dropped. */
export function parseIntegral(text: string, kind: IntegralKind, allowFraction = true): number | bigint | null {
  const [, sign, whole, fraction] = INTEGER.exec(trimControls(text)) ?? [];
  if (whole === undefined || (fraction !== undefined && !allowFraction)) return null;
  const digits = whole.replace(/^0+/, '') || '0';
  if (digits.length > INTEGRAL_DIGITS[kind]) return null;
  const value = BigInt(sign + digits);
  return fitsIntegral(value, kind) ? wrapIntegral(value, kind) : null;
}

export function parseDouble(text: string): number | null {
  const trimmed = javaTrim(text);
  const number = DECIMAL_FLOAT.exec(trimmed)?.[1];
  return number === undefined ? parseUnusual(trimmed, 'double') : Number(number);
}

export function parseFloat32(text: string): number | null {
  const trimmed = javaTrim(text);
  const number = DECIMAL_FLOAT.exec(trimmed)?.[1];
  return number === undefined ? parseUnusual(trimmed, 'float') : nearestFloat(number);
}

function parseUnusual(text: string, kind: FloatKind): number | null {
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^[+-]NaN$/.test(text) || /^nan$/i.test(text)) return Number.NaN;
  const [, sign, whole, fraction = '', exponent] = HEX_FLOAT.exec(text) ?? [];
  if (whole === undefined) return null;
  const size = roundBinary(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length, kind);
  return sign === '-' ? -size : size;
}

function roundBinary(mantissa: bigint, exponent: number, kind: FloatKind): number {
  const { precision, minExponent } = FLOAT_FORMATS[kind];
  const bits = mantissa.toString(2).length;
  const dropped = Math.max(0, bits - precision, minExponent - exponent);
  if (mantissa === 0n || dropped > bits) return 0;
  const value = Number(divideRounded(mantissa, 1n << BigInt(dropped), 'halfEven')) * 2 ** (exponent + dropped);
  return kind === 'float' ? Math.fround(value) : value;
}

// Rounding to a double first goes wrong only when that double lies halfway between two floats.
function nearestFloat(number: string): number {
  const double = Number(number);
  const towardsZero = Math.fround(double * (1 - Number.EPSILON));
  const awayFromZero = Math.fround(double * (1 + Number.EPSILON));
  const exact = towardsZero === awayFromZero ? null : parseBigDecimal(number);
  const excess = exact ? excessOver(exact, double) : 0n;
  if (excess === 0n || binaryParts(Math.abs(double), 'double').mantissa % 2n === 1n) return Math.fround(double);
  return excess > 0n ? awayFromZero : towardsZero;
}

/** Has the sign of the difference between the two magnitudes. */
function excessOver({ unscaled, scale }: BigDecimal, double: number): bigint {
  const { mantissa, exponent } = binaryParts(Math.abs(double), 'double');
  const left = (magnitude(unscaled) * powerOfTen(Math.max(0, -scale))) << BigInt(Math.max(0, -exponent));
  const right = (mantissa * powerOfTen(Math.max(0, scale))) << BigInt(Math.max(0, exponent));
  return left - right;
}
