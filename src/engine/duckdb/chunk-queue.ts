import { setImmediate } from 'node:timers/promises';
import type duckdb from '@duckdb/node-bindings';
import type { Result } from '../../types/batch.js';
import { ChunkBatches } from './chunk-batches.js';
import type { Execution } from './execution.js';

const MOST_BYTES_AHEAD = 4 * 2 ** 20;
/** Of the bytes that were taken so far. So little is made for a reader that stops early. */
const SHARE_AHEAD = 1 / 8;

/** The chunks of a statement. DuckDB makes a few more while the last are copied, encoded and sent. */
export class ChunkQueue {
  private readonly waiting: ChunkBatches[] = [];
  private fetching: Promise<void> | undefined;
  private ending: 'done' | { readonly error: unknown } | undefined;
  private takenBytes = 0;
  private latestBytes = 0;

  /** This starts the statement. */
  constructor(
    private readonly execution: Execution,
    private readonly columns: Result['columns'],
  ) {
    this.receive(execution.start());
  }

  /** Gives undefined at the end. A failure is thrown only after the chunks that came before it. */
  async take(): Promise<ChunkBatches | undefined> {
    if (this.waiting.length === 0 && !this.ending) await (this.fetching ?? this.receive(this.execution.next()));
    const chunk = this.waiting.shift();
    if (!chunk && typeof this.ending === 'object') throw this.ending.error;
    this.takenBytes += chunk?.bytes ?? 0;
    this.readAhead();
    // The request must pass the scheduler, and a reply be seen, before copying takes the event loop.
    if (this.fetching) await setImmediate();
    return chunk;
  }

  discard(): void {
    this.ending ??= 'done';
    for (const chunk of this.waiting.splice(0)) chunk.discard();
  }

  private readAhead(): void {
    if (this.fetching || this.ending) return;
    const bytesWithNext = this.waiting.reduce((sum, { bytes }) => sum + bytes, this.latestBytes);
    if (bytesWithNext <= Math.min(MOST_BYTES_AHEAD, this.takenBytes * SHARE_AHEAD)) this.receive(this.execution.next());
  }

  /** Never rejects. */
  private receive(arrival: Promise<duckdb.DataChunk | undefined>): Promise<void> {
    const keep = (chunk: duckdb.DataChunk | undefined): void => {
      if (!chunk) this.ending ??= 'done';
      else this.add(new ChunkBatches(chunk, this.columns));
    };
    const fail = (error: unknown): void => {
      this.ending ??= { error };
    };
    const goOn = (): void => {
      this.fetching = undefined;
      this.readAhead();
    };
    this.fetching = arrival.then(keep).catch(fail).then(goOn);
    return this.fetching;
  }

  private add(chunk: ChunkBatches): void {
    this.latestBytes = chunk.bytes;
    this.waiting.push(chunk);
  }
}
