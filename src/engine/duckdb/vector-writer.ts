/** Fills a DuckDB vector with JavaScript values. */
import duckdb from '@duckdb/node-bindings';
import { BOOLEAN, type DataType, memberTypes } from '../../types/data-type.js';
import type { CalendarInterval, Value } from '../../types/value.js';
import { NUMBER_ARRAYS, physicalTypeId } from './physical-types.js';

type Values = readonly Value[];

export function writeValues(vector: duckdb.Vector, type: DataType, values: Values): void {
  if (values.length === 0) return;
  writeValidity(vector, values);
  switch (type.kind) {
    case 'string':
    case 'char':
    case 'varchar':
      writeEach(values, (text: string, row) => writeString(vector, row, text));
      break;
    case 'binary':
      writeEach(values, (bytes: Uint8Array, row) => duckdb.vector_assign_string_element_len(vector, row, bytes));
      break;
    case 'decimal':
      writeDecimals(vector, values);
      break;
    case 'calendarInterval':
      writeSlots(vector, values, (view, at, { months, days, micros }: CalendarInterval) => {
        view.setInt32(at, months, true);
        view.setInt32(at + 4, days, true);
        view.setBigInt64(at + 8, micros, true);
      });
      break;
    case 'array':
      writeLists(vector, values, (child, elements) => writeValues(child, type.element, elements));
      break;
    case 'map':
      writeLists(vector, values, (child, entries) => writeFields(child, memberTypes(type), entries));
      break;
    case 'struct':
      writeFields(vector, type.fields.length > 0 ? memberTypes(type) : [BOOLEAN], values);
      break;
    default:
      writeNumbers(vector, physicalTypeId(type), values);
  }
}

function writeEach<T extends Value>(values: Values, write: (value: T, row: number) => void): void {
  for (let row = 0; row < values.length; row++) {
    if (values[row] !== null) write(values[row] as T, row);
  }
}

function writeValidity(vector: duckdb.Vector, values: Values): void {
  if (!values.includes(null)) return;
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  writeEach(values, (_, row) => {
    bits[row >> 3] = (bits[row >> 3] as number) | (1 << (row & 7));
  });
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, bits.buffer, 0, bits.length);
}

function writeString(vector: duckdb.Vector, row: number, text: string): void {
  if (text.includes('\0')) duckdb.vector_assign_string_element_len(vector, row, Buffer.from(text));
  else duckdb.vector_assign_string_element(vector, row, text);
}

function writeNumbers(vector: duckdb.Vector, id: duckdb.Type, values: Values): void {
  const NumberArray = NUMBER_ARRAYS[id] ?? BigInt64Array;
  const buffer = new ArrayBuffer(values.length * NumberArray.BYTES_PER_ELEMENT);
  const numbers = new NumberArray(buffer);
  const isWide = numbers instanceof BigInt64Array;
  writeEach(values, (value: number | bigint, row) => {
    numbers[row] = isWide ? value : Number(value);
  });
  duckdb.copy_data_to_vector(vector, 0, buffer, 0, buffer.byteLength);
}

function writeDecimals(vector: duckdb.Vector, values: Values): void {
  const width = duckdb.decimal_internal_type(duckdb.vector_get_column_type(vector));
  if (width !== duckdb.Type.HUGEINT) {
    writeNumbers(vector, width, values);
    return;
  }
  writeSlots(vector, values, (view, at, unscaled: bigint) => {
    view.setBigUint64(at, unscaled, true);
    view.setBigInt64(at + 8, unscaled >> 64n, true);
  });
}

/** Writes the types that take 16 bytes a row. */
function writeSlots<T extends Value>(
  vector: duckdb.Vector,
  values: Values,
  write: (view: DataView, at: number, value: T) => void,
): void {
  const view = new DataView(new ArrayBuffer(values.length * 16));
  writeEach(values, (value: T, row) => write(view, row * 16, value));
  duckdb.copy_data_to_vector(vector, 0, view.buffer, 0, view.byteLength);
}

function writeLists(vector: duckdb.Vector, values: Values, write: (child: duckdb.Vector, all: Values) => void): void {
  const elements: Value[] = [];
  writeSlots(vector, values, (view, at, list: Values) => {
    view.setUint32(at, elements.length, true);
    view.setUint32(at + 8, list.length, true);
    for (const element of list) elements.push(element);
  });
  duckdb.list_vector_reserve(vector, elements.length);
  duckdb.list_vector_set_size(vector, elements.length);
  write(duckdb.list_vector_get_child(vector), elements);
}

function writeFields(vector: duckdb.Vector, types: readonly DataType[], structs: Values): void {
  types.forEach((type, index) => {
    const values = structs.map((struct) => (struct as Values | null)?.[index] ?? null);
    writeValues(duckdb.struct_vector_get_child(vector, index), type, values);
  });
}
