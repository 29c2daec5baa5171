import { readFileSync } from 'node:fs';
import { errorCode } from './file-errors.js';

/** Tells a process from a later one that is given the same id, on systems that show when each one started. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly started?: string;
}

/** In /proc/<pid>/stat, counting from the field after the command's name. */
const START_TIME_FIELD = 19;

export function identityOf(pid: number): ProcessIdentity {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ');
    return { pid, started: fields?.[START_TIME_FIELD] };
  } catch {
    return { pid };
  }
}

export function isRunning({ pid, started }: ProcessIdentity): boolean {
  try {
    process.kill(pid, 0);
  } catch (thrown) {
    if (errorCode(thrown) === 'ESRCH') return false;
  }
  return (identityOf(pid).started ?? started) === started;
}
