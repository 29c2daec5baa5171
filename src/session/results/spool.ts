import type { ColumnBatch, Result } from '../../types/batch.js';
import { SkepError } from '../../types/error.js';
import type { Budget } from '../budget.js';
import { type BatchSlice, fitSlice, sliceBytes, wholeBatch } from './batch-slice.js';
import { type Extent, SpoolFile } from './spool-file.js';

export interface SpoolLimits {
  readonly directory: string;
  readonly memoryBytes: number;
  readonly fileBytes: number;
  readonly pageBytes: number;
  /** The memory of all spools. Once it is spent, each holds as little as it can. */
  readonly allMemory: Budget;
  readonly allFiles: Budget;
}

/** Enough for a small result to be taken whole, which frees the engine of it. */
const SCARCE_MEMORY_BYTES = 64 * 1024;

/** The share of its memory that a full spool keeps. The rest goes to the file in one write. */
const KEPT_AFTER_SAVING = 0.75;

/** The rows that answer one fetch. */
export interface Page {
  readonly startRow: number;
  readonly rowCount: number;
  readonly slices: readonly BatchSlice[];
  readonly hasMore: boolean;
}

interface Entry {
  readonly startRow: number;
  readonly bytes: number;
  /** In memory, on disk, or lost for the given reason. */
  place: ColumnBatch | Extent | SkepError;
}

/**
 * A result that can be read from any row. It takes batches from the engine only as they are asked for, keeps the
 * latest in memory and moves older ones to a file. Its calls must not overlap.
 */
export class Spool {
  private readonly source: AsyncIterator<ColumnBatch> | Iterator<ColumnBatch>;
  private readonly file: SpoolFile;
  private readonly entries: Entry[] = [];
  private firstInMemory = 0;
  private memoryBytes = 0;
  private rowCount = 0;
  private exhausted = false;
  private reloaded: { entry: Entry; batch: ColumnBatch } | undefined;

  constructor(
    batches: Result['batches'],
    private readonly limits: SpoolLimits,
  ) {
    this.source = Symbol.asyncIterator in batches ? batches[Symbol.asyncIterator]() : batches[Symbol.iterator]();
    this.file = new SpoolFile(limits.directory, limits.fileBytes, limits.allFiles);
  }

  /** How many rows the engine has given so far. */
  get rowsTaken(): number {
    return this.rowCount;
  }

  /** Whether the engine has given its last row. */
  get complete(): boolean {
    return this.exhausted;
  }

  /** Takes a page's worth ahead of the client, so that most statements are over, or have failed, before any fetch. */
  async preload(): Promise<void> {
    while (!this.exhausted && this.memoryBytes < this.allowance(this.limits.pageBytes)) await this.pull();
  }

  /** Up to `maxRows` rows. Fewer come if they are wide, but at least one while any are left. */
  async read(startRow: number, maxRows: number): Promise<Page> {
    const slices: BatchSlice[] = [];
    let row = startRow;
    let room = this.limits.pageBytes;
    while (row - startRow < maxRows && (await this.has(row))) {
      const wanted = await this.sliceFrom(row, maxRows - (row - startRow));
      const fitted = fitSlice(wanted, room);
      const end = row === startRow ? Math.max(fitted.slice.end, wanted.start + 1) : fitted.slice.end;
      if (end > wanted.start) slices.push({ ...wanted, end });
      row += end - wanted.start;
      room -= fitted.bytes;
      if (fitted.slice.end < wanted.end) break;
    }
    return { startRow, rowCount: row - startRow, slices, hasMore: await this.has(row) };
  }

  async close(): Promise<void> {
    try {
      if (!this.exhausted) await this.source.return?.();
    } finally {
      this.countMemory(-this.memoryBytes);
      await this.file.close();
    }
  }

  private allowance(usualBytes: number): number {
    return this.limits.allMemory.isSpent ? Math.min(usualBytes, SCARCE_MEMORY_BYTES) : usualBytes;
  }

  private countMemory(change: number): void {
    this.memoryBytes += change;
    this.limits.allMemory.take(change);
  }

  private async has(row: number): Promise<boolean> {
    while (row >= this.rowCount && !this.exhausted) await this.pull();
    return row < this.rowCount;
  }

  private async pull(): Promise<void> {
    const saving = this.makeRoom();
    let next: IteratorResult<ColumnBatch>;
    try {
      next = await this.source.next();
    } finally {
      await saving;
    }
    if (next.done) this.exhausted = true;
    else if (next.value.rowCount > 0) this.keep(next.value);
  }

  private keep(batch: ColumnBatch): void {
    const bytes = sliceBytes(wholeBatch(batch));
    this.entries.push({ startRow: this.rowCount, bytes, place: batch });
    this.rowCount += batch.rowCount;
    this.countMemory(bytes);
  }

  /** Runs during a pull, when every row so far has been given out: only a rewind misses one that cannot be saved. */
  private async makeRoom(): Promise<void> {
    const allowance = this.allowance(this.limits.memoryBytes);
    if (this.memoryBytes <= allowance) return;
    const oldest = this.takeOldest(this.memoryBytes - allowance * KEPT_AFTER_SAVING);
    const places = await this.file.save(oldest.map(({ place }) => place as ColumnBatch));
    for (const [index, entry] of oldest.entries()) {
      entry.place = places[index] as Entry['place'];
      this.countMemory(-entry.bytes);
    }
  }

  private takeOldest(leastBytes: number): Entry[] {
    const first = this.firstInMemory;
    for (let bytes = 0; bytes < leastBytes; ) bytes += (this.entries[this.firstInMemory++] as Entry).bytes;
    return this.entries.slice(first, this.firstInMemory);
  }

  private async sliceFrom(row: number, maxRows: number): Promise<BatchSlice> {
    const entry = this.entryOf(row);
    const batch = await this.batchOf(entry);
    const start = row - entry.startRow;
    return { batch, start, end: Math.min(batch.rowCount, start + maxRows) };
  }

  private entryOf(row: number): Entry {
    let [low, high] = [0, this.entries.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.entries[middle] as Entry).startRow <= row) low = middle;
      else high = middle - 1;
    }
    return this.entries[low] as Entry;
  }

  private async batchOf(entry: Entry): Promise<ColumnBatch> {
    const { place } = entry;
    if (place instanceof SkepError) throw new RowsNotKept(place);
    if ('vectors' in place) return place;
    if (this.reloaded?.entry !== entry) this.reloaded = { entry, batch: await this.file.load(place) };
    return this.reloaded.batch;
  }
}

/** A rewind reached rows that the spool had to let go. The rest of the result can still be read. */
export class RowsNotKept extends SkepError {
  constructor(reason: SkepError) {
    super(reason.errorClass, reason.detail);
  }
}
