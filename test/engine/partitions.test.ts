import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { useWarehouse } from '../support/table-files.js';

const { rows, run, scratch, tableFolder, folderWith } = useWarehouse();
const planOf = async (query: string) => String(await rows(`EXPLAIN ${query}`));

/** A table with one row in each partition, whose values are spelt exactly so, as Hive may leave them. */
async function tableSpelt(name: string, type: string, spellings: string[]) {
  await run(`CREATE TABLE ${name} (a INT) PARTITIONED BY (p ${type})`);
  const { metastore } = scratch().service.warehouse;
  const table = await metastore.getTable({ database: 'default', name });
  if (table?.type !== 'MANAGED_TABLE') throw new Error(`${name} was not made.`);
  for (const [index, value] of spellings.entries()) {
    const storage = { ...table.storage, location: `file:${await folderWith({ data: `${index}\n` })}` };
    await metastore.addPartitions(table, [{ values: [value], storage, createTime: 0, parameters: {} }]);
  }
}

describe('pruning', () => {
  beforeAll(() =>
    run(
      'CREATE TABLE t (a INT, p INT, q STRING) USING parquet PARTITIONED BY (p, q)',
      "INSERT INTO t VALUES (1, 1, 'x'), (2, 2, 'x'), (3, 2, 'y'), (4, 10, 'it''s *'), (5, NULL, 'y')",
    ),
  );

  test.each([
    ['p = 2', [2, 3]],
    ["p = '2' AND q = 'y'", [3]],
    ["q = 'y'", [3, 5]],
    ['p IN (1, 10L)', [1, 4]],
    ['p > 2', [4]],
    ['p BETWEEN 1 AND 1 + 1', [1, 2, 3]],
    ['p IS NULL', [5]],
    ['p <=> NULL', [5]],
    ['p != 2', [1, 4]],
    ["upper(q) = 'X' AND a > 0", [1, 2]],
    ['(p = 1 AND a = 1) OR (p = 10 AND a = 4)', [1, 4]],
  ])('%s reads only its partitions', async (condition, expected) => {
    const query = `SELECT a FROM t WHERE ${condition} ORDER BY a`;
    expect((await rows(query)).flat()).toEqual(expected);
    expect(await planOf(query)).toContain(`Files: ${expected.length} (parquet)`);
  });

  test('keeps the rows that an outer join pads', async () => {
    const query = 'SELECT count(*) FROM t l LEFT JOIN t r ON l.a = r.a WHERE r.p IS NULL';
    expect(await rows(query)).toEqual([[1]]);
  });

  test('never opens a damaged file in another partition', async () => {
    await writeFile(join(tableFolder('t'), 'p=1/q=x/damaged.parquet'), 'not Parquet');
    expect(await rows('SELECT a FROM t WHERE p = 10')).toEqual([[4]]);
    await expect(rows('SELECT a FROM t')).rejects.toThrow('damaged.parquet');
  });

  test.each([
    ['ints', 'INT', '1', ['1', '01', '+1', ' 1', '1.0'], ['10', '2', '-1', '02']],
    ['negatives', 'INT', '-1', ['-1', '-01'], ['1']],
    ['texts', 'STRING', '1', ['1', '01'], ['x', '11']],
    ['dates', 'DATE', "'2024-01-01'", ['2024-01-01', '2024-1-1', '2024', '2024-01-01 00:00:00'], ['2024-01-02']],
  ])('finds every spelling among %s', async (name, type, value, equal, others) => {
    await tableSpelt(name, type, [...equal, ...others]);
    expect((await rows(`SELECT a FROM ${name} WHERE p = ${value} ORDER BY a`)).flat()).toEqual([...equal.keys()]);
  });

  test('has the metastore leave out the partitions with other values', async () => {
    const filter = [{ as: 'integer', values: ['2'] } as const];
    const found = await scratch().service.warehouse.metastore.filterPartitions(
      { database: 'default', name: 'ints' },
      filter,
    );
    expect(found.flatMap(({ values }) => values).filter((value) => /^\d+$/.test(value))).toEqual(['02', '2']);
  });
});

describe('answers from metadata', () => {
  beforeAll(async () => {
    const folder = join(await folderWith({}), "a*[b]'\\c");
    await mkdir(folder);
    await run(
      `CREATE TABLE m (a INT, p INT) USING parquet PARTITIONED BY (p) LOCATION r"${folder}"`,
      'INSERT INTO m SELECT id, id % 3 FROM range(10)',
      'INSERT INTO m PARTITION (p = 9) SELECT 1 WHERE false',
      "CREATE TABLE f (a INT) PARTITIONED BY (p INT) TBLPROPERTIES ('skip.footer.line.count' = '1')",
      `ALTER TABLE f ADD PARTITION (p = 1) LOCATION '${await folderWith({ data: 'only a footer\n' })}'`,
      'CREATE TABLE h (a INT) PARTITIONED BY (p INT)',
      'INSERT INTO h VALUES (1000, 1), (2000, 1), (3000, NULL)',
      'INSERT INTO h PARTITION (p = 9) SELECT 1 WHERE false',
    );
  });

  test.each([
    ['SELECT count(*) FROM m', [[10]]],
    ['SELECT count(*), min(p), max(p), count(DISTINCT p) FROM m WHERE p > 0', [[6, 1, 2, 2]]],
    ['SELECT count(*) FILTER (WHERE p = 7) FROM m', [[0]]],
    ['SELECT p, count(1) FROM m WHERE p = 0 GROUP BY p', [[0, 4]]],
    ['SELECT DISTINCT p FROM m ORDER BY p', [[0], [1], [2]]],
    ['SELECT DISTINCT p FROM h ORDER BY p', [[null], [1]]],
  ])('%s reads no rows, and passes over empty partitions', async (query, expected) => {
    expect(await rows(query)).toEqual(expected);
    expect(await planOf(query)).toContain('Answered from metadata');
  });

  test.each([
    ['SELECT count(*) FROM m WHERE a > 7', 2],
    ['SELECT sum(p) FROM m', 9],
    ['SELECT count(*) FROM h', 3],
    ['SELECT max(p) FROM f', null],
  ])('%s needs the rows', async (query, expected) => {
    expect(await rows(query)).toEqual([[expected]]);
    expect(await planOf(query)).not.toContain('Answered from metadata');
  });
});
