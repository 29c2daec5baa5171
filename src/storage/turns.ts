/**
 * Listings and commits of a folder take turns, across all the processes on a metastore. Each draws one ticket for all
 * its folders and waits only for lower tickets, so none is starved and no two can wait for each other.
 */
import { randomUUID } from 'node:crypto';
import { SkepError } from '../types/error.js';
import { isWithin } from './access.js';
import type { CommitLog } from './commit-log.js';
import { identityOf, isRunning, type ProcessIdentity } from './process-identity.js';

/** A query lists its files, and then goes on to read them. */
export type Purpose = 'list' | 'read' | 'commit';

interface Claim {
  readonly id: string;
  readonly holder: ProcessIdentity;
  readonly purpose: Purpose;
  readonly folders: readonly string[];
}

const WAITS_FOR = { list: ['commit'], read: [], commit: ['list', 'commit'] } as const;
const LONGEST_WAIT_MS = 300_000;
const LONGEST_PAUSE_MS = 50;
const RETRY_MS = 1000;

export const THIS_PROCESS = identityOf(process.pid);
const held = new Set<string>();
const sleepers = new Set<() => void>();
const waitingToDraw = new WeakMap<CommitLog, { bodies: string[]; tickets: Promise<number[]> }>();

export class Turn {
  private constructor(
    private readonly log: CommitLog,
    private readonly claim: Claim,
    readonly ticket: number,
  ) {}

  /** Joins the queue. The turn must be ended, whether or not it has come. */
  static async draw(log: CommitLog, purpose: Purpose, folders: readonly string[]): Promise<Turn> {
    const claim = { id: randomUUID(), holder: THIS_PROCESS, purpose, folders };
    held.add(claim.id);
    try {
      return new Turn(log, claim, await drawTicket(log, JSON.stringify(claim)));
    } catch (thrown) {
      held.delete(claim.id);
      throw thrown;
    }
  }

  async come(signal?: AbortSignal): Promise<void> {
    const { purpose, folders } = this.claim;
    const ahead = (): Promise<Claim | undefined> => claimBefore(this.log, this.ticket, WAITS_FOR[purpose], folders);
    const blocker = await waitUntilNone(ahead, LONGEST_WAIT_MS, signal);
    if (!blocker) return;
    throw new SkepError(
      'FILE_SYSTEM_ERROR',
      `Process ${blocker.holder.pid} has held ${blocker.folders[0]} for ${LONGEST_WAIT_MS / 60_000} minutes. ` +
        'If it is suspended, resume it or end it.',
    );
  }

  /** Lets commits go ahead, and asks them to keep the files that were listed. */
  async beginReading(): Promise<void> {
    await this.log.amend({ ticket: this.ticket, body: JSON.stringify({ ...this.claim, purpose: 'read' }) });
    wakeSleepers();
  }

  /** Never fails: if the disk is too full to record it, it is tried again later. */
  async end(triesLeft = LONGEST_WAIT_MS / RETRY_MS): Promise<void> {
    held.delete(this.claim.id);
    await this.log.dequeue(this.ticket).catch(() => {
      if (triesLeft > 0) setTimeout(() => this.end(triesLeft - 1), RETRY_MS).unref();
    });
    wakeSleepers();
  }
}

/** Runs `work` while nobody else lists the folders or commits to them. */
export async function inCommitTurn<T>(
  log: CommitLog,
  folders: readonly string[],
  work: (ticket: number) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const turn = await Turn.draw(log, 'commit', folders);
  try {
    await turn.come(signal);
    return await work(turn.ticket);
  } finally {
    await turn.end();
  }
}

/** Whether a query that listed the folders before a ticket is still reading, once it has had `patienceMs` to end. */
export async function hasReadersBefore(
  log: CommitLog,
  ticket: number,
  folders: readonly string[],
  patienceMs = 0,
): Promise<boolean> {
  return (await waitUntilNone(() => claimBefore(log, ticket, ['read'], folders), patienceMs)) !== undefined;
}

export function overlap(some: readonly string[], others: readonly string[]): boolean {
  return some.some((one) => others.some((other) => isWithin(one, other) || isWithin(other, one)));
}

/** Turns that are asked for together get adjacent tickets, so no commit comes between the listings of one query. */
async function drawTicket(log: CommitLog, body: string): Promise<number> {
  let batch = waitingToDraw.get(log);
  if (!batch) {
    const bodies: string[] = [];
    const tickets = new Promise(setImmediate).then(() => {
      waitingToDraw.delete(log);
      return log.enqueue(bodies);
    });
    batch = { bodies, tickets };
    waitingToDraw.set(log, batch);
  }
  const index = batch.bodies.push(body) - 1;
  return (await batch.tickets)[index] as number;
}

/** Clears away the claims of processes that are gone, as it meets them. */
async function claimBefore(
  log: CommitLog,
  ticket: number,
  purposes: readonly Purpose[],
  folders: readonly string[],
): Promise<Claim | undefined> {
  for (const entry of await log.entriesBefore(ticket)) {
    const claim = JSON.parse(entry.body) as Claim;
    if (!purposes.includes(claim.purpose) || !overlap(claim.folders, folders)) continue;
    if (claim.holder.pid === process.pid ? held.has(claim.id) : isRunning(claim.holder)) return claim;
    await log.dequeue(entry.ticket);
  }
  return undefined;
}

/** Gives what is still found when the time is up. Other processes are polled; a turn that ends here is seen at once. */
async function waitUntilNone<T>(
  find: () => Promise<T | undefined>,
  patienceMs: number,
  signal?: AbortSignal,
): Promise<T | undefined> {
  const start = performance.now();
  for (;;) {
    const found = await find();
    const waited = performance.now() - start;
    if (found === undefined || waited >= patienceMs) return found;
    signal?.throwIfAborted();
    await sleep(Math.min(1 + waited / 10, LONGEST_PAUSE_MS));
  }
}

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      sleepers.delete(wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    sleepers.add(wake);
  });
}

function wakeSleepers(): void {
  for (const wake of sleepers) wake();
}
