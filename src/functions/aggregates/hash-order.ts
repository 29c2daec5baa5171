/**
 * Spark promises no order for `collect_set`, but gives small sets in the same one each time, and reports that join them
 * into text show it. It is the order of a Scala hash set.
 */
import type { Expression } from '../../plan/expression.js';
import { scriptCall, sqlCall } from '../../plan/expressions.js';
import type { ArrayType, DataType } from '../../types/data-type.js';
import { fitsIntegral } from '../../types/integer.js';
import type { Value } from '../../types/value.js';
import { murmurBytes } from '../math/murmur3.js';

/** A larger set keeps DuckDB's order, and so stays out of JavaScript. */
const MAX_ORDERED = 64;
const FIRST_TABLE_SIZE = 16;
const LOAD_FACTOR = 0.75;
const STRING_SEED = 42;

type Hash = (value: never) => number;

function hashLong(value: bigint): number {
  return Number(fitsIntegral(value, 'int') ? value : BigInt.asIntN(32, value ^ (value >> 32n)));
}

const HASHES: Partial<Record<DataType['kind'], Hash>> = {
  boolean: (value: boolean) => (value ? 1231 : 1237),
  tinyint: Number,
  smallint: Number,
  int: Number,
  date: Number,
  yearMonthInterval: Number,
  bigint: hashLong,
  timestamp: hashLong,
  timestamp_ntz: hashLong,
  dayTimeInterval: hashLong,
  float: (value: number) => new Int32Array(Float32Array.of(value).buffer)[0] as number,
  double: (value: number) => hashLong(new BigInt64Array(Float64Array.of(value).buffer)[0] as bigint),
  string: (text: string) => murmurBytes(Buffer.from(text), STRING_SEED),
};

export function inSetOrder(set: Expression): Expression {
  const hash = HASHES[(set.type as ArrayType).element.kind];
  if (!hash) return set;
  const ordered = scriptCall('setOrder', set.type, [set], (members: Value[]) => byBucket(members, hash));
  return sqlCall(
    'smallSetOrder',
    set.type,
    [set, ordered, set],
    (counted, small, other) => `CASE WHEN len(${counted}) BETWEEN 2 AND ${MAX_ORDERED} THEN ${small} ELSE ${other} END`,
    { lazy: true },
  );
}

function byBucket(members: readonly Value[], hash: Hash): Value[] {
  let size = FIRST_TABLE_SIZE;
  while (members.length >= size * LOAD_FACTOR) size *= 2;
  const placed = members.map((member) => {
    const code = member === null ? 0 : hash(member as never);
    const spread = code ^ (code >>> 16);
    return { member, spread, bucket: spread & (size - 1) };
  });
  return placed.sort((a, b) => a.bucket - b.bucket || a.spread - b.spread).map(({ member }) => member);
}
