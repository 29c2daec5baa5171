import { readdir } from 'node:fs/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesUnder, useWarehouse } from '../support/table-files.js';

const { rows, run, tableFolder } = useWarehouse();
const partitionsOf = async (table: string) => (await rows(`SHOW PARTITIONS ${table}`)).flat();

describe.each(['STORED AS TEXTFILE', 'USING parquet', 'USING csv', 'USING json'])('a table %s', (format) => {
  const table = format.replace(/\W/g, '_').toLowerCase();

  test('gives its rows back in the order of the inserts', async () => {
    await run(`CREATE TABLE ${table} (a INT, b STRING) ${format}`);
    for (let a = 12; a > 0; a -= 2) await run(`INSERT INTO ${table} VALUES (${a}, 'x'), (${a - 1}, NULL)`);
    expect((await rows(`SELECT a FROM ${table}`)).flat()).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
  });

  test('can be overwritten from itself, and with nothing', async () => {
    await run(`INSERT OVERWRITE ${table} SELECT a * 10, b FROM ${table} WHERE a < 3`);
    expect(await rows(`SELECT * FROM ${table}`)).toEqual([
      [20, 'x'],
      [10, null],
    ]);
    await run(`INSERT OVERWRITE TABLE ${table} SELECT * FROM ${table} WHERE false`);
    expect(await rows(`SELECT * FROM ${table}`)).toEqual([]);
  });
});

describe('columns', () => {
  beforeAll(() =>
    run(
      'CREATE TABLE t (a INT, b STRING)',
      'CREATE TABLE c (c CHAR(3), v VARCHAR(3), s STRUCT<a: INT, b: INT>) USING parquet',
      'CREATE TABLE n (a ARRAY<VARCHAR(1)>, m MAP<TINYINT, STRING>) USING parquet',
      'CREATE TABLE p (a INT) PARTITIONED BY (x INT, y STRING)',
      'CREATE VIEW v AS SELECT 1 AS a',
    ),
  );

  test.each([
    ["(B) VALUES ('only')", [null, 'only']],
    ["(b, a) VALUES ('x', 1)", [1, 'x']],
    ["BY NAME SELECT 'n' AS b", [null, 'n']],
    ['VALUES (DEFAULT, DEFAULT)', [null, null]],
    ["VALUES (2.7, X'41')", [2, 'A']],
  ])('INSERT OVERWRITE t %s', async (rest, row) => {
    await run(`INSERT OVERWRITE t ${rest}`);
    expect(await rows('SELECT * FROM t')).toEqual([row]);
  });

  test('trailing spaces are cut or added, and only BY NAME matches the fields of a struct by name', async () => {
    await run(
      "INSERT INTO c VALUES ('a    ', 'abc   ', named_struct('b', 1, 'a', 2))",
      "INSERT INTO c BY NAME SELECT 'b' AS c, named_struct('b', 1, 'a', 2) AS s",
    );
    expect(await rows('SELECT * FROM c')).toEqual([
      ['a  ', 'abc', '{"a":1,"b":2}'],
      ['b  ', null, '{"a":2,"b":1}'],
    ]);
  });

  test.each([
    ["t VALUES ('1', 'a')", 'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST'],
    ['t VALUES (1, array(1))', 'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST'],
    ["t VALUES (99999999999, 'a')", 'CAST_OVERFLOW_IN_TABLE_INSERT'],
    ['t VALUES (1)', 'INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS'],
    ['t VALUES (1, 2, 3)', 'INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS'],
    ["t (b, b) VALUES ('a', 'b')", 'COLUMN_ALREADY_EXISTS'],
    ['t (z) VALUES (1)', 'UNRESOLVED_COLUMN.WITH_SUGGESTION'],
    ["t BY NAME SELECT 'n' b, 1 z", 'INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS'],
    ["c VALUES ('abcd', 'a', NULL)", 'EXCEED_LIMIT_LENGTH'],
    ["c VALUES (12345, 'a', NULL)", 'EXCEED_LIMIT_LENGTH'],
    ["c VALUES ('a', 'a', struct(1))", 'INCOMPATIBLE_DATA_FOR_TABLE.STRUCT_MISSING_FIELDS'],
    ["c BY NAME SELECT named_struct('b', 1) s", 'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_FIND_DATA'],
    ["n VALUES (array('ab'), NULL)", 'EXCEED_LIMIT_LENGTH'],
    ['n VALUES (NULL, map(300, 1))', 'CAST_OVERFLOW_IN_TABLE_INSERT'],
    ["p PARTITION (x = 'q', y = 'a') VALUES (1)", 'CAST_INVALID_INPUT'],
    ["p PARTITION (x = 1, y = '') VALUES (1)", 'INVALID_PARTITION_SPEC'],
    ["p PARTITION (x, y = 'k') VALUES (1, 5)", 'INVALID_PARTITION_SPEC'],
    ['p PARTITION (z = 1) VALUES (1, 5)', 'PARTITIONS_NOT_FOUND'],
    ['v VALUES (1)', 'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE'],
  ])('INSERT INTO %s is refused', async (rest, errorClass) => {
    await expect(run(`INSERT INTO ${rest}`)).rejects.toMatchObject({ errorClass });
  });

  test('the policy says which conversions are allowed', async () => {
    await run('SET spark.sql.storeAssignmentPolicy=legacy', "INSERT OVERWRITE t VALUES ('7', 1), ('x', 2)");
    expect(await rows('SELECT * FROM t')).toEqual([
      [7, '1'],
      [null, '2'],
    ]);
    await run('SET spark.sql.storeAssignmentPolicy=strict');
    await expect(run("INSERT INTO t VALUES (1L, 'a')")).rejects.toThrow(/CANNOT_SAFELY_CAST/);
    await run('RESET spark.sql.storeAssignmentPolicy');
  });

  test('an overwrite that fails leaves the table as it was, with nothing hidden in it', async () => {
    await run("INSERT OVERWRITE t VALUES (1, 'kept')");
    const before = await readdir(tableFolder('t'));
    await expect(run("INSERT OVERWRITE t SELECT id * 20000, 'x' FROM range(200000)")).rejects.toThrow(/OVERFLOW/);
    expect(await readdir(tableFolder('t'))).toEqual(before);
    expect(await rows('SELECT * FROM t')).toEqual([[1, 'kept']]);
  });
});

