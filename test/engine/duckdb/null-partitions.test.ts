// The answers are in test/golden/null-partitions.sql. These are statements that would grow without end.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openScratch } from '../../support/scratch.js';

let skep: Awaited<ReturnType<typeof openScratch>>;

beforeAll(async () => {
  skep = await openScratch({ 'hive.exec.dynamic.partition.mode': 'nonstrict' });
  await skep.sql('CREATE TABLE h (a INT) PARTITIONED BY (p STRING) STORED AS TEXTFILE');
  await skep.sql("INSERT INTO h VALUES (0, NULL), (1, 'x')");
});
afterAll(() => skep.close());

test('common tables that each read the one before twice are refused past a limit', async () => {
  const tables = Array.from({ length: 30 }, (_, at) => `w${at + 1} AS (TABLE w${at} UNION TABLE w${at})`);
  const query = `WITH w0 AS (TABLE h), ${tables.join(', ')} SELECT a FROM w30 WHERE p IS NULL`;
  await expect(skep.sql(query)).rejects.toMatchObject({
    errorClass: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('null partition'),
  });
});

test('a long chain of common tables is within that limit', async () => {
  const tables = Array.from({ length: 100 }, (_, at) => `w${at + 1} AS (SELECT * FROM w${at} WHERE a <> ${at + 1})`);
  const { rows } = await skep.sql(`WITH w0 AS (TABLE h), ${tables.join(', ')} SELECT * FROM w100`);
  expect(rows).toEqual([[0, '__HIVE_DEFAULT_PARTITION__']]);
});

test('a condition on a column that doubles at each level is not written out in full', async () => {
  let query = 'SELECT bigint(a) AS a, p FROM h';
  for (let level = 0; level < 40; level++) query = `SELECT a + a AS a, p FROM (${query})`;
  const { rows } = await skep.sql(`SELECT p FROM (${query}) WHERE a = 0 AND p IS NULL`);
  expect(rows).toEqual([['__HIVE_DEFAULT_PARTITION__']]);
});
