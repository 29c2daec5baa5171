/**
 * Decimals, dates and timestamps travel as text, and making a string for each is most of the cost of a large fetch.
 * These write the same bytes as `wireText`, without one.
 */

import type { ByteSink } from '../../thrift/byte-sink.js';
import { DOUBLE_POWERS_OF_TEN, decimalText } from '../../types/decimal.js';
import { dateText } from '../../types/text/datetime-text.js';
import { MICROS_PER_DAY } from '../../types/time/calendar.js';

const [ZERO, POINT, MINUS, COLON, SPACE] = [0x30, 0x2e, 0x2d, 0x3a, 0x20];
const DAY = Number(MICROS_PER_DAY);

/** No `put` function touches more bytes than this. Each gives the offset after its text. */
export const MAX_DIGIT_BYTES = 44;

/** The two characters of each number below 100. */
const PAIRS = Uint16Array.from({ length: 100 }, (_, n) => ((ZERO + Math.floor(n / 10)) << 8) | (ZERO + (n % 10)));
/** Numbers of this many digits are divided as 32-bit integers, which is quicker. */
const SMALL_DIGITS = 9;
const SMALL_LIMIT = 1e9;

/** The texts of days, each in the slot that its low bits name: a byte for the length, then the characters. */
const DATE_SLOTS = 16_384;
const DATE_SLOT_BYTES = 16;
const dateTexts = new DataView(new ArrayBuffer(DATE_SLOTS * DATE_SLOT_BYTES));
const slotDays = new Int32Array(DATE_SLOTS);

const scratch = new Uint8Array(MAX_DIGIT_BYTES);
const scratchView = new DataView(scratch.buffer);

export function writeDecimal(sink: ByteSink, unscaled: bigint, scale: number): void {
  const exact = Number(unscaled);
  if (Number.isSafeInteger(exact)) sink.binary(scratch, 0, putDecimal(scratchView, 0, exact, scale));
  else sink.string(decimalText(unscaled, scale));
}

export function writeDate(sink: ByteSink, days: number): void {
  sink.binary(scratch, 0, putDate(scratchView, 0, days));
}

export function writeWallClock(sink: ByteSink, wallClock: bigint): void {
  const end = putDayAndTime(scratchView, 0, Number(wallClock / MICROS_PER_DAY), Number(wallClock % MICROS_PER_DAY));
  sink.binary(scratch, 0, end);
}

/** `unscaled` is a safe integer. */
export function putDecimal(view: DataView, start: number, unscaled: number, scale: number): number {
  const size = Math.abs(unscaled);
  if (unscaled < 0) view.setUint8(start, MINUS);
  const unit = DOUBLE_POWERS_OF_TEN[scale] ?? Infinity;
  const whole = Math.floor(size / unit);
  let wholeDigits = 1;
  while (whole >= (DOUBLE_POWERS_OF_TEN[wholeDigits] as number)) wholeDigits++;
  const point = putDigits(view, unscaled < 0 ? start + 1 : start, whole, wholeDigits);
  if (scale === 0) return point;
  view.setUint8(point, POINT);
  return putDigits(view, point + 1, whole === 0 ? size : size - whole * unit, scale);
}

/** A safe integer, with zeros before it to make up the count. */
function putDigits(view: DataView, start: number, value: number, count: number): number {
  if (count <= SMALL_DIGITS) return putSmallDigits(view, start, value | 0, count);
  const high = Math.floor(value / SMALL_LIMIT);
  const middle = putDigits(view, start, high, count - SMALL_DIGITS);
  return putSmallDigits(view, middle, (value - high * SMALL_LIMIT) | 0, SMALL_DIGITS);
}

function putSmallDigits(view: DataView, start: number, value: number, count: number): number {
  let rest = value;
  for (let at = start + count - 2; at >= start; at -= 2) {
    const higher = (rest / 100) | 0;
    view.setUint16(at, PAIRS[rest - higher * 100] as number);
    rest = higher;
  }
  if (count & 1) view.setUint8(start, ZERO + rest);
  return start + count;
}

export function putDate(view: DataView, start: number, days: number): number {
  const slot = days & (DATE_SLOTS - 1);
  const from = slot * DATE_SLOT_BYTES;
  if (slotDays[slot] !== days || dateTexts.getUint8(from) === 0) rememberDate(slot, days);
  view.setUint32(start, dateTexts.getUint32(from + 1));
  view.setUint32(start + 4, dateTexts.getUint32(from + 5));
  view.setUint32(start + 8, dateTexts.getUint32(from + 9));
  view.setUint16(start + 12, dateTexts.getUint16(from + 13));
  return start + dateTexts.getUint8(from);
}

/** The longest, such as `-5877641-06-23`, has 14 characters. */
function rememberDate(slot: number, days: number): void {
  const text = dateText(days);
  const from = slot * DATE_SLOT_BYTES;
  slotDays[slot] = days;
  dateTexts.setUint8(from, text.length);
  for (let at = 0; at < text.length; at++) dateTexts.setUint8(from + 1 + at, text.charCodeAt(at));
}

/** `wallClock` is a safe integer, as it is within 285 years of 1970. */
export function putWallClock(view: DataView, start: number, wallClock: number): number {
  const days = (wallClock / DAY) | 0;
  return putDayAndTime(view, start, days, wallClock - days * DAY);
}

/** Negative `micros` count back into the day before. */
function putDayAndTime(view: DataView, start: number, days: number, micros: number): number {
  const microOfDay = micros < 0 ? micros + DAY : micros;
  const second = (microOfDay / 1e6) | 0;
  const minute = (second / 60) | 0;
  const hour = (minute / 60) | 0;
  const at = putDate(view, start, micros < 0 ? days - 1 : days);
  putPart(view, at, SPACE, hour);
  putPart(view, at + 3, COLON, minute - hour * 60);
  putPart(view, at + 6, COLON, second - minute * 60);
  const micro = (microOfDay - second * 1e6) | 0;
  return micro === 0 ? at + 9 : putFraction(view, at + 9, micro);
}

/** Without its trailing zeros. */
function putFraction(view: DataView, start: number, micro: number): number {
  putPart(view, start, POINT, (micro / 10_000) | 0);
  view.setUint16(start + 3, PAIRS[((micro / 100) | 0) % 100] as number);
  view.setUint16(start + 5, PAIRS[micro % 100] as number);
  let end = start + 7;
  while (view.getUint8(end - 1) === ZERO) end--;
  return end;
}

function putPart(view: DataView, at: number, separator: number, twoDigits: number): void {
  view.setUint8(at, separator);
  view.setUint16(at + 1, PAIRS[twoDigits] as number);
}
