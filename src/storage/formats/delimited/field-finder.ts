import { BATCH_ROWS } from '../decoding/columns.js';
import { type Delimiters, findDelimiters } from './delimiters.js';

/** The start and end of a field that its line is too short to have. */
export const ABSENT = -1;

/** Where one field lies in each line of a batch. */
export interface FieldBounds {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly count: number;
}

interface Batch extends Delimiters {
  readonly bytes: Uint8Array;
  readonly firstLine: number;
  readonly count: number;
}

/** Walks lines a batch at a time, and finds fields in them without copying any. */
export class FieldFinder {
  private readonly starts = new Int32Array(BATCH_ROWS);
  private readonly ends = new Int32Array(BATCH_ROWS);
  private batch: Batch | undefined;

  constructor(private readonly separator: number) {}

  /** Moves to each batch in turn, and gives the number of its lines. They are of one size, so that none is tiny. */
  *batchesOf(bytes: Uint8Array): Generator<number> {
    const { positions, lineEnds } = findDelimiters(bytes, this.separator);
    const lineCount = lineEnds.length - 1;
    const size = Math.ceil(lineCount / Math.ceil(lineCount / BATCH_ROWS));
    for (let firstLine = 0; firstLine < lineCount; firstLine += size) {
      this.batch = { bytes, positions, lineEnds, firstLine, count: Math.min(size, lineCount - firstLine) };
      yield this.batch.count;
    }
  }

  /** Of the present batch. They are good until the next call. */
  boundsOf(field: number): FieldBounds {
    const { starts, ends } = this;
    const { bytes, positions, lineEnds, firstLine, count } = this.batch as Batch;
    for (let row = 0; row < count; row++) {
      const before = (lineEnds[firstLine + row] as number) + field;
      const isPresent = before < (lineEnds[firstLine + row + 1] as number);
      starts[row] = isPresent ? (positions[before] as number) + 1 : ABSENT;
      ends[row] = isPresent ? (positions[before + 1] as number) : ABSENT;
    }
    return { bytes, starts, ends, count };
  }
}
