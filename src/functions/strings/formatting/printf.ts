/** Java's `Formatter`. Spark hands it values as it holds them, so a date is its number of days. */
import { type DataType, isFloating, isNested } from '../../../types/data-type.js';
import {
  type BigDecimal,
  decimalText,
  digitCount,
  magnitude,
  rescale,
  scientificDecimalText,
} from '../../../types/decimal.js';
import { unsupported } from '../../../types/error.js';
import { decimalFromDouble, doubleText, floatText } from '../../../types/text/float-text.js';
import { calendarIntervalText } from '../../../types/text/interval-text.js';
import type { CalendarInterval, Value } from '../../../types/value.js';
import { quoteType } from '../../mismatch.js';
import { withGrouping } from './decimal-format.js';
import { invalidSpecifier, justify, type Specifier } from './printf-syntax.js';

const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  yearMonthInterval: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  dayTimeInterval: 64,
};

export function formatArgument(specifier: Specifier, values: readonly Value[], types: readonly DataType[]): string {
  const [value = null, type] = [values[specifier.argument], types[specifier.argument]];
  if (!type) throw invalidSpecifier(specifier, 'there is no argument for it');
  const text = convert(specifier, value, type);
  return justify(specifier.isUpperCase ? text.toUpperCase() : text, specifier);
}

function convert(specifier: Specifier, value: Value, type: DataType): string {
  const { conversion, precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (conversion === 's' || value === null) return javaText(value, type).slice(0, precision);
  const bits = INTEGER_BITS[type.kind];
  if (bits && 'dox'.includes(conversion)) return integerText(specifier, BigInt(value as number | bigint), bits);
  if (bits && bits < 64 && conversion === 'c') return characterText(specifier, value as number);
  if (isFloating(type) && 'efg'.includes(conversion)) return floatingText(specifier, value as number);
  throw invalidSpecifier(specifier, `it does not take ${quoteType(type)}. Cast the argument, or use %s`);
}

function javaText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  // Spark prints the address or the memory layout of these.
  if (isNested(type) || type.kind === 'binary') throw unsupported(`%s for ${quoteType(type)}; cast it to a string`);
  if (type.kind === 'decimal') return scientificDecimalText(value as bigint, type.scale);
  if (type.kind === 'calendarInterval') return calendarIntervalText(value as CalendarInterval);
  if (type.kind === 'float') return floatText(value as number);
  return type.kind === 'double' ? doubleText(value as number) : String(value);
}

function characterText(specifier: Specifier, code: number): string {
  if (code < 0 || code > 0x10ffff) throw invalidSpecifier(specifier, `${code} is not a code point`);
  return String.fromCodePoint(code);
}

function integerText(specifier: Specifier, value: bigint, bits: number): string {
  const { conversion, flags } = specifier;
  if (conversion === 'd') return signed(specifier, value < 0n, grouped(specifier, String(magnitude(value))));
  const [radix, marker] = conversion === 'x' ? [16, '0x'] : [8, '0'];
  return zeroPadded(specifier, flags.includes('#') ? marker : '', BigInt.asUintN(bits, value).toString(radix));
}

function floatingText(specifier: Specifier, value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed({ ...specifier, width: 0 }, isNegative, 'Infinity');
  return signed(specifier, isNegative, finiteText(specifier, decimalFromDouble(Math.abs(value))));
}

function finiteText(specifier: Specifier, number: BigDecimal): string {
  const { conversion, precision = 6 } = specifier;
  if (conversion === 'f') return fixedText(specifier, number, precision);
  const places = conversion === 'e' ? precision : Math.max(precision - 1, 0);
  const exponent = roundedExponent(number, places);
  if (conversion === 'g' && exponent >= -4 && exponent <= places)
    return fixedText(specifier, number, places - exponent);
  const mantissa = fixedText(specifier, { ...number, scale: number.scale + exponent }, places);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** The power of ten of the first digit, once the number is rounded to so many places after that digit. */
function roundedExponent({ unscaled, scale }: BigDecimal, places: number): number {
  if (unscaled === 0n) return 0;
  const afterFirst = digitCount(unscaled) - 1;
  const carries = digitCount(rescale(unscaled, afterFirst, places)) > places + 1;
  return afterFirst - scale + (carries ? 1 : 0);
}

function fixedText(specifier: Specifier, { unscaled, scale }: BigDecimal, places: number): string {
  const [whole = '', fraction = ''] = decimalText(rescale(unscaled, scale, places), places).split('.');
  return `${grouped(specifier, whole)}${fraction || specifier.flags.includes('#') ? '.' : ''}${fraction}`;
}

function grouped({ flags }: Specifier, digits: string): string {
  return flags.includes(',') ? withGrouping(digits, 3) : digits;
}

function signed(specifier: Specifier, isNegative: boolean, digits: string): string {
  const { flags } = specifier;
  if (!isNegative) return zeroPadded(specifier, flags.replace(/[^+ ]/g, ''), digits);
  return flags.includes('(') ? zeroPadded(specifier, '(', `${digits})`) : zeroPadded(specifier, '-', digits);
}

function zeroPadded({ flags, width }: Specifier, prefix: string, digits: string): string {
  return prefix + (flags.includes('0') ? digits.padStart(width - prefix.length, '0') : digits);
}
