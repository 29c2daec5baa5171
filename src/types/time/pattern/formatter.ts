/** Writes a timestamp by a pattern. */
import { twoDigits } from '../../text/datetime-text.js';
import { type CivilTime, civilFromMicros, dayOfYear, daysFromCivil, weekday } from '../calendar.js';
import type { TimeZone } from '../zone.js';
import { DAY_NAMES, eraNames, HALF_DAY_NAMES, MONTH_NAMES, namesFor, QUARTER_NAMES } from './names.js';
import { type FieldPart, hasEra, type Part, patternParts } from './syntax.js';
import { zoneNamer } from './zone-names.js';

type Writer = (time: CivilTime, instant: bigint) => string;

const NUMBERS: Readonly<Record<string, (time: CivilTime) => number>> = {
  M: ({ month }) => month,
  L: ({ month }) => month,
  Q: quarter,
  q: quarter,
  d: ({ day }) => day,
  D: dayOfYear,
  F: ({ day }) => ((day - 1) % 7) + 1,
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
};

/** For a TIMESTAMP_NTZ, or a date as the microseconds of its midnight, give UTC as the zone. */
export function datetimeFormatter(pattern: string, zone: TimeZone): (instant: bigint) => string {
  const parts = patternParts(pattern, 'format');
  const withEra = hasEra(parts);
  const writersOf = (part: Part): Writer[] => {
    if (part.kind === 'optional') return part.parts.flatMap(writersOf);
    return [part.kind === 'text' ? () => part.text : fieldWriter(part, zone, withEra)];
  };
  const writers = parts.flatMap(writersOf);
  return (instant) => {
    const time = civilFromMicros(zone.toWallClock(instant));
    return writers.reduce((text, write) => text + write(time, instant), '');
  };
}

function fieldWriter(part: FieldPart, zone: TimeZone, withEra: boolean): Writer {
  const { letter, count } = part;
  const number = NUMBERS[letter];
  if (number && (count <= 2 || letter === 'D')) return (time) => String(number(time)).padStart(count, '0');
  switch (letter) {
    case 'y':
      return ({ year }) => yearText(withEra && year < 1 ? 1 - year : year, count);
    case 'G':
      return nameWriter(eraNames(count), ({ year }) => Number(year > 0));
    case 'M':
    case 'L':
      return nameWriter(namesFor(MONTH_NAMES, count), ({ month }) => month - 1);
    case 'Q':
    case 'q':
      return nameWriter(count === 4 ? QUARTER_NAMES : ['Q1', 'Q2', 'Q3', 'Q4'], (time) => quarter(time) - 1);
    case 'E':
      return nameWriter(namesFor(DAY_NAMES, count), (time) => weekday(daysFromCivil(time)));
    case 'a':
      return nameWriter(HALF_DAY_NAMES, ({ hour }) => Number(hour >= 12));
    case 'S':
      return ({ micro }) => `${String(micro).padStart(6, '0')}000`.slice(0, count);
    case 'V':
      return () => zone.id;
    case 'z': {
      const nameAt = zoneNamer(zone, count === 4 ? 'long' : 'short');
      return (_, instant) => nameAt(instant);
    }
    default:
      return (_, instant) => offsetText(zone.offsetAt(instant), part);
  }
}

function quarter({ month }: CivilTime): number {
  return Math.ceil(month / 3);
}

function nameWriter(names: readonly string[], index: (time: CivilTime) => number): Writer {
  return (time) => names[index(time)] as string;
}

function yearText(year: number, count: number): string {
  if (count === 2) return twoDigits(Math.abs(year) % 100);
  const digits = String(Math.abs(year)).padStart(count, '0');
  if (year < 0) return `-${digits}`;
  return count >= 4 && digits.length > count ? `+${digits}` : digits;
}

function offsetText(offset: number, { letter, count }: FieldPart): string {
  const size = Math.abs(offset);
  const sign = offset < 0 ? '-' : '+';
  const [hours, minutes, seconds] = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  if (letter === 'O' || (letter === 'Z' && count === 4)) {
    if (offset === 0) return 'GMT';
    const rest = [minutes, seconds].slice(0, seconds > 0 ? 2 : Number(minutes > 0 || count === 4));
    return `GMT${sign}${[count === 4 ? twoDigits(hours) : hours, ...rest.map(twoDigits)].join(':')}`;
  }
  const style = letter === 'Z' && count < 4 ? 2 : count;
  const fields = [hours];
  if (style > 1 || minutes > 0) fields.push(minutes);
  if (style > 3 && seconds > 0) fields.push(seconds);
  const isZero = fields.every((field) => field === 0);
  if (isZero && (letter === 'X' || (letter === 'Z' && count === 5))) return 'Z';
  return (isZero ? '+' : sign) + fields.map(twoDigits).join(style === 3 || style === 5 ? ':' : '');
}
