import { afterAll, beforeAll, expect, test } from 'vitest';
import { summationTolerances } from '../../scripts/peers/rows.mjs';
import { tpcSuite, viewStatement } from '../../scripts/peers/tpc.mjs';
import { describeDifference, differenceOf } from './difference.js';
import { startInScratch } from './server.js';
import { openSideBySide } from './side-by-side.js';

const SUITES = [
  { title: 'TPC-H', name: 'tpch', scale: 0.02, count: 22, mostEmpty: 0 },
  { title: 'TPC-DS', name: 'tpcds', scale: 0.1, count: 99, mostEmpty: 25 },
];

// On data this small, Spark spends its time compiling and planning again. Neither changes an answer.
const QUICK_ON_SMALL_DATA = { 'spark.sql.codegen.wholeStage': false, 'spark.sql.shuffle.partitions': 1 };

let server: Awaited<ReturnType<typeof startInScratch>>;
beforeAll(async () => {
  server = await startInScratch('binary');
});
afterAll(() => server?.close());

test.each(SUITES)("the $count queries of $title give Spark's answers", async ({ name, scale, count, mostEmpty }) => {
  const { tables, queries } = await tpcSuite(name, scale);
  const servers = await openSideBySide(server.port, QUICK_ON_SMALL_DATA);
  for (const table of tables) await servers.prepare(viewStatement(table));

  const faults = [];
  const empty = [];
  for (const [index, { sql }] of queries.entries()) {
    const answers = await servers.ask(sql);
    const { error, columns = [], rows } = answers.spark;
    const difference = differenceOf(answers, { isOrdered: true, tolerances: summationTolerances(columns) });
    if (error) faults.push(`Spark refused query ${index + 1}: ${error}`);
    else if (difference) faults.push(describeDifference(`query ${index + 1}`, difference));
    else if (rows.flat().every((cell) => cell === null)) empty.push(index + 1);
  }

  expect(faults.join('\n')).toBe('');
  expect(queries).toHaveLength(count);
  expect(empty.length, `Queries ${empty} found nothing, which proves little`).toBeLessThanOrEqual(mostEmpty);
});
