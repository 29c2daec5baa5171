import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { filesUnder, useWarehouse } from '../../../support/table-files.js';

const { folderWith, read, rows, run, tableFolder, textOf } = useWarehouse();

test('quotes follow the dialect of Spark', async () => {
  const fields = {
    '"x,y"': 'x,y',
    '"q\\"r"': 'q"r',
    '""': null,
    '"a""b"': '"a""b"',
    'a"b"c': 'a"b"c',
    '"open,1': 'open,1',
    '"a" ,1': 'a',
    ' b ': ' b ',
  };
  const data = Object.keys(fields).join('\n');
  expect((await read('(s STRING) USING csv', { data })).flat()).toEqual(Object.values(fields));
});

test('a value that does not fit is null, and a blank line is no row', async () => {
  const data = '+5,Inf,TRUE,2020-01,2020-01-02T03:04:05.123+01:00,"1,000.5",extra\n\n  \n3.0,nan,t,x,x, 2\n7\n';
  expect(
    await read('(i INT, d DOUBLE, b BOOLEAN, dt DATE, ts TIMESTAMP, de DECIMAL(6,2)) USING csv', { data }),
  ).toEqual([
    [5, Infinity, true, '2020-01-01', '2020-01-02 02:04:05.123', '1000.50'],
    [null, null, null, null, null, null],
    [7, null, null, null, null, null],
  ]);
});

test('the header, separator and null text can be set', async () => {
  const table = "(a STRING, b INT) USING csv OPTIONS (header true, sep '||', nullValue 'NA')";
  expect(await read(table, { data: '\na||b\nNA||1\nx,y||NA\n' })).toEqual([
    [null, 1],
    ['x,y', null],
  ]);
});

test('any other option is refused by name', async () => {
  await expect(read("(a INT) USING csv OPTIONS (pathGlobFilter '*')", { data: '1' })).rejects.toThrow(/pathGlobFilter/);
  await expect(read("(a INT) USING csv OPTIONS (lineSep ';')", { data: '1' })).rejects.toThrow(/lineSep/);
});

test('rows are written as Spark writes them', async () => {
  await run(
    'CREATE TABLE written (i INT, s STRING, d DOUBLE, ts TIMESTAMP) USING csv OPTIONS (header true)',
    String.raw`INSERT INTO written VALUES (1, ' a,"b\\ ', 1e10, TIMESTAMP '2020-01-02 03:04:05.123456'), (NULL, '', NULL, NULL)`,
  );
  expect(await textOf('written')).toBe('i,s,d,ts\n1,"a,\\"b\\\\",1.0E10,2020-01-02T03:04:05.123Z\n,"",,\n');
});

test('a header gives names, and a missing or repeated one gets its position', async () => {
  const folder = await folderWith({ data: 'a,b,a,\n1,x,2,3\n' });
  await run(`CREATE TEMPORARY VIEW named USING csv OPTIONS (path '${folder}', header true)`);
  expect(await rows('SELECT a0, b, a2, _c3 FROM named')).toEqual([['1', 'x', '2', '3']]);
});

test('inferred types hold every value, past comments and null texts', async () => {
  const data = '# one\n\n# two\nn;v;t;b\n1;1.5;2024-01-01 10:00:00;true\n#x\n99999999999;NA;2024-01-02;False\n';
  const options = "header true, comment '#', sep ';', inferSchema true, nullValue 'NA'";
  expect(await read(`USING csv OPTIONS (${options})`, { data })).toEqual([
    [1, 1.5, '2024-01-01 10:00:00', true],
    [99999999999, null, '2024-01-02 00:00:00', false],
  ]);
});

test("a spreadsheet's file reads with multiLine, in any encoding that is named or marked", async () => {
  const text = 'id,note,day\r\n1,"é\r\n\r\n""x"", y",01/02/2024\r\n2,plain,\r\n';
  const options = `header true, multiLine true, escape '"', inferSchema true, dateFormat 'dd/MM/yyyy'`;
  const expected = [
    [1, 'é\n\n"x", y', '2024-02-01'],
    [2, 'plain', null],
  ];
  expect(await read(`USING csv OPTIONS (${options})`, { data: Buffer.from(`\ufeff${text}`, 'utf16le') })).toEqual(
    expected,
  );
  const data = Buffer.from(text, 'latin1');
  expect(await read(`USING csv OPTIONS (${options}, encoding 'windows-1252')`, { data })).toEqual(expected);
  await expect(read(`USING csv OPTIONS (${options})`, { 'old.csv': data })).rejects.toThrow(
    /old\.csv.*not valid UTF-8/,
  );
});

test('a quote that is never closed is an error with multiLine', async () => {
  const reading = read('(a STRING) USING csv OPTIONS (multiLine true)', { 'cut.csv': '"open\nrest\n' });
  await expect(reading).rejects.toThrow(/cut\.csv.*never closed/);
});

test('the mode says what becomes of a malformed record', async () => {
  const files = { 'some.csv': '1,x\nno,y\n2\n' };
  expect(await read('(a INT, b STRING, _corrupt_record STRING) USING csv', files)).toEqual([
    [1, 'x', null],
    [null, 'y', 'no,y'],
    [2, null, '2'],
  ]);
  const failing = read("(a INT, b STRING) USING csv OPTIONS (mode 'FAILFAST')", files);
  await expect(failing).rejects.toThrow(/some\.csv.*no,y/);
});

test('a record is malformed only in the columns that the query uses', async () => {
  const folder = await folderWith({ data: '1,x\nno,y\n2\n' });
  await run(`CREATE TABLE dropping (a INT, b STRING) USING csv OPTIONS (mode 'DROPMALFORMED', path '${folder}')`);
  expect(await rows('SELECT * FROM dropping')).toEqual([[1, 'x']]);
  expect(await rows('SELECT a FROM dropping')).toEqual([[1], [2]]);
  expect(await rows('SELECT count(*) FROM dropping')).toEqual([[3]]);
});

test('files are written with gzip, and another codec is refused by name', async () => {
  await run("CREATE TABLE packed USING csv OPTIONS (compression 'gzip', header true, quoteAll true) AS SELECT 1 AS a");
  const [name = ''] = await filesUnder(tableFolder('packed'));
  expect(name).toMatch(/\.csv\.gz$/);
  expect(gunzipSync(await readFile(join(tableFolder('packed'), name))).toString()).toBe('"a"\n"1"\n');
  await expect(run("CREATE TABLE other USING csv OPTIONS (compression 'lz4') AS SELECT 1 AS a")).rejects.toThrow(/lz4/);
});
