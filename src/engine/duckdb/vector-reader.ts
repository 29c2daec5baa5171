/** Copies DuckDB's vectors into column batches. */
import duckdb from '@duckdb/node-bindings';
import type { NumberVector, Validity, Vector } from '../../types/batch.js';
import { isValid, valuesOf } from '../../types/batch.js';
import { viewOfBytes } from '../../types/byte-copy.js';
import { type DataType, type StructType, structOf } from '../../types/data-type.js';
import { checkHeapRoom } from '../../types/heap-room.js';
import { typeName } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import { NUMBER_ARRAYS, physicalTypeId } from './physical-types.js';
import { scaleOf } from './row-weights.js';
import { readBytes, STRING_SIZE } from './string-reader.js';

const { Type } = duckdb;

/** The rows of a vector from `first` up to, and without, `end`. */
export interface Rows {
  readonly first: number;
  readonly end: number;
}

/** All of a vector at once, if the heap has room for it. */
function readVector(vector: duckdb.Vector, type: DataType, count: number): Vector {
  checkHeapRoom(scaleOf(vector, type, count)(0, count));
  return readRows(vector, type, { first: 0, end: count });
}

export function readRows(vector: duckdb.Vector, type: DataType, rows: Rows): Vector {
  const count = rows.end - rows.first;
  if (count === 0 || type.kind === 'void') return { kind: 'values', values: new Array<Value>(count).fill(null) };
  const logicalType = duckdb.vector_get_column_type(vector);
  checkType(logicalType, type);
  const validity = readValidity(vector, rows);
  const valuesBy = (read: (row: number) => Value): Vector => {
    // An array that is made at its full length counts as sparse, and is slow to spool.
    const values: Value[] = [];
    for (let row = 0; row < count; row++) values.push(isValid(validity, row) ? read(row) : null);
    return { kind: 'values', values };
  };
  switch (type.kind) {
    case 'boolean':
      return { kind: 'numbers', validity, numbers: readBooleans(vector, rows) };
    case 'decimal': {
      const width = duckdb.decimal_internal_type(logicalType);
      if (width === Type.HUGEINT) return valuesBy(wideReader(vector, rows));
      const numbers = readNumbers(vector, width, rows);
      const wide = numbers instanceof BigInt64Array ? numbers : BigInt64Array.from(numbers, BigInt);
      return { kind: 'numbers', validity, numbers: wide };
    }
    case 'string':
    case 'char':
    case 'varchar':
    case 'binary':
      return readBytes(dataOf(vector, rows, STRING_SIZE), validity);
    case 'calendarInterval':
      return valuesBy(intervalReader(vector, rows));
    case 'array':
      return valuesBy(listReader(vector, type.element, rows, validity));
    case 'map': {
      const entry = structOf([
        { name: 'key', type: type.key },
        { name: 'value', type: type.value },
      ]);
      return valuesBy(listReader(vector, entry, rows, validity));
    }
    case 'struct':
      return valuesBy(structReader(vector, type, rows));
    default:
      return { kind: 'numbers', validity, numbers: readNumbers(vector, physicalTypeId(type), rows) };
  }
}

export function readValues(vector: duckdb.Vector, type: DataType, count: number): readonly Value[] {
  return valuesOf(readVector(vector, type, count), { type });
}

function valuesIn(vector: duckdb.Vector, type: DataType, rows: Rows): readonly Value[] {
  return valuesOf(readRows(vector, type, rows), { type });
}

/** Memory is read raw, so a form that gave the wrong type would otherwise show as wrong values. */
function checkType(actual: duckdb.LogicalType, type: DataType): void {
  const id = duckdb.get_type_id(actual);
  if (id === physicalTypeId(type) && (type.kind !== 'decimal' || duckdb.decimal_scale(actual) === type.scale)) return;
  throw new Error(`DuckDB gave ${Type[id]} where the plan has ${typeName(type)}.`);
}

