// Statements that Spark refuses and Skep answers, so that there is no recording to compare with.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openScratch, type Scratch } from '../support/scratch.js';

let scratch: Scratch;
const rows = async (sql) => (await scratch.sql(sql)).rows;

beforeAll(async () => {
  scratch = await openScratch();
});
afterAll(() => scratch.close());

test('&& is AND', async () => {
  expect(await rows('SELECT id FROM range(5) WHERE id > 1 && id < 3')).toEqual([[2]]);
});

test('JDBC escapes mean what they stand for', async () => {
  const escaped = await scratch.sql("SELECT {fn ucase('a')}, {d '2024-02-29'}, {ts '2024-02-29 10:00:00'}");
  expect(escaped.rows).toEqual([['A', '2024-02-29', '2024-02-29 10:00:00']]);
});

test('|| is OR under skep.compat.pipesAsOr', async () => {
  await scratch.sql('SET skep.compat.pipesAsOr=true');
  expect(await rows('SELECT id FROM range(5) WHERE id = 1 || id = 3')).toEqual([[1], [3]]);
  await scratch.sql('RESET skep.compat.pipesAsOr');
});

test('the buckets of a column are those of Hive, and hold each row once', async () => {
  expect(await rows('SELECT id FROM range(9) TABLESAMPLE (BUCKET 2 OUT OF 4 ON id)')).toEqual([[1], [5]]);
  const bucket = (n) =>
    `SELECT * FROM (SELECT concat('k', id) AS k FROM range(50)) TABLESAMPLE (BUCKET ${n} OUT OF 3 ON k)`;
  const all = [1, 2, 3].map(bucket).join(' UNION ALL ');
  expect(await rows(`SELECT count(*), count(DISTINCT k) FROM (${all})`)).toEqual([[50, 50]]);
});

test('a seed makes a sample repeatable, and the sample has about its share', async () => {
  const sample = (seed) => rows(`SELECT id FROM range(10000) TABLESAMPLE (10 PERCENT) REPEATABLE (${seed})`);
  const first = await sample(1);
  expect(await sample(1)).toEqual(first);
  expect(await sample(2)).not.toEqual(first);
  expect(Math.abs(first.length - 1000)).toBeLessThan(150);
});

test('a subquery can use a grouping key', async () => {
  const sql = 'SELECT id, (SELECT count(*) FROM range(3) r WHERE r.id < t.id) FROM range(2) t GROUP BY id ORDER BY id';
  expect(await rows(sql)).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

test('SELECT DISTINCT can be ordered by an expression that it selects', async () => {
  expect(await rows('SELECT DISTINCT id % 2 FROM range(5) ORDER BY id % 2 DESC')).toEqual([[1], [0]]);
});
