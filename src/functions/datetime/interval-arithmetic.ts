/** Sums of intervals, and their products and quotients with numbers. */
import type { Expression } from '../../plan/expression.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DAY_TIME_INTERVAL,
  type DataType,
  isFloating,
  isIntegral,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { divideRounded, powerOfTen } from '../../types/decimal.js';
import { SkepError } from '../../types/error.js';
import { fitsIntegral, wrapIntegral } from '../../types/integer.js';
import { MICROS_PER_DAY } from '../../types/time/calendar.js';
import type { CalendarInterval } from '../../types/value.js';
import { saturate } from '../cast/to-number.js';
import type { FailureMode } from '../coercion.js';
import { type Computation, compute, inMode } from '../computation.js';
import { duckType, quote, raiseSql } from '../duckdb-syntax.js';
import { CHECKED_FUNCTIONS, DIVISION_BY_ZERO } from '../math/primitive-arithmetic.js';
import type { Sign } from './shifts.js';
import { checkedInt, intervalOverflow } from './values.js';

/** The months or microseconds of an ANSI interval. */
type Size = number | bigint;

/** Both operands have the same type. */
export function addIntervals(left: Expression, sign: Sign, right: Expression, mode: FailureMode): Expression {
  const { type } = left;
  const factor = sign === '+' ? 1 : -1;
  const computation: Computation =
    type.kind === 'calendarInterval'
      ? { evaluate: (a: CalendarInterval, b: CalendarInterval) => calendarSum(a, b, factor, mode) }
      : {
          evaluate: (a: Size, b: Size) => checkedSize(BigInt(a) + BigInt(factor) * BigInt(b), type),
          sql: (a, b) => `coalesce(try(${CHECKED_FUNCTIONS[sign]}(${a}, ${b})), ${overflowSql(a, b)})`,
        };
  return compute(`interval${sign}:${mode}`, type, [left, right], inMode(mode, computation));
}

function overflowSql(a: string, b: string): string {
  const { errorClass, detail } = intervalOverflow();
  return `CASE WHEN ${a} IS NOT NULL AND ${b} IS NOT NULL THEN ${raiseSql(errorClass, quote(detail))} END`;
}

function checkedSize(size: bigint, type: DataType): Size {
  const kind = type.kind === 'yearMonthInterval' ? 'int' : 'bigint';
  if (!fitsIntegral(size, kind)) throw intervalOverflow();
  return wrapIntegral(size, kind);
}

function calendarSum(a: CalendarInterval, b: CalendarInterval, factor: number, mode: FailureMode): CalendarInterval {
  const months = a.months + factor * b.months;
  const days = a.days + factor * b.days;
  const micros = a.micros + BigInt(factor) * b.micros;
  if (mode === 'legacy') return { months: months | 0, days: days | 0, micros: BigInt.asIntN(64, micros) };
  return checkedCalendarInterval(months, days, micros);
}

export function checkedCalendarInterval(months: number, days: number, micros: bigint): CalendarInterval {
  if (!fitsIntegral(micros, 'bigint')) throw new SkepError('ARITHMETIC_OVERFLOW', 'The interval overflows.');
  return { months: checkedInt(months), days: checkedInt(days), micros };
}

/** An ANSI interval times or over a number, rounded half up to a month or microsecond. */
export function scaleInterval(
  interval: Expression,
  operator: '*' | '/',
  number: Expression,
  mode: FailureMode,
): Expression {
  const type = interval.type.kind === 'yearMonthInterval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;
  const one = powerOfTen(number.type.kind === 'decimal' ? number.type.scale : 0);
  const scale = (size: Size, by: number | bigint): bigint => {
    if (isFloating(number.type))
      return roundHalfUp(operator === '*' ? Number(size) * Number(by) : Number(size) / Number(by));
    return operator === '*'
      ? divideRounded(BigInt(size) * BigInt(by), one, 'halfUp')
      : divideRounded(BigInt(size) * one, BigInt(by), 'halfUp');
  };
  const computation: Computation = {
    evaluate: (size: Size, by: number | bigint) => {
      if (operator === '/' && Number(by) === 0) throw dividedByZero();
      return checkedSize(scale(size, by), type);
    },
    sql:
      operator === '*' && isIntegral(number.type)
        ? (size, by) => `multiply(${size}::BIGINT, ${by}::BIGINT)::${duckType(type)}`
        : undefined,
  };
  return compute(`interval${operator}:${mode}`, type, [interval, number], inMode(mode, computation));
}

function roundHalfUp(value: number): bigint {
  if (!Number.isFinite(value)) throw intervalOverflow();
  return BigInt(Math.sign(value) * Math.round(Math.abs(value)));
}

function dividedByZero(): SkepError {
  return new SkepError('INTERVAL_DIVIDED_BY_ZERO', 'An interval is divided by zero. try_divide gives null instead.');
}

/** Part of a month is dropped, and part of a day becomes microseconds. `number` is a double. */
export function scaleCalendarInterval(
  interval: Expression,
  operator: '*' | '/',
  number: Expression,
  mode: FailureMode,
): Expression {
  const whole = (value: number): number =>
    mode === 'legacy' ? Number(saturate(value, 'int')) : checkedInt(Math.trunc(value) || 0);
  const evaluate = (value: CalendarInterval, by: number): CalendarInterval | null => {
    if (operator === '/' && by === 0) {
      if (mode === 'ansi') throw dividedByZero();
      return null;
    }
    const scale = (part: number): number => (operator === '*' ? part * by : part / by);
    const days = scale(value.days);
    const micros = scale(Number(value.micros)) + Number(MICROS_PER_DAY) * (days - whole(days));
    return {
      months: whole(scale(value.months)),
      days: whole(days),
      micros: BigInt(saturate(Math.round(micros), 'bigint')),
    };
  };
  return compute(`interval${operator}:${mode}`, CALENDAR_INTERVAL, [interval, number], inMode(mode, { evaluate }));
}

/** How many whole times one ANSI interval holds another. */
export function intervalQuotient(left: Expression, right: Expression, mode: FailureMode): Expression {
  const evaluate = (a: Size, b: Size): bigint | null => {
    if (Number(b) !== 0) return BigInt.asIntN(64, BigInt(a) / BigInt(b));
    if (mode === 'ansi') throw new SkepError('DIVIDE_BY_ZERO', DIVISION_BY_ZERO);
    return null;
  };
  return compute(`interval div:${mode}`, BIGINT, [left, right], { evaluate });
}
