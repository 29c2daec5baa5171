/** Text as CAST reads decimals. */
import { type DecimalType, MAX_PRECISION } from '../data-type.js';
import { type BigDecimal, digitCount, fitDecimal } from '../decimal.js';
import { javaTrim } from './trim.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const DIGIT = /\p{Nd}/u;
const BEYOND_ASCII = /[\u0080-\uffff]/g;

/** The text rounded to the type, or null if it is not a number or is too large. */
export function parseDecimal(text: string, type: DecimalType): bigint | null {
  const number = parseBigDecimal(text);
  return number && !exceedsEveryDecimal(number) ? fitDecimal(number, type) : null;
}

/** The exact number, or null. As in Java, the digits may be those of any script. */
export function parseBigDecimal(text: string): BigDecimal | null {
  const match = DECIMAL.exec(withAsciiDigits(javaTrim(text)));
  if (!match) return null;
  const [, sign, whole, fraction = '', exponent = 0] = match;
  const scale = fraction.length - Number(exponent);
  return Math.abs(scale) < 2 ** 31 ? { unscaled: BigInt(`${sign}${whole}${fraction}`), scale } : null;
}

export function exceedsEveryDecimal({ unscaled, scale }: BigDecimal): boolean {
  return unscaled !== 0n && digitCount(unscaled) - scale > MAX_PRECISION;
}

export function withAsciiDigits(text: string): string {
  return text.replace(BEYOND_ASCII, asciiDigit);
}

// Unicode lays each script's digits out in a run from zero to nine.
function asciiDigit(character: string): string {
  if (!DIGIT.test(character)) return character;
  let value = 0;
  while (DIGIT.test(String.fromCharCode(character.charCodeAt(0) - value - 1))) value++;
  return String(value % 10);
}