function readValidity(vector: duckdb.Vector, { first, end }: Rows): Validity {
  const bits: Uint8Array | null = duckdb.vector_get_validity(vector, Math.ceil(end / 8));
  // DuckDB often keeps a mask in which no row is null.
  if (!bits || (end % 8 === 0 && isAllSet(bits))) return undefined;
  if (first === 0) return new Uint8Array(bits);
  const [skipped, shift] = [first >> 3, first & 7];
  return new Uint8Array(Math.ceil((end - first) / 8)).map(
    (_, at) => (((bits[skipped + at + 1] ?? 0) << 8) | (bits[skipped + at] as number)) >> shift,
  );
}

function isAllSet(bits: Uint8Array): boolean {
  for (let at = 0; at < bits.length; at++) if (bits[at] !== 0xff) return false;
  return true;
}

function dataOf(vector: duckdb.Vector, { first, end }: Rows, rowBytes: number): Uint8Array {
  return duckdb.vector_get_data(vector, end * rowBytes).subarray(first * rowBytes);
}

function readNumbers(vector: duckdb.Vector, id: duckdb.Type, rows: Rows): NumberVector['numbers'] {
  const NumberArray = NUMBER_ARRAYS[id] ?? BigInt64Array;
  return new NumberArray(new Uint8Array(dataOf(vector, rows, NumberArray.BYTES_PER_ELEMENT)).buffer);
}

function readBooleans(vector: duckdb.Vector, rows: Rows): Int8Array {
  const flags = new Int8Array(dataOf(vector, rows, 1));
  for (let row = 0; row < flags.length; row++) flags[row] = Number(flags[row] !== 0);
  return flags;
}

/** For the types that take 16 bytes a row. */
function viewOf(vector: duckdb.Vector, rows: Rows): DataView {
  return viewOfBytes(dataOf(vector, rows, 16));
}

function wideReader(vector: duckdb.Vector, rows: Rows): (row: number) => Value {
  const view = viewOf(vector, rows);
  return (row) => (view.getBigInt64(row * 16 + 8, true) << 64n) | view.getBigUint64(row * 16, true);
}

function intervalReader(vector: duckdb.Vector, rows: Rows): (row: number) => Value {
  const view = viewOf(vector, rows);
  return (row) => ({
    months: view.getInt32(row * 16, true),
    days: view.getInt32(row * 16 + 4, true),
    micros: view.getBigInt64(row * 16 + 8, true),
  });
}

function listReader(vector: duckdb.Vector, element: DataType, rows: Rows, validity: Validity): (row: number) => Value {
  const view = viewOf(vector, rows);
  const child = duckdb.list_vector_get_child(vector);
  const rangeOf = (row: number): Rows => {
    const first = view.getUint32(row * 16, true);
    return { first, end: first + view.getUint32(row * 16 + 8, true) };
  };
  const span = spanOf(rows.end - rows.first, (row) => (isValid(validity, row) ? rangeOf(row) : undefined));
  if (!span) return (row) => valuesIn(child, element, rangeOf(row));
  const elements = valuesIn(child, element, span);
  return (row) => {
    const { first, end } = rangeOf(row);
    return first === end ? [] : elements.slice(first - span.first, end - span.first);
  };
}

/** The one range that holds the elements of all the lists, unless other rows' elements lie between them. */
function spanOf(count: number, rangeOf: (row: number) => Rows | undefined): Rows | undefined {
  let [first, end, wanted] = [Infinity, 0, 0];
  for (let row = 0; row < count; row++) {
    const range = rangeOf(row);
    if (!range || range.first === range.end) continue;
    first = Math.min(first, range.first);
    end = Math.max(end, range.end);
    wanted += range.end - range.first;
  }
  if (wanted === 0) return { first: 0, end: 0 };
  return end - first <= wanted ? { first, end } : undefined;
}

function structReader(vector: duckdb.Vector, type: StructType, rows: Rows): (row: number) => Value {
  const fields = type.fields.map((field, at) => valuesIn(duckdb.struct_vector_get_child(vector, at), field.type, rows));
  return (row) => fields.map((values) => values[row] ?? null);
}
