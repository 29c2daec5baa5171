/** Lays decoded columns out as DuckDB's vectors. */
import {
  type ArrayColumn,
  type DecodedColumn,
  type FixedValues,
  fixedValues,
  type MapColumn,
  NULL_COLUMN,
} from '../../../storage/formats/decoding/columns.js';
import { columnOfValues } from '../../../storage/formats/decoding/value-columns.js';
import type { Validity } from '../../../types/batch.js';
import { BOOLEAN, type DataType, isNested, memberTypes } from '../../../types/data-type.js';
import type { PackedVector, Span } from '../messages.js';
import type { Arena } from './arena.js';
import { checkOffsets, packDictionary, packEntries } from './string-cells.js';

/** DuckDB keeps decimals of up to so many digits in 16 and in 32 bits. */
const SHORT_DIGITS = 4;
const WORD_DIGITS = 9;
/** An offset and a length, of 64 bits each. */
const LIST_ENTRY_WORDS = 4;
const LONGEST_LIST = 2 ** 31;

/** `outer` is the validity of the struct that the column is a field of: DuckDB wants its nulls repeated in each field. */
export function packColumn(
  arena: Arena,
  type: DataType,
  column: DecodedColumn,
  count: number,
  outer?: Validity,
): PackedVector {
  if (count === 0) return {};
  if (column.kind === 'nulls') return packNulls(arena, type, count);
  const validity = both(outer, column.validity, count);
  const packed = packValues(arena, type, { ...column, validity }, count);
  return validity ? { ...packed, validity: copyOf(arena, validity, Math.ceil(count / 8)) } : packed;
}

function packNulls(arena: Arena, type: DataType, count: number): PackedVector {
  const validity = new Uint8Array(Math.ceil(count / 8));
  if (!isNested(type)) return { validity: arena.copy(validity, validity.length) };
  return packColumn(arena, type, columnOfValues(type, new Array(count).fill(null)), count);
}

function hasBytes({ kind }: DataType): boolean {
  return kind === 'string' || kind === 'char' || kind === 'varchar' || kind === 'binary';
}

function packValues(arena: Arena, type: DataType, column: DecodedColumn, count: number): PackedVector {
  const isText = type.kind !== 'binary';
  if (column.kind === 'bytes' && hasBytes(type)) return packEntries(arena, column, count, isText);
  if (column.kind === 'dictionary' && hasBytes(type)) return packDictionary(arena, column, count, isText);
  if (column.kind === 'fixed' && !hasBytes(type) && !isNested(type)) {
    return { data: packFixed(arena, type, column.values, count) };
  }
  if (column.kind === 'array' && type.kind === 'array') {
    return packLists(arena, column, count, (size) => packColumn(arena, type.element, column.elements, size));
  }
  if (column.kind === 'map' && type.kind === 'map') {
    const members = [column.keys, column.values];
    return packLists(arena, column, count, (size) => packFields(arena, memberTypes(type), members, size));
  }
  if (column.kind === 'struct' && type.kind === 'struct') {
    // DuckDB has no struct without fields.
    const types = type.fields.length > 0 ? memberTypes(type) : [BOOLEAN];
    return packFields(arena, types, column.fields, count, column.validity);
  }
  throw new Error(`a ${type.kind} column was decoded as ${column.kind}`);
}

function packFields(
  arena: Arena,
  types: readonly DataType[],
  columns: readonly DecodedColumn[],
  count: number,
  validity?: Validity,
): PackedVector {
  return { fields: types.map((type, at) => packColumn(arena, type, columns[at] ?? NULL_COLUMN, count, validity)) };
}

function packLists(
  arena: Arena,
  { offsets }: ArrayColumn | MapColumn,
  count: number,
  packMembers: (size: number) => PackedVector,
): PackedVector {
  checkOffsets(offsets, count, LONGEST_LIST);
  const data = arena.reserve(count * LIST_ENTRY_WORDS * Int32Array.BYTES_PER_ELEMENT);
  const entries = arena.words(data).fill(0);
  for (let row = 0; row < count; row++) {
    entries[row * LIST_ENTRY_WORDS] = offsets[row] as number;
    entries[row * LIST_ENTRY_WORDS + 2] = (offsets[row + 1] as number) - (offsets[row] as number);
  }
  const size = offsets[count] as number;
  return { data, list: { size, members: packMembers(size) } };
}

function packFixed(arena: Arena, type: DataType, values: FixedValues, count: number): Span {
  const one = fixedValues(type, 1);
  if (values.constructor !== one.constructor) throw new Error(`a ${type.kind} column has values of the wrong width`);
  if (type.kind !== 'decimal' || type.precision > WORD_DIGITS) return copyOf(arena, values, count * one.byteLength);
  checkLength(values, count * one.byteLength);
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * count);
  const isShort = type.precision <= SHORT_DIGITS;
  const data = arena.reserve(count * (isShort ? Int16Array : Int32Array).BYTES_PER_ELEMENT);
  const narrow = isShort ? arena.shorts(data) : arena.words(data);
  for (let row = 0; row < count; row++) narrow[row] = halves[2 * row] as number;
  return data;
}

function copyOf(arena: Arena, source: ArrayBufferView, length: number): Span {
  checkLength(source, length);
  return arena.copy(source, length);
}

function checkLength(source: ArrayBufferView, length: number): void {
  if (source.byteLength < length) throw new Error('a column has fewer values than rows');
}

function both(outer: Validity, inner: Validity, count: number): Validity {
  if (!outer || !inner) return outer ?? inner;
  const bits = new Uint8Array(Math.ceil(count / 8));
  for (let at = 0; at < bits.length; at++) bits[at] = (outer[at] as number) & (inner[at] as number);
  return bits;
}
