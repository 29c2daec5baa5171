import { readdir, readFile, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesUnder, useWarehouse } from '../support/table-files.js';

const { rows, run, scratch, folderWith, tableFolder } = useWarehouse();

async function textIn(folder: string) {
  const names = await filesUnder(folder);
  return (await Promise.all(names.map((name) => readFile(join(folder, name), 'utf8')))).join('');
}

describe('INSERT OVERWRITE DIRECTORY', () => {
  test.each([
    ["LOCAL DIRECTORY '@'", '1\x012\n'],
    ["DIRECTORY '@' ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' STORED AS TEXTFILE", '1,2\n'],
    ["DIRECTORY 'file:@' USING json", '{"a":1,"(1 + 1)":2}\n'],
    ["DIRECTORY USING csv OPTIONS (path '@', header 'true')", 'a,(1 + 1)\n1,2\n'],
  ])('%s replaces what the folder held', async (clause, text) => {
    const folder = await folderWith({ 'old.txt': 'old', 'inner/deep/old.txt': 'old' });
    await run(`INSERT OVERWRITE ${clause.replace('@', folder)} SELECT 1 AS a, 1 + 1`);
    expect(await textIn(folder)).toBe(text);
    expect(await readdir(folder)).toHaveLength(1);
  });

  test('makes a folder of any name, which a table can read and overwrite from itself', async () => {
    const folder = join(await folderWith({}), 'new', '50% of "蜂" *');
    await run(
      `INSERT OVERWRITE DIRECTORY '${folder}' STORED AS PARQUET SELECT 1 AS n`,
      `CREATE TABLE over (n INT) USING parquet LOCATION '${folder}'`,
      `INSERT OVERWRITE DIRECTORY '${folder}' USING parquet SELECT n + 1 AS n FROM over`,
    );
    expect(await rows('SELECT * FROM over')).toEqual([[2]]);
  });

  test('leaves the folder as it was if the query fails', async () => {
    const folder = await folderWith({ 'old.txt': 'old' });
    const failing = `INSERT OVERWRITE DIRECTORY '${folder}' SELECT string(raise_error('stop')) FROM range(3)`;
    await expect(run(failing)).rejects.toThrow('stop');
    expect(await readdir(folder)).toEqual(['old.txt']);
  });

  test('refuses a folder that holds the warehouse, a database, a table or partitions', async () => {
    const outside = await folderWith({ 'data/rows': '1\n' });
    await symlink(tableFolder(''), join(outside, 'link'));
    await run('CREATE DATABASE d', `CREATE TABLE e (n INT) LOCATION '${outside}/data'`);
    await run('CREATE TABLE p (n INT) PARTITIONED BY (k INT)');
    const folders = [scratch().directory, tableFolder(''), tableFolder('d.db'), tableFolder('p'), outside];
    for (const folder of [...folders, `${outside}/link`, `${outside}/data/..`]) {
      await expect(run(`INSERT OVERWRITE DIRECTORY '${folder}' SELECT 1`)).rejects.toThrow('FORBIDDEN_OPERATION');
    }
    await expect(run(`INSERT OVERWRITE DIRECTORY '${outside}/data/rows' SELECT 1`)).rejects.toThrow('is a file');
    expect(await rows('SELECT * FROM e')).toEqual([[1]]);
  });

  test('needs exactly one path', async () => {
    const folder = await folderWith({});
    for (const clause of ["''", 'USING csv', `'${folder}' USING csv OPTIONS (path '${folder}')`]) {
      await expect(run(`INSERT OVERWRITE DIRECTORY ${clause} SELECT 1`)).rejects.toThrow('INVALID_STATEMENT');
    }
  });

  test('is not mistaken for a table called directory', async () => {
    await run('CREATE TABLE directory (n INT)', 'INSERT OVERWRITE directory SELECT 1');
    expect(await rows('SELECT * FROM directory')).toEqual([[1]]);
  });
});

describe('a multi-insert', () => {
  test('gives each insert the source as it was', async () => {
    const folder = await folderWith({});
    await run(
      'CREATE TABLE source AS SELECT 1 AS n',
      `FROM source INSERT OVERWRITE source SELECT n + 1 INSERT OVERWRITE DIRECTORY '${folder}' SELECT n`,
    );
    expect([await rows('SELECT * FROM source'), await textIn(folder)]).toEqual([[[2]], '1\n']);
  });

  test('changes no table if one insert fails', async () => {
    await run('CREATE TABLE a AS SELECT 1 AS n', 'CREATE TABLE b AS SELECT 2 AS n');
    const failing = "FROM a INSERT OVERWRITE a SELECT 5 INSERT OVERWRITE b SELECT int(raise_error('stop'))";
    await expect(run(failing)).rejects.toThrow('stop');
    expect(await rows('SELECT * FROM a, b')).toEqual([[1, 2]]);
    expect(await readdir(tableFolder('a'))).toHaveLength(1);
  });

  test('applies several inserts to one table in order', async () => {
    await run(
      'CREATE TABLE same (n INT, k STRING) USING parquet PARTITIONED BY (k)',
      "INSERT INTO same VALUES (0, 'a')",
      "FROM range(1) INSERT INTO same SELECT 1, 'b' INSERT OVERWRITE same SELECT 2, 'c' INSERT INTO same SELECT 3, 'a'",
    );
    expect((await rows('SELECT n || k FROM same ORDER BY 1')).flat()).toEqual(['2c', '3a']);
    expect((await rows('SHOW PARTITIONS same')).flat()).toEqual(['k=a', 'k=c']);
    expect(await readdir(tableFolder('same'))).toEqual(['k=a', 'k=c']);
  });
});
