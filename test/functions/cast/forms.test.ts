import { tmpdir } from 'node:os';
import { afterAll, describe, expect, test } from 'vitest';
import { DuckDbEngine } from '../../../src/engine/duckdb/engine.js';
import { type CastOptions, canCast, cast, valueCaster } from '../../../src/functions/cast/cast.js';
import { fromWallClock, toWallClock } from '../../../src/functions/cast/wall-clock.js';
import type { Expression } from '../../../src/plan/expression.js';
import { constant, newColumn, reference } from '../../../src/plan/expressions.js';
import { bind, project } from '../../../src/plan/plans.js';
import { collectRows } from '../../../src/types/batch.js';
import * as types from '../../../src/types/data-type.js';
import { timeZoneOf, UTC } from '../../../src/types/time/zone.js';
import { typeName } from '../../../src/types/type-name.js';
import type { Value } from '../../../src/types/value.js';
import { awkwardValues } from './awkward-values.js';

const { arrayOf, decimal, mapOf, structOf, BIGINT, DOUBLE, INT, STRING, TIMESTAMP, TIMESTAMP_NTZ, VOID } = types;

const ROWS = 120;
const DATETIMES = [types.DATE, TIMESTAMP, TIMESTAMP_NTZ];
const pair = (first: types.DataType, second: types.DataType) =>
  structOf([first, second].map((type, index) => ({ name: `field${index}`, type })));
const TYPES = [
  ...[VOID, types.BOOLEAN, types.TINYINT, types.SMALLINT, INT, BIGINT, types.FLOAT, DOUBLE, STRING, types.BINARY],
  ...[decimal(2, 2), decimal(4, 1), decimal(15, 2), decimal(18, 9), decimal(20, 0), decimal(38, 6), decimal(38, 37)],
  ...DATETIMES,
  ...[arrayOf(VOID), arrayOf(INT), arrayOf(DOUBLE), arrayOf(STRING), arrayOf(arrayOf(STRING)), arrayOf(arrayOf(INT))],
  ...[
    mapOf(INT, INT),
    mapOf(INT, BIGINT),
    mapOf(STRING, STRING),
    pair(INT, VOID),
    pair(BIGINT, STRING),
    pair(INT, INT),
  ],
];

const engine = await DuckDbEngine.open({ threads: 1, temporaryDirectory: tmpdir() });
afterAll(() => engine.close());

/** Each of the expressions over a column of the values, as a row for each value. */
async function onColumn(values: Value[], type: types.DataType, build: (column: Expression) => Expression[]) {
  const column = newColumn('value', type);
  const rows = values.map((value) => [constant(value, type)]);
  const bindings = build(reference(column)).map((expression) => bind('result', expression));
  return collectRows(await engine.query(project({ kind: 'values', columns: [column], rows }, bindings)));
}

function outcomes(values: Value[], convert: (value: Value) => Value) {
  return values.map((value) => {
    try {
      return { value, result: convert(value) };
    } catch (error) {
      return { value, error: error as Error };
    }
  });
}

async function expectAgreement(from: types.DataType, candidates: types.DataType[], options: CastOptions) {
  const values = awkwardValues(from, ROWS);
  const run = (inputs: Value[], to: types.DataType) => onColumn(inputs, from, (column) => [cast(column, to, options)]);
  for (const to of candidates.filter((type) => canCast(from, type, options.mode))) {
    const expected = outcomes(values, valueCaster(from, to, options));
    const passing = expected.filter(({ error }) => !error);
    const rows = await run(
      passing.map(({ value }) => value),
      to,
    );
    const actual = passing.map(({ value }, row) => ({ value, result: rows[row]?.[0] }));
    expect.soft(actual, `to ${typeName(to)}`).toEqual(passing);
    const failing = expected.find(({ error }) => error);
    if (failing) await expect(run([null, failing.value], to)).rejects.toThrow(failing.error?.message);
  }
}

describe.each(['legacy', 'ansi', 'try'] as const)('in %s mode, DuckDB agrees with the converters', (mode) => {
  test.each(TYPES.map((type) => [typeName(type), type] as const))('from %s', (_name, from) =>
    expectAgreement(from, TYPES, { mode, timeZone: UTC }),
  );
});

describe.each(['+05:30', '-08:00', 'America/Sao_Paulo'])('in the zone %s', (id) => {
  const timeZone = timeZoneOf(id);

  test('DuckDB agrees with the converters on dates and timestamps', async () => {
    const related = [...DATETIMES, STRING];
    for (const from of related) await expectAgreement(from, related, { mode: 'legacy', timeZone });
  });

  test('a column moves to the wall clock and back as the zone says', async () => {
    const instants = awkwardValues(TIMESTAMP, ROWS).filter((value) => typeof value === 'bigint');
    const rows = await onColumn(instants, TIMESTAMP, (column) => {
      const wallClock = toWallClock(column, timeZone);
      return [wallClock, fromWallClock(wallClock, timeZone)];
    });
    expect(rows).toEqual(instants.map(timeZone.toWallClock).map((time) => [time, timeZone.toInstant(time)]));
  });
});
