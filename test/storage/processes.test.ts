/** Real processes on one metastore. This one keeps running while the others write, and are killed. */
import { readdir } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Service } from '../../src/session/service.js';
import { useChildren } from '../support/child.js';
import { scratchSettings } from '../support/scratch.js';
import { filesUnder, useWarehouse } from '../support/table-files.js';

const { rows, run, scratch, tableFolder } = useWarehouse();
const startIn = useChildren();
const start = (limit?: string) => startIn(scratch().directory, limit);
const restart = async () => (await Service.open(scratchSettings(scratch().directory))).close();

const OLD = ['1a', '2b'];
const NEW = ['3a', '4c'];
const WRITE_OLD = "INSERT OVERWRITE t VALUES (1, 'a'), (2, 'b')";
const WRITE_NEW = "INSERT OVERWRITE t VALUES (3, 'a'), (4, 'c')";
const contents = async (table = 't') => (await rows(`SELECT n || k FROM ${table} ORDER BY 1`)).flat();

function makeOldTable() {
  return run('DROP TABLE IF EXISTS t', 'CREATE TABLE t (n INT, k STRING) USING parquet PARTITIONED BY (k)', WRITE_OLD);
}

/** What is seen after a kill at each step in turn, without repeats. The last run is one that ends by itself. */
async function outcomesOfKills(statement: string, prepare: () => Promise<void>, look: () => Promise<unknown>) {
  const outcomes: string[] = [];
  for (let step = 0, ended = false; !ended; step++) {
    const [child] = await Promise.all([start(), prepare()]);
    ended = (await child.run(statement, step)) !== undefined;
    const outcome = JSON.stringify(await look());
    if (outcome !== outcomes.at(-1)) outcomes.push(outcome);
  }
  return outcomes.map((outcome) => JSON.parse(outcome));
}

describe('kill -9', () => {
  test('at each step of a multi-insert leaves both tables old or both new, with no restart', async () => {
    await run('CREATE TABLE log (n INT, k STRING)');
    onTestFinished(() => run('DROP TABLE log'));
    const statement = `FROM VALUES (3, 'a'), (4, 'c') INSERT OVERWRITE t SELECT * INSERT INTO log SELECT *`;
    const outcomes = await outcomesOfKills(
      statement,
      () => makeOldTable().then(() => run('TRUNCATE TABLE log')),
      async () => {
        const seen = [await contents('log'), await contents(), (await rows('SHOW PARTITIONS t')).flat()];
        await restart();
        return [...seen, await readdir(tableFolder('t')), (await filesUnder(tableFolder('t'))).length];
      },
    );
    expect(outcomes).toEqual([
      [[], OLD, ['k=a', 'k=b'], ['k=a', 'k=b'], 2],
      [NEW, NEW, ['k=a', 'k=c'], ['k=a', 'k=c'], 2],
    ]);
  }, 180_000);

  test('at each step of TRUNCATE leaves all the rows or none', async () => {
    expect(await outcomesOfKills('TRUNCATE TABLE t', makeOldTable, contents)).toEqual([OLD, []]);
  });

  test.each([
    ['ALTER TABLE t RENAME TO u', 'u', OLD],
    ["ALTER TABLE t PARTITION (k = 'a') RENAME TO PARTITION (k = 'z')", 't', ['1z', '2b']],
    ["ALTER TABLE t DROP PARTITION (k = 'a')", 't', ['2b']],
    ['CREATE OR REPLACE TABLE t AS SELECT n + 4 AS n, k FROM t', 't', ['5a', '6b']],
  ])(
    'at each step of %s leaves the old table or the new',
    async (statement, name, changed) => {
      const outcomes = await outcomesOfKills(
        statement,
        () => run('DROP TABLE IF EXISTS u').then(makeOldTable),
        async () => {
          await restart();
          const names = (await rows('SHOW TABLES')).map(([, table]) => table as string);
          return [names, await contents(names[0])];
        },
      );
      expect(outcomes.at(-1)).toEqual([[name], changed]);
      for (const earlier of outcomes.slice(0, -1)) expect(earlier).toEqual([['t'], OLD]);
    },
    180_000,
  );

  test('at each step of DROP DATABASE leaves a drop that the next start completes', async () => {
    const outcomes = await outcomesOfKills(
      'DROP DATABASE d CASCADE',
      () => run('CREATE DATABASE d', 'CREATE TABLE d.a AS SELECT 1 AS n', 'CREATE TABLE d.b AS SELECT 2 AS n'),
      async () => {
        await restart();
        return [await rows("SHOW DATABASES LIKE 'd'"), (await readdir(tableFolder(''))).includes('d.db')];
      },
    );
    expect(outcomes).toEqual([[[], false]]);
  });

  test('in DROP TABLE leaves no empty table, and frees the name', async () => {
    await makeOldTable();
    expect(await (await start()).run('DROP TABLE t', 0)).toBeUndefined();
    await expect(contents()).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
    await run("CREATE TABLE t AS SELECT 5 AS n, 'e' AS k");
    await restart();
    expect(await contents()).toEqual(['5e']);
  });

  test.each(fc.sample(fc.integer({ min: 0, max: 150 }), { seed: 5, numRuns: 4, unbiased: true }))(
    '%i ms into a run of inserts loses none that was acknowledged, and halves none',
    async (delay) => {
      const [child] = await Promise.all([start(), makeOldTable()]);
      const append = () => child.run("INSERT INTO t VALUES (0, 'a'), (0, 'b'), (0, 'c')");
      await append();
      void setTimeout(delay).then(child.kill);
      let acknowledged = 1;
      while (await append()) acknowledged++;
      const count = (await contents()).length - OLD.length;
      expect([acknowledged * 3, acknowledged * 3 + 3]).toContain(count);
    },
  );
});

