/** Copies DuckDB's vectors into column batches. */
import duckdb from '@duckdb/node-bindings';
import type { BytesVector, NumberVector, Validity, Vector } from '../../types/batch.js';
import { isValid, valuesOf } from '../../types/batch.js';
import { type DataType, type StructType, structOf } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { typeName } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import { NUMBER_ARRAYS, physicalTypeId } from './physical-types.js';

const { Type } = duckdb;

/** A string takes 16 bytes: its length, then up to 12 bytes in place, or else a prefix and a pointer. */
const STRING_SIZE = 16;
const INLINE_LENGTH = 12;
/** Strings that lie this close in memory are fetched in one call. Parquet pages put a length between them. */
const STRING_GAP = 8;

export function readVector(vector: duckdb.Vector, type: DataType, count: number): Vector {
  if (count === 0 || type.kind === 'void') return { kind: 'values', values: new Array<Value>(count).fill(null) };
  const logicalType = duckdb.vector_get_column_type(vector);
  checkType(logicalType, type);
  const validity = readValidity(vector, count);
  const valuesBy = (read: (row: number) => Value): Vector => {
    const values = new Array<Value>(count);
    for (let row = 0; row < count; row++) values[row] = isValid(validity, row) ? read(row) : null;
    return { kind: 'values', values };
  };
  switch (type.kind) {
    case 'boolean': {
      const bytes = duckdb.vector_get_data(vector, count);
      return valuesBy((row) => bytes[row] !== 0);
    }
    case 'decimal': {
      const width = duckdb.decimal_internal_type(logicalType);
      if (width === Type.HUGEINT) return valuesBy(wideReader(vector, count));
      const numbers = readNumbers(vector, width, count);
      const wide = numbers instanceof BigInt64Array ? numbers : BigInt64Array.from(numbers, BigInt);
      return { kind: 'numbers', validity, numbers: wide };
    }
    case 'string':
    case 'char':
    case 'varchar':
    case 'binary':
      return readBytes(vector, validity, count);
    case 'calendarInterval':
      return valuesBy(intervalReader(vector, count));
    case 'array':
      return valuesBy(listReader(vector, type.element, count));
    case 'map': {
      const entry = structOf([
        { name: 'key', type: type.key },
        { name: 'value', type: type.value },
      ]);
      return valuesBy(listReader(vector, entry, count));
    }
    case 'struct':
      return valuesBy(structReader(vector, type, count));
    default:
      return { kind: 'numbers', validity, numbers: readNumbers(vector, physicalTypeId(type), count) };
  }
}

export function readValues(vector: duckdb.Vector, type: DataType, count: number): readonly Value[] {
  return valuesOf(readVector(vector, type, count), { type });
}

/** Memory is read raw, so a form that gave the wrong type would otherwise show as wrong values. */
function checkType(actual: duckdb.LogicalType, type: DataType): void {
  const id = duckdb.get_type_id(actual);
  if (id === physicalTypeId(type) && (type.kind !== 'decimal' || duckdb.decimal_scale(actual) === type.scale)) return;
  throw new Error(`DuckDB gave ${Type[id]} where the plan has ${typeName(type)}.`);
}

function readValidity(vector: duckdb.Vector, count: number): Validity {
  const bits: Uint8Array | null = duckdb.vector_get_validity(vector, Math.ceil(count / 8));
  return bits ? new Uint8Array(bits) : undefined;
}

function readNumbers(vector: duckdb.Vector, id: duckdb.Type, count: number): NumberVector['numbers'] {
  const NumberArray = NUMBER_ARRAYS[id] ?? BigInt64Array;
  return new NumberArray(new Uint8Array(duckdb.vector_get_data(vector, count * NumberArray.BYTES_PER_ELEMENT)).buffer);
}

function viewOf(vector: duckdb.Vector, byteCount: number): DataView {
  const bytes = duckdb.vector_get_data(vector, byteCount);
  return new DataView(bytes.buffer, bytes.byteOffset, byteCount);
}

function wideReader(vector: duckdb.Vector, count: number): (row: number) => Value {
  const view = viewOf(vector, count * 16);
  return (row) => (view.getBigInt64(row * 16 + 8, true) << 64n) | view.getBigUint64(row * 16, true);
}

function intervalReader(vector: duckdb.Vector, count: number): (row: number) => Value {
  const view = viewOf(vector, count * 16);
  return (row) => ({
    months: view.getInt32(row * 16, true),
    days: view.getInt32(row * 16 + 4, true),
    micros: view.getBigInt64(row * 16 + 8, true),
  });
}

function listReader(vector: duckdb.Vector, element: DataType, count: number): (row: number) => Value {
  const view = viewOf(vector, count * 16);
  const elements = readValues(duckdb.list_vector_get_child(vector), element, duckdb.list_vector_get_size(vector));
  return (row) => {
    const start = view.getUint32(row * 16, true);
    return elements.slice(start, start + view.getUint32(row * 16 + 8, true));
  };
}

function structReader(vector: duckdb.Vector, type: StructType, count: number): (row: number) => Value {
  const fields = type.fields.map((field, at) =>
    readValues(duckdb.struct_vector_get_child(vector, at), field.type, count),
  );
  return (row) => fields.map((values) => values[row] ?? null);
}

function readBytes(vector: duckdb.Vector, validity: Validity, count: number): BytesVector {
  const slots = new Uint8Array(duckdb.vector_get_data(vector, count * STRING_SIZE));
  const words = new Uint32Array(slots.buffer);
  const offsets = new Int32Array(count + 1);
  let size = 0;
  for (let row = 0; row < count; row++) {
    if (isValid(validity, row)) size += words[row * 4] as number;
    offsets[row + 1] = size;
  }
  if (size > 2 ** 31 - 1) throw new SkepError('LIMIT_EXCEEDED', `${count} values of one column exceed 2 GB together.`);
  const bytes = new Uint8Array(size);
  const longRows: number[] = [];
  for (let row = 0; row < count; row++) {
    const start = offsets[row] as number;
    const length = (offsets[row + 1] as number) - start;
    if (length > INLINE_LENGTH) longRows.push(row);
    else for (let at = 0; at < length; at++) bytes[start + at] = slots[row * STRING_SIZE + 4 + at] as number;
  }
  copyLongStrings(words, longRows, offsets, bytes);
  return { kind: 'bytes', validity, offsets, bytes };
}

function copyLongStrings(
  words: Uint32Array<ArrayBuffer>,
  rows: readonly number[],
  offsets: Int32Array,
  bytes: Uint8Array,
): void {
  const lengthOf = (at: number): number => words[(rows[at] as number) * 4] as number;
  const addressOf = (at: number): number => {
    const word = (rows[at] as number) * 4 + 2;
    // Some platforms tag the top byte of a pointer. Only differences matter here, so it can be dropped.
    return ((words[word + 1] as number) & 0xffff) * 2 ** 32 + (words[word] as number);
  };
  for (let first = 0, next = 1; first < rows.length; first = next++) {
    const base = addressOf(first);
    let end = base + lengthOf(first);
    for (; next < rows.length && addressOf(next) >= base && addressOf(next) <= end + STRING_GAP; next++) {
      end = Math.max(end, addressOf(next) + lengthOf(next));
    }
    const run = duckdb.get_data_from_pointer(words.buffer, (rows[first] as number) * STRING_SIZE + 8, end - base);
    for (let at = first; at < next; at++) {
      const start = addressOf(at) - base;
      bytes.set(run.subarray(start, start + lengthOf(at)), offsets[rows[at] as number]);
    }
  }
}
