import { type BatchSlice, sliceBytes } from '../../session/results/batch-slice.js';
import type { Page } from '../../session/results/spool.js';
import type { ByteSink } from '../../thrift/byte-sink.js';
import { Encoded } from '../../thrift/codec.js';
import { type ScalarType, TYPE_CODES } from '../../thrift/schema.js';
import { isValid, type Vector } from '../../types/batch.js';
import { containsType, type DataType } from '../../types/data-type.js';
import { type TimeZone, UTC } from '../../types/time/zone.js';
import { cellWriter, isNull, type WireColumn } from './cell-writer.js';
import { carrierOf } from './column-types.js';
import { type Run, writeValues } from './column-writer.js';

export interface RowSetShape {
  readonly types: readonly DataType[];
  readonly columnar: boolean;
  /** Asked only if there are timestamps, since finding a zone can be slow. */
  timeZone(): TimeZone;
}

/** For each carrier, its field in the unions TColumn and TColumnValue, and the zeros that stand in a null's slot. */
const CARRIERS: Record<ScalarType, { readonly field: number; readonly nullBytes: number }> = {
  bool: { field: 1, nullBytes: 1 },
  byte: { field: 2, nullBytes: 1 },
  i16: { field: 3, nullBytes: 2 },
  i32: { field: 4, nullBytes: 4 },
  i64: { field: 5, nullBytes: 8 },
  double: { field: 6, nullBytes: 8 },
  string: { field: 7, nullBytes: 4 },
  binary: { field: 8, nullBytes: 4 },
};

/** A TRowSet, written straight from the vectors. */
export function encodeRowSet(page: Page, { types, columnar, timeZone }: RowSetShape): Encoded {
  const columns = types.map((type): WireColumn => {
    const zoned = containsType(type, ({ kind }) => kind === 'timestamp');
    // Rows have no binary value, so there a binary travels as text.
    const carrier = type.kind === 'binary' && !columnar ? 'string' : carrierOf(type);
    return { type, carrier, timeZone: zoned ? timeZone() : UTC };
  });
  return new Encoded((sink) => writeRowSet(sink, page, columns, columnar));
}

function writeRowSet(sink: ByteSink, page: Page, columns: readonly WireColumn[], columnar: boolean): void {
  sink.reserve(page.slices.reduce((bytes, slice) => bytes + sliceBytes(slice), 0));
  beginField(sink, 1, TYPE_CODES.i64);
  sink.i64(BigInt(page.startRow));
  // The list of rows is required even beside columns.
  beginList(sink, 2, TYPE_CODES.struct, columnar ? 0 : page.rowCount);
  if (columnar) writeColumns(sink, page, columns);
  else for (const slice of page.slices) writeRows(sink, slice, columns);
  endStruct(sink);
}

function writeRows(sink: ByteSink, { batch, start, end }: BatchSlice, columns: readonly WireColumn[]): void {
  const cells = columns.map((column, index) => {
    const vector = batch.vectors[index] as Vector;
    return { vector, carrier: column.carrier, write: cellWriter(sink, vector, column) };
  });
  for (let row = start; row < end; row++) {
    beginList(sink, 1, TYPE_CODES.struct, cells.length);
    for (const { vector, carrier, write } of cells) {
      beginField(sink, CARRIERS[carrier].field, TYPE_CODES.struct);
      if (!isNull(vector, row)) {
        beginField(sink, 1, TYPE_CODES[carrier]);
        write(row);
      }
      endStruct(sink);
      endStruct(sink);
    }
    endStruct(sink);
  }
}

/** An empty page still has every column, typed: most clients fail without them. */
function writeColumns(sink: ByteSink, page: Page, columns: readonly WireColumn[]): void {
  beginList(sink, 3, TYPE_CODES.struct, columns.length);
  for (const [index, column] of columns.entries()) {
    beginField(sink, CARRIERS[column.carrier].field, TYPE_CODES.struct);
    beginList(sink, 1, TYPE_CODES[column.carrier], page.rowCount);
    const runs = page.slices.map(({ batch, start, end }) => ({ vector: batch.vectors[index] as Vector, start, end }));
    for (const run of runs) writeValues(sink, run, column, CARRIERS[column.carrier].nullBytes);
    beginField(sink, 2, TYPE_CODES.binary);
    sink.binary(nullBitmap(runs, page.rowCount));
    endStruct(sink);
    endStruct(sink);
  }
}

/** Without its trailing zero bytes, as Spark sends it. */
function nullBitmap(runs: readonly Run[], rowCount: number): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(rowCount / 8));
  let usedBytes = 0;
  let firstBit = 0;
  for (const { vector, start, end } of runs) {
    const values = vector.kind === 'values' ? vector.values : undefined;
    const validity = vector.kind === 'values' ? undefined : vector.validity;
    for (let row = start; (values || validity) && row < end; row++) {
      if (values ? values[row] !== null : isValid(validity, row)) continue;
      const bit = firstBit + row - start;
      bitmap[bit >> 3] = (bitmap[bit >> 3] as number) | (1 << (bit & 7));
      usedBytes = (bit >> 3) + 1;
    }
    firstBit += end - start;
  }
  return bitmap.subarray(0, usedBytes);
}

function beginField(sink: ByteSink, id: number, typeCode: number): void {
  sink.byte(typeCode);
  sink.i16(id);
}

function beginList(sink: ByteSink, id: number, elementCode: number, size: number): void {
  beginField(sink, id, TYPE_CODES.list);
  sink.byte(elementCode);
  sink.i32(size);
}

function endStruct(sink: ByteSink): void {
  sink.byte(TYPE_CODES.stop);
}
