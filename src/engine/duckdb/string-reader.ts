/** Copies the strings of one of DuckDB's vectors into one array. */
import duckdb from '@duckdb/node-bindings';
import { type BytesVector, isValid, type Validity } from '../../types/batch.js';
import { copyBytes, viewOfBytes } from '../../types/byte-copy.js';
import { SkepError } from '../../types/error.js';

/** A string takes 16 bytes: its length, then up to 12 bytes in place, or else a prefix and a pointer. */
export const STRING_SIZE = 16;
const INLINE_AT = 4;
const INLINE_LENGTH = 12;
const POINTER_AT = 8;
/** Strings that lie this close in memory are fetched in one call. Parquet pages put a length between them. */
const STRING_GAP = 8;
const MOST_BYTES = 2 ** 31 - 1;

export function readBytes(data: Uint8Array, validity: Validity): BytesVector {
  const slots = viewOfBytes(data);
  const count = data.length / STRING_SIZE;
  const offsets = offsetsOf(slots, count, validity);
  const bytes = new Uint8Array(offsets[count] as number);
  const target = viewOfBytes(bytes);
  for (let row = 0; row < count; ) {
    const length = lengthAt(offsets, row);
    if (length > INLINE_LENGTH) row = copyRun(slots, offsets, row, target);
    else copyBytes(slots, row * STRING_SIZE + INLINE_AT, length, target, offsets[row++] as number);
  }
  return { kind: 'bytes', validity, offsets, bytes };
}

function offsetsOf(slots: DataView, count: number, validity: Validity): Int32Array {
  const offsets = new Int32Array(count + 1);
  let size = 0;
  for (let row = 0; row < count; row++) {
    if (isValid(validity, row)) size += slots.getUint32(row * STRING_SIZE, true);
    offsets[row + 1] = size;
  }
  if (size > MOST_BYTES) throw new SkepError('LIMIT_EXCEEDED', `${count} values of one column exceed 2 GB together.`);
  return offsets;
}

/** Copies the rows from a long string on, as long as their strings lie together in memory. Gives the row after them. */
function copyRun(slots: DataView, offsets: Int32Array, first: number, target: DataView): number {
  const base = addressAt(slots, first);
  let size = 0;
  let end = first;
  for (; end < offsets.length - 1; end++) {
    const length = lengthAt(offsets, end);
    if (length <= INLINE_LENGTH) continue;
    const distance = addressAt(slots, end) - base;
    if (distance < 0 || distance > size + STRING_GAP) break;
    size = Math.max(size, distance + length);
  }
  const pointer = slots.byteOffset + first * STRING_SIZE + POINTER_AT;
  const run = viewOfBytes(duckdb.get_data_from_pointer(slots.buffer as ArrayBuffer, pointer, size));
  for (let row = first; row < end; row++) {
    const length = lengthAt(offsets, row);
    const to = offsets[row] as number;
    if (length > INLINE_LENGTH) copyBytes(run, addressAt(slots, row) - base, length, target, to);
    else copyBytes(slots, row * STRING_SIZE + INLINE_AT, length, target, to);
  }
  return end;
}

function lengthAt(offsets: Int32Array, row: number): number {
  return (offsets[row + 1] as number) - (offsets[row] as number);
}

/** Some platforms tag the top byte of a pointer. Only differences matter here, so it can be dropped. */
function addressAt(slots: DataView, row: number): number {
  const at = row * STRING_SIZE + POINTER_AT;
  return slots.getUint16(at + 4, true) * 2 ** 32 + slots.getUint32(at, true);
}
