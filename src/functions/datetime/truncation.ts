/** The start of the year, month, hour or other unit that a time falls in. */
import type { Expression } from '../../plan/expression.js';
import { DATE, STRING, TIMESTAMP } from '../../types/data-type.js';
import { floorDivide } from '../../types/decimal.js';
import { civilFromDays, daysFromCivil, daysFromMicros, weekday } from '../../types/time/calendar.js';
import { UNIT_SIZES } from '../../types/time/interval-units.js';
import { startOfDay, type TimeZone } from '../../types/time/zone.js';
import { compute } from '../computation.js';
import { type BuiltIn, type Call, scalar } from '../definition.js';
import { preferConstant } from '../parameters.js';
import { onFixedClock } from './shifts.js';
import { checkedInt, checkedTimestamp } from './values.js';

const OTHER_SPELLINGS = new Map(Object.entries({ yyyy: 'year', yy: 'year', mon: 'month', mm: 'month', dd: 'day' }));

const DATE_UNITS = new Map<string, (days: number) => number>([
  ['year', (days) => startOfMonths(days, 12)],
  ['quarter', (days) => startOfMonths(days, 3)],
  ['month', (days) => startOfMonths(days, 1)],
  ['week', (days) => days - weekday(days)],
]);

const TIME_UNITS = new Map<string, bigint>([
  ['day', UNIT_SIZES.day],
  ['hour', UNIT_SIZES.hour],
  ['minute', UNIT_SIZES.minute],
  ['second', UNIT_SIZES.second],
  ['millisecond', 1000n],
  ['microsecond', 1n],
]);

function unitOf(text: string): string {
  const word = text.toLowerCase();
  return OTHER_SPELLINGS.get(word) ?? word;
}

function constantUnit(unit: Expression): string {
  return unit.kind === 'constant' ? unitOf(String(unit.value)) : '';
}

function startOfMonths(days: number, months: number): number {
  const { year, month } = civilFromDays(days);
  return daysFromCivil({ year, month: month - ((month - 1) % months), day: 1 });
}

function truncateTime(instant: bigint, unit: string, zone: TimeZone): bigint | null {
  const wallClock = zone.toWallClock(instant);
  const truncate = DATE_UNITS.get(unit);
  if (truncate) return checkedTimestamp(startOfDay(truncate(daysFromMicros(wallClock)), zone));
  const size = TIME_UNITS.get(unit);
  if (!size) return null;
  return checkedTimestamp(zone.toInstant(floorDivide(wallClock, size) * size, zone.offsetAt(instant)));
}

function trunc(_: Call, date: Expression, unit: Expression): Expression {
  const known = constantUnit(unit);
  return compute('trunc', DATE, [date, unit], {
    evaluate: (days: number, text: string) => {
      const truncate = DATE_UNITS.get(unitOf(text));
      return truncate ? checkedInt(truncate(days)) : null;
    },
    sql: DATE_UNITS.has(known) ? (day) => `date_trunc('${known}', ${day})::DATE` : undefined,
  });
}

function dateTrunc({ timeZone }: Call, unit: Expression, timestamp: Expression): Expression {
  const known = constantUnit(unit);
  const isUnit = DATE_UNITS.has(known) || TIME_UNITS.has(known);
  return compute('date_trunc', TIMESTAMP, [timestamp, unit], {
    evaluate: (instant: bigint, text: string) => truncateTime(instant, unitOf(text), timeZone),
    sql: isUnit ? onFixedClock(timeZone, (time) => `date_trunc('${known}', ${time})::TIMESTAMP`) : undefined,
  });
}

export const TRUNCATION: readonly BuiltIn[] = [
  scalar({
    name: 'trunc',
    usage: 'trunc(date, unit)',
    description: "The first day of the date's 'year', 'quarter', 'month' or 'week'. Any other unit gives null.",
    example: "trunc('2024-05-17', 'quarter')",
    takes: [DATE, preferConstant(STRING)],
    resolve: trunc,
  }),
  scalar({
    name: 'date_trunc',
    usage: 'date_trunc(unit, timestamp)',
    description: "The start of a unit of trunc, or of the 'day', 'hour', 'minute', 'second' or 'millisecond'.",
    example: "date_trunc('hour', '2024-05-17 09:41:07')",
    takes: [preferConstant(STRING), TIMESTAMP],
    resolve: dateTrunc,
  }),
];
