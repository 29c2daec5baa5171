/** Text as CAST reads dates and timestamps. Each function gives null for text that it cannot read. */
import { fitsIntegral } from '../integer.js';
import {
  type CivilDate,
  civilFromDays,
  daysFromCivil,
  daysFromMicros,
  isValidDate,
  microsFromCivil,
  microsFromDays,
  type TimeOfDay,
} from '../time/calendar.js';
import { findTimeZone, startOfDay, type TimeZone } from '../time/zone.js';
import { javaTrim, trimControls } from './trim.js';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_AND_TIME = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;
const SPECIAL_WORD = /^(epoch|now|today|tomorrow|yesterday)(?![a-z]) *(.*)$/is;

const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };

export interface TimestampParts {
  /** Absent when the text holds only a time. */
  readonly date: CivilDate | undefined;
  readonly time: TimeOfDay;
  readonly zone: TimeZone | undefined;
}

/** Days since 1970. The day and the month may be left out, and whatever follows a whole date is ignored. */
export function parseDate(text: string): number | null {
  const match = DATE.exec(trimControls(text));
  const date = match && matchedDate(match);
  if (!date) return null;
  const days = daysFromCivil(date);
  return (days | 0) === days ? days : null;
}

/** An instant. `timeZone` applies unless the text names a zone, and a time without a date is today's. */
export function parseTimestamp(text: string, timeZone: TimeZone): bigint | null {
  const parts = parseTimestampParts(text);
  if (!parts) return null;
  const zone = parts.zone ?? timeZone;
  return within64Bits(zone.toInstant(wallClockOf(parts.date ?? civilFromDays(today(zone)), parts.time)));
}

/** A wall-clock time. A zone in the text is ignored. */
export function parseTimestampNtz(text: string): bigint | null {
  const parts = parseTimestampParts(text);
  return parts?.date ? within64Bits(wallClockOf(parts.date, parts.time)) : null;
}

export function parseTimestampParts(text: string): TimestampParts | null {
  const trimmed = trimControls(text);
  const match = DATE_AND_TIME.exec(trimmed);
  if (match) {
    const date = matchedDate(match);
    return date && withTime(date, match[4] ?? '0');
  }
  if (text.startsWith('T')) return withTime(undefined, trimmed.slice(1));
  return trimmed.includes(':') ? withTime(undefined, trimmed) : null;
}

/** `epoch`, `now`, `today`, `tomorrow` or `yesterday`, which Spark reads in constants but not in data. */
export function parseSpecialDatetime(
  text: string,
  kind: 'date' | 'timestamp' | 'timestamp_ntz',
  timeZone: TimeZone,
): number | bigint | null {
  const [, written, zoneId] = SPECIAL_WORD.exec(javaTrim(text)) ?? [];
  const word = written?.toLowerCase();
  if (!word || (zoneId && (word === 'now' || !findTimeZone(zoneId)))) return null;
  if (word === 'epoch') return kind === 'date' ? 0 : 0n;
  const days = today(timeZone) + (DAYS_FROM_TODAY[word] ?? 0);
  if (kind === 'date') return days;
  if (word === 'now') return kind === 'timestamp' ? now() : timeZone.toWallClock(now());
  return kind === 'timestamp' ? startOfDay(days, timeZone) : microsFromDays(days);
}

function matchedDate([, year, month = '1', day = '1']: string[]): CivilDate | null {
  const date = { year: Number(year), month: Number(month), day: Number(day) };
  return isValidDate(date) ? date : null;
}

function withTime(date: CivilDate | undefined, text: string): TimestampParts | null {
  const match = TIME.exec(text);
  if (!match) return null;
  const [, hour, minute = 0, second = 0, fraction = '', zoneId] = match;
  const micro = Number(fraction.slice(0, 6).padEnd(6, '0'));
  const time = { hour: Number(hour), minute: Number(minute), second: Number(second), micro };
  if (time.hour > 23 || time.minute > 59 || time.second > 59) return null;
  if (zoneId === undefined) return { date, time, zone: undefined };
  const zone = findTimeZone(javaTrim(zoneId));
  return zone ? { date, time, zone } : null;
}

function wallClockOf({ year, month, day }: CivilDate, { hour, minute, second, micro }: TimeOfDay): bigint {
  return microsFromCivil({ year, month, day, hour, minute, second, micro });
}

function within64Bits(micros: bigint): bigint | null {
  return fitsIntegral(micros, 'bigint') ? micros : null;
}

function now(): bigint {
  return BigInt(Date.now()) * 1000n;
}

function today(timeZone: TimeZone): number {
  return daysFromMicros(timeZone.toWallClock(now()));
}
