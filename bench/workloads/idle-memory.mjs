import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

const SETTLING_MS = 5000;

export default {
  title: 'Idle memory (resident, after one query)',
  unit: 'MB',
  target: 4,
  async measure(contender) {
    await contender.restart();
    const { rows } = await contender.execute('select 1');
    await sleep(SETTLING_MS);
    const kilobytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(contender.pid())], { encoding: 'utf8' }));
    return { figure: kilobytes / 1024, answer: rows };
  },
};
