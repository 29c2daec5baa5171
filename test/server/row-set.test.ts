import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeRowSet } from '../../src/server/row-set/row-set.js';
import { ByteSink } from '../../src/thrift/byte-sink.js';
import { readStruct } from '../../src/thrift/codec.js';
import { TRowSet } from '../../src/thrift/generated/TCLIService.js';
import { MessageProtocol } from '../../src/thrift/protocol.js';
import type { Vector } from '../../src/types/batch.js';
import * as types from '../../src/types/data-type.js';
import { wireText } from '../../src/types/text/wire-text.js';
import { timeZoneOf } from '../../src/types/time/zone.js';
import type { Value } from '../../src/types/value.js';
import { rowsOfRowSet } from '../support/thrift-session.js';

/** Encodes the given ranges of one vector as one page, and decodes it by the IDL. */
function sent(type: types.DataType, vector: Vector, ranges: number[][], columnar = true, zone = '+09:00') {
  const slices = ranges.map(([start, end]) => ({ batch: { rowCount: end, vectors: [vector] }, start, end }));
  const rowCount = slices.reduce((sum, { start, end }) => sum + end - start, 0);
  const shape = { types: [type], columnar, timeZone: () => timeZoneOf(zone) };
  const sink = new ByteSink();
  encodeRowSet({ startRow: 0, rowCount, slices, hasMore: false }, shape).writeTo(sink);
  const bytes = sink.contents();
  return readStruct(new MessageProtocol(bytes), TRowSet);
}

const SECOND_IS_NULL = Uint8Array.of(0b101);
const numbers = (array): Vector => ({ kind: 'numbers', validity: SECOND_IS_NULL, numbers: array });
const values = (first: Value, last: Value): Vector => ({ kind: 'values', values: [first, null, last] });
const LONG = 'é'.repeat(40);
const bytes: Vector = {
  kind: 'bytes',
  validity: SECOND_IS_NULL,
  offsets: Int32Array.of(0, 1, 1, 81),
  bytes: Buffer.from(`a${LONG}`),
};

describe.each([
  ['columns', true],
  ['rows', false],
])('as %s', (_, columnar) => {
  test.each<[types.DataType, Vector, unknown, unknown]>([
    [types.BOOLEAN, values(true, false), true, false],
    [types.BOOLEAN, numbers(Int8Array.of(1, 9, 0)), true, false],
    [types.TINYINT, numbers(Int8Array.of(-128, 9, 127)), -128, 127],
    [types.SMALLINT, numbers(Int16Array.of(-32768, 9, 258)), -32768, 258],
    [types.INT, numbers(Int32Array.of(-2, 9, 2147483647)), -2, 2147483647],
    [types.INT, values(-2, 66051), -2, 66051],
    [types.BIGINT, numbers(BigInt64Array.of(-(2n ** 63n), 9n, 2n ** 53n + 1n)), -(2n ** 63n), 2n ** 53n + 1n],
    [types.FLOAT, numbers(Float32Array.of(0.1, 9, Number.NaN)), 0.1, Number.NaN],
    [types.DOUBLE, numbers(Float64Array.of(-0, 9, 5e-324)), -0, 5e-324],
    [types.decimal(10, 3), numbers(BigInt64Array.of(-5n, 9n, 1234500n)), '-0.005', '1234.500'],
    [types.DATE, numbers(Int32Array.of(-1, 9, 19753)), '1969-12-31', '2024-01-31'],
    [types.TIMESTAMP, numbers(BigInt64Array.of(0n, 9n, 500000n)), '1970-01-01 09:00:00', '1970-01-01 09:00:00.5'],
    [types.STRING, bytes, 'a', LONG],
    [types.STRING, values('', 'é😀'), '', 'é😀'],
    [types.arrayOf(types.TIMESTAMP), values([], [0n, null]), '[]', '[1970-01-01 09:00:00,null]'],
  ])('%j keeps its values and nulls', (type, vector, first, last) => {
    const ranges = [
      [0, 3],
      [1, 3],
    ];
    expect(rowsOfRowSet(sent(type, vector, ranges, columnar)).flat()).toEqual([first, null, last, null, last]);
  });
});

const ofEverySize = (bits: number) =>
  fc.integer({ min: 1, max: bits }).chain((size) => fc.bigInt(-(2n ** BigInt(size)), 2n ** BigInt(size)));

