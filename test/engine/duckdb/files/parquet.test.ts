import { readFile, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { asyncBufferFromFile, parquetMetadataAsync } from 'hyparquet';
import { expect, test } from 'vitest';
import { filesUnder, useWarehouse } from '../../../support/table-files.js';

const { folderWith, read, rows, run, tableFolder } = useWarehouse();

/** A file from a writer that knows nothing of the table. */
async function parquetOf(select: string) {
  const path = join(await folderWith({}), 'file.parquet');
  const instance = await DuckDBInstance.create();
  await (await instance.connect()).run(`COPY (${select}) TO '${path}'`);
  instance.closeSync();
  return readFile(path);
}

async function footerOf(table: string) {
  const name = (await filesUnder(tableFolder(table))).at(-1) as string;
  return parquetMetadataAsync(await asyncBufferFromFile(join(tableFolder(table), name)));
}

test('columns and fields are found by name in any case, and are null where a file lacks them', async () => {
  const files = {
    a: await parquetOf("SELECT {y: [{Q: 2}], X: 1} AS s, 1 AS ID, 'unused' AS other, MAP {'k': {z: 3}} AS m"),
    b: await parquetOf("SELECT 'two' AS name, 2::BIGINT AS id, {unknown: 1} AS s"),
    empty: '',
  };
  const columns =
    'id BIGINT, name STRING, s STRUCT<x: INT, y: ARRAY<STRUCT<p: INT, q: INT>>>, m MAP<STRING, STRUCT<Z: INT>>';
  expect(await read(`(${columns}) USING parquet`, files)).toEqual([
    [1, null, '{"x":1,"y":[{"p":null,"q":2}]}', '{"k":{"Z":3}}'],
    [2, 'two', '{"x":null,"y":null}', null],
  ]);
});

test('plain binary is read as text where the table says so, and CHAR is padded', async () => {
  const file = await parquetOf("SELECT encode('é') AS s, 'é' AS b, 'a' AS c, ['b'] AS cs");
  expect(await read('(s STRING, b BINARY, c CHAR(2), cs ARRAY<CHAR(2)>) STORED AS PARQUET', { file })).toEqual([
    ['é', Buffer.from('é'), 'a ', '["b "]'],
  ]);
});

test('a folder named like a partition adds no column and changes none', async () => {
  const folder = await folderWith({ 'id=9/file': await parquetOf('SELECT 1 AS id') });
  await run(`CREATE TABLE plain (id INT) USING parquet LOCATION '${folder}/id=9'`);
  expect(await rows('SELECT * FROM plain')).toEqual([[1]]);
});

test('a column of another type fails only the queries that read it', async () => {
  const folder = await folderWith({ 'prices.parquet': await parquetOf('SELECT 1 AS id, 1.5::DOUBLE AS price') });
  await run(`CREATE TABLE prices (id INT, price INT) USING parquet LOCATION '${folder}'`);
  expect(await rows('SELECT id FROM prices')).toEqual([[1]]);
  await expect(rows('SELECT price FROM prices')).rejects.toThrow(/DATA_TYPE_MISMATCH.*prices\.parquet.*`price`/);
});

test.each([
  ['a small footer', 1],
  ['a footer that is large enough to be cached', 400],
])('a file with %s that is rewritten at the same size and time is read afresh', async (_, columnCount) => {
  const others = Array.from({ length: columnCount }, (_, index) => `0 AS other${index}`);
  const folder = await folderWith({});
  const path = join(folder, 'file.parquet');
  const sizes = new Set();
  for (const id of [1, 2, 3]) {
    const file = await parquetOf(`SELECT ${id} AS id, ${others.join(', ')}`);
    sizes.add(file.length);
    await writeFile(path, file);
    await utimes(path, 1e9, 1e9);
    expect(await rows(`SELECT id FROM parquet.\`${folder}\` WHERE id = ${id}`)).toEqual([[id]]);
  }
  expect(sizes.size).toBe(1);
});

test('a file that is cut off is named', async () => {
  const cut = (await parquetOf('SELECT 1 AS id')).subarray(0, -3);
  await expect(read('(id INT) USING parquet', { cut })).rejects.toThrow(/CANNOT_READ_FILE_FOOTER.*\/cut /);
});

test('every kind of value comes back as it was written', async () => {
  const select = `SELECT 1Y a, 2S b, 1.5F c, 1.25BD d, X'00ff' e, DATE '1500-01-01' f, TIMESTAMP '2020-01-02 03:04:05.678901' g,
    TIMESTAMP_NTZ '2020-01-02 03:04:05' h, INTERVAL 3 MONTH i, INTERVAL 4 DAY j, array(named_struct('x "y"', 1), NULL) k,
    map('t', array(TIMESTAMP '2001-01-01 00:00:00')) l, CAST(NULL AS STRUCT<a: INT>) \`m n\``;
  await run(`CREATE TABLE kinds USING parquet AS ${select}`);
  expect(await rows('SELECT * FROM kinds')).toEqual(await rows(select));
});

test('a file has the names and timestamp types that Spark expects', async () => {
  await run('CREATE TABLE named (At TIMESTAMP, Wall TIMESTAMP_NTZ, s STRUCT<Inside: INT>) USING parquet');
  await run('INSERT INTO named VALUES (NULL, NULL, NULL)');
  expect((await footerOf('named')).schema.slice(1)).toMatchObject([
    { name: 'At', logical_type: { isAdjustedToUTC: true } },
    { name: 'Wall', logical_type: { isAdjustedToUTC: false } },
    { name: 's' },
    { name: 'Inside' },
  ]);
});

test('the codec comes from the table, or else from the setting', async () => {
  const codecOf = async (table: string) => {
    await run(`INSERT INTO ${table} VALUES (1)`);
    return (await footerOf(table)).row_groups[0]?.columns[0]?.meta_data?.codec;
  };
  await run(
    'CREATE TABLE usual (a INT) USING parquet',
    "CREATE TABLE own (a INT) USING parquet OPTIONS (compression 'ZSTD')",
  );
  expect(await codecOf('usual')).toBe('GZIP');
  await run('SET spark.sql.parquet.compression.codec=snappy');
  expect([await codecOf('usual'), await codecOf('own')]).toEqual(['SNAPPY', 'ZSTD']);
  await run('SET spark.sql.parquet.compression.codec=lzo');
  await expect(codecOf('usual')).rejects.toThrow(/CODEC_NOT_AVAILABLE.*lzo/);
  await run('RESET spark.sql.parquet.compression.codec');
});

test('binary that is not UTF-8 is named where it is read as text', async () => {
  const raw = await parquetOf("SELECT unhex('ff') AS s");
  await expect(read('(s STRING) USING parquet', { raw })).rejects.toThrow(/\/raw.*not UTF-8 in `s`/);
});

test('comparisons with a timestamp reach the file, and keep the right rows', async () => {
  await run('CREATE TABLE ticks USING parquet AS SELECT id, timestamp_seconds(id) AS t FROM range(10)');
  const query = 'SELECT int(id) FROM ticks WHERE timestamp_seconds(3) < t AND t <= timestamp_seconds(5) ORDER BY id';
  expect(await rows(query)).toEqual([[4], [5]]);
  expect(String(await rows(`EXPLAIN ANALYZE ${query}`))).toMatch(/Filters: stored1>'1970/);
});

test('a file with a damaged page is named', async () => {
  const torn = (await parquetOf('SELECT range AS id FROM range(100)')).fill(0xff, 4, 30);
  await expect(read('(id BIGINT) USING parquet', { torn })).rejects.toThrow(/FAILED_READ_FILE.*\/torn /);
});
