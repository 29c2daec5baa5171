import type { Expression } from '../plan/expression.js';
import { scriptCall } from '../plan/expressions.js';
import { type DataType, INT } from '../types/data-type.js';
import { unsupported } from '../types/error.js';
import type { Value } from '../types/value.js';
import { quoteType } from './mismatch.js';

/** The hash by which Hive puts a row in a bucket. */
export function hiveHash(key: Expression): Expression {
  const hash = hasherFor(key.type);
  return scriptCall('hiveHash', INT, [key], (value: Value) => (value === null ? 0 : hash(value as never)), {
    takesNulls: true,
  });
}

function hasherFor(type: DataType): (value: never) => number {
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'date':
      return Number;
    case 'bigint':
      return foldHalves;
    case 'float':
      return (value: number) => new Int32Array(Float32Array.of(value).buffer)[0] as number;
    case 'double':
      return (value: number) => foldHalves(new BigInt64Array(Float64Array.of(value).buffer)[0] as bigint);
    case 'string':
      return (text: string) => hashBytes(Buffer.from(text));
    case 'binary':
      return hashBytes;
    default:
      throw unsupported(`buckets on a key of ${quoteType(type)}`);
  }
}

function foldHalves(bits: bigint): number {
  return Number(BigInt.asIntN(32, bits ^ (bits >> 32n)));
}

function hashBytes(bytes: Uint8Array): number {
  return Int8Array.from(bytes).reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0, 0);
}
