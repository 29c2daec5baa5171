/**
 * A batch as bytes, for this process alone to read back. V8 serialises all but the vectors' large arrays, which follow
 * as they are: a copy of each would be garbage enough to set off full collections.
 */
import { deserialize, serialize } from 'node:v8';
import type { ColumnBatch, Validity, ValueVector, Vector } from '../../types/batch.js';

const NUMBER_ARRAYS = [Int8Array, Int16Array, Int32Array, BigInt64Array, Float32Array, Float64Array];
const LENGTH_BYTES = 4;

/** A vector without its large arrays. */
type Shell =
  | ValueVector
  | { readonly kind: 'bytes'; readonly validity: Validity }
  | { readonly kind: 'numbers'; readonly validity: Validity; readonly arrayType: number };

interface Head {
  readonly rowCount: number;
  readonly shells: readonly Shell[];
  readonly arrayLengths: readonly number[];
}

/** The length of the head, the head, and then the arrays, which share the batch's memory. */
export function piecesOf({ rowCount, vectors }: ColumnBatch): Uint8Array[] {
  const arrays = vectors
    .flatMap(arraysOf)
    .map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  const arrayLengths = arrays.map(({ length }) => length);
  const head = serialize({ rowCount, shells: vectors.map(shellOf), arrayLengths } satisfies Head);
  const headLength = Buffer.alloc(LENGTH_BYTES);
  headLength.writeUInt32LE(head.length);
  return [headLength, head, ...arrays];
}

export function batchFrom(bytes: Buffer): ColumnBatch {
  let end = LENGTH_BYTES + bytes.readUInt32LE();
  const { rowCount, shells, arrayLengths }: Head = deserialize(bytes.subarray(LENGTH_BYTES, end));
  const arrays = arrayLengths.map((length) => {
    end += length;
    return new Uint8Array(bytes.subarray(end - length, end)).buffer;
  });
  return { rowCount, vectors: shells.map((shell) => filled(shell, () => arrays.shift() as ArrayBuffer)) };
}

function arraysOf(vector: Vector): ArrayBufferView[] {
  if (vector.kind === 'values') return [];
  return vector.kind === 'numbers' ? [vector.numbers] : [vector.offsets, vector.bytes];
}

function shellOf(vector: Vector): Shell {
  if (vector.kind === 'values') return vector;
  const { validity } = vector;
  if (vector.kind === 'bytes') return { kind: 'bytes', validity };
  return { kind: 'numbers', validity, arrayType: NUMBER_ARRAYS.findIndex((type) => vector.numbers instanceof type) };
}

function filled(shell: Shell, nextArray: () => ArrayBuffer): Vector {
  if (shell.kind === 'values') return shell;
  if (shell.kind === 'bytes')
    return { ...shell, offsets: new Int32Array(nextArray()), bytes: new Uint8Array(nextArray()) };
  const NumberArray = NUMBER_ARRAYS[shell.arrayType] as (typeof NUMBER_ARRAYS)[number];
  return { kind: 'numbers', validity: shell.validity, numbers: new NumberArray(nextArray()) };
}
