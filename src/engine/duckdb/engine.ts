import duckdb from '@duckdb/node-bindings';
import type { Expression } from '../../plan/expression.js';
import type { Plan, Transform } from '../../plan/plan.js';
import { bind, project, SINGLE_ROW } from '../../plan/plans.js';
import type { Snapshot, TableSource } from '../../plan/table-source.js';
import { type ColumnBatch, collectRows, NO_RESULT, type Result, resultOf } from '../../types/batch.js';
import { isNested, STRING } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import type { Value } from '../../types/value.js';
import type { Outline } from '../explain/outline.js';
import { planOutline } from '../explain/plan-outline.js';
import { startBatches } from './batch-stream.js';
import { CachedCopies } from './cached-copies.js';
import { CONNECTION_SETTINGS } from './connection.js';
import { ConnectionPool, type Lease } from './connection-pool.js';
import type { Decoding } from './decoded/decoding.js';
import { translateError } from './errors.js';
import { Execution, type Request } from './execution.js';
import { FooterCache } from './footer-cache.js';
import { type InputServices, Inputs } from './inputs.js';
import type { Job } from './job.js';
import { MemoryTables } from './memory-tables.js';
import { operatorOutline } from './operators.js';
import { Scripts } from './scripts.js';
import { StatementScripts } from './statement-scripts.js';
import { blockingNode, constantRow, hasSmallResult, isSlight } from './strategy.js';
import { commandInputSql } from './transform-sql.js';

export interface EngineOptions {
  readonly threads?: number;
  readonly memoryLimitBytes?: number;
  /** Where work that outgrows the memory limit is spilled. */
  readonly temporaryDirectory: string;
  readonly spillLimitBytes?: number;
}

export interface RunOptions {
  /** Without one, the query waits in no pool and cannot be stopped. */
  readonly job?: Job;
}

interface PrepareOptions extends RunOptions {
  /** Files that were listed already. */
  readonly snapshots?: ReadonlyMap<TableSource, Snapshot>;
  /** The statement will read no rows, so no cached copy is made for it. */
  readonly planOnly?: boolean;
}

export interface Explanation {
  readonly steps: Outline;
  readonly operators: Outline;
  readonly sql: string;
}

/** DuckDB accepts this when it opens, but obeys it only if it is set afterwards. */
const SPILL_LIMIT = 'max_temp_directory_size';

/** Runs typed plans in an in-memory DuckDB, which reads the warehouse's files and holds only cached or given rows. */
export class DuckDbEngine {
  readonly copies = new CachedCopies((sql) => this.run(sql));
  readonly memoryTables: MemoryTables;
  private readonly pool: ConnectionPool;
  private readonly footers: FooterCache;
  private readonly scripts: Scripts;
  private decoding: Promise<Decoding> | undefined;

  private constructor(
    private readonly database: duckdb.Database,
    private readonly catalogConnection: duckdb.Connection,
    private readonly options: EngineOptions,
  ) {
    this.footers = new FooterCache(options.memoryLimitBytes);
    this.pool = new ConnectionPool(database);
    this.memoryTables = new MemoryTables(database, (sql) => this.run(sql));
    this.scripts = new Scripts(catalogConnection);
  }

  static async open(options: EngineOptions): Promise<DuckDbEngine> {
    const database = await duckdb.open(':memory:', configOf(options));
    const connection = await duckdb.connect(database);
    if (options.spillLimitBytes) await duckdb.query(connection, `SET ${SPILL_LIMIT} = '${options.spillLimitBytes}B'`);
    return new DuckDbEngine(database, connection, options);
  }

  /** Starts a query, and resolves once its first rows are ready. The job's signal stops it at any later time too. */
  async query(plan: Plan, options: RunOptions = {}): Promise<Result> {
    // Spark tells clients of a CHAR or VARCHAR only where it is the whole column.
    const columns = plan.columns.map(({ name, type, declaredType = type }) => ({
      name,
      type: isNested(type) ? type : declaredType,
    }));
    if (columns.length === 0) return NO_RESULT;
    const row = constantRow(plan);
    if (row) {
      options.job?.notePlan(() => planOutline(plan, new Inputs(this.inputServices(options))));
      return resultOf(columns, [row]);
    }
    const streaming = !hasSmallResult(plan);
    const execution = await this.prepare(
      { plan, streaming, nativeRoot: streaming ? blockingNode(plan) : plan },
      options,
    );
    return { columns, batches: await startBatches(execution, columns) };
  }

  async evaluate(expression: Expression, options: RunOptions = {}): Promise<Value> {
    const rows = await collectRows(await this.query(project(SINGLE_ROW, [bind('value', expression)]), options));
    return rows[0]?.[0] ?? null;
  }

  /** Runs a statement that is made from a plan's SELECT, such as COPY. It must be safe to run twice. */
  async execute(plan: Plan, wrap: Request['wrap'], options: PrepareOptions = {}): Promise<void> {
    const execution = await this.prepare({ plan, wrap, streaming: false, nativeRoot: plan }, options);
    await collectRows({ columns: [], batches: await startBatches(execution, []) });
  }

  /** Streams the rows of a query that is made from a plan's SELECT. One that `sorts` them reads them all first. */
  async stream(
    plan: Plan,
    wrap: Request['wrap'],
    columns: Result['columns'],
    options: RunOptions & { readonly sorts: boolean },
  ): Promise<AsyncIterable<ColumnBatch>> {
    const nativeRoot = options.sorts ? plan : blockingNode(plan);
    return startBatches(await this.prepare({ plan, wrap, streaming: true, nativeRoot }, options), columns);
  }

