/** Doubles and floats as Java prints them. */
import { type BigDecimal, decimalText, digitCount } from '../decimal.js';
import { type FloatKind, javaDigits } from './float-digits.js';

export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) {
    if (Number.isInteger(value)) return `${value}.0`;
    // Java and JavaScript differ only when nearly all of a double's digits are needed.
    const text = String(value);
    if (text.length <= 16) return text;
  }
  return javaText(value, 'double');
}

export function floatText(value: number): string {
  return javaText(value, 'float');
}

/** A float widened through its text, as Spark sends it to clients: 0.1f is 0.1. */
export function floatToDouble(value: number): number {
  return Number.isInteger(value) && Math.abs(value) < 2 ** 24 ? value : Number(floatText(value));
}

/** The decimal that a finite double prints as, which is what Spark converts and rounds. */
export function decimalFromDouble(value: number): BigDecimal {
  const [mantissa = '', exponent = 0] = doubleText(value).split('E');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { unscaled: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
}

function javaText(value: number, kind: FloatKind): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (value < 0) return `-${javaText(-value, kind)}`;
  const { unscaled, scale } = javaDigits(value, kind);
  const exponent = digitCount(unscaled) - 1 - scale;
  if (exponent >= -3 && exponent < 7) return withShortFraction(decimalText(unscaled, scale));
  return `${withShortFraction(decimalText(unscaled, scale + exponent))}E${exponent}`;
}

function withShortFraction(text: string): string {
  return text.includes('.') ? text.replace(/(?<=\d)0+$/, '') : `${text}.0`;
}
