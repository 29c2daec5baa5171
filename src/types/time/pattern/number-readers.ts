/** Reads the numeric fields of a pattern, with Java's strict rules for widths and signs. */
import { type Reader, setField } from './reader.js';
import type { FieldPart, Part } from './syntax.js';

interface Width {
  readonly min: number;
  readonly max: number;
  /** `padded` also wants a plus before a number that has more than the least digits. */
  readonly sign: 'none' | 'minus' | 'padded';
}

const MAX_DIGITS = 19;

/** `following` are the parts after this one. Undefined if the field is not a number. */
export function numberReader(part: FieldPart, following: Iterable<Part>): Reader | undefined {
  const width = widthOf(part);
  if (!width) return undefined;
  const reserved = width.min === width.max || part.letter === 'S' ? 0 : reservedDigits(following);
  const letter = part.letter === 'L' ? 'M' : part.letter;
  return (reading) => {
    const { text, position } = reading;
    const sign = text[position] === '+' || text[position] === '-' ? text.charAt(position) : '';
    const start = position + sign.length;
    const available = countDigits(text, start, width.max + reserved);
    const length = Math.max(width.min, available - reserved);
    if (available < length) return false;
    const digits = text.slice(start, start + length);
    if (!allowsSign(width, sign, digits)) return false;
    return setField(reading, letter, fieldValue(part, sign + digits), start + length);
  };
}

function widthOf({ letter, count }: FieldPart): Width | undefined {
  if (letter === 'S') return { min: 1, max: count, sign: 'none' };
  if (letter === 'D' && count > 1) return { min: count, max: 3, sign: 'none' };
  if (letter === 'y' && count > 2) return { min: count, max: MAX_DIGITS, sign: count > 3 ? 'padded' : 'minus' };
  if (!'yMLdDHhKkms'.includes(letter) || count > 2) return undefined;
  return count === 1 ? { min: 1, max: MAX_DIGITS, sign: 'minus' } : { min: 2, max: 2, sign: 'none' };
}

/** In `yyyyMMdd`, the year leaves four digits for the fields of fixed width that follow it. */
function reservedDigits(following: Iterable<Part>): number {
  let reserved = 0;
  for (const part of following) {
    const width = part.kind === 'field' && widthOf(part);
    if (!width) break;
    if (width.min !== width.max) return part.letter === 'S' ? reserved : 0;
    reserved += width.max;
  }
  return reserved;
}

function countDigits(text: string, start: number, most: number): number {
  let count = 0;
  while (count < most && text.charCodeAt(start + count) >= 48 && text.charCodeAt(start + count) <= 57) count++;
  return count;
}

function allowsSign(width: Width, sign: string, digits: string): boolean {
  if (sign === '-') return width.sign !== 'none' && Number(digits) !== 0;
  return (sign === '+') === (width.sign === 'padded' && digits.length > width.min);
}

function fieldValue({ letter, count }: FieldPart, digits: string): number {
  if (letter === 'S') return Number(digits.padEnd(9, '0'));
  return Number(digits) + (letter === 'y' && count === 2 ? 2000 : 0);
}
