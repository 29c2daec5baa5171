/** Names such as PST and Pacific Standard Time. */
import { unsupported } from '../../error.js';
import type { TimeZone } from '../zone.js';

interface ZoneName {
  readonly short: string;
  readonly long: string;
  /** The region that Java reads the name as, whatever the season. */
  readonly region: string;
}

const NAMES: readonly (readonly [short: string, long: string, region: string])[] = [
  ['UTC', 'Coordinated Universal Time', 'UTC'],
  ['GMT', 'Greenwich Mean Time', 'GMT'],
  ['PST', 'Pacific Standard Time', 'America/Los_Angeles'],
  ['PDT', 'Pacific Daylight Time', 'America/Los_Angeles'],
  ['MST', 'Mountain Standard Time', 'America/Denver'],
  ['MDT', 'Mountain Daylight Time', 'America/Denver'],
  ['CST', 'Central Standard Time', 'America/Chicago'],
  ['CDT', 'Central Daylight Time', 'America/Chicago'],
  ['EST', 'Eastern Standard Time', 'America/New_York'],
  ['EDT', 'Eastern Daylight Time', 'America/New_York'],
  ['AKST', 'Alaska Standard Time', 'America/Juneau'],
  ['AKDT', 'Alaska Daylight Time', 'America/Juneau'],
  ['HST', 'Hawaii-Aleutian Standard Time', 'Pacific/Honolulu'],
  ['CET', 'Central European Standard Time', 'Europe/Paris'],
  ['CEST', 'Central European Summer Time', 'Europe/Paris'],
  ['EET', 'Eastern European Standard Time', 'Europe/Bucharest'],
  ['EEST', 'Eastern European Summer Time', 'Europe/Bucharest'],
  ['MSK', 'Moscow Standard Time', 'Europe/Moscow'],
  ['JST', 'Japan Standard Time', 'Asia/Tokyo'],
  ['KST', 'Korean Standard Time', 'Asia/Seoul'],
  ['HKT', 'Hong Kong Standard Time', 'Asia/Hong_Kong'],
  ['SGT', 'Singapore Standard Time', 'Asia/Singapore'],
  ['AEST', 'Australian Eastern Standard Time', 'Australia/Sydney'],
  ['AEDT', 'Australian Eastern Daylight Time', 'Australia/Sydney'],
  ['NZST', 'New Zealand Standard Time', 'Pacific/Auckland'],
  ['NZDT', 'New Zealand Daylight Time', 'Pacific/Auckland'],
];

export const ZONE_NAMES: readonly ZoneName[] = NAMES.map(([short, long, region]) => ({ short, long, region }));

/** Several regions share each of these, so they are written but not read. */
const AMBIGUOUS: Readonly<Record<string, string>> = {
  'British Summer Time': 'BST',
  'China Standard Time': 'CST',
  'India Standard Time': 'IST',
};

const UTC_ALIASES = /^(Etc\/)?(UTC|UCT|Universal|Zulu)$/;
const GMT_ALIASES = /^(Etc\/)?(GMT[+-]?0?|Greenwich)$/;

/** The instants that JavaScript's `Date` holds, in milliseconds either side of 1970. */
const DATE_LIMIT = 8.64e15;

export function zoneNamer(zone: TimeZone, style: 'short' | 'long'): (instant: bigint) => string {
  if (zone.fixedOffset !== undefined) {
    const id = zone.id.replace(UTC_ALIASES, 'UTC').replace(GMT_ALIASES, 'GMT');
    const name = ZONE_NAMES.find(({ short }) => short === id)?.[style] ?? id;
    return () => name;
  }
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName: 'long' });
  return (instant) => {
    const millis = Math.max(-DATE_LIMIT, Math.min(DATE_LIMIT, Number(instant / 1000n)));
    const long = format.formatToParts(millis).find(({ type }) => type === 'timeZoneName')?.value ?? '';
    const short = ZONE_NAMES.find((name) => name.long === long)?.short ?? AMBIGUOUS[long];
    if (!short) throw unsupported(`the name of the zone ${zone.id} at this time (pattern z). VV gives its id`);
    return style === 'short' ? short : long;
  };
}
