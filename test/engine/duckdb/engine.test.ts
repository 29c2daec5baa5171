import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openScratch, type Scratch } from '../../support/scratch.js';

let scratch: Scratch;
const rows = async (sql) => (await scratch.sql(sql)).rows;
const list = (count, item, separator = ', ') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);

async function generatedSql(query) {
  const [[plan]] = await rows(`EXPLAIN CODEGEN ${query}`);
  return plan.split('== DuckDB SQL ==')[1];
}

beforeAll(async () => {
  scratch = await openScratch();
});
afterAll(() => scratch.close());

describe('overflow', () => {
  const WRAPPING = 'SELECT CAST(id AS INT) * 1000000 AS n FROM range(3000)';
  const wrapped = Array.from({ length: 3000 }, (_, id) => Math.imul(id, 1000000));

  test('wraps in rows that stream', async () => {
    expect((await rows(WRAPPING)).flat()).toEqual(wrapped);
  });

  test('wraps under an aggregate, which is tried natively first', async () => {
    expect(await rows(`SELECT sum(n) FROM (${WRAPPING})`)).toEqual([[wrapped.reduce((a, b) => a + b)]]);
  });

  test('wraps above a sort, whose first rows have been sent by then', async () => {
    const sorted = 'SELECT CAST(id AS INT) * 1000000 FROM (SELECT id FROM range(3000) ORDER BY id)';
    expect((await rows(sorted)).flat()).toEqual(wrapped);
  });
});

test.each([
  ['DuckDB', '1 div (id - 400000)', 'DIVIDE_BY_ZERO'],
  ['JavaScript', '1.0 div CAST(id - 400000 AS DECIMAL(10, 0))', 'DIVIDE_BY_ZERO'],
])('a failure in %s after the first rows is reported, not taken for the end', async (_, value, errorClass) => {
  await scratch.sql('SET spark.sql.ansi.enabled=true');
  const error = await scratch.sql(`SELECT ${value} FROM range(500000)`).catch((thrown) => thrown);
  await scratch.sql('RESET spark.sql.ansi.enabled');
  expect(error.errorClass).toBe(errorClass);
});

test('a volatile argument is computed once, however often a form needs it', async () => {
  const sql = 'SELECT count(*) FROM (SELECT nullif(CAST(rand() * 2 AS INT), 1) AS n FROM range(2000)) WHERE n = 1';
  expect(await rows(sql)).toEqual([[0]]);
});

test("users' text stays text", async () => {
  const text = "'); DROP TABLE t; -- \u0000 lambda try( \u{E000}0\u{E001}";
  const literal = `'${text.replaceAll("'", "\\'")}'`;
  const answer = await scratch.sql(`SELECT concat(${literal}, id) AS \`"; --\` FROM range(1)`);
  expect(answer).toEqual({ columns: [['"; --', 'string']], rows: [[`${text}0`]] });
});

test('long and short strings, and nulls among them, come through whole', async () => {
  const answer = await rows("SELECT if(id % 7 = 0, NULL, repeat('é', CAST(id % 40 AS INT))) FROM range(5000)");
  expect(answer.flat()).toEqual(Array.from({ length: 5000 }, (_, id) => (id % 7 === 0 ? null : 'é'.repeat(id % 40))));
});

describe('large statements', () => {
  test('an IN list of 20,000 values', async () => {
    expect(await rows(`SELECT count(*) FROM range(100000) WHERE id IN (${list(20000, (n) => n * 3)})`)).toEqual([
      [20000],
    ]);
  });

  test('1,500 ORs', async () => {
    const condition = list(1500, (n) => `(id = ${n * 2} AND id > 0)`, ' OR ');
    expect(await rows(`SELECT count(*) FROM range(5000) WHERE ${condition}`)).toEqual([[1499]]);
  });

  test.each(['USING parquet', 'STORED AS TEXTFILE'])('a table of 1,000 columns, %s', async (format) => {
    await scratch.sql('DROP TABLE IF EXISTS wide');
    await scratch.sql(`CREATE TABLE wide (${list(1000, (n) => `c${n} INT`)}) ${format}`);
    await scratch.sql(`INSERT INTO wide VALUES (${list(1000, String)})`);
    expect(await rows('SELECT * FROM wide ORDER BY c5')).toEqual([Array.from({ length: 1000 }, (_, n) => n)]);
  });

  test('a sum of 1,000 terms', async () => {
    expect(await rows(`SELECT ${list(1000, () => 'id', ' + ')} FROM range(1, 3)`)).toEqual([[1000], [2000]]);
  });

  test('500 queries in a UNION ALL', async () => {
    expect(await rows(`SELECT sum(n) FROM (${list(500, (n) => `SELECT ${n} AS n`, ' UNION ALL ')})`)).toEqual([
      [124750],
    ]);
  });

  test.each([
    ['nullif', (inner) => `nullif(${inner}, -1)`, 7],
    ['abs', (inner) => `abs(${inner})`, 7],
    ['pmod', (inner) => `pmod(${inner}, 100)`, 7],
    ['BETWEEN', (inner) => `if(${inner} BETWEEN 0 AND 9, id, 0)`, 7],
    ['subscripts', (inner) => `array(${inner})[0]`, 7],
    ['substring', (inner) => `substring(${inner}, 1, 5)`, '7'],
    ['casts', (inner) => `CAST(CAST(${inner} AS STRING) AS BIGINT)`, 7],
  ])('50 nested calls of %s, whose SQL grows in proportion', async (_, wrap, expected) => {
    const query = (depth) => `SELECT ${nest(depth, wrap, 'id')} FROM range(7, 8)`;
    expect(await rows(query(50))).toEqual([[expected]]);
    expect((await generatedSql(query(50))).length).toBeLessThan(3 * (await generatedSql(query(25))).length);
  });
});
