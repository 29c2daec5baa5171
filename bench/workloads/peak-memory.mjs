import { deepStrictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const LIMIT_MB = 512;
/** Ten times these rows are about 850 MB before compression. */
const ROWS = 200_000;
const FILLER = '-'.repeat(200);
const SAMPLING_MS = 50;

async function residentMegabytes(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(pid)]);
  return Number(stdout) / 1024;
}

/** Runs the statement on a new server, so that the figure owes nothing to earlier work. */
async function peakOf(contender, sql) {
  await contender.restart(['--driver-memory', `${LIMIT_MB}m`]);
  let isRunning = true;
  let figure = 0;
  const sample = async () => {
    for (; isRunning; await sleep(SAMPLING_MS)) figure = Math.max(figure, await residentMegabytes(contender.pid()));
  };
  const running = contender.execute(sql).finally(() => {
    isRunning = false;
  });
  const [{ rows }] = await Promise.all([running, sample()]);
  return { figure, ceiling: LIMIT_MB, rows };
}

async function measureTable(contender, format, count) {
  const table = `memory_${format}_${count}`;
  const size = `${count / 1e6}M rows, ${format}`;
  await contender.execute(`CREATE TABLE ${table} (id BIGINT, code STRING, note STRING) STORED AS ${format}`);
  const rows = `SELECT id, concat(id * 7919, '${FILLER}'), concat('${FILLER}', id) FROM range(${count})`;
  const insert = await peakOf(contender, `INSERT INTO ${table} ${rows}`);
  const scan = await peakOf(contender, `SELECT count(id), min(length(code)), min(length(note)) FROM ${table}`);
  deepStrictEqual(scan.rows.flat().map(Number), [count, FILLER.length + 1, FILLER.length + 1]);
  await contender.execute(`DROP TABLE ${table}`);
  return [
    { title: `insert of ${size}`, ...insert },
    { title: `scan of ${size}`, ...scan },
  ];
}

export default {
  title: `Peak resident memory under \`--driver-memory ${LIMIT_MB}m\``,
  unit: 'MB',
  async measureAlone(contender) {
    const parts = [];
    for (const format of ['parquet', 'textfile']) {
      for (const count of [ROWS, ROWS * 10]) parts.push(...(await measureTable(contender, format, count)));
    }
    await contender.restart();
    return parts;
  },
};
