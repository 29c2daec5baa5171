import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Settings } from '../../../../src/config/settings.js';
import { inferParquetColumns } from '../../../../src/storage/formats/parquet-schema.js';
import { listDataFiles } from '../../../../src/storage/listing.js';
import { typeName } from '../../../../src/types/type-name.js';
import { filesUnder, useWarehouse } from '../../../support/table-files.js';

const { ParquetReader, ParquetSchema, ParquetWriter } = createRequire(import.meta.url)('parquetjs-lite');
const { folderWith, read, rows, run, tableFolder } = useWarehouse();

/** A file from parquetjs-lite, which shares no code with DuckDB. */
async function foreignFile(types: Record<string, string>, records: object[] = [], properties = {}) {
  const path = join(await folderWith({}), 'file.parquet');
  const schema = new ParquetSchema(
    Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type, optional: true }])),
  );
  const writer = await ParquetWriter.openFile(schema, path, { useDataPageV2: false });
  for (const [key, value] of Object.entries(properties)) writer.setMetadata(key, value);
  for (const record of records.length > 0 ? records : [{}]) await writer.appendRow(record);
  await writer.close();
  return readFile(path);
}

async function inferred(folder: string, settings = {}) {
  const files = await listDataFiles(folder, { access: { forbidden: [] }, recursive: false });
  return (await inferParquetColumns(files, Settings.of(settings))).map(({ name, type }) => `${name} ${typeName(type)}`);
}

test("another library's file is read", async () => {
  const file = await foreignFile({ id: 'INT32', name: 'UTF8', price: 'DOUBLE' }, [
    { id: 1, name: 'é', price: 1.5 },
    { id: 2 },
  ]);
  expect(await read('(id INT, name STRING, price DOUBLE) USING parquet', { file })).toEqual([
    [1, 'é', 1.5],
    [2, null, null],
  ]);
});

test.each(['uncompressed', 'gzip', 'snappy'])('another library reads a file written with %s', async (codec) => {
  await run(`CREATE TABLE by_${codec} USING parquet OPTIONS (compression '${codec}') AS SELECT 1 AS id, 'é' AS name`);
  const [name = ''] = await filesUnder(tableFolder(`by_${codec}`));
  const reader = await ParquetReader.openFile(join(tableFolder(`by_${codec}`), name));
  expect(await reader.getCursor().next()).toEqual({ id: 1, name: 'é' });
  await reader.close();
});

test('brotli, which Spark cannot read back, is refused', async () => {
  const statement = "CREATE TABLE br USING parquet OPTIONS (compression 'brotli') AS SELECT 1 AS id";
  await expect(run(statement)).rejects.toThrow(/CODEC_NOT_AVAILABLE.*brotli/);
});

test('inference follows the settings', async () => {
  const folder = await folderWith({
    a: await foreignFile({ raw: 'BYTE_ARRAY', small: 'UINT_8' }),
    b: await foreignFile({ SMALL: 'INT_16', at: 'INT96' }),
  });
  const merging = { 'spark.sql.parquet.mergeSchema': true };
  expect(await inferred(folder)).toEqual(['raw binary', 'small smallint']);
  expect(await inferred(folder, { 'spark.sql.parquet.binaryAsString': true })).toEqual([
    'raw string',
    'small smallint',
  ]);
  expect(await inferred(folder, merging)).toEqual(['raw binary', 'small smallint', 'at timestamp']);
  await expect(inferred(folder, { ...merging, 'spark.sql.parquet.int96AsTimestamp': false })).rejects.toThrow(/INT96/);
});

test('types that cannot be merged are named', async () => {
  const folder = await folderWith({ a: await foreignFile({ x: 'INT32' }), b: await foreignFile({ x: 'INT64' }) });
  await expect(inferred(folder, { 'spark.sql.parquet.mergeSchema': true })).rejects.toThrow(/\/b has bigint in `x`/);
});

test('a written file keeps the types that only Spark has', async () => {
  await run('CREATE TABLE spans USING parquet AS SELECT INTERVAL 3 MONTH AS `é"`');
  expect(await inferred(tableFolder('spans'))).toEqual(['é" interval month']);
});

test("a file from Spark's LEGACY rebase mode gives the dates that were written", async () => {
  const file = await readFile(join(import.meta.dirname, 'fixtures/hybrid-calendar.parquet'));
  await run(
    `CREATE TABLE hybrid (d DATE, t TIMESTAMP, a ARRAY<DATE>) USING parquet LOCATION '${await folderWith({ file })}'`,
  );
  expect(await rows("SELECT string(d), string(t), string(a) FROM hybrid WHERE d = '1000-01-01'")).toEqual([
    ['1000-01-01', '1000-01-01 01:02:03', '[1582-10-04, 0001-01-01, 2020-01-01]'],
  ]);
});

/** A table with one timestamp, stored as Spark's INT96 writer stores it. */
async function createInt96Table(name, micros) {
  const microsPerDay = 86_400_000_000n;
  const sinceJulianEpoch = BigInt.asIntN(64, micros + 2_440_588n * microsPerDay);
  const file = await foreignFile({ t: 'INT96' }, [{ t: 0x01020304 }]);
  const placeholder = Buffer.from([4, 3, 2, 1]);
  for (let start = file.indexOf(placeholder); start >= 0; start = file.indexOf(placeholder)) {
    file.writeBigInt64LE((sinceJulianEpoch % microsPerDay) * 1000n, start);
    file.writeInt32LE(Number(sinceJulianEpoch / microsPerDay), start + 8);
  }
  await run(`CREATE TABLE ${name} (t TIMESTAMP) USING parquet LOCATION '${await folderWith({ file })}'`);
}

test.each([
  ['overflowed', 9_089_380_393_200_000_000n],
  ['milliseconds_as_seconds', 1_700_000_000_123_000_000n],
  ['end_of_9999', 253_402_329_599_999_999n],
])('a far INT96 is read as Spark reads it: %s', async (name, micros) => {
  await createInt96Table(name, micros);
  expect(await rows(`SELECT string(unix_micros(t)) FROM ${name}`)).toEqual([[String(micros)]]);
});

test('an INT96 before 4713 BC is an error, not a time in the far future', async () => {
  await createInt96Table('ancient', -300_000_000_000_000_000n);
  await expect(rows('SELECT t FROM ancient')).rejects.toThrow(/INT96 timestamp before 4713 BC/);
  await expect(rows("SELECT 1 FROM ancient WHERE t < '2000-01-01'")).rejects.toThrow(/4713 BC/);
});
