import type { DataType } from '../../types/data-type.js';
import { castText } from '../../types/text/cast-text.js';
import { twoDigits, wallClockText } from '../../types/text/datetime-text.js';
import type { TimeZone } from '../../types/time/zone.js';
import type { Value } from '../../types/value.js';

/** A value as CSV and JSON files hold it: as a cast gives it, but a timestamp in ISO 8601, to the millisecond. */
export function isoText(value: Value, type: DataType, timeZone: TimeZone): string {
  if (type.kind === 'timestamp_ntz') return isoWallClock(value as bigint);
  if (type.kind !== 'timestamp') return castText(value, type, timeZone);
  return isoWallClock(timeZone.toWallClock(value as bigint)) + isoOffset(timeZone.offsetAt(value as bigint));
}

function isoWallClock(wallClock: bigint): string {
  const [seconds = '', fraction = ''] = wallClockText(wallClock).split('.');
  return `${seconds.replace(' ', 'T')}.${fraction.padEnd(3, '0').slice(0, 3)}`;
}

function isoOffset(offset: number): string {
  if (offset === 0) return 'Z';
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 > 0 ? [size % 60] : [])];
  return (offset < 0 ? '-' : '+') + parts.map(twoDigits).join(':');
}
