/** Turns the fields that a pattern read into a time. What the pattern lacks is as on 1970-01-01 at midnight. */
import { type CivilDate, civilFromDays, daysFromCivil, isValidDate, microsFromCivil } from '../calendar.js';
import type { Reading } from './reader.js';

type Fields = Reading['fields'];

const RANGES: readonly (readonly [letter: string, least: number, most: number])[] = [
  ['y', -999_999_999, 999_999_999],
  ['H', 0, 23],
  ['k', 1, 24],
  ['K', 0, 11],
  ['h', 1, 12],
  ['m', 0, 59],
  ['s', 0, 59],
  ['D', 1, 366],
  ['X', -18 * 3600, 18 * 3600],
];

/** Null if a field is out of range or contradicts another. */
export function wallClockOf(fields: Fields, withEra: boolean): bigint | null {
  for (const [letter, least, most] of RANGES) {
    const value = fields[letter];
    if (value !== undefined && (value < least || value > most)) return null;
  }
  const date = dateOf(fields, withEra);
  const hour = hourOf(fields);
  if (!date || hour === undefined) return null;
  const { m: minute = 0, s: second = 0, S: nanos = 0 } = fields;
  const { year, month, day } = date;
  return microsFromCivil({ year, month, day, hour, minute, second, micro: Math.floor(nanos / 1000) });
}

function dateOf(fields: Fields, withEra: boolean): CivilDate | undefined {
  if (withEra && (fields.y ?? 1) < 1) return undefined;
  const year = yearOf(fields, withEra);
  if (fields.D === undefined) {
    const date = { year, month: fields.M ?? 1, day: fields.d ?? 1 };
    return isValidDate(date) ? date : undefined;
  }
  const date = civilFromDays(daysFromCivil({ year, month: 1, day: fields.D }));
  const { M: month = date.month, d: day = date.day } = fields;
  return date.year === year && date.month === month && date.day === day ? date : undefined;
}

function yearOf({ y: year, G: era }: Fields, withEra: boolean): number {
  if (year === undefined || (withEra && era === undefined)) return 1970;
  return era === 0 ? 1 - year : year;
}

function hourOf({ H, k, K, h, a: halfDay }: Fields): number | undefined {
  const ofDay = H ?? (k === undefined ? undefined : k % 24);
  const ofHalfDay = K ?? (h === undefined ? undefined : h % 12);
  const hour = ofDay ?? (ofHalfDay ?? 0) + 12 * (halfDay ?? 0);
  const agrees = (value: number | undefined, cycle: number): boolean =>
    value === undefined || value % cycle === hour % cycle;
  const inHalfDay = halfDay === undefined || halfDay === Number(hour >= 12);
  return inHalfDay && agrees(k, 24) && agrees(K, 12) && agrees(h, 12) ? hour : undefined;
}
