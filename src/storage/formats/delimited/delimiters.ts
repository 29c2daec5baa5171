/**
 * Finds the separators and line ends in some text. It is WebAssembly, which compares sixteen bytes at once: in
 * JavaScript this one loop took as long as DuckDB's whole splitting of the lines.
 */
import compile from 'watr/compile';
import { LF } from './line-ranges.js';

export interface Delimiters {
  /** The position of each separator and LF, in order, after a -1 that stands before the first line. */
  readonly positions: Int32Array;
  /** The index in `positions` of that -1, and then of each LF. */
  readonly lineEnds: Int32Array;
}

/** A bit for each of the 32 bytes from `$at`, set where it is this byte. */
function matches(byte: string): string {
  const half = (offset: number): string =>
    `(i8x16.bitmask (i8x16.eq (v128.load offset=${offset} (local.get $at)) (i8x16.splat ${byte})))`;
  return `(i32.or ${half(0)} (i32.shl ${half(16)} (i32.const 16)))`;
}

/** The text lies at address 0. The two lists are written from their second entries on. */
const PROGRAM = `(module
  (memory (export "memory") 1)
  (func (export "find") (param $length i32) (param $separator i32) (param $positions i32) (param $lineEnds i32)
    (result i32 i32)
    (local $at i32) (local $feeds i32) (local $found i32) (local $bit i32) (local $count i32) (local $lines i32)
    (loop $block
      (local.set $feeds ${matches(`(i32.const ${LF})`)})
      (local.set $found (i32.or (local.get $feeds) ${matches('(local.get $separator)')}))
      (if (local.get $found) (then (loop $delimiter
        (local.set $bit (i32.ctz (local.get $found)))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))
        (i32.store
          (i32.add (local.get $positions) (i32.shl (local.get $count) (i32.const 2)))
          (i32.add (local.get $at) (local.get $bit)))
        ;; Each is noted as the next line's end, and only an LF is kept. That needs no branch.
        (i32.store offset=4
          (i32.add (local.get $lineEnds) (i32.shl (local.get $lines) (i32.const 2)))
          (local.get $count))
        (local.set $lines
          (i32.add (local.get $lines) (i32.and (i32.shr_u (local.get $feeds) (local.get $bit)) (i32.const 1))))
        (br_if $delimiter (local.tee $found (i32.and (local.get $found) (i32.sub (local.get $found) (i32.const 1))))))))
      (br_if $block (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $length))))
    (local.get $count)
    (local.get $lines)))`;

/** Node has it, but TypeScript declares it only for browsers. */
declare const WebAssembly: {
  readonly Module: new (code: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: Program };
};

interface Program {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  find(length: number, separator: number, positions: number, lineEnds: number): [count: number, lines: number];
}

const BLOCK_BYTES = 32;
const PAGE_BYTES = 65_536;
const ENTRY_BYTES = Int32Array.BYTES_PER_ELEMENT;
/** Fills the last block. It is in no UTF-8 text, so it is no separator. */
const PADDING = 0xff;

let loaded: Program | undefined;

export function findDelimiters(text: Uint8Array, separator: number): Delimiters {
  loaded ??= new WebAssembly.Instance(new WebAssembly.Module(compile(PROGRAM))).exports;
  const textRoom = (Math.floor(text.length / BLOCK_BYTES) + 1) * BLOCK_BYTES;
  const listRoom = (textRoom + 1) * ENTRY_BYTES;
  const [positionsAt, lineEndsAt] = [textRoom, textRoom + listRoom];
  const buffer = withRoom(loaded, lineEndsAt + listRoom);
  new Uint8Array(buffer).fill(PADDING, text.length, textRoom).set(text);
  const [count, lines] = loaded.find(text.length, separator, positionsAt, lineEndsAt);
  return {
    positions: new Int32Array(buffer, positionsAt, count + 1).slice().fill(-1, 0, 1),
    lineEnds: new Int32Array(buffer, lineEndsAt, lines + 1).slice().fill(0, 0, 1),
  };
}

function withRoom({ memory }: Program, bytes: number): ArrayBuffer {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return memory.buffer;
}
