/** Turns one of DuckDB's chunks, which has up to 2,048 rows of any size, into batches of a few megabytes. */
import duckdb from '@duckdb/node-bindings';
import type { ColumnBatch } from '../../types/batch.js';
import type { DataType } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { checkHeapRoom } from '../../types/heap-room.js';
import { type Scale, scaleOf, sumOf } from './row-weights.js';
import { readRows } from './vector-reader.js';

const MEBIBYTE = 2 ** 20;
const BATCH_BYTES = 4 * MEBIBYTE;
const MAX_ROW_BYTES = 256 * MEBIBYTE;

export class ChunkBatches {
  /** Roughly what all its rows will take in JavaScript. */
  readonly bytes: number;
  private readonly rowCount: number;
  private readonly vectors: readonly { vector: duckdb.Vector; type: DataType }[];
  private readonly weigh: Scale;
  private nextRow = 0;

  constructor(
    private readonly chunk: duckdb.DataChunk,
    columns: readonly { readonly type: DataType }[],
  ) {
    this.rowCount = duckdb.data_chunk_get_size(chunk);
    this.vectors = columns.map(({ type }, at) => ({ vector: duckdb.data_chunk_get_vector(chunk, at), type }));
    this.weigh = sumOf(this.vectors.map(({ vector, type }) => scaleOf(vector, type, this.rowCount)));
    this.bytes = this.weigh(0, this.rowCount);
  }

  get hasNext(): boolean {
    return this.nextRow < this.rowCount;
  }

  next(): ColumnBatch {
    const first = this.nextRow;
    const { end, bytes } = this.fit(first);
    if (bytes > MAX_ROW_BYTES) throw rowTooLarge(bytes);
    checkHeapRoom(bytes);
    const vectors = this.vectors.map(({ vector, type }) => readRows(vector, type, { first, end }));
    this.nextRow = end;
    if (!this.hasNext) this.discard();
    return { rowCount: end - first, vectors };
  }

  /** Frees the strings now. The collector would, but it cannot see their size and so is in no hurry. */
  discard(): void {
    this.nextRow = this.rowCount;
    duckdb.data_chunk_reset(this.chunk);
  }

  /** As many rows as make a batch, and at least one. */
  private fit(first: number): { end: number; bytes: number } {
    if (this.bytes <= BATCH_BYTES) return { end: this.rowCount, bytes: this.bytes };
    let [end, bytes] = [first + 1, this.weigh(first, first + 1)];
    for (; end < this.rowCount; end++) {
      const more = bytes + this.weigh(end, end + 1);
      if (more > BATCH_BYTES) break;
      bytes = more;
    }
    return { end, bytes };
  }
}

function rowTooLarge(bytes: number): SkepError {
  const sizes = `takes about ${Math.ceil(bytes / MEBIBYTE)} MB, and the limit is ${MAX_ROW_BYTES / MEBIBYTE} MB`;
  return new SkepError('LIMIT_EXCEEDED', `A row of the result ${sizes}. Select less of it, or explode its arrays.`);
}
