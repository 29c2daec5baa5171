/** Lets each query in this process see a table whole, as it was before a commit or as it is after. */
import type { DataFile } from './listing.js';

/** A query that is still reading when this has passed fails on a missing file. It never reads a mixture. */
const LONGEST_WAIT_FOR_READERS_MS = 30_000;

const gates = new Map<string, TableGate>();

export interface GateLease {
  readonly gate: TableGate;
  release(): void;
}

/** The gate of the table in a folder. It is kept for as long as anyone holds it. */
export function holdGate(folder: string): GateLease {
  const gate = gates.get(folder) ?? new TableGate();
  gates.set(folder, gate);
  const lease: GateLease = {
    gate,
    release: () => {
      if (gate.holders.delete(lease) && gate.holders.size === 0) gates.delete(folder);
    },
  };
  gate.holders.add(lease);
  return lease;
}

export class TableGate {
  readonly holders = new Set<GateLease>();
  private readonly readers = new Set<Promise<void>>();
  /** Files that a commit has replaced, and that stay on disk for the readers that listed them. */
  private readonly retired = new Set<string>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  /** Listings and commits take turns. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastTurn.then(work);
    this.lastTurn = result.catch(() => undefined);
    return result;
  }

  current<F extends DataFile>(files: readonly F[]): F[] {
    return files.filter((file) => !this.retired.has(file.path));
  }

  /** Call this in the turn that lists the files. It gives the function that ends the reading. */
  beginReading(): () => void {
    let end = (): void => undefined;
    const reading = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.readers.add(reading);
    return () => {
      this.readers.delete(reading);
      end();
    };
  }

  /** Hides the files from later listings, and resolves once no earlier reader needs them. */
  async retire(files: readonly DataFile[]): Promise<void> {
    for (const file of files) this.retired.add(file.path);
    if (files.length === 0 || this.readers.size === 0) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT_FOR_READERS_MS);
      void Promise.all(this.readers).then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  /** The files are gone, so their names may be used again. */
  forget(files: readonly DataFile[]): void {
    for (const file of files) this.retired.delete(file.path);
  }
}
