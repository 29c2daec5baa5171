/** Reads the offsets, ids and names of time zones in a pattern. */
import { unsupported } from '../../error.js';
import { findTimeZone } from '../zone.js';
import { comesNext, matchNext, type Reader, type Reading, setField } from './reader.js';
import type { FieldPart } from './syntax.js';
import { ZONE_NAMES } from './zone-names.js';

/** By the number of letters X or x. */
const OFFSETS = [
  /([+-])([0-5]\d)([0-5]\d)?/y,
  /([+-])([0-5]\d)([0-5]\d)/y,
  /([+-])([0-5]\d):([0-5]\d)/y,
  /([+-])([0-5]\d)([0-5]\d)([0-5]\d)?/y,
  /([+-])([0-5]\d):([0-5]\d)(?::([0-5]\d))?/y,
];
const SHORT_GMT_OFFSET = /GMT(?:([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?)?/iy;
const FULL_GMT_OFFSET = /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/iy;
const OFFSET_ID = /(?:UTC?|GMT)?[+-]\d\d:\d\d(?::\d\d)?|UTC?|GMT0?/iy;
const REGION_ID = /[a-z]+(?:\/[a-z_]+(?:-[a-z]+)*(?:[+-]\d\d?)?){1,2}|[a-z]+(?:\d[a-z]{3})?/iy;
const ABBREVIATION = /[A-Z]{2,4}T\b/y;

export function zoneReader({ letter, count }: FieldPart): Reader {
  if (letter === 'V') return readId;
  if (letter === 'z') return (reading) => readName(reading, count === 4 ? 'long' : 'short');
  if (letter === 'O' || (letter === 'Z' && count === 4)) {
    return (reading) => readOffset(reading, count === 4 ? FULL_GMT_OFFSET : SHORT_GMT_OFFSET);
  }
  const offset = OFFSETS[letter === 'Z' && count < 4 ? 1 : count - 1] as RegExp;
  const takesZulu = letter === 'X' || (letter === 'Z' && count === 5);
  return (reading) =>
    takesZulu && comesNext(reading, 'Z')
      ? setField(reading, 'X', 0, reading.position + 1)
      : readOffset(reading, offset);
}

function readOffset(reading: Reading, expression: RegExp): boolean {
  const match = matchNext(reading, expression);
  if (!match) return false;
  const [whole, sign, hours = 0, minutes = 0, seconds = 0] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return setField(reading, 'X', sign === '-' ? -size : size, reading.position + whole.length);
}

function readId(reading: Reading): boolean {
  const offset = matchNext(reading, OFFSET_ID)?.[0];
  if (offset) return setZone(reading, offset.toUpperCase(), offset);
  const region = matchNext(reading, REGION_ID)?.[0];
  // Of the ids of three letters, a pattern takes only those in the time zone database.
  if (!region || (region.length === 3 && !/^([CEMW]ET|PRC|ROK)$/.test(region))) return false;
  return setZone(reading, findTimeZone(region) ? region : capitalised(region), region);
}

function capitalised(region: string): string {
  return region.toLowerCase().replace(/(?<![a-z])[a-z]/g, (initial) => initial.toUpperCase());
}

function readName(reading: Reading, style: 'short' | 'long'): boolean {
  const name = !matchNext(reading, OFFSET_ID) && ZONE_NAMES.find((names) => comesNext(reading, names[style]));
  if (name) return setZone(reading, name.region, name[style]);
  if (readId(reading)) return true;
  const unknown = style === 'short' && matchNext(reading, ABBREVIATION);
  if (unknown) throw unsupported(`reading the time zone name ${unknown[0]}`);
  return false;
}

function setZone(reading: Reading, id: string, written: string): boolean {
  const zone = findTimeZone(id);
  if (!zone) return false;
  reading.zone = zone;
  reading.position += written.length;
  return true;
}
