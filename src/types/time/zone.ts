/** Time zones by Java's ids and rules. */
import { floorDivide } from '../decimal.js';
import { SkepError } from '../error.js';
import { MICROS_PER_SECOND, microsFromDays, SECONDS_PER_DAY } from './calendar.js';
import { type Offsets, regionOffsets } from './region-offsets.js';

/** Instants and wall-clock times are microseconds since 1970. Offsets are seconds ahead of UTC. */
export interface TimeZone {
  /** As Java normalises it: `+08:00` for `+8`, `America/Los_Angeles` for `PST`. */
  readonly id: string;
  /** Undefined for a region, whose offset changes. */
  readonly fixedOffset: number | undefined;
  offsetAt(instant: bigint): number;
  toWallClock(instant: bigint): bigint;
  /**
   * A time that the clocks skipped moves forward by the length of the gap. A time that they showed twice is the
   * earlier one, unless `preferredOffset` is that of the later.
   */
  toInstant(wallClock: bigint, preferredOffset?: number): bigint;
}

const SHORT_IDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Harare',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Addis_Ababa',
    ECT: 'Europe/Paris',
    EST: '-05:00',
    HST: '-10:00',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    MST: '-07:00',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
);

const UTC_IDS = /^(?:Z|UT|(?:Etc\/)?(?:UTC|UCT|GMT0?|Greenwich|Universal|Zulu)|Etc\/GMT[+-]0)$/;
const OFFSET_ID = /^(UTC|GMT|UT|)([+-])(?:(\d)|(\d\d)(?:(:?)(\d\d)(?:\5(\d\d))?)?)$/;
// Intl knows more ids of three letters than Java does.
const REGION_ID = /^(?:[CEMW]ET|GB|NZ|PRC|ROK|[A-Z][\w-]{3,}|[A-Z]\w+(?:\/[A-Z][\w+-]+){1,2})$/;
const MAX_OFFSET = 18 * 3600;

/** Ids can come from data, so only so many are remembered. */
const MAX_REMEMBERED = 2000;
const zones = new Map<string, TimeZone | undefined>();

export const UTC = fixedZone('UTC', 0);

export function timeZoneOf(id: string): TimeZone {
  const zone = findTimeZone(id);
  if (zone) return zone;
  throw new SkepError(
    'INVALID_TIMEZONE',
    `'${id}' is not a time zone. Use a region such as 'Europe/Paris', or an offset from '-18:00' to '+18:00'.`,
  );
}

export function findTimeZone(id: string): TimeZone | undefined {
  if (!zones.has(id)) {
    if (zones.size >= MAX_REMEMBERED) zones.clear();
    zones.set(id, createZone(SHORT_IDS.get(id) ?? id));
  }
  return zones.get(id);
}

/** The first instant of a day. Where the clocks skipped midnight, that is the moment they changed. */
export function startOfDay(days: number, zone: TimeZone): bigint {
  const midnight = microsFromDays(days);
  let late = zone.toInstant(midnight);
  let early = late - (zone.toWallClock(late) - midnight);
  while (late - early > 1n) {
    const middle = (early + late) / 2n;
    if (zone.toWallClock(middle) < midnight) early = middle;
    else late = middle;
  }
  return late;
}

function createZone(id: string): TimeZone | undefined {
  if (UTC_IDS.test(id)) return fixedZone(id, 0);
  // Spark also takes hours and minutes of one digit.
  const offset = OFFSET_ID.exec(id.replace(/(?<=[+-])\d:/, '0$&').replace(/(?<=[+-]\d\d:)\d$/, '0$&'));
  if (offset) return offsetZone(offset);
  const offsets = REGION_ID.test(id) ? regionOffsets(id) : undefined;
  return offsets && regionZone(id, offsets);
}

function offsetZone([, prefix, sign, hour, hours, , minutes = '00', seconds = '00']: string[]): TimeZone | undefined {
  const size = Number(hour ?? hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (size > MAX_OFFSET || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  if (size === 0) return fixedZone(prefix || 'Z', 0);
  const id = `${prefix}${sign}${hours ?? `0${hour}`}:${minutes}${seconds === '00' ? '' : `:${seconds}`}`;
  return fixedZone(id, sign === '-' ? -size : size);
}

function fixedZone(id: string, offset: number): TimeZone {
  const shift = BigInt(offset) * MICROS_PER_SECOND;
  return {
    id,
    fixedOffset: offset,
    offsetAt: () => offset,
    toWallClock: (instant) => instant + shift,
    toInstant: (wallClock) => wallClock - shift,
  };
}

function regionZone(id: string, offsets: Offsets): TimeZone {
  const offsetAt = (instant: bigint): number => offsets(wholeSeconds(instant));
  return {
    id,
    fixedOffset: undefined,
    offsetAt,
    toWallClock: (instant) => instant + BigInt(offsetAt(instant) * 1e6),
    toInstant: (wallClock, preferredOffset) =>
      wallClock - BigInt(wallClockOffset(wholeSeconds(wallClock), offsets, preferredOffset) * 1e6),
  };
}

function wallClockOffset(second: number, offsets: Offsets, preferredOffset: number | undefined): number {
  const before = offsets(second - SECONDS_PER_DAY);
  const after = offsets(second + SECONDS_PER_DAY);
  if (before === after || offsets(second - after) !== after) return before;
  return offsets(second - before) === before && preferredOffset !== after ? before : after;
}

function wholeSeconds(micros: bigint): number {
  return Number(floorDivide(micros, MICROS_PER_SECOND));
}