  /** Describes how a query would run. With `analyze`, runs it and adds each operator's rows and time. */
  async explain(plan: Plan, options: RunOptions & { readonly analyze: boolean }): Promise<Explanation> {
    let sql = '';
    const wrap = (select: string): string => {
      sql = select;
      return `EXPLAIN (${options.analyze ? 'ANALYZE, ' : ''}FORMAT JSON) ${select}`;
    };
    const execution = await this.prepare(
      { plan, wrap, streaming: false, nativeRoot: plan },
      { ...options, planOnly: !options.analyze },
    );
    const columns = ['kind', 'json'].map((name) => ({ name, type: STRING }));
    const [row] = await collectRows({ columns, batches: await startBatches(execution, columns) });
    const steps = planOutline(plan, execution.inputs);
    return { steps, operators: operatorOutline(row?.[1] as string, plan), sql };
  }

  /** Lists the files that the plan would read, for the job's watcher. */
  async listFiles(plan: Plan, options: RunOptions): Promise<void> {
    const inputs = new Inputs(this.inputServices(options));
    await inputs.list(plan).finally(() => inputs.release());
  }

  /** Resolves if DuckDB answers. It waits in no pool. */
  ping(): Promise<void> {
    return this.run('SELECT 1');
  }

  async close(): Promise<void> {
    await this.copies.close();
    await this.memoryTables.close();
    await this.pool.close();
    this.scripts.workers.close();
    (await this.decoding)?.close();
    duckdb.disconnect_sync(this.catalogConnection);
    duckdb.close_sync(this.database);
  }

  private async prepare(request: Omit<Request, 'inputs'>, options: PrepareOptions): Promise<Execution> {
    const inputs = new Inputs(this.inputServices(options), options.snapshots);
    const scripts = new StatementScripts(this.scripts);
    const release = (): void => {
      scripts.release();
      inputs.release();
    };
    try {
      await inputs.open(request.plan);
      options.job?.notePlan(() => planOutline(request.plan, inputs));
      const lease = await this.lend(request.plan, inputs, options.job, release);
      return new Execution({ ...request, inputs }, lease, scripts);
    } catch (thrown) {
      release();
      throw inputs.namingOriginals(thrown);
    }
  }

  /** It reads the files that its statement holds, and leaves them held. */
  private async commandInput(
    plan: Plan,
    node: Transform,
    inputs: Inputs,
    job: Job | undefined,
  ): Promise<AsyncIterable<ColumnBatch>> {
    const scripts = new StatementScripts(this.scripts);
    const lease = await this.lend(plan, inputs, job, () => scripts.release());
    const wrap: Request['wrap'] = (select, writer) => commandInputSql(node, select, writer);
    const request = { plan, inputs, wrap, streaming: true, nativeRoot: blockingNode(plan) };
    return startBatches(new Execution(request, lease, scripts), [{ name: 'line', type: STRING }]);
  }

  private async lend(plan: Plan, inputs: Inputs, job: Job | undefined, release: () => void): Promise<Lease> {
    const onReturn = (): void => {
      job?.leases.delete(lease);
      release();
    };
    const lease = await this.pool.lend({
      signal: job?.signal,
      gate: isSlight(plan) ? undefined : job?.gate,
      cachesFooters: this.footers.admits(inputs.allFiles()),
      onReturn,
    });
    job?.leases.add(lease);
    return lease;
  }

  private inputServices({ job, planOnly }: PrepareOptions): InputServices {
    const store: InputServices['store'] = (plan, table, snapshots) =>
      this.execute(plan, (select) => `CREATE OR REPLACE TABLE ${table} AS ${select}`, { job, snapshots });
    return {
      copies: this.copies,
      decoding: () => this.loadDecoding(),
      temporaryDirectory: this.options.temporaryDirectory,
      signal: job?.signal,
      rowsOf: async (plan) => collectRows(await this.query(plan, { job })),
      planOnly,
      watcher: job?.watcher,
      store: planOnly ? undefined : store,
      spillLimitBytes: this.options.spillLimitBytes,
      commandInput: planOnly ? undefined : (...request) => this.commandInput(...request, job),
    };
  }

  private loadDecoding(): Promise<Decoding> {
    this.decoding ??= import('./decoded/decoding.js').then(
      ({ Decoding }) => new Decoding(this.catalogConnection, this.options.threads),
    );
    return this.decoding;
  }

  private async run(sql: string): Promise<void> {
    const lease = await this.pool.lend();
    try {
      await lease.run((connection) => connection.query(sql));
    } catch (thrown) {
      throw thrown instanceof SkepError ? thrown : translateError(thrown as Error);
    } finally {
      await lease.end(false);
    }
  }
}

function configOf({ threads, memoryLimitBytes, temporaryDirectory }: EngineOptions): duckdb.Config {
  const settings = {
    threads,
    memory_limit: memoryLimitBytes && `${memoryLimitBytes}B`,
    temp_directory: temporaryDirectory,
    // Otherwise a shared worker stays with one query's task until its whole scan is done.
    scheduler_process_partial: true,
    // Otherwise what a large query has freed is not given back to the system until others come to need it.
    allocator_background_threads: true,
    // It would keep the footer of a file that was rewritten within a second, at the same size.
    enable_external_file_cache: false,
    autoinstall_known_extensions: false,
    autoload_known_extensions: false,
    allow_community_extensions: false,
    allowed_configs: JSON.stringify([...CONNECTION_SETTINGS, SPILL_LIMIT]),
    lock_configuration: true,
  };
  const config = duckdb.create_config();
  for (const [name, value] of Object.entries(settings)) {
    if (value !== undefined) duckdb.set_config(config, name, String(value));
  }
  return config;
}
