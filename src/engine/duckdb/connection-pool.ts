import type duckdb from '@duckdb/node-bindings';
import { SkepError } from '../../types/error.js';
import { Connection } from './connection.js';

const MAX_IDLE = 16;
/** DuckDB forgets an interrupt that comes before the query has started, so it is repeated. */
const INTERRUPT_INTERVAL_MS = 20;

/** Decides when each of a statement's calls into DuckDB begins. The signal ends the wait. */
export interface Gate {
  pass<T>(signal: AbortSignal, call: () => Promise<T>): Promise<T>;
}

/** One connection, lent to one statement. */
export class Lease {
  private running: Promise<unknown> = Promise.resolve();
  private ended: Promise<void> | undefined;
  private readonly onAbort = (): void => void this.end(true);

  constructor(
    private readonly connection: Connection,
    private readonly signal: AbortSignal | undefined,
    private readonly giveBack: () => void,
    private readonly gate: Gate | undefined,
  ) {
    signal?.addEventListener('abort', this.onAbort);
  }

  get progress(): number | undefined {
    return this.connection.progress;
  }

  /** A turn lasts for one call, so a lease whose client has stopped fetching stands in nobody's way. */
  run<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const call = async (): Promise<T> => {
      this.checkOpen();
      const running = work(this.connection);
      this.running = running.catch(() => {});
      return running.finally(() => this.checkOpen());
    };
    return this.gate && this.signal ? this.gate.pass(this.signal, call) : call();
  }

  /** Gives the connection back, once. `unfinished` says that a query may still be at work on it. */
  end(unfinished: boolean): Promise<void> {
    this.ended ??= (unfinished ? this.stop() : Promise.resolve()).then(() => {
      this.signal?.removeEventListener('abort', this.onAbort);
      this.giveBack();
    });
    return this.ended;
  }

  private checkOpen(): void {
    this.signal?.throwIfAborted();
    if (this.ended) throw new SkepError('OPERATION_CANCELED', 'The query was stopped.');
  }

  // Closing a stream waits for DuckDB's threads, and they may be waiting for a script function on the event loop. So a
  // stream is never closed from here: the next query on its connection does that, on a thread of its own.
  private async stop(): Promise<void> {
    this.connection.interrupt();
    const interrupting = setInterval(() => this.connection.interrupt(), INTERRUPT_INTERVAL_MS);
    await this.running;
    clearInterval(interrupting);
    await this.connection.query('SELECT 1').catch(() => {});
  }
}

interface Terms {
  readonly signal?: AbortSignal;
  readonly gate?: Gate;
  readonly cachesFooters?: boolean;
  readonly onReturn?: () => void;
}

export class ConnectionPool {
  private readonly idle: Connection[] = [];
  private readonly leases = new Set<Lease>();

  constructor(private readonly database: duckdb.Database) {}

  async lend({ signal, gate, cachesFooters = false, onReturn }: Terms = {}): Promise<Lease> {
    const connection = await this.take(cachesFooters);
    const giveBack = (): void => {
      this.leases.delete(lease);
      if (this.idle.length < MAX_IDLE) this.idle.push(connection);
      else connection.close();
      onReturn?.();
    };
    const lease = new Lease(connection, signal, giveBack, gate);
    this.leases.add(lease);
    return lease;
  }

  async close(): Promise<void> {
    await Promise.all([...this.leases].map((lease) => lease.end(true)));
    for (const connection of this.idle.splice(0)) connection.close();
  }

  private async take(cachesFooters: boolean): Promise<Connection> {
    const suitable = this.idle.findLastIndex((connection) => connection.cachesFooters === cachesFooters);
    const spare = suitable < 0 ? this.idle.pop() : this.idle.splice(suitable, 1)[0];
    const connection = spare ?? (await Connection.open(this.database));
    await connection.setFooterCache(cachesFooters);
    return connection;
  }
}
