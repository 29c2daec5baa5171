import { copyBytes, viewOfBytes } from '../../../types/byte-copy.js';
import type { DataType } from '../../../types/data-type.js';
import { BATCH_ROWS, type DecodedColumn, type FixedValues, fixedValues, NULL_COLUMN } from '../decoding/columns.js';
import { ABSENT, type FieldBounds } from './field-finder.js';
import { type PlainReader, plainReaderOf } from './plain-values.js';

const WORD = 2 ** 32;

/** The two columns of one field: its value where that is spelled plainly, and elsewhere its text. A null has neither. */
export class FieldColumns {
  private readonly readPlain: PlainReader | undefined;
  private readonly plain = new Float64Array(BATCH_ROWS).fill(Number.NaN);
  private readonly values: FixedValues;
  private readonly hasValue = new Uint8Array(BATCH_ROWS / 8);
  private readonly hasText = new Uint8Array(BATCH_ROWS / 8);
  private readonly offsets = new Int32Array(BATCH_ROWS + 1);
  private texts = new Uint8Array(0);

  constructor(
    type: DataType,
    private readonly nullText: Uint8Array,
  ) {
    const reader = plainReaderOf(type);
    this.readPlain = reader && !accepts(reader, nullText) ? reader : undefined;
    this.values = fixedValues(type, this.readPlain ? BATCH_ROWS : 0);
  }

  /** Both are good until the next call. */
  read(field: FieldBounds): [value: DecodedColumn, text: DecodedColumn] {
    if (!this.readPlain) return [NULL_COLUMN, this.readTexts(field)];
    const { plain, values } = this;
    this.readPlain(field, plain);
    store(plain, values, field.count);
    const isAllPlain = this.markValues(field.count) === field.count;
    const value = { kind: 'fixed', validity: isAllPlain ? undefined : this.hasValue, values } as const;
    return [value, isAllPlain ? NULL_COLUMN : this.readTexts(field)];
  }

  private markValues(count: number): number {
    const { plain, hasValue } = this;
    let marked = count;
    hasValue.fill(0xff);
    for (let row = 0; row < count; row++) {
      if (!Number.isNaN(plain[row])) continue;
      clearBit(hasValue, row);
      marked--;
    }
    return marked;
  }

  private readTexts(field: FieldBounds): DecodedColumn {
    const marked = this.markTexts(field);
    if (marked === 0) return NULL_COLUMN;
    const validity = marked === field.count ? undefined : this.hasText;
    return { kind: 'bytes', validity, offsets: this.offsets, bytes: this.copyTexts(field) };
  }

  private markTexts({ bytes, starts, ends, count }: FieldBounds): number {
    const { plain, hasText, offsets, nullText } = this;
    let marked = 0;
    let size = 0;
    hasText.fill(0xff);
    for (let row = 0; row < count; row++) {
      const start = starts[row] as number;
      const length = (ends[row] as number) - start;
      const isNull = start === ABSENT || (length === nullText.length && startsWith(bytes, start, nullText));
      if (isNull || !Number.isNaN(plain[row])) clearBit(hasText, row);
      else {
        marked++;
        size += length;
      }
      offsets[row + 1] = size;
    }
    return marked;
  }

  private copyTexts({ bytes, starts, count }: FieldBounds): Uint8Array {
    const { offsets } = this;
    const size = offsets[count] as number;
    if (size > this.texts.length) this.texts = new Uint8Array(2 * size);
    const source = viewOfBytes(bytes);
    const target = viewOfBytes(this.texts);
    for (let row = 0; row < count; row++) {
      const to = offsets[row] as number;
      copyBytes(source, starts[row] as number, (offsets[row + 1] as number) - to, target, to);
    }
    return this.texts;
  }
}

/** A table may say that `-1` or `0` stands for null. */
function accepts(read: PlainReader, bytes: Uint8Array): boolean {
  const values = new Float64Array(1);
  read({ bytes, starts: Int32Array.of(0), ends: Int32Array.of(bytes.length), count: 1 }, values);
  return !Number.isNaN(values[0]);
}

/** A wide integer is stored as 32-bit words, since making a bigint would take longer than reading its digits. */
function store(plain: Float64Array, values: FixedValues, count: number): void {
  if (!(values instanceof BigInt64Array)) {
    values.set(plain);
    return;
  }
  const words = new Int32Array(values.buffer);
  const width = words.length / BATCH_ROWS;
  for (let row = 0; row < count; row++) {
    const value = plain[row] as number;
    const high = Math.floor(value / WORD) | 0;
    words[row * width] = value;
    words[row * width + 1] = high;
    for (let word = 2; word < width; word++) words[row * width + word] = high >> 31;
  }
}

function startsWith(bytes: Uint8Array, start: number, prefix: Uint8Array): boolean {
  for (let at = 0; at < prefix.length; at++) if (bytes[start + at] !== prefix[at]) return false;
  return true;
}

function clearBit(bits: Uint8Array, row: number): void {
  bits[row >> 3] = (bits[row >> 3] as number) & ~(1 << (row & 7));
}