test.each<[types.DataType, fc.Arbitrary<Value>]>([
  [types.decimal(38, 0), ofEverySize(70)],
  [types.decimal(38, 2), ofEverySize(70)],
  [types.decimal(38, 38), ofEverySize(70)],
  [types.DATE, ofEverySize(30).map(Number)],
  [types.TIMESTAMP, ofEverySize(62)],
  [types.TIMESTAMP_NTZ, ofEverySize(40).map((millis) => millis * 1000n)],
])('the digits of %j are those of wireText', (type, arbitrary) => {
  const samples = fc.sample(arbitrary, { seed: 1, numRuns: 2000 });
  const rowSet = sent(type, { kind: 'values', values: samples }, [[0, samples.length]]);
  expect(rowsOfRowSet(rowSet).flat()).toEqual(samples.map((value) => wireText(value, type, timeZoneOf('+09:00'))));
});

test.each([types.decimal(18, 0), types.decimal(18, 2), types.decimal(18, 18), types.TIMESTAMP, types.TIMESTAMP_NTZ])(
  'the digits of %j are the same from 64-bit numbers',
  (type) => {
    const midnights = ofEverySize(17).map((days) => days * 86_400_000_000n);
    const edges = fc.oneof(midnights, fc.constantFrom(2n ** 31n, 2n ** 32n, 2n ** 52n, 2n ** 53n));
    const nearEdges = fc.tuple(edges, fc.bigInt(-1n, 1n)).chain(([at, by]) => fc.constantFrom(at + by, by - at));
    const samples = fc.sample(fc.oneof(ofEverySize(59), nearEdges), { seed: 1, numRuns: 1000 });
    const vector: Vector = { kind: 'numbers', validity: undefined, numbers: BigInt64Array.from(samples) };
    // One large value sends its whole run the slow way.
    const runs = samples.map((_, row) => [row, row + 1]);
    for (const zone of ['+09:00', 'America/St_Johns']) {
      const texts = rowsOfRowSet(sent(type, vector, runs, true, zone)).flat();
      expect(texts).toEqual(samples.map((value) => wireText(value, type, timeZoneOf(zone))));
    }
  },
);

test('the first and last dates are whole, and days that share a slot stay apart', () => {
  const days = [-(2 ** 31), 2 ** 31 - 1, 0, 16_384, 0, -16_384];
  const vector: Vector = { kind: 'numbers', validity: undefined, numbers: Int32Array.from(days) };
  const texts = rowsOfRowSet(sent(types.DATE, vector, [[0, days.length]])).flat();
  expect(texts).toEqual(days.map((day) => wireText(day, types.DATE, timeZoneOf('UTC'))));
});

test('strings of every length are copied whole', () => {
  const texts = Array.from({ length: 140 }, (_, length) => `${length}abcdefg`.repeat(20).slice(0, length));
  const offsets = Int32Array.from({ length: texts.length + 1 }, (_, row) => (row * (row - 1)) / 2);
  const vector: Vector = { kind: 'bytes', validity: undefined, offsets, bytes: Buffer.from(texts.join('')) };
  expect(rowsOfRowSet(sent(types.STRING, vector, [[0, texts.length]])).flat()).toEqual(texts);
});

test('a binary is bytes in a column and text in a row', () => {
  expect(rowsOfRowSet(sent(types.BINARY, bytes, [[0, 1]]))).toEqual([[Buffer.from('a')]]);
  expect(rowsOfRowSet(sent(types.BINARY, bytes, [[0, 1]], false))).toEqual([['a']]);
});

test("a null's slot is zero, and the bitmap ends at its last null", () => {
  const validity = Uint8Array.of(0xff, 0b11111101, 0xff);
  const { columns } = sent(types.INT, { kind: 'numbers', validity, numbers: new Int32Array(24).fill(7) }, [[1, 24]]);
  expect(columns?.[0].i32Val?.nulls).toEqual(Buffer.of(0, 1));
  expect(columns?.[0].i32Val?.values.slice(7, 10)).toEqual([7, 0, 7]);
});

test('an empty page has its typed column', () => {
  expect(sent(types.BIGINT, values(1n, 2n), [])).toEqual({
    startRowOffset: 0n,
    rows: [],
    columns: [{ i64Val: { values: [], nulls: Buffer.alloc(0) } }],
  });
});
