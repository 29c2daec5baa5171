/** The fixture is a metastore that format version 1 wrote. It never changes, and every later release must open it. */
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Service } from '../../src/session/service.js';
import type { Session } from '../../src/session/session.js';
import { ask, scratchDirectory, scratchSettings } from '../support/scratch.js';

const FIXTURE = new URL('fixtures/version-1.sqlite', import.meta.url);
const FILES = {
  'warehouse/farm.db/harvest/site=a%2Fb/part-0': '1,dark|clear\n',
  'warehouse/farm.db/harvest/site=__HIVE_DEFAULT_PARTITION__/part-0': '2,\\N\n',
  'visits/may.csv': 'who\nbob\n',
};

let directory: string;
let service: Service;
let session: Session;
const rows = async (text: string) => (await ask(session, text)).rows;

function inDirectory(path: string) {
  mkdirSync(dirname(join(directory, path)), { recursive: true });
  return join(directory, path);
}

beforeAll(async () => {
  directory = await scratchDirectory();
  for (const [path, text] of Object.entries(FILES)) writeFileSync(inDirectory(path), text);
  const copy = inDirectory('metastore_db/metastore.sqlite');
  copyFileSync(FIXTURE, copy);
  const connection = new Sqlite(copy);
  for (const table of ['databases', 'tables', 'partitions']) {
    connection.prepare(`UPDATE ${table} SET record = replace(record, '/srv/skep', ?)`).run(directory);
  }
  connection.close();
  service = await Service.open(scratchSettings(directory));
  session = await service.openSession({ user: 'bob' });
});

afterAll(async () => {
  await service.close();
  rmSync(directory, { recursive: true });
});

it('has its databases', async () => {
  expect(await rows('SHOW DATABASES')).toEqual([['default'], ['farm']]);
  expect(Object.fromEntries(await rows('DESCRIBE DATABASE EXTENDED farm'))).toMatchObject({
    Comment: 'Hives and honey',
    Location: `file:${directory}/warehouse/farm.db`,
    Owner: 'ada',
    Properties: '((region,north))',
  });
});

it('reads a partitioned Hive table', async () => {
  expect((await ask(session, 'DESCRIBE farm.harvest tags')).rows).toContainEqual(['data_type', 'array<varchar(5)>']);
  expect(await ask(session, 'SELECT * FROM farm.harvest ORDER BY hive')).toEqual({
    columns: [
      ['Hive', 'int'],
      ['tags', 'array<string>'],
      ['Site', 'string'],
    ],
    rows: [
      [1, '["dark","clear"]', 'a/b'],
      [2, null, '__HIVE_DEFAULT_PARTITION__'],
    ],
  });
  expect(await rows('SHOW TBLPROPERTIES farm.harvest (keeper)')).toEqual([['keeper', 'ada']]);
});

it('reads an external table with its options', async () => {
  expect(await rows('SELECT * FROM farm.visits')).toEqual([['bob']]);
});

it('reads a view with the database and settings that it kept', async () => {
  expect(await ask(session, 'SELECT * FROM chosen')).toEqual({ columns: [['number', 'int']], rows: [[1]] });
});

it('writes to a data-source table', async () => {
  await rows("INSERT INTO farm.jars VALUES (0.45, NULL, DATE '2024-06-01')");
  expect(await ask(session, 'SELECT * FROM farm.jars')).toEqual({
    columns: [
      ['weight', 'decimal(5,2)'],
      ['seal', 'struct<At:timestamp_ntz,by:map<string,bigint>>'],
      ['filled', 'date'],
    ],
    rows: [['0.45', null, '2024-06-01']],
  });
});

it('takes functions, once it is upgraded', async () => {
  await rows('CREATE FUNCTION farm.heaviest() RETURN SELECT max(hive) FROM farm.harvest');
  expect(await rows('SELECT farm.heaviest()')).toEqual([[2]]);
});
