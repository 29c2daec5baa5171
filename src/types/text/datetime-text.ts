/** Dates and timestamps as Spark prints them. */
import { type CivilDate, civilFromDays, civilFromMicros } from '../time/calendar.js';

export function dateText(days: number): string {
  return civilDateText(civilFromDays(days));
}

export function wallClockText(wallClock: bigint): string {
  const time = civilFromMicros(wallClock);
  const clock = `${twoDigits(time.hour)}:${twoDigits(time.minute)}:${twoDigits(time.second)}`;
  return `${civilDateText(time)} ${clock}${fractionText(time.micro)}`;
}

/** What follows the whole seconds: nothing, or a point and the digits without trailing zeros. */
export function fractionText(micros: number): string {
  return micros === 0 ? '' : `.${String(micros).padStart(6, '0').replace(/0+$/, '')}`;
}

export function twoDigits(value: number | bigint): string {
  return value < 10 ? `0${value}` : String(value);
}

function civilDateText({ year, month, day }: CivilDate): string {
  return `${yearText(year)}-${twoDigits(month)}-${twoDigits(day)}`;
}

function yearText(year: number): string {
  if (year > 9999) return `+${year}`;
  return `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}`;
}
