/** A match that backtracks without end would stop the whole server, and only `node:vm` can interrupt one. */
import { type Context, createContext, Script } from 'node:vm';
import { SkepError } from '../../../types/error.js';

const LIMIT_SECONDS = 3;

let runner: { script: Script; context: Context } | undefined;

/** Each call starts a watchdog thread, so the work should be a chunk of rows rather than one. */
export function withinTimeLimit<T>(work: () => T): T {
  runner ??= { script: new Script('work()'), context: createContext() };
  const { script, context } = runner;
  context.work = work;
  try {
    return script.runInContext(context, { timeout: LIMIT_SECONDS * 1000 });
  } catch (thrown) {
    if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
      throw new SkepError('LIMIT_EXCEEDED', 'A regular expression repeats a group too often for the length of a text.');
    }
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    const detail = `A regular expression took more than ${LIMIT_SECONDS} seconds on one batch of rows. Look for nested repeats, such as (a+)+.`;
    throw new SkepError('LIMIT_EXCEEDED', detail);
  } finally {
    context.work = undefined;
  }
}
