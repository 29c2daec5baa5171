import { once } from 'node:events';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import type { Task } from '../../src/session/session.js';
import { type ColumnBatch, NO_RESULT } from '../../src/types/batch.js';
import { STRING } from '../../src/types/data-type.js';
import { SkepError } from '../../src/types/error.js';
import { openScratch } from '../support/scratch.js';

const { session, close } = await openScratch();
afterAll(close);
afterEach(() => vi.useRealTimers());

/** One row that fills a page, so that the operation finishes without asking for another. */
const FULL_PAGE: ColumnBatch = { rowCount: 1, vectors: [{ kind: 'values', values: ['x'.repeat(5_000_000)] }] };

const endless: Task = ({ signal }) => once(signal, 'abort').then(() => NO_RESULT);

function streaming(afterTwoPages: (signal: AbortSignal) => Promise<unknown>): Task {
  async function* batches(signal: AbortSignal) {
    yield* [FULL_PAGE, FULL_PAGE];
    await afterTwoPages(signal);
  }
  return async ({ signal }) => ({ columns: [{ name: 's', type: STRING }], batches: batches(signal) });
}

describe('cancel', () => {
  test('stands even if the work then ends well', async () => {
    const operation = session.start(endless);
    await operation.wait(1);
    operation.cancel();
    await expect(operation.fetch('next', 1)).rejects.toMatchObject({ errorClass: 'OPERATION_CANCELED' });
    expect(operation.state.name).toBe('cancelled');
  });

  test('fails a fetch that is waiting for the engine, rather than ending the result early', async () => {
    const operation = session.start(
      streaming(async () => {
        operation.cancel();
      }),
    );
    await operation.fetch('next', 1);
    await expect(operation.fetch('next', 1)).rejects.toMatchObject({ errorClass: 'OPERATION_CANCELED' });
  });

  test('leaves a complete result readable', async () => {
    const operation = session.execute('SELECT 1');
    await operation.wait();
    operation.cancel();
    expect((await operation.fetch('next', 10)).rowCount).toBe(1);
  });
});

test('an error after the first rows fails that fetch and every later one', async () => {
  const operation = session.start(streaming(() => Promise.reject(new SkepError('DIVIDE_BY_ZERO', 'Late.'))));
  await operation.fetch('next', 1);
  await expect(operation.fetch('next', 1)).rejects.toMatchObject({ errorClass: 'DIVIDE_BY_ZERO' });
  await expect(operation.fetch('first', 1)).rejects.toMatchObject({ errorClass: 'DIVIDE_BY_ZERO' });
});

test("the timeout counts the engine's time in a fetch, and not the client's time between fetches", async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  const operation = session.start(
    streaming(async (signal) => signal.aborted || once(signal, 'abort')),
    { timeoutMs: 1000 },
  );
  await operation.fetch('next', 1);
  await vi.advanceTimersByTimeAsync(5000);
  expect(operation.state.name).toBe('finished');
  const refused = expect(operation.fetch('next', 1)).rejects.toMatchObject({ errorClass: 'QUERY_TIMEOUT' });
  await vi.advanceTimersByTimeAsync(1000);
  await refused;
});

test('fetches that overlap get different rows', async () => {
  const operation = session.execute('SELECT id FROM range(10)');
  const pages = await Promise.all([operation.fetch('next', 4), operation.fetch('next', 4)]);
  expect(pages.map((page) => page.startRow)).toEqual([0, 4]);
});

test('the log has a cursor of its own', async () => {
  const operation = session.start(async ({ log }) => {
    for (const line of ['one', 'two', 'three']) log(line);
    return NO_RESULT;
  });
  await operation.fetch('next', 10);
  expect(operation.log.fetch('next', 2)).toMatchObject({ rowCount: 2, hasMore: true });
  expect(operation.log.fetch('next', 2)).toMatchObject({ startRow: 2, rowCount: 1, hasMore: false });
  expect(operation.log.fetch('first', 9).slices[0].batch.vectors).toMatchObject([{ values: ['one', 'two', 'three'] }]);
});
