import { deepStrictEqual, match } from 'node:assert';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { medianOf } from '../sampling.mjs';

async function createTable(contender, partitions) {
  const folder = join(contender.directory, `partitions_${partitions}`);
  for (let key = 0; key < partitions; key++) {
    mkdirSync(join(folder, `p=${key}`), { recursive: true });
    writeFileSync(join(folder, `p=${key}`, 'rows'), `${key * 2}\n`);
  }
  await contender.execute(`CREATE TABLE partitions_${partitions} (a INT) PARTITIONED BY (p INT) LOCATION '${folder}'`);
  await contender.execute(`MSCK REPAIR TABLE partitions_${partitions}`);
}

async function timeQuery(contender, partitions) {
  const query = `SELECT a FROM partitions_${partitions} WHERE p = 7`;
  match(String((await contender.execute(`EXPLAIN ${query}`)).rows), /Files: 1 /);
  return medianOf({ runs: 101, warmUps: 50 }, async () => {
    const { rows, seconds } = await contender.execute(query);
    deepStrictEqual(rows.flat().map(Number), [14]);
    return { figure: seconds * 1000 };
  });
}

export default {
  title: 'A query on one partition',
  unit: 'ms',
  async measureAlone(contender) {
    await createTable(contender, 10);
    await createTable(contender, 10_000);
    const few = await timeQuery(contender, 10);
    const many = await timeQuery(contender, 10_000);
    return [
      { title: 'of 10', ...few },
      { title: 'of 10,000', ...many, ceiling: few.figure * 2 },
    ];
  },
};
