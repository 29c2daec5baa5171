import { expect, test } from 'vitest';
import { wallClockText } from '../../../src/types/text/datetime-text.js';
import { parseDate, parseTimestampNtz } from '../../../src/types/text/parse-datetime.js';
import { startOfDay, timeZoneOf } from '../../../src/types/time/zone.js';

const micros = (text: string) => parseTimestampNtz(text) as bigint;

test.each([
  ['UTC', 'UTC', 0],
  ['+0', 'Z', 0],
  ['+8', '+08:00', 28_800],
  ['-3:30', '-03:30', -12_600],
  ['+0545', '+05:45', 20_700],
  ['UTC+8', 'UTC+08:00', 28_800],
  ['GMT-01:02:03', 'GMT-01:02:03', -3723],
  ['EST', '-05:00', -18_000],
  ['PST', 'America/Los_Angeles', undefined],
])('%s is the zone %s', (written, id, fixedOffset) => {
  expect(timeZoneOf(written)).toMatchObject({ id, fixedOffset });
});

test.each(['', 'utc', 'Mars/Olympus', 'europe/paris', 'Europe/PARIS', '+19:00', '+01:60', '+123', 'PDT', 'UTC+'])(
  "'%s' is no zone",
  (id) => expect(() => timeZoneOf(id)).toThrow('[INVALID_TIMEZONE]'),
);

test.each([
  ['a skipped time moves forward', 'America/New_York', '2021-03-14 02:30:00', '2021-03-14 07:30:00'],
  ['a repeated time is the earlier', 'America/New_York', '2021-11-07 01:30:00', '2021-11-07 05:30:00'],
  ['a skipped day moves forward', 'Pacific/Apia', '2011-12-30 12:00:00', '2011-12-30 22:00:00'],
  ['the far past is in local mean time', 'America/New_York', '1000-07-01 00:00:00', '1000-07-01 04:56:02'],
  ['the far future has summer time', 'America/New_York', '+290000-07-01 00:00:00', '+290000-07-01 04:00:00'],
])('%s', (_name, id, wallClock, utc) => {
  expect(wallClockText(timeZoneOf(id).toInstant(micros(wallClock)))).toBe(utc);
});

test('a repeated time can keep the later offset', () => {
  const instant = timeZoneOf('America/New_York').toInstant(micros('2021-11-07 01:30:00'), -5 * 3600);
  expect(wallClockText(instant)).toBe('2021-11-07 06:30:00');
});

test('the offset changes at the exact microsecond', () => {
  const change = micros('2021-03-28 01:00:00');
  expect([change - 1n, change].map(timeZoneOf('Europe/Paris').offsetAt)).toEqual([3600, 7200]);
});

test('a day whose midnight was skipped starts when the clocks changed', () => {
  const zone = timeZoneOf('America/Toronto');
  const start = startOfDay(parseDate('1919-03-31') as number, zone);
  expect(wallClockText(zone.toWallClock(start))).toBe('1919-03-31 00:30:00');
});
