import { afterAll, beforeAll, expect, test } from 'vitest';
import { openScratch, type Scratch } from '../support/scratch.js';

let scratch: Scratch;

beforeAll(async () => {
  scratch = await openScratch();
  await scratch.sql('CREATE TABLE harvests (weight INT, flower STRING)');
});
afterAll(() => scratch.close());

test.each([
  ['SELECT flower,\n  wieght FROM harvests', 'UNRESOLVED_COLUMN', '`weight`', 2, 2],
  ['SELECT h.flowr FROM harvests h', 'UNRESOLVED_COLUMN', '`h`.`flower`', 1, 7],
  ['SELECT * FROM harvest', 'TABLE_OR_VIEW_NOT_FOUND', '`harvests`', 1, 14],
  ['SELECT 1 + lenght(flower) FROM harvests', 'UNRESOLVED_ROUTINE', '`length`', 1, 11],
  ["SELECT s.nmae FROM (SELECT struct('a' AS name) AS s)", 'FIELD_NOT_FOUND', '`name`', 1, 7],
])('a misspelling is pointed at, with the nearest name: %s', async (sql, errorClass, nearest, line, column) => {
  const error = await scratch.sql(sql).catch((thrown) => thrown);
  expect(error.errorClass).toContain(errorClass);
  expect(error.detail.split(/nearest/i)[1].match(/`[\w`.]+`/)[0]).toBe(nearest);
  expect(error.position).toEqual({ line, column });
});

test.each([
  ["SELECT parse_json('1')", 'VARIANT'],
  ["SELECT 'a' COLLATE UNICODE", /collat/i],
  ['SELECT hll_sketch_agg(weight) FROM harvests', 'sketches'],
  ['SELECT st_srid(NULL)', 'geospatial'],
  ['FROM harvests |> SELECT weight', /pipe/i],
  ['BEGIN SELECT 1; END', /script/i],
])('a feature that is left out is named: %s', async (sql, feature) => {
  await expect(scratch.sql(sql)).rejects.toThrow(feature);
});
