/** The rows of a statement that is at work in DuckDB. */
import { setImmediate } from 'node:timers/promises';
import type duckdb from '@duckdb/node-bindings';
import type { ColumnBatch, Result } from '../../types/batch.js';
import { ChunkBatches } from './chunk-batches.js';
import type { Execution } from './execution.js';

type Step = IteratorResult<ColumnBatch>;
type Fetching = Promise<duckdb.DataChunk | undefined>;

const DONE: Step = { done: true, value: undefined };

/** Runs the statement, and resolves once its first batch is ready. */
export async function startBatches(
  execution: Execution,
  columns: Result['columns'],
): Promise<AsyncIterable<ColumnBatch>> {
  const stream = new BatchStream(execution, columns);
  await stream.start();
  return { [Symbol.asyncIterator]: () => stream };
}

/** An iterator rather than a generator, because a generator that is closed before its first row runs no clean-up. */
class BatchStream implements AsyncIterator<ColumnBatch> {
  private ready: Step | undefined;
  private current: ChunkBatches | undefined;
  private ahead: Fetching | undefined;

  constructor(
    private readonly execution: Execution,
    private readonly columns: Result['columns'],
  ) {}

  async start(): Promise<void> {
    this.ready = await this.advance(async () => this.batchesOf(await this.execution.start()));
  }

  async next(): Promise<Step> {
    const step = this.ready ?? (await this.advance(() => this.nextChunk()));
    this.ready = step.done ? step : undefined;
    return step;
  }

  async return(): Promise<Step> {
    this.ready = DONE;
    this.current?.discard();
    await this.execution.end(true);
    return DONE;
  }

  private async advance(fetch: () => Promise<ChunkBatches | undefined>): Promise<Step> {
    try {
      if (!this.current?.hasNext) this.current = await fetch();
      if (this.current) return { done: false, value: this.current.next() };
      await this.execution.end(false);
      return DONE;
    } catch (thrown) {
      this.current?.discard();
      await this.execution.end(true);
      throw this.execution.explain(thrown);
    }
  }

  /** DuckDB makes the chunk after this one while this one is copied, unless two would take much memory. */
  private async nextChunk(): Promise<ChunkBatches | undefined> {
    const batches = this.batchesOf(await (this.ahead ?? this.execution.next()));
    this.ahead = batches?.isOneBatch ? this.execution.next() : undefined;
    if (this.ahead) {
      // A failure is reported when the reader comes to it, if it ever does.
      this.ahead.catch(() => {});
      // The request must pass the scheduler before the copying takes the event loop.
      await setImmediate();
    }
    return batches;
  }

  private batchesOf(chunk: duckdb.DataChunk | undefined): ChunkBatches | undefined {
    return chunk && new ChunkBatches(chunk, this.columns);
  }
}
