/** Moves dates and timestamps by days and intervals, and measures the distance between two. */
import type { Expression, Form } from '../../plan/expression.js';
import { DATE, DAY_TIME_INTERVAL, dayTimeInterval } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { addMonths, daysFromMicros, MICROS_PER_DAY, microsFromDays } from '../../types/time/calendar.js';
import { startOfDay, type TimeZone } from '../../types/time/zone.js';
import type { CalendarInterval } from '../../types/value.js';
import { shiftSql } from '../cast/wall-clock.js';
import type { FailureMode } from '../coercion.js';
import { type Computation, compute, inMode } from '../computation.js';
import type { FunctionContext } from '../definition.js';
import { checkedInt, checkedMicros, checkedTimestamp, onWallClock, zoneOf } from './values.js';

export type Sign = '+' | '-';

/** Months and days move the wall clock, and keep the offset where they can. Microseconds are time that passes. */
export function addInterval(instant: bigint, { months, days, micros }: CalendarInterval, zone: TimeZone): bigint {
  const afterMonths = months === 0 ? instant : moveDay(instant, zone, (day) => addMonths(day, months));
  const afterDays = days === 0 ? afterMonths : moveDay(afterMonths, zone, (day) => day + days);
  return checkedTimestamp(afterDays + micros);
}

function moveDay(instant: bigint, zone: TimeZone, move: (day: number) => number): bigint {
  const wallClock = zone.toWallClock(instant);
  const day = daysFromMicros(wallClock);
  return zone.toInstant(wallClock + microsFromDays(move(day) - day), zone.offsetAt(instant));
}

/** Any kind of interval as months, days and microseconds, in the direction of the sign. */
function signedInterval(interval: number | bigint | CalendarInterval, sign: Sign): CalendarInterval {
  const { months, days, micros } = asCalendarInterval(interval);
  return sign === '+' ? { months, days, micros } : { months: -months, days: -days, micros: -micros };
}

export function asCalendarInterval(interval: number | bigint | CalendarInterval): CalendarInterval {
  if (typeof interval === 'number') return { months: interval, days: 0, micros: 0n };
  if (typeof interval === 'object') return interval;
  return { months: 0, days: Number(interval / MICROS_PER_DAY), micros: interval % MICROS_PER_DAY };
}

/** `days` is an integer, or an interval of whole days. */
export function shiftByDays(date: Expression, sign: Sign, days: Expression, mode: FailureMode): Expression {
  const count = (value: number | bigint): number =>
    typeof value === 'bigint' ? Number(value / MICROS_PER_DAY) : value;
  const countSql = (n: string): string => (days.type.kind === 'dayTimeInterval' ? `(${n} // ${MICROS_PER_DAY})` : n);
  const computation: Computation = {
    evaluate: (day: number, n: number | bigint) => (sign === '+' ? day + count(n) : day - count(n)) | 0,
    sql: (day, n) => `${day} ${sign} ${countSql(n)}::INTEGER`,
  };
  return compute(`days${sign}:${mode}`, DATE, [date, days], inMode(mode, computation));
}

export function shiftByMonths(date: Expression, sign: Sign, months: Expression, mode: FailureMode): Expression {
  const computation: Computation = {
    evaluate: (day: number, n: number) => checkedInt(addMonths(day, sign === '+' ? n : -n)),
    sql: (day, n) => `(${day} ${sign} to_months(${n}))::DATE`,
  };
  return compute(`months${sign}:${mode}`, DATE, [date, months], inMode(mode, computation));
}

export function shiftDate(
  date: Expression,
  sign: Sign,
  interval: Expression,
  { timeZone }: FunctionContext,
  mode: FailureMode,
): Expression {
  const evaluate = (day: number, value: CalendarInterval): number => {
    const by = signedInterval(value, sign);
    if (by.micros === 0n) return checkedInt(addMonths(day, by.months) + by.days);
    if (mode === 'legacy')
      return daysFromMicros(timeZone.toWallClock(addInterval(startOfDay(day, timeZone), by, timeZone)));
    const detail = 'In ANSI mode, an interval that is added to a date cannot hold part of a day.';
    throw new SkepError('INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', detail);
  };
  return compute(`date${sign}:${mode}`, DATE, [date, interval], inMode(mode, { evaluate }));
}

export function shiftTimestamp(
  timestamp: Expression,
  sign: Sign,
  interval: Expression,
  context: FunctionContext,
  mode: FailureMode,
): Expression {
  const zone = zoneOf(timestamp.type, context);
  const toDuckInterval = { yearMonthInterval: 'to_months', dayTimeInterval: 'to_microseconds' }[
    interval.type.kind as string
  ];
  const computation: Computation = {
    evaluate: (instant: bigint, by: CalendarInterval) => addInterval(instant, signedInterval(by, sign), zone),
    sql: onFixedClock(zone, (time, by) => `${time} ${sign} ${toDuckInterval ?? ''}(${by})`),
  };
  return compute(`time${sign}:${zone.id}:${mode}`, timestamp.type, [timestamp, interval], inMode(mode, computation));
}

/** Makes a form from wall clock to wall clock work on instants. Undefined for a zone whose offset changes. */
export function onFixedClock({ fixedOffset }: TimeZone, form: Form): Form | undefined {
  if (fixedOffset === undefined) return undefined;
  return (instant, ...rest) => shiftSql(`(${form(shiftSql(instant, fixedOffset), ...rest)})`, -fixedOffset);
}

export function subtractDates(end: Expression, start: Expression, mode: FailureMode): Expression {
  const computation: Computation = {
    evaluate: (a: number, b: number) => checkedMicros(microsFromDays(a - b)),
    sql: (a, b) => `multiply(${a} - ${b}, ${MICROS_PER_DAY})`,
  };
  return compute(`date-date:${mode}`, dayTimeInterval('day'), [end, start], inMode(mode, computation));
}

/** The distance on the wall clock, so a day is 24 hours even when the clocks change. */
export function subtractTimestamps(
  end: Expression,
  start: Expression,
  context: FunctionContext,
  mode: FailureMode,
): Expression {
  const computation: Computation = {
    evaluate: (a: bigint, b: bigint) => checkedMicros(a - b),
    sql: (a, b) => `subtract(epoch_us(${a}), epoch_us(${b}))`,
  };
  const args = [onWallClock(end, context), onWallClock(start, context)];
  return compute(`time-time:${mode}`, DAY_TIME_INTERVAL, args, inMode(mode, computation));
}
