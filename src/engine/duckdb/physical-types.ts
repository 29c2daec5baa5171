/** `duckType`, for DuckDB's C interface. */
import duckdb from '@duckdb/node-bindings';
import { fieldName } from '../../functions/duckdb-syntax.js';
import type { NumberVector } from '../../types/batch.js';
import { BOOLEAN, type DataType } from '../../types/data-type.js';

const { Type } = duckdb;

const TYPE_IDS: Record<DataType['kind'], duckdb.Type> = {
  void: Type.INTEGER,
  boolean: Type.BOOLEAN,
  tinyint: Type.TINYINT,
  smallint: Type.SMALLINT,
  int: Type.INTEGER,
  bigint: Type.BIGINT,
  float: Type.FLOAT,
  double: Type.DOUBLE,
  decimal: Type.DECIMAL,
  string: Type.VARCHAR,
  char: Type.VARCHAR,
  varchar: Type.VARCHAR,
  binary: Type.BLOB,
  date: Type.DATE,
  timestamp: Type.TIMESTAMP,
  timestamp_ntz: Type.TIMESTAMP,
  yearMonthInterval: Type.INTEGER,
  dayTimeInterval: Type.BIGINT,
  calendarInterval: Type.INTERVAL,
  array: Type.LIST,
  map: Type.MAP,
  struct: Type.STRUCT,
};

interface NumberArrayClass {
  new (buffer: ArrayBuffer): NumberVector['numbers'];
  readonly BYTES_PER_ELEMENT: number;
}

/** The arrays that hold the types whose values are JavaScript numbers. Other numeric types are 64-bit integers. */
export const NUMBER_ARRAYS: Partial<Record<duckdb.Type, NumberArrayClass>> = {
  [Type.BOOLEAN]: Int8Array,
  [Type.TINYINT]: Int8Array,
  [Type.SMALLINT]: Int16Array,
  [Type.INTEGER]: Int32Array,
  [Type.DATE]: Int32Array,
  [Type.FLOAT]: Float32Array,
  [Type.DOUBLE]: Float64Array,
};

export function physicalTypeId(type: DataType): duckdb.Type {
  return TYPE_IDS[type.kind];
}

export function logicalType(type: DataType): duckdb.LogicalType {
  switch (type.kind) {
    case 'decimal':
      return duckdb.create_decimal_type(type.precision, type.scale);
    case 'array':
      return duckdb.create_list_type(logicalType(type.element));
    case 'map':
      return duckdb.create_map_type(logicalType(type.key), logicalType(type.value));
    case 'struct': {
      const members = type.fields.length > 0 ? type.fields.map((field) => field.type) : [BOOLEAN];
      return duckdb.create_struct_type(
        members.map(logicalType),
        members.map((_, index) => fieldName(index)),
      );
    }
    default:
      return duckdb.create_logical_type(physicalTypeId(type));
  }
}
