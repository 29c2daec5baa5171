import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { groupFiles } from '../../../src/storage/formats/file-groups.js';
import { withPlainCopies } from '../../../src/storage/formats/plain-copies.js';
import { filesUnder, useWarehouse } from '../../support/table-files.js';

const { folderWith, read, rows, run, tableFolder } = useWarehouse();

const TEXT = 'café\n€5\n';
const ROWS = [['café'], ['€5']];
const UTF16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');
const WINDOWS_1252 = Buffer.from('caf\xe9\n\x805\n', 'latin1');
const BZIP2 = Buffer.from('QlpoOTFBWSZTWSafNYQAAAJJVQAQAgApABAAACQIABAAIAAiAaHqEAMIzVaAF4u5IpwoSBNPmsIA', 'base64');
/** 400,000 lines of `abcde`. */
const LONG_BZIP2 = Buffer.from(
  'QlpoOTFBWSZTWTgIHzUBJPZBAAAQPgAgAHAwATVQyaiClK5RBSldRBSleRBSlYiClK1EFKV8xQVkmU1ky4EqPAST2QQAAED4AIABwMAE1UMm0QUpW9RBSleRBSlYiClK1EFKVlEFKV8xQVkmU1n1DPuEA9CfwQAAED4AIABgKVGmgwDaiSguKJKC6okoLFElBeUSUFmqJKC+LuSKcKEg4dgknA==',
  'base64',
);

const inEncoding = (name: string) => `TBLPROPERTIES ('serialization.encoding' = '${name}')`;

test.each([
  ['little-endian.txt', UTF16],
  ['big-endian.txt', Buffer.from(UTF16).swap16()],
  ['utf-16.gz', gzipSync(UTF16)],
  ['mixed.gz', gzipSync('café\r\n€5\n')],
  ['a.deflate', deflateSync(TEXT)],
  ['a.bz2', BZIP2],
])('%s reads as plain UTF-8 does', async (name, content) => {
  expect(await read('(a STRING)', { [name]: content })).toEqual(ROWS);
});

test('bzip2 is read through all its blocks and streams', async () => {
  const folder = await folderWith({ 'a.bz2': Buffer.concat([LONG_BZIP2, BZIP2]) });
  await run(`CREATE TABLE packed (a STRING) LOCATION '${folder}'`);
  expect(await rows('SELECT CAST(count(*) AS INT), max(a) FROM packed')).toEqual([[400_002, '€5']]);
});

test('damaged bzip2 is named', async () => {
  await expect(read('(a STRING)', { 'bad.bz2': Buffer.from(BZIP2).fill(7, 10, 14) })).rejects.toThrow(
    /bad\.bz2.*bzip2/,
  );
});

test('a code page is read once it is declared, and a byte-order mark overrules it', async () => {
  await expect(read('(a STRING)', { 'w.txt': WINDOWS_1252 })).rejects.toThrow(/w\.txt.*1252.*serialization\.encoding/);
  expect(await read('(a STRING)', { a: WINDOWS_1252, b: UTF16 }, inEncoding('windows-1252'))).toEqual([
    ...ROWS,
    ...ROWS,
  ]);
});

test('bytes that the encoding lacks, and an unknown encoding, are errors', async () => {
  await expect(read('(a STRING)', { w: WINDOWS_1252 }, inEncoding('US-ASCII'))).rejects.toThrow(
    /\/w .*not valid US-ASCII/,
  );
  await expect(read('(a STRING)', { cut: UTF16.subarray(0, -1) })).rejects.toThrow(/\/cut .*not valid UTF-16LE/);
  await expect(read('(a STRING)', { a: 'a' }, inEncoding('runes'))).rejects.toThrow(/character set named 'runes'/);
});

test('a table is written in its encoding, or not at all', async () => {
  await run(`CREATE TABLE western (a STRING) ${inEncoding('cp1252')}`, "INSERT INTO western VALUES ('café'), ('€5')");
  await expect(run("INSERT INTO western VALUES ('a日')")).rejects.toThrow(/no character '日'/);
  const names = await filesUnder(tableFolder('western'));
  expect(await Promise.all(names.map((name) => readFile(join(tableFolder('western'), name))))).toEqual([WINDOWS_1252]);
});

test('footer lines are skipped in each file, and inserted rows are not taken for them', async () => {
  const skips = "TBLPROPERTIES ('skip.header.line.count' = '1', 'skip.footer.line.count' = '2')";
  const files = { a: 'head\n1\n2\n8\n9\n', b: 'head\r\n3\r\n8\r\n9', short: 'head\n9\n' };
  expect(await read('(a INT)', files, skips)).toEqual([[1], [2], [3]]);
  await run(`CREATE TABLE footed (a INT) ${skips}`, 'INSERT INTO footed VALUES (1), (2)');
  expect(await rows('SELECT * FROM footed')).toEqual([[1], [2]]);
});

test('decoded copies are deleted on release', async () => {
  const [folder, temporary] = [await folderWith({ a: UTF16 }), await folderWith({})];
  const format = {
    kind: 'hiveText',
    separators: [],
    nullText: '',
    headerLines: 0,
    footerLines: 0,
    lastColumnTakesRest: false,
  } as const;
  const groups = await groupFiles([
    { path: join(folder, 'a'), size: UTF16.length, version: '1', partitionValues: [], format },
  ]);
  const copies = await withPlainCopies(groups, temporary);
  expect(await filesUnder(temporary)).toHaveLength(1);
  copies.release();
  await expect.poll(() => readdir(temporary)).toEqual([]);
});

test('a partition whose file holds only a footer has no rows', async () => {
  await run(
    "CREATE TABLE totals (a STRING) PARTITIONED BY (p INT) TBLPROPERTIES ('skip.footer.line.count' = '1')",
    `LOAD DATA LOCAL INPATH '${await folderWith({ a: 'total\n' })}' INTO TABLE totals PARTITION (p = 1)`,
    `LOAD DATA LOCAL INPATH '${await folderWith({ a: 'first\ntotal\n' })}' INTO TABLE totals PARTITION (p = 2)`,
  );
  expect(await rows('SELECT DISTINCT p FROM totals')).toEqual([[2]]);
});
