import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWarehouse } from '../support/table-files.js';

const { folderWith, read, rows, run, scratch, tableFolder, textOf } = useWarehouse();

test('a file, a folder or a pattern can be queried', async () => {
  const folder = await folderWith({ 'a.csv': '1,x\n', 'b.csv': '2,y\n', _SUCCESS: 'no', 'inner/c.csv': '3,z\n' });
  expect(await rows(`SELECT _c1 FROM csv.\`${folder}/a.csv\``)).toEqual([['x']]);
  expect(await rows(`SELECT t._c0 FROM CSV.\`file:${folder}\` t`)).toEqual([['1'], ['2']]);
  expect(await rows(`SELECT value FROM text.\`${folder}/*/?.csv\``)).toEqual([['3,z']]);
});

test("a table's Parquet files can be queried with their partitions", async () => {
  await run('CREATE TABLE sales USING parquet PARTITIONED BY (year) AS SELECT 1.5D AS amount, 2024 AS year');
  expect(await rows(`SELECT * FROM parquet.\`${tableFolder('sales')}\` WHERE year = 2024`)).toEqual([[1.5, 2024]]);
});

test.each([
  [['1', '007'], 'int'],
  [['1', '3000000000'], 'bigint'],
  [['1', '1.5'], 'double'],
  [['1e3'], 'decimal(4,0)'],
  [['2024-01-01', '__HIVE_DEFAULT_PARTITION__'], 'date'],
  [['2024-01-01 10%3A00%3A00'], 'timestamp'],
  [['1', 'x'], 'string'],
  [['__HIVE_DEFAULT_PARTITION__'], 'void'],
])('the partition values %j are of the type %s', async (values, type) => {
  const folder = await folderWith(Object.fromEntries(values.map((value) => [`k=${value}/data`, '{"a":1}'])));
  expect(await rows(`SELECT DISTINCT typeof(k) FROM json.\`${folder}\``)).toEqual([[type]]);
});

test('paths may hold spaces, quotes, percent signs, stars and other scripts', async () => {
  const folder = await folderWith({ "it's 100%41 *[a]/城=a%2Fb c/д *.json": '{"a":1}', "it's 100%41 a/x": '{"a":2}' });
  expect(await rows(`SELECT a, \`城\` FROM json.\`${folder}/it's 100%41 *[a]\``)).toEqual([[1, 'a/b c']]);
});

test('a temporary view finds partitions, keeps declared types and sees new files', async () => {
  const folder = await folderWith({ 'k=01/one': '{"a":1}' });
  await run(`CREATE TEMPORARY VIEW found (k STRING, a INT) USING json OPTIONS (path '${folder}')`);
  await writeFile(join(folder, 'k=01', 'two'), '{"a":2}');
  expect(await rows('SELECT * FROM found')).toEqual([
    [1, '01'],
    [2, '01'],
  ]);
});

test('a query on one discovered partition does not open the files of others', async () => {
  const folder = await folderWith({ 'k=1/data': 'fine', 'k=2/data.gz': 'not gzip' });
  await run(`CREATE TEMPORARY VIEW pruned (line STRING) USING text OPTIONS (path '${folder}')`);
  expect(await rows('SELECT line FROM pruned WHERE k = 1')).toEqual([['fine']]);
  await expect(rows('SELECT line FROM pruned')).rejects.toThrow(/data\.gz/);
});

test('a table over a pattern can be read and not written', async () => {
  const folder = await folderWith({ 'a.json': '{"a":1}', 'b.txt': 'other' });
  await run(`CREATE TABLE matched USING json OPTIONS (path '${folder}/*.json')`);
  expect(await rows('SELECT * FROM matched')).toEqual([[1]]);
  await expect(run('INSERT INTO matched VALUES (2)')).rejects.toThrow(/pattern/);
});

test('a permanent view can read a path', async () => {
  await run(`CREATE VIEW over_path AS SELECT * FROM json.\`${await folderWith({ data: '{"a":1}' })}\``);
  expect(await rows('SELECT a FROM over_path')).toEqual([[1]]);
});

test('a database named like a format keeps its tables', async () => {
  await run('CREATE DATABASE csv', 'CREATE TABLE csv.t AS SELECT 1 AS a');
  expect(await rows('SELECT * FROM csv.t')).toEqual([[1]]);
});

test('a path that gives no table says why', async () => {
  const folder = await folderWith({ 'empty/data': '', 'mixed/a=1/data': '{}', 'mixed/b=2/data': '{}' });
  await expect(rows(`SELECT * FROM json.\`${folder}/missing\``)).rejects.toThrow(/no file or folder at/);
  await expect(rows(`SELECT * FROM json.\`${folder}/empty\``)).rejects.toThrow(/no json data/);
  await expect(rows(`SELECT * FROM json.\`${folder}/mixed\``)).rejects.toThrow(/different partition columns/);
});

test("the metastore's files are out of reach", async () => {
  const reading = rows(`SELECT * FROM text.\`${scratch().directory}/metastore*\``);
  await expect(reading).rejects.toThrow(/SQL may not use/);
});

test('a text table has a row for each line, or for each file', async () => {
  await run('CREATE TABLE lines USING text', `INSERT INTO lines VALUES (' "a" '), (NULL)`);
  expect(await textOf('lines')).toBe(' "a" \n\n');
  expect(await rows('SELECT value FROM lines')).toEqual([[' "a" '], ['']]);
  expect(await read('USING text OPTIONS (wholetext true)', { data: 'a\r\nb\n' })).toEqual([['a\r\nb\n']]);
  await expect(run('CREATE TABLE numbers (a INT) USING text')).rejects.toThrow(/one STRING column/);
});
