/** Checks a program's values against the types that are not nested. Each takes any value that it can hold exactly. */
import { isAnyArrayBuffer, isUint8Array } from 'node:util/types';
import type { BoundedStringType, DataType, DecimalType, IntegralType } from '../data-type.js';
import { fitDecimal, rescale } from '../decimal.js';
import { type ErrorClass, unlessRefused } from '../error.js';
import { fitsIntegral, integralRange } from '../integer.js';
import { parseBigDecimal } from '../text/parse-decimal.js';
import { MICROS_PER_DAY } from '../time/calendar.js';
import { UNIT_SIZES } from '../time/interval-units.js';
import type { TimeZone } from '../time/zone.js';
import { typeSql } from '../type-name.js';
import type { Value } from '../value.js';
import { Decimal } from './decimal.js';
import { Misfit, shown } from './misfit.js';
import { Interval, LocalDate, LocalDateTime, Timestamp } from './time.js';
import { exactDays, exactInstant, exactWallClock } from './time-text.js';

/** Throws a `Misfit`. */
export type Check = (value: unknown) => Value;

const OUT_OF_RANGE = 'NUMERIC_VALUE_OUT_OF_RANGE';
const LONE_SURROGATE = /\p{Surrogate}/u;

export function refuse(value: unknown, type: DataType, rule: string, errorClass?: ErrorClass): never {
  throw new Misfit(
    errorClass ?? 'DATATYPE_MISMATCH',
    `${shown(value)} does not fit ${typeSql(type)}, which takes ${rule}`,
  );
}

export function scalarCheck(type: DataType, timeZone: TimeZone | undefined): Check {
  switch (type.kind) {
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : refuse(value, type, 'true or false'));
    case 'tinyint':
    case 'smallint':
    case 'int':
      return narrowIntegerCheck(type);
    case 'bigint':
      return (value) => integerOf(value, type);
    case 'float':
      return (value) => floatOf(value, type);
    case 'double':
      return (value) => doubleOf(value, type);
    case 'decimal':
      return (value) => unscaledOf(value, type);
    case 'string':
      return (value) => textOf(value, type);
    case 'char':
    case 'varchar':
      return (value) => boundedTextOf(value, type);
    case 'binary':
      return (value) => bytesOf(value, type);
    case 'date':
      return (value) =>
        (value instanceof LocalDate ? value.days : exactDays(value)) ??
        refuse(value, type, "a LocalDate, a Date at midnight, or text such as '2024-05-01'");
    case 'timestamp':
      return (value) =>
        instantOf(value, timeZone) ??
        refuse(value, type, "a Timestamp, a Date, or text such as '2024-05-01T12:00:00.000001Z'");
    case 'timestamp_ntz':
      return (value) =>
        (value instanceof LocalDateTime ? value.micros : exactWallClock(value)) ??
        refuse(value, type, "a LocalDateTime, or text such as '2024-05-01T12:00:00.000001'");
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return (value) => intervalValue(value, type);
    default:
      return (value) => refuse(value, type, 'only null');
  }
}

function narrowIntegerCheck(type: IntegralType): Check {
  const [min, max] = integralRange(type.kind).map(Number) as [number, number];
  return (value) => {
    const fits = typeof value === 'number' && (value | 0) === value && value >= min && value <= max;
    return fits ? value | 0 : Number(integerOf(value, type));
  };
}

function integerOf(value: unknown, type: IntegralType): bigint {
  if (typeof value !== 'bigint' && !Number.isInteger(value)) refuse(value, type, 'a whole number or a bigint');
  const integer = BigInt(value as number | bigint);
  if (!fitsIntegral(integer, type.kind)) refuse(value, type, integralRange(type.kind).join(' to '), OUT_OF_RANGE);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    refuse(value, type, 'a bigint beyond 2^53, where a number may have lost digits', OUT_OF_RANGE);
  }
  return integer;
}

function doubleOf(value: unknown, type: DataType): number {
  if (typeof value === 'number') return value;
  if (value instanceof Decimal) return value.toNumber();
  if (typeof value !== 'bigint') refuse(value, type, 'a number');
  const number = Number(value);
  if (Number.isFinite(number) && BigInt(number) === value) return number;
  return refuse(value, type, 'a bigint only if no digit is lost', OUT_OF_RANGE);
}

function floatOf(value: unknown, type: DataType): number {
  const double = doubleOf(value, type);
  const float = Math.fround(double);
  if (Number.isFinite(float) === Number.isFinite(double)) return float;
  return refuse(value, type, 'numbers up to about 3.4e38', OUT_OF_RANGE);
}

function unscaledOf(value: unknown, type: DecimalType): bigint {
  const isPrintable = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
  const number = value instanceof Decimal ? value : isPrintable && parseBigDecimal(String(value));
  if (!number) refuse(value, type, 'a Decimal, a bigint, a finite number or the text of one');
  const unscaled = fitDecimal(number, type, 'down');
  if (unscaled !== null && rescale(unscaled, type.scale, number.scale) === number.unscaled) return unscaled;
  const rule = `${type.precision - type.scale} digits before the point and ${type.scale} after it`;
  return refuse(value, type, rule, OUT_OF_RANGE);
}

function textOf(value: unknown, type: DataType): string {
  if (typeof value !== 'string') refuse(value, type, 'a string');
  return LONE_SURROGATE.test(value) ? refuse(value, type, 'whole characters, not half of a surrogate pair') : value;
}

/** As on a write to a table, spaces beyond the length are dropped, and a CHAR is padded. */
function boundedTextOf(value: unknown, type: BoundedStringType): string {
  const characters = [...textOf(value, type)];
  if (characters.splice(type.length).some((character) => character !== ' ')) {
    refuse(value, type, `at most ${type.length} characters`, 'EXCEED_LIMIT_LENGTH');
  }
  return characters.join('') + (type.kind === 'char' ? ' '.repeat(type.length - characters.length) : '');
}

/** A copy, since a program may fill its buffer again for the next row. */
function bytesOf(value: unknown, type: DataType): Uint8Array {
  if (isUint8Array(value)) return Buffer.from(value);
  if (isAnyArrayBuffer(value)) return Buffer.from(new Uint8Array(value));
  return refuse(value, type, 'a Uint8Array, a Buffer or an ArrayBuffer');
}

function instantOf(value: unknown, timeZone: TimeZone | undefined): bigint | null {
  if (value instanceof Timestamp) return value.micros;
  return exactInstant(value instanceof LocalDateTime ? String(value) : value, timeZone);
}

function intervalValue(value: unknown, type: DataType): Value {
  const { months, days, micros } = intervalOf(value) ?? refuse(value, type, "an Interval, or text such as '2 months'");
  if (type.kind === 'yearMonthInterval') {
    const fits = days === 0 && micros === 0n && BigInt(months) % UNIT_SIZES[type.end] === 0n;
    return fits ? months : refuse(value, type, `whole ${type.end}s`);
  }
  if (type.kind !== 'dayTimeInterval') return { months, days, micros };
  const total = BigInt(days) * MICROS_PER_DAY + micros;
  if (months !== 0 || !fitsIntegral(total, 'bigint')) refuse(value, type, 'up to 106751991 days, and no months');
  return type.end === 'second' || total % UNIT_SIZES[type.end] === 0n
    ? total
    : refuse(value, type, `whole ${type.end}s`);
}

function intervalOf(value: unknown): Interval | undefined {
  if (typeof value !== 'string') return value instanceof Interval ? value : undefined;
  return unlessRefused(() => Interval.from(value));
}
