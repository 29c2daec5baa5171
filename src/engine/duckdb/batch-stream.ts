/** The rows of a statement that is at work in DuckDB. */
import type { ColumnBatch, Result } from '../../types/batch.js';
import type { ChunkBatches } from './chunk-batches.js';
import { ChunkQueue } from './chunk-queue.js';
import type { Execution } from './execution.js';

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/**
 * Runs the statement, and resolves once its first batch is ready. It gives an iterator rather than a generator, because
 * a generator that is closed before its first row runs no clean-up.
 */
export async function startBatches(
  execution: Execution,
  columns: Result['columns'],
): Promise<AsyncIterable<ColumnBatch>> {
  const chunks = new ChunkQueue(execution, columns);
  let current: ChunkBatches | undefined;
  const abandon = (): Promise<void> => {
    current?.discard();
    chunks.discard();
    return execution.end(true);
  };
  const advance = async (): Promise<IteratorResult<ColumnBatch>> => {
    try {
      if (!current?.hasNext) current = await chunks.take();
      if (current) return { done: false, value: current.next() };
      await execution.end(false);
      return DONE;
    } catch (thrown) {
      await abandon();
      throw execution.explain(thrown);
    }
  };
  let ready: IteratorResult<ColumnBatch> | undefined = await advance();
  const iterator: AsyncIterator<ColumnBatch> = {
    async next() {
      const step = ready ?? (await advance());
      ready = step.done ? step : undefined;
      return step;
    },
    async return() {
      ready = DONE;
      await abandon();
      return DONE;
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}
