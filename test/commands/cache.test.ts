import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ask } from '../support/scratch.js';
import { useWarehouse } from '../support/table-files.js';

const { rows, run, scratch, tableFolder } = useWarehouse({ 'spark.driver.memory': '64m' });
const planOf = async (query: string) => String(await rows(`EXPLAIN ${query}`));

/** What DuckDB holds, by the count of the cache's databases and the bytes of its tables. */
async function held() {
  const probe = `SELECT error((SELECT count(*) FROM duckdb_databases() WHERE database_name LIKE 'cache%') || ' ' ||
    (SELECT sum(memory_usage_bytes) FROM duckdb_memory()))`;
  const plan = { kind: 'values', columns: [], rows: [[]] } as const;
  const failure = await scratch()
    .service.engine.execute(plan, () => probe)
    .catch((error) => error);
  const [, copies, bytes] = /(\d+) (\d+)/.exec(failure.message) ?? [];
  return { copies: Number(copies), bytes: Number(bytes) };
}
const expectCopies = (count: number) => expect.poll(async () => (await held()).copies).toBe(count);

describe('a cached table', () => {
  test('is loaded at once, or with LAZY by its first query, and serves every session', async () => {
    await run('CREATE TABLE t (a INT)', 'INSERT INTO t VALUES (1)', 'CACHE LAZY TABLE t');
    expect(await planOf('TABLE t')).toContain('Cache: not loaded');
    await ask(await scratch().service.openSession({ user: 'bob' }), 'TABLE t');
    expect(await planOf('TABLE t')).toContain('Cache: loaded');
    await run('UNCACHE TABLE t');
    expect(await planOf('TABLE t')).not.toContain('InMemoryTableScan');
    await run('CACHE TABLE t');
    expect(await planOf('TABLE t')).toContain('Cache: loaded');
  });

  test('follows inserts, files copied in and a replaced view beneath it', async () => {
    await run('CREATE TEMP VIEW base AS TABLE t', 'CACHE TABLE total AS SELECT sum(a) s FROM base');
    await run('INSERT INTO t VALUES (2)');
    expect(await rows('TABLE total')).toEqual([[3]]);
    await writeFile(join(tableFolder('t'), 'copied'), '4\n');
    expect(await rows('TABLE total')).toEqual([[7]]);
    await run('CREATE OR REPLACE TEMP VIEW base AS SELECT -a a FROM t');
    expect(await rows('TABLE total')).toEqual([[-7]]);
  });

  test('is freed when it is dropped, with what is built on it', async () => {
    await expectCopies(2);
    await run('DROP TABLE t');
    await expectCopies(0);
  });
});

describe('a cached query', () => {
  test('keeps its random values and times until it is refreshed', async () => {
    await run("CACHE TABLE r AS SELECT rand() x, now() t, map('k', array(named_struct('a', 1.5))) m, NULL n");
    const first = await rows('TABLE r');
    expect(first[0]?.slice(2)).toEqual(['{"k":[{"a":1.5}]}', null]);
    expect(await rows('TABLE r')).toEqual(first);
    await run('REFRESH TABLE r');
    expect(await rows('TABLE r')).not.toEqual(first);
  });

  test('is freed when its view is replaced or its session ends', async () => {
    const other = await scratch().service.openSession({ user: 'bob' });
    await ask(other, 'CACHE TABLE r SELECT 1');
    await expectCopies(2);
    await other.close();
    await run('CREATE OR REPLACE TEMP VIEW r AS SELECT 2');
    await expectCopies(0);
  });

  test('leaves no view behind if it fails', async () => {
    await expect(run("CACHE TABLE bad SELECT raise_error('no') a")).rejects.toThrow('USER_RAISED_EXCEPTION');
    await expect(run('UNCACHE TABLE bad')).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
    await run('UNCACHE TABLE IF EXISTS bad');
    await expectCopies(0);
  });

  test('stays whole for a query that is reading it', async () => {
    await run('CACHE TABLE long AS SELECT id FROM range(500000)');
    const reading = scratch().session.execute('TABLE long');
    await reading.columns();
    await ask(await scratch().service.openSession({ user: 'bob' }), 'CLEAR CACHE');
    let count = 0;
    for (let hasMore = true; hasMore; ) {
      const page = await reading.fetch('next', 100_000);
      for (const { start, end } of page.slices) count += end - start;
      hasMore = page.hasMore;
    }
    reading.close();
    expect(count).toBe(500_000);
    await expectCopies(0);
  });

  test('takes less memory when compressed', async () => {
    const bytesWith = async (compressed: boolean) => {
      await run(`SET spark.sql.inMemoryColumnarStorage.compressed=${compressed}`);
      await run(`CACHE TABLE size_${compressed} AS SELECT id % 7 a FROM range(1000000)`);
      const { bytes } = await held();
      await run('CLEAR CACHE');
      await expectCopies(0);
      return bytes;
    };
    expect((await bytesWith(false)) / (await bytesWith(true))).toBeGreaterThan(3);
  });

  test('may be larger than the memory limit', async () => {
    await run('SET spark.sql.inMemoryColumnarStorage.compressed=false');
    await run('CACHE TABLE big AS SELECT rand() a, rand() b, rand() c FROM range(4000000)');
    expect(await planOf('TABLE big')).toContain('Cache: loaded');
    // The rows take 96 MB. DuckDB's own count of its memory can pass the limit by part of a 256 KB block.
    expect((await held()).bytes).toBeLessThanOrEqual(64 * 2 ** 20 + 2 ** 18);
    expect(await rows('SELECT count(*) FROM big WHERE a + b + c < 3')).toEqual([[4_000_000]]);
    expect(await rows('SELECT count(DISTINCT id) FROM range(300000)')).toEqual([[300_000]]);
  });
});

test.each([
  ["CACHE TABLE r OPTIONS ('storageLevel' 'x')", 'X is not a storage level'],
  ['CACHE TABLE default.q AS SELECT 1', 'cannot have a database'],
  ['CACHE TABLE r AS SELECT 1', 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS'],
  ['CACHE TABLE nothing', 'TABLE_OR_VIEW_NOT_FOUND'],
])('%s is refused', (statement, message) => expect(run(statement)).rejects.toThrow(message));
