import { describe, expect, it } from 'vitest';
import { dayTimeInterval, yearMonthInterval } from '../../../src/types/data-type.js';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../../src/types/text/parse-interval.js';

describe('intervals from text', () => {
  it.each([
    [' 1-2 ', 'year', 'month', 14],
    ['-178956970-8', 'year', 'month', -(2 ** 31)],
    ["INTERVAL -'-1' YEAR", 'year', 'year', 12],
    ['-0', 'month', 'month', 0],
  ])('reads %j as %s to %s', (text, start, end, months) => {
    expect(parseYearMonthInterval(text, yearMonthInterval(start, end))).toBe(months);
  });

  it.each(['1', '1-12', '178956970-8', "INTERVAL '1' YEAR"])('refuses %j as year to month', (text) => {
    expect(() => parseYearMonthInterval(text, yearMonthInterval('year', 'month'))).toThrow('INVALID_INTERVAL_FORMAT');
  });

  it.each([
    ['1 2:03', 'day', 'minute', 93_780_000_000n],
    ["interval -'1 02' day  to hour", 'day', 'hour', -93_600_000_000n],
    ['100:00.1234567', 'minute', 'second', 6_000_123_456n],
    ['-106751991 04:00:54.775808', 'day', 'second', -(2n ** 63n)],
  ])('reads %j as %s to %s', (text, start, end, micros) => {
    expect(parseDayTimeInterval(text, dayTimeInterval(start, end))).toBe(micros);
  });

  it.each(['1', '1 24:00:00', '106751991 04:00:54.775808', "INTERVAL '1' DAY"])(
    'refuses %j as day to second',
    (text) => {
      expect(() => parseDayTimeInterval(text, dayTimeInterval('day', 'second'))).toThrow('INVALID_INTERVAL_FORMAT');
    },
  );

  it('adds up numbers and units', () => {
    const interval = parseCalendarInterval('Interval 1 YEAR - 2 weeks +1 day -.5 seconds');
    expect(interval).toEqual({ months: 12, days: -13, micros: -500_000n });
  });

  it.each(['', 'interval', '1day', '1 fortnight', '1.0 day', '1 day 2', '2147483648 days'])('refuses %j', (text) => {
    expect(() => parseCalendarInterval(text)).toThrow('INVALID_INTERVAL_FORMAT');
  });
});
