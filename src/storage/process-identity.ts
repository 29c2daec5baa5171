import { readFileSync } from 'node:fs';
import { errorCode } from './file-errors.js';

/** Tells a process from a later one that is given the same id, on systems that show when each one started. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly started?: string;
}

/** In /proc/<pid>/stat, counting from the field after the command's name. */
const STATE_FIELD = 0;
const START_TIME_FIELD = 19;

export function identityOf(pid: number): ProcessIdentity {
  return { pid, started: statusOf(pid)?.[START_TIME_FIELD] };
}

export function isRunning({ pid, started }: ProcessIdentity): boolean {
  const status = statusOf(pid);
  // A process that was killed keeps its id until its parent collects it, which in a container may be never.
  if (status) return status[STATE_FIELD] !== 'Z' && status[START_TIME_FIELD] === started;
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return errorCode(thrown) !== 'ESRCH';
  }
}

function statusOf(pid: number): string[] | undefined {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ');
  } catch {
    return undefined;
  }
}
