/** Doubles and floats as Java prints them. */
import { type BigDecimal, decimalText, digitCount } from '../decimal.js';
import { type FloatKind, javaDigits } from './float-digits.js';

/** From 0.001 up to this, Java prints a double with the same digits as JavaScript and DuckDB. */
export const SHORTEST_DOUBLE_LIMIT = 1e15;

export function doubleText(value: number): string {
  if (hasNoExponent(value)) return shortestText(value);
  const isShortest = Math.abs(value) >= 1e7 && Math.abs(value) < SHORTEST_DOUBLE_LIMIT;
  if (!isShortest) return javaText(value, 'double');
  const [mantissa = '', exponent] = value.toExponential().split('e+');
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${exponent}`;
}

export function floatText(value: number): string {
  return hasNoExponent(value) ? shortestText(shortestFloat(value)) : javaText(value, 'float');
}

/** A float widened through its text, as Spark sends it to clients: 0.1f is 0.1. */
export function floatToDouble(value: number): number {
  return hasNoExponent(value) ? shortestFloat(value) : Number(javaText(value, 'float'));
}

/** The decimal that a finite double prints as, which is what Spark converts and rounds. */
export function decimalFromDouble(value: number): BigDecimal {
  const [mantissa = '', exponent = 0] = doubleText(value).split('E');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { unscaled: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
}

// In this range Java's digits are the fewest that identify the number, and those can be found much faster.
function hasNoExponent(value: number): boolean {
  return Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
}

function shortestText(value: number): string {
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

function shortestFloat(value: number): number {
  const float = Math.fround(value);
  for (let scale = 1; ; scale *= 10) {
    const scaled = float * scale;
    const digits = Math.abs(scaled % 1) === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
    if (Math.fround(digits / scale) === float) return digits / scale;
  }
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
