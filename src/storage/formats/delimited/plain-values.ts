/**
 * Reads numbers and dates that are spelled plainly, straight from their bytes. Every other spelling is left to the SQL
 * that knows all of Hive's rules, so nothing here may accept text that those rules read differently.
 */
import type { DataType } from '../../../types/data-type.js';
import { DOUBLE_POWERS_OF_TEN } from '../../../types/decimal.js';
import { daysFromCivil, daysInMonth } from '../../../types/time/calendar.js';
import { WIDTHS } from '../../../types/widths.js';
import type { FieldBounds } from './field-finder.js';

/** Writes each row's value, in the units of its type, or NaN if its spelling is not plain. */
export type PlainReader = (field: FieldBounds, values: Float64Array) => void;

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
/** A double holds any number of this many digits exactly. */
const EXACT_DIGITS = 15;
const DATE_LENGTH = 'yyyy-mm-dd'.length;
const FIRST_GREGORIAN_YEAR = 1583;

/** Undefined for a type that is always left to SQL. */
export function plainReaderOf(type: DataType): PlainReader | undefined {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return scaledReader(0, 2 ** (8 * (WIDTHS[type.kind] as number) - 1));
    case 'decimal':
      return type.scale < EXACT_DIGITS ? scaledReader(type.scale, Number(`1e${type.precision}`)) : undefined;
    case 'double':
      return readDoubles;
    case 'date':
      return readDates;
    default:
      return undefined;
  }
}

/** For numbers that need no rounding at this scale, and whose size is then below the limit. */
function scaledReader(scale: number, limit: number): PlainReader {
  const exactLimit = Math.min(limit, Number.MAX_SAFE_INTEGER);
  return (field, values) => {
    for (let row = 0; row < field.count; row++) {
      const places = readDigits(field, row, values);
      const value =
        places > scale ? Number.NaN : (values[row] as number) * (DOUBLE_POWERS_OF_TEN[scale - places] as number);
      values[row] = Math.abs(value) < exactLimit ? value : Number.NaN;
    }
  };
}

/** Where both operands are exact, the quotient is the nearest double. */
function readDoubles(field: FieldBounds, values: Float64Array): void {
  for (let row = 0; row < field.count; row++) {
    const places = readDigits(field, row, values);
    const digits = values[row] as number;
    const isExact = places <= EXACT_DIGITS && Math.abs(digits) < Number.MAX_SAFE_INTEGER;
    values[row] = isExact ? digits / (DOUBLE_POWERS_OF_TEN[places] as number) : Number.NaN;
  }
}

/** Writes the number that a row's sign and digits make without their point, and gives how many digits follow that. */
function readDigits({ bytes, starts, ends }: FieldBounds, row: number, values: Float64Array): number {
  const start = starts[row] as number;
  const end = ends[row] as number;
  const first = start < end && bytes[start] === MINUS ? start + 1 : start;
  let size = first < end ? 0 : Number.NaN;
  let places = 0;
  for (let at = first; at < end; at++) {
    const byte = bytes[at] as number;
    if (isDigit(byte)) size = size * 10 + (byte - ZERO);
    else if (byte === POINT && places === 0 && at > first && at < end - 1) places = end - at - 1;
    else size = Number.NaN;
  }
  values[row] = first > start ? -size : size;
  return places;
}

function readDates({ bytes, starts, ends, count }: FieldBounds, values: Float64Array): void {
  for (let row = 0; row < count; row++) {
    const at = starts[row] as number;
    const hasShape = (ends[row] as number) - at === DATE_LENGTH && bytes[at + 4] === MINUS && bytes[at + 7] === MINUS;
    values[row] = hasShape ? dateAt(bytes, at) : Number.NaN;
  }
}

/** The day on which each month starts, and its length, found as each is first met. */
const firstDays = new Int32Array(10_000 * 12);
const monthLengths = new Uint8Array(firstDays.length);

function dateAt(bytes: Uint8Array, at: number): number {
  const years = pairAt(bytes, at + 2);
  const year = pairAt(bytes, at) * 100 + years;
  const month = pairAt(bytes, at + 5);
  const day = pairAt(bytes, at + 8);
  if (years < 0 || year < FIRST_GREGORIAN_YEAR || month < 1 || month > 12 || day < 1) return Number.NaN;
  const index = year * 12 + month - 1;
  if (monthLengths[index] === 0) {
    firstDays[index] = daysFromCivil({ year, month, day: 1 });
    monthLengths[index] = daysInMonth(year, month);
  }
  return day <= (monthLengths[index] as number) ? (firstDays[index] as number) + day - 1 : Number.NaN;
}

/** The number that two digits make, or -1. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] as number;
  const units = bytes[at + 1] as number;
  return isDigit(tens) && isDigit(units) ? (tens - ZERO) * 10 + (units - ZERO) : -1;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
