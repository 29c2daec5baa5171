import duckdb from '@duckdb/node-bindings';
import type { Expression } from '../../plan/expression.js';
import type { Plan } from '../../plan/plan.js';
import { expressionsOf, nodesOf, somePart } from '../../plan/traversal.js';
import { SkepError } from '../../types/error.js';
import type { Lease } from './connection-pool.js';
import { isOverflow, translateError } from './errors.js';
import { damagedPageError } from './files/read-error.js';
import type { Inputs } from './inputs.js';
import { PlanWriter } from './plan-writer.js';
import { isUserCode } from './script-tickets.js';
import { SCRIPT_FAILED } from './scripts.js';
import type { SqlWriter } from './sql-writer.js';
import type { StatementScripts } from './statement-scripts.js';

export interface Request {
  readonly plan: Plan;
  readonly inputs: Inputs;
  readonly streaming: boolean;
  /** The part of the plan that may use native forms on the first try. */
  readonly nativeRoot: Plan | undefined;
  /** Makes the statement from the plan's SELECT. It is called again for a second try. */
  readonly wrap?: (select: string, writer: SqlWriter) => string;
}

/** One statement at work in DuckDB. */
export class Execution {
  private sql = '';
  private result: duckdb.Result | undefined;

  constructor(
    private readonly request: Request,
    private readonly lease: Lease,
    private readonly scripts: StatementScripts,
  ) {}

  /** Runs the statement, and gives the first chunk. */
  start(): Promise<duckdb.DataChunk | undefined> {
    if (!hasEffects(this.request.plan)) return this.scripts.againIfLarge(() => this.attempt(this.request.nativeRoot));
    this.scripts.expectLargeValues();
    return this.attempt(undefined);
  }

  /** Natively where it may, and again exactly if that overflows. */
  private async attempt(nativeRoot: Plan | undefined): Promise<duckdb.DataChunk | undefined> {
    const writer = this.write(nativeRoot);
    try {
      return await this.open();
    } catch (thrown) {
      if (!writer.usedNativeForms || !isOverflow(thrown)) throw thrown;
      this.write(undefined);
      return await this.open();
    }
  }

  async next(): Promise<duckdb.DataChunk | undefined> {
    return this.unlessEnded(await this.lease.run(() => duckdb.fetch_chunk(this.result as duckdb.Result)));
  }

  /** The error to show for something that `start` or `next` threw. */
  explain(thrown: unknown): unknown {
    return this.inputs.namingOriginals(this.translated(thrown));
  }

  private translated(thrown: unknown): unknown {
    if (!(thrown instanceof Error) || !/^[A-Z][\w ]* Error: /.test(thrown.message)) return thrown;
    const ownError = this.inputs.decodedScans?.failure ?? this.scripts.lastError;
    if (thrown.message.includes(SCRIPT_FAILED) && ownError) return ownError;
    return damagedPageError(thrown.message, this.inputs.allFiles()) ?? translateError(thrown);
  }

  get inputs(): Inputs {
    return this.request.inputs;
  }

  end(unfinished: boolean): Promise<void> {
    return this.lease.end(unfinished);
  }

  private write(nativeRoot: Plan | undefined): PlanWriter {
    const { plan, inputs, wrap } = this.request;
    const writer = new PlanWriter({ inputs, nativeRoot, scriptSql: (...call) => this.scripts.sql(...call) });
    const select = writer.select(plan);
    this.sql = wrap ? wrap(select, writer) : select;
    return writer;
  }

  private async open(): Promise<duckdb.DataChunk | undefined> {
    const first = await this.lease.run(async (connection) => {
      this.result = await (this.request.streaming ? connection.stream(this.sql) : connection.query(this.sql));
      return duckdb.fetch_chunk(this.result);
    });
    return this.unlessEnded(first);
  }

  private async unlessEnded(chunk: duckdb.DataChunk | null): Promise<duckdb.DataChunk | undefined> {
    if (chunk && duckdb.data_chunk_get_size(chunk) > 0) return chunk;
    const hasFailed = duckdb.result_return_type(this.result as duckdb.Result) === duckdb.ResultType.INVALID;
    return hasFailed ? this.throwStreamError() : undefined;
  }

  // The bindings end a failed stream as they end a finished one, and keep its error to themselves. Running the query
  // again without keeping its rows is the only way to learn a cause that lies in DuckDB.
  private async throwStreamError(): Promise<never> {
    this.scripts.throwIfFailed();
    if (this.inputs.decodedScans?.failure) throw this.inputs.decodedScans.failure;
    await this.lease.run((connection) => connection.query(`SELECT max(hash(t)) FROM (${this.sql}) AS t`));
    throw new SkepError('INTERNAL_ERROR', 'The query failed part of the way through, but not when it was run again.');
  }
}

/** Whether it calls a user's function that is not deterministic, and so should not be tried twice. */
function hasEffects(plan: Plan): boolean {
  const isEffect = (part: Expression): boolean => part.kind === 'script' && part.volatile === true && isUserCode(part);
  return nodesOf(plan).some((node) => expressionsOf(node).some((expression) => somePart(expression, isEffect)));
}
