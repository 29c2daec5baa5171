import { afterAll, beforeAll, expect, test } from 'vitest';
import { openScratch, type Scratch } from '../support/scratch.js';

let scratch: Scratch;
const explain = async (sql) => (await scratch.sql(`EXPLAIN ${sql}`)).rows[0][0];
const pushed = async (sql) => [...(await explain(sql)).matchAll(/PushedFilters: (.*)/g)].map(([, filters]) => filters);

beforeAll(async () => {
  scratch = await openScratch();
  await scratch.sql('CREATE TABLE hives USING parquet AS SELECT id, id % 3 AS site, 0 AS spare FROM range(30)');
});
afterAll(() => scratch.close());

test("shows the steps in the query's own names, with the files, columns and filters of a scan", async () => {
  const plan = await explain('SELECT site, count(*) AS n FROM hives WHERE id > 5 GROUP BY site ORDER BY n LIMIT 2');
  expect(plan.replace(/\[\/.*\/hives\/part-.*\]/, '[PATH]')).toMatchInlineSnapshot(`
    "== Physical Plan ==
    Limit 2
    +- Sort [n ASC]
       +- Project [site, count(1) AS n]
          +- Aggregate [count(1)] by [site]
             +- Filter (id > 5)
                +- Scan default.hives
                       Columns: [id, site]
                       PushedFilters: [(id > 5)]
                       Files: 1 (parquet) [PATH]
    "
  `);
});

test.each([
  ['hives a JOIN hives b ON a.id = b.id AND b.site = 1 WHERE a.site = 2', ['[(site = 2)]', '[(site = 1)]']],
  ['hives a LEFT JOIN hives b ON a.site = 1 AND b.site = 2 WHERE b.id IS NULL', ['[]', '[(site = 2)]']],
  ['hives a FULL JOIN hives b ON a.site = 1 WHERE a.id = 1', ['[]', '[]']],
  ['(SELECT id FROM hives UNION ALL SELECT site FROM hives) WHERE id = 1', ['[(id = 1)]', '[(id = 1)]']],
  ['(SELECT id FROM hives LIMIT 5) WHERE id = 1', ['[]']],
  ['(SELECT id, rank() OVER (ORDER BY site) FROM hives) WHERE id = 1', ['[]']],
  ['hives WHERE rand() < id', ['[]']],
])('a filter reaches a scan only where that changes no answer: %s', async (from, filters) => {
  expect(await pushed(`SELECT 1 FROM ${from}`)).toEqual(filters);
});

test('FORMATTED numbers the steps, and EXTENDED adds what DuckDB runs', async () => {
  expect(await explain('FORMATTED SELECT id FROM hives')).toMatch(
    /Scan default.hives \(1\)[\s\S]*\(1\) Scan default.hives\nColumns: \[id\]/,
  );
  expect(await explain('EXTENDED SELECT id FROM hives')).toMatch(
    /== DuckDB Operators ==[\s\S]*== DuckDB SQL ==\nSELECT/,
  );
});

test('ANALYZE runs the query and adds rows and times', async () => {
  expect(await explain('ANALYZE SELECT id FROM hives WHERE id >= 18')).toMatch(
    /READ_PARQUET \(rows: 12, time: [\d.]+ ms\)/,
  );
});

test('a command is explained, not run', async () => {
  expect(await explain('INSERT INTO hives SELECT * FROM hives')).toContain('Scan default.hives');
  await expect(explain('ANALYZE INSERT INTO hives SELECT * FROM hives')).rejects.toThrow('takes only a query');
  expect((await scratch.sql('SELECT count(*) FROM hives')).rows).toEqual([[30]]);
});
