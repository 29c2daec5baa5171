/**
 * Weighted fair queueing of the calls into the engine. DuckDB cannot pause a call, so shares are kept by when calls
 * begin: a lane that has used more than its share waits until the others have had theirs. A call is charged when it
 * ends, so that an endless query does not run up a debt which stalls its user's other queries.
 */
import type { Gate } from '../../engine/duckdb/connection-pool.js';
import { type Call, Lane } from './lane.js';
import type { Meter } from './meter.js';
import { DEFAULT_POOL, type PoolDefinition, type PoolSnapshot, plainPool } from './pool.js';
import { type Pool, Pools } from './pools.js';

/** The processor time that a lane may use beyond its share, so that a few small queries never wait. */
const ALLOWANCE_MS = 50;
/** Of a share that it did not use, a lane keeps no more than this. */
const MOST_CREDIT_MS = 1000;
/** Debts are cut to what is earned while the server uses this much processor time. */
const LONGEST_HOLD_MS = 10_000;
const RECHECK_MS = 10;
/** Each call holds one of libuv's 128 threads, and files and sockets need some too. */
const MAX_CALLS = 112;
/** The threads past this many are kept for lanes that run nothing. */
const CROWDED_CALLS = 64;

export interface SchedulerOptions {
  /** FIFO puts every statement in one queue, whatever pool it names. */
  readonly mode: PoolDefinition['mode'];
  readonly pools: readonly PoolDefinition[];
  readonly cores: number;
  readonly meter: Meter;
}

/** A statement's way into the engine. */
export interface Ticket extends Gate {
  readonly pool: string;
  /** Whether one of its calls is waiting for its turn. */
  isQueued(): boolean;
}

/** What the scheduler knows of a statement. */
interface Standing {
  readonly pool: string;
  readonly user: string;
  readonly order: number;
  queuedCalls: number;
}

export class Scheduler {
  private readonly pools: Pools;
  private readonly lanes = new Map<string, Lane>();
  private issued = 0;
  private running = 0;
  /** The time that a lane of weight 1 has earned. */
  private fairClock = 0;
  /** The time that a call would have had if it had always been running. */
  private callClock = 0;
  private now = performance.now();
  private recheck: NodeJS.Timeout | undefined;

  constructor(private readonly options: SchedulerOptions) {
    this.pools = new Pools(options.mode === 'FIFO' ? [{ ...plainPool(DEFAULT_POOL), mode: 'FIFO' }] : options.pools);
  }

  /** The calls that pass by the ticket are scheduled as this user's in this pool. */
  enrol(pool: string, user: string): Ticket {
    const isDefault = this.options.mode === 'FIFO' || pool === '';
    const standing = { pool: isDefault ? DEFAULT_POOL : pool, user, order: this.issued++, queuedCalls: 0 };
    return {
      pool: standing.pool,
      isQueued: () => standing.queuedCalls > 0,
      pass: (signal, work) => this.pass(standing, signal, work),
    };
  }

  snapshot(): PoolSnapshot[] {
    this.advance();
    return this.pools.all().map(({ workMs, usedAt: _, ...pool }) => ({ ...pool, workSeconds: workMs / 1000 }));
  }

  private async pass<T>(standing: Standing, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const leave = await this.enter(standing, signal);
    try {
      return await work();
    } finally {
      leave();
    }
  }

  /** Resolves when the call may begin, with the function that ends it. */
  private enter(standing: Standing, signal: AbortSignal): Promise<() => void> {
    this.advance();
    const lane = this.laneOf(standing);
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        standing.queuedCalls--;
        lane.dequeue(call);
        reject(signal.reason);
      };
      const start = (): void => {
        standing.queuedCalls--;
        signal.removeEventListener('abort', giveUp);
        resolve(this.begin(lane, call));
      };
      const call = { order: standing.order, start };
      standing.queuedCalls++;
      signal.addEventListener('abort', giveUp);
      lane.enqueue(call);
      this.dispatch();
    });
  }

  private begin(lane: Lane, call: Call): () => void {
    const { fairClock, callClock } = this;
    lane.begin(call, this.now);
    this.running++;
    return () => {
      this.advance();
      this.charge(lane, fairClock, this.callClock - callClock);
      lane.end(call, this.now);
      this.running--;
      this.dispatch();
    };
  }

  private charge(lane: Lane, from: number, usedMs: number): void {
    const weight = this.weightOf(lane);
    const paidUpAt = Math.max(lane.paidUpAt, from - MOST_CREDIT_MS / weight) + usedMs / weight;
    lane.paidUpAt = Math.min(paidUpAt, this.fairClock + LONGEST_HOLD_MS / this.activeWeight());
  }

  /** Brings the clocks up to the present, and forgets the lanes that are idle and owe nothing. */
  private advance(): void {
    const now = performance.now();
    const usedMs = this.options.meter.takeUsedMs();
    if (this.running > 0) {
      this.callClock += usedMs / this.running;
      this.fairClock += usedMs / this.activeWeight();
      for (const { pool, running } of this.lanes.values()) pool.workMs += (usedMs * running.size) / this.running;
    }
    this.now = now;
    if (this.activeLanes().length === 0) this.lanes.clear();
    for (const [key, lane] of this.lanes) {
      if (!lane.isActive(now) && lane.paidUpAt <= this.fairClock) this.lanes.delete(key);
    }
  }

  private dispatch(): void {
    for (let call = this.nextCall(); call; call = this.nextCall()) call.start();
    if (this.recheck || !this.activeLanes().some(({ waiting }) => waiting.length > 0)) return;
    this.recheck = setTimeout(() => {
      this.recheck = undefined;
      this.advance();
      this.dispatch();
    }, RECHECK_MS);
  }

  private nextCall(): Call | undefined {
    const lanes = this.activeLanes().sort((a, b) => a.paidUpAt - b.paidUpAt);
    // When every lane is in debt, none is owed anything.
    this.fairClock = Math.max(this.fairClock, lanes[0]?.paidUpAt ?? 0);
    const ready = lanes.filter((lane) => this.hasThreadFor(lane) && lane.hasRoom(this.options.cores, this.now));
    const lane = ready.find(({ pool }) => pool.running < pool.minShare) ?? ready.find((each) => !this.isHeld(each));
    return lane?.waiting[0];
  }

  private hasThreadFor(lane: Lane): boolean {
    return this.running < (lane.running.size === 0 ? MAX_CALLS : CROWDED_CALLS);
  }

  private isHeld(lane: Lane): boolean {
    const owedMs = (lane.paidUpAt - this.fairClock) * this.weightOf(lane);
    return owedMs > ALLOWANCE_MS && !this.options.meter.hasSpareCores();
  }

  private laneOf(standing: Standing): Lane {
    const pool = this.pools.named(standing.pool);
    const key = JSON.stringify([pool.name, pool.mode === 'FAIR' && standing.user]);
    const known = this.lanes.get(key);
    const lane = known?.pool === pool ? known : new Lane(pool, this.fairClock);
    this.lanes.set(key, lane);
    return lane;
  }

  private activeLanes(): Lane[] {
    return [...this.lanes.values()].filter((lane) => lane.isActive(this.now));
  }

  private activeWeight(): number {
    const pools = new Set<Pool>(this.activeLanes().map(({ pool }) => pool));
    return [...pools].reduce((sum, { weight }) => sum + weight, 0);
  }

  private weightOf({ pool }: Lane): number {
    return pool.weight / this.activeLanes().filter((lane) => lane.pool === pool).length;
  }
}
