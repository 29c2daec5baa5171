import type { Outline } from '../explain/outline.js';
import type { Gate, Lease } from './connection-pool.js';
import type { ScanWatcher } from './listing-gate.js';

/** One statement as the engine knows it, across all the queries that the statement runs. */
export class Job {
  /** Sees the files of each plan before any is opened. */
  watcher: ScanWatcher | undefined;
  /** The connections that it holds, oldest first. */
  readonly leases = new Set<Lease>();
  private outline: (() => Outline) | undefined;

  constructor(
    /** Stops its queries, at any time. */
    readonly signal: AbortSignal,
    readonly gate: Gate,
  ) {}

  /** How far its latest query has got, from 0 to 1, if that is known. */
  get progress(): number | undefined {
    return [...this.leases].at(-1)?.progress;
  }

  /** The last plan that it started. */
  get plan(): Outline | undefined {
    return this.outline?.();
  }

  /** The outline is made only if someone asks for it. */
  notePlan(outline: () => Outline): void {
    this.outline = outline;
  }
}