describe('two processes', () => {
  test('that overwrite one table show every query a whole one, even a query that reads it twice', async () => {
    const [one, other] = await Promise.all([start(), start(), makeOldTable()]);
    let writing = true;
    const writers = [one, other].map(async (child, index) => {
      for (let round = 0; round < 15; round++) await child.run(index === 0 ? WRITE_NEW : WRITE_OLD);
    });
    const written = Promise.all(writers).finally(() => {
      writing = false;
    });
    const twice = [OLD, NEW].map((whole) => [...whole, ...whole].sort());
    while (writing) expect(twice).toContainEqual(await contents('(SELECT * FROM t UNION ALL SELECT * FROM t)'));
    await written;
    expect([OLD, NEW]).toContainEqual(await contents());
    await vi.waitFor(async () => expect(await filesUnder(tableFolder('t'))).toHaveLength(2), 10_000);
  });

  test('lose no row when one inserts while the other concatenates', async () => {
    const [child] = await Promise.all([start(), makeOldTable()]);
    const inserting = async () => {
      for (let round = 0; round < 12; round++) await child.run("INSERT INTO t VALUES (0, 'a'), (0, 'b')");
    };
    let inserted = false;
    const inserts = inserting().finally(() => {
      inserted = true;
    });
    while (!inserted) await run('ALTER TABLE t CONCATENATE');
    await inserts;
    expect(await rows('SELECT count(*), sum(n) FROM t')).toEqual([[26, 3]]);
  });

  test('let a half-fetched query finish on the old rows after the overwrite has returned', async () => {
    const creation = run(
      'CREATE TABLE big USING parquet PARTITIONED BY (k) AS SELECT id, int(id / 100000) AS k FROM range(2000000)',
    );
    const [child] = await Promise.all([start(), creation]);
    const operation = scratch().session.execute('SELECT id FROM big');
    await operation.columns();
    let page = await operation.fetch('next', 10);
    await child.run('INSERT OVERWRITE big VALUES (7, 0)');
    await run("ALTER TABLE big SET TBLPROPERTIES ('kept' = 'yes')");
    expect(await rows('SELECT * FROM big')).toEqual([[7, 0]]);
    expect(await rows(`SELECT id FROM parquet.\`${tableFolder('big')}\``)).toEqual([[7]]);
    expect((await filesUnder(tableFolder('big'))).length).toBeGreaterThan(20);
    let count = page.rowCount;
    while (page.hasMore) {
      page = await operation.fetch('next', 500_000);
      count += page.rowCount;
    }
    operation.close();
    expect(count).toBe(2_000_000);
    await vi.waitFor(async () => expect(await readdir(tableFolder('big'))).toEqual(['k=0']), 10_000);
    expect(await filesUnder(tableFolder('big'))).toHaveLength(1);
  });
});

test('a write that runs out of room fails, leaves nothing, and spares later writes', async () => {
  const [child] = await Promise.all([start('-f 16384'), makeOldTable()]);
  await run('CREATE TABLE wide AS SELECT "old" AS s');
  const tooMuch = "INSERT OVERWRITE wide SELECT repeat('x', 1000) FROM range(40000)";
  await expect(child.run(tooMuch)).rejects.toThrow(/File too large/);
  expect(await readdir(tableFolder('wide'))).toHaveLength(1);
  await child.run("INSERT INTO wide VALUES ('new')");
  expect(await rows('SELECT * FROM wide')).toEqual([['old'], ['new']]);
});

test('an insert makes more partitions than it may open files', async () => {
  const child = await start('-n 256');
  await child.run('CREATE TABLE many PARTITIONED BY (k) AS SELECT id, id % 400 AS k FROM range(800)');
  expect(await child.run('SELECT count(*), count(DISTINCT k) FROM many')).toEqual([[800, 400]]);
});
