/** The sizes of the units of ANSI intervals, in the months or microseconds that their values count. */
import type { DayTimeUnit, YearMonthUnit } from '../data-type.js';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from './calendar.js';

export const UNIT_SIZES: Readonly<Record<YearMonthUnit | DayTimeUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};