describe('partitions', () => {
  test('are named by the statement, by the rows or by both', async () => {
    await run(
      'CREATE TABLE mixed (a INT) PARTITIONED BY (x INT, y STRING)',
      "INSERT INTO mixed PARTITION (y = 'a', X = '01') VALUES (1)",
      "INSERT INTO mixed PARTITION (x = 1, y) VALUES (2, 'a'), (3, '')",
      "INSERT INTO mixed VALUES (4, NULL, 'b')",
      "INSERT INTO mixed PARTITION (x = 8, y = 'e') SELECT 1 WHERE false",
    );
    expect(await rows('SELECT * FROM mixed ORDER BY a')).toEqual([
      [1, 1, 'a'],
      [2, 1, 'a'],
      [3, 1, '__HIVE_DEFAULT_PARTITION__'],
      [4, null, 'b'],
    ]);
    expect(await partitionsOf('mixed')).toEqual([
      'x=1/y=__HIVE_DEFAULT_PARTITION__',
      'x=1/y=a',
      'x=8/y=e',
      'x=__HIVE_DEFAULT_PARTITION__/y=b',
    ]);
  });

  test.each(['STORED AS TEXTFILE', 'STORED AS PARQUET'])('may have any value, in a table %s', async (format) => {
    const values = ['../../out', 'a/b=c%*:é ', 'NULL', 'a+b %41', '[x]?', '日本'];
    await run('DROP TABLE IF EXISTS odd', `CREATE TABLE odd (a INT) PARTITIONED BY (y STRING) ${format}`);
    await run(`INSERT INTO odd VALUES ${values.map((value, index) => `(${index}, '${value}')`)}`);
    expect((await rows('SELECT y FROM odd ORDER BY a')).flat()).toEqual(values);
    expect(await readdir(tableFolder('odd'))).toContain('y=a%2Fb%3Dc%25%2A%3Aé ');
    expect(await filesUnder(tableFolder('odd'))).toHaveLength(values.length);
  });

  test.each([
    [
      'USING parquet',
      'static',
      [
        [3, 2, 'c'],
        [9, 1, 'a'],
      ],
    ],
    [
      'USING parquet',
      'dynamic',
      [
        [2, 1, 'b'],
        [3, 2, 'c'],
        [9, 1, 'a'],
      ],
    ],
    [
      'STORED AS PARQUET',
      'static',
      [
        [2, 1, 'b'],
        [3, 2, 'c'],
        [9, 1, 'a'],
      ],
    ],
  ])('of a table %s are overwritten in %s mode', async (format, mode, expected) => {
    await run(
      'DROP TABLE IF EXISTS sales',
      `CREATE TABLE sales (a INT, x INT, y STRING) ${format} PARTITIONED BY (x, y)`,
      "INSERT INTO sales VALUES (1, 1, 'a'), (2, 1, 'b'), (3, 2, 'c')",
      `SET spark.sql.sources.partitionOverwriteMode=${mode}`,
      "INSERT OVERWRITE sales PARTITION (x = 1, y) VALUES (9, 'a')",
    );
    expect(await rows('SELECT * FROM sales ORDER BY a')).toEqual(expected);
    expect(await partitionsOf('sales')).toHaveLength(expected.length);
    expect(await readdir(`${tableFolder('sales')}/x=1`)).toHaveLength(expected.length - 1);
  });

  test('that exist are left alone by IF NOT EXISTS', async () => {
    await run('CREATE TABLE once (a INT) PARTITIONED BY (d DATE)');
    for (const a of [1, 2]) await run(`INSERT OVERWRITE once PARTITION (d = '2020-01-02') IF NOT EXISTS VALUES (${a})`);
    expect(await rows('SELECT * FROM once')).toEqual([[1, '2020-01-02']]);
  });
});

test('a partition value may be as long as a folder name, in any script', async () => {
  const values = ['蜂'.repeat(80), 'é'.repeat(100), ' '.repeat(200), 'n0'];
  await run(
    'CREATE TABLE lengthy (n INT) PARTITIONED BY (k STRING)',
    `INSERT INTO lengthy VALUES ${values.map((value, index) => `(${index}, '${value}')`).join(', ')}`,
  );
  await expect(run("INSERT INTO lengthy VALUES (9, 'a'), (9, repeat('x', 300))")).rejects.toThrow('name too long');
  expect((await rows('SELECT k FROM lengthy ORDER BY n')).flat()).toEqual(values);
  expect(await readdir(tableFolder('lengthy'))).toHaveLength(values.length);
});
