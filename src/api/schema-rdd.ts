import { randomInt } from 'node:crypto';
import type { Table } from 'apache-arrow';
import type { CommandContext } from '../commands/context.js';
import { sessionZone } from '../config/time-zones.js';
import { collectRows } from '../types/batch.js';
import { SkepError } from '../types/error.js';
import type { Row } from '../types/javascript/row.js';
import { checkChoice, checkedCount, checkedFlag } from './arguments.js';
import { type Column, type ColumnLike, columnFrom, expressionOf, itemOf, sortItemOf } from './column.js';
import { count as countOf } from './column-functions.js';
import { type StructType, schemaOf } from './data/data-types.js';
import { rowReader } from './data/rows.js';
import type { Frame } from './frame/frame.js';
import { gridText } from './frame/grid.js';
import { joinClauses } from './frame/join-clauses.js';
import * as operations from './frame/operations.js';
import { whereAccepted } from './frame/predicate.js';
import type { StepPlanner } from './frame/step.js';
import { insert, registerView, saveParquet, saveTable } from './frame/writes.js';
import type {
  CallOptions,
  ExplainOptions,
  InsertOptions,
  JoinType,
  SaveParquetOptions,
  SaveTableOptions,
  ShowOptions,
} from './options.js';
import { RDD } from './rdd.js';

const SHOWN_ROWS = 20;
const SHOWN_CHARACTERS = 20;

/** The rows of a SchemaRDD in groups, which `groupBy` gives. */
export interface GroupedData {
  /**
   * A row for each group: its keys, then the aggregates.
   *
   * @example
   * people.groupBy('city').agg(avg('age').as('mean'), 'max(age) AS oldest');
   */
  agg<U = Record<string, unknown>>(...aggregates: ColumnLike[]): SchemaRDD<U>;
  /**
   * A row for each group: its keys, then its size in a column named `count`.
   *
   * @example
   * people.groupBy('city').count();
   */
  count<U = Record<string, unknown>>(): SchemaRDD<U>;
}

/**
 * Rows with a schema. It is a query that has not run: transformations give a new SchemaRDD at once, and each action
 * runs it. `T` is your word for what a row holds, and is not checked.
 *
 * @example
 * const people = await context.table<{ name: string; age: number }>('people');
 * for await (const { name } of people.where('age < 20').orderBy('name')) console.log(name);
 */
export class SchemaRDD<T = Record<string, unknown>> extends RDD<Row<T>> {
  readonly #frame: Frame;
  /** For the result of `agg`: the same aggregation, sorted by keys that may be further aggregates. */
  readonly #sorted: operations.SortedAggregation | undefined;

  /** @internal */
  constructor(frame: Frame, sorted?: operations.SortedAggregation) {
    super((options) => rowChunks<T>(frame, options));
    this.#frame = frame;
    this.#sorted = sorted;
  }

  /**
   * Chooses and computes columns.
   *
   * @example
   * people.select('name', 'age + 1 AS next', col('address.city'));
   */
  select<U = Record<string, unknown>>(...columns: ColumnLike[]): SchemaRDD<U> {
    const items = all(some(columns, 'select').map(itemOf));
    return this.#next(operations.select(this.#frame.step, { items }));
  }

  /**
   * Adds a column, or replaces the one of that name.
   *
   * @example
   * people.withColumn('adult', col('age').gte(18));
   */
  withColumn<U = Record<string, unknown>>(name: string, value: ColumnLike): SchemaRDD<U> {
    return this.#next(operations.withColumn(this.#frame.step, name, expressionOf(value)));
  }

  /**
   * The rows for which the condition is true.
   *
   * @example
   * people.where(col('age').gte(10)).where('age <= 19');
   */
  where(condition: ColumnLike): SchemaRDD<T> {
    return this.#next(operations.where(this.#frame.step, expressionOf(condition)));
  }

  /**
   * As `where`, but it also takes a function of a row.
   *
   * @example
   * people.filter((row) => guests.has(row.name));
   */
  override filter(condition: ColumnLike | ((row: Row<T>) => unknown)): SchemaRDD<T> {
    if (typeof condition !== 'function') return this.where(condition);
    return this.#next(whereAccepted(this.#frame.step, condition as (row: unknown) => unknown));
  }

  /**
   * Joins on a condition, or on the names of columns that both sides have, which the result then has once.
   *
   * @example
   * people.join(cities, people.col('city').eq(cities.col('name')), 'left');
   * orders.join(customers, ['customer_id']);
   */
  join<U = Record<string, unknown>>(
    other: SchemaRDD<unknown>,
    on?: ColumnLike | readonly string[],
    type: JoinType = 'inner',
  ): SchemaRDD<U> {
    return this.#next(operations.join(this.#frame.step, this.#stepOf(other), joinClauses(on, type)));
  }

  /**
   * Groups the rows that have the same keys.
   *
   * @example
   * people.groupBy('city').agg(count(), max('age'));
   */
  groupBy(...keys: ColumnLike[]): GroupedData {
    const agg = <U>(...aggregates: ColumnLike[]): SchemaRDD<U> => {
      const { step } = this.#frame;
      const projection = { items: all([...keys, ...some(aggregates, 'agg')].map(itemOf)), keyCount: keys.length };
      const frame = this.#frame.next(operations.select(step, projection));
      return new SchemaRDD(frame, (orderBy) => operations.select(step, { ...projection, orderBy }));
    };
    return { agg, count: () => agg(countOf().as('count')) };
  }

  /**
   * Aggregates all the rows as one group.
   *
   * @example
   * people.agg(min('age'), max('age'));
   */
  agg<U = Record<string, unknown>>(...aggregates: ColumnLike[]): SchemaRDD<U> {
    return this.groupBy().agg(...aggregates);
  }

  /**
   * Sorts the rows. The order lasts through `select`, `where`, `filter` and `limit`.
   *
   * @example
   * people.orderBy(col('age').desc(), 'name ASC');
   */
  orderBy(...keys: ColumnLike[]): SchemaRDD<T> {
    return this.#next(operations.orderBy(this.#frame.step, all(some(keys, 'orderBy').map(sortItemOf)), this.#sorted));
  }

  /**
   * The first rows.
   *
   * @example
   * people.orderBy('age').limit(10);
   */
  limit(count: number): SchemaRDD<T> {
    const planner = operations.limit(this.#frame.step, checkedCount(count));
    return new SchemaRDD(this.#frame.next(planner, (query) => `SELECT * FROM (${query}) LIMIT ${count}`));
  }

  /**
   * Each row once.
   *
   * @example
   * people.select('city').distinct();
   */
  distinct(): SchemaRDD<T> {
    return this.#next(operations.distinct(this.#frame.step));
  }

  /**
   * The rows of both, with their repeats. Columns are matched by position.
   *
   * @example
   * staff.unionAll(guests);
   */
  unionAll(other: SchemaRDD<unknown>): SchemaRDD<T> {
    return this.#next(operations.combine(this.#frame.step, this.#stepOf(other), { operator: 'union', all: true }));
  }

  /**
   * The rows that are in both, each once.
   *
   * @example
   * staff.intersect(guests);
   */
  intersect(other: SchemaRDD<unknown>): SchemaRDD<T> {
    return this.#next(operations.combine(this.#frame.step, this.#stepOf(other), { operator: 'intersect', all: false }));
  }

  /**
   * The rows that are not in the other, each once.
   *
   * @example
   * staff.except(guests);
   */
  except(other: SchemaRDD<unknown>): SchemaRDD<T> {
    return this.#next(operations.combine(this.#frame.step, this.#stepOf(other), { operator: 'except', all: false }));
  }

  /**
   * Keeps each row with this probability. The same seed keeps the same rows of the same input.
   *
   * @example
   * people.sample(0.1, 42);
   */
  sample(fraction: number, seed?: number | bigint): SchemaRDD<T>;
  /**
   * The same, with Spark's arguments. Sampling with replacement is refused.
   *
   * @example
   * people.sample(false, 0.1, 42);
   */
  sample(withReplacement: false, fraction: number, seed?: number | bigint): SchemaRDD<T>;
  sample(...args: (boolean | number | bigint | undefined)[]): SchemaRDD<T> {
    if (args[0] === true) throw new SkepError('UNSUPPORTED_FEATURE', 'Skep cannot sample with replacement.');
    const [fraction, seed = randomInt(2 ** 32)] = args[0] === false ? args.slice(1) : args;
    const isFraction = typeof fraction === 'number' && fraction >= 0 && fraction <= 1;
    if (!isFraction || !(typeof seed === 'bigint' || Number.isInteger(seed))) {
      throw new SkepError(
        'INVALID_ARGUMENT',
        `sample takes a fraction from 0 to 1 and a whole seed, not ${fraction} and ${seed}.`,
      );
    }
    return this.#next(operations.sample(this.#frame.step, fraction, BigInt(seed)));
  }

  /**
   * Gives the rows a name that qualifies their columns, as a table's alias does.
   *
   * @example
   * staff.as('e').join(staff.as('m'), 'e.manager = m.id').select('e.name', 'm.name AS boss');
   */
  as(alias: string): SchemaRDD<T> {
    return this.#next(operations.alias(this.#frame.step, alias));
  }

  /**
   * A column of this very SchemaRDD, even after a join with another that has the same name.
   *
   * @example
   * people.join(cities, people.col('city').eq(cities.col('id'))).select(people.col('name'));
   */
  col(name: string): Column {
    return columnFrom((binder) => binder.columnOf(this.#frame.step, name));
  }

  /**
   * How many rows there are.
   *
   * @example
   * console.log(await people.where('age < 20').count());
   */
  override async count(options?: CallOptions): Promise<number> {
    const planner = operations.select(this.#frame.step, { items: all([itemOf(countOf())]), keyCount: 0 });
    const counted = new SchemaRDD(this.#frame.next(planner, (query) => `SELECT count(*) FROM (${query})`));
    const [row] = await counted.collect(options);
    return Number(row?.[0]);
  }

  /**
   * The first rows.
   *
   * @example
   * const [youngest] = await people.orderBy('age').take(1);
   */
  override async take(count: number, options?: CallOptions): Promise<Row<T>[]> {
    return this.limit(count).collect(options);
  }

  /**
   * All the rows, as a table of the `apache-arrow` package.
   *
   * @example
   * const ages = (await people.toArrow()).getChild('age');
   */
  async toArrow(options?: CallOptions): Promise<Table> {
    const { ArrowWriter } = await import('./data/arrow-writer.js');
    return this.#perform(async (frame, context) => {
      const writer = new ArrowWriter(await frame.columns(context));
      const { batches } = await frame.rows(context);
      for await (const batch of batches) writer.add(batch);
      return writer.table();
    }, options);
  }

  /**
   * Prints the first rows as a table.
   *
   * @example
   * await people.show(5, { truncate: false });
   */
  show(count?: number, options?: ShowOptions): Promise<void>;
  /**
   * Prints the first 20 rows as a table.
   *
   * @example
   * await people.show({ truncate: false });
   */
  show(options: ShowOptions): Promise<void>;
  async show(count: number | ShowOptions = SHOWN_ROWS, options: ShowOptions = {}): Promise<void> {
    if (typeof count === 'object') return this.show(SHOWN_ROWS, count);
    const { truncate: longest = true } = options;
    const truncate = longest === true ? SHOWN_CHARACTERS : checkedCount(Number(longest));
    const text = await this.limit(Math.min(checkedCount(count) + 1, 2 ** 31 - 1)).#perform(
      async (frame, context) => {
        const result = await frame.rows(context);
        const timeZone = sessionZone(context.settings);
        return gridText(result.columns, await collectRows(result), { count, truncate, timeZone });
      },
      options,
      ['truncate'],
    );
    console.log(text);
  }

  /**
   * The names and types of the columns. No row is read.
   *
   * @example
   * console.log((await people.schema()).fieldNames);
   */
  schema(options?: CallOptions): Promise<StructType> {
    return this.#perform(async (frame, context) => schemaOf(await frame.columns(context)), options);
  }

  /**
   * Prints the schema as a tree.
   *
   * @example
   * await people.printSchema();
   */
  async printSchema(options?: CallOptions): Promise<void> {
    console.log((await this.schema(options)).treeString());
  }

  /**
   * Prints how the query would run.
   *
   * @example
   * await teenagers.explain({ mode: 'extended' });
   */
  async explain(options: ExplainOptions = {}): Promise<void> {
    const { mode = 'simple' } = options;
    checkChoice('mode', mode, ['simple', 'extended', 'formatted', 'cost', 'codegen', 'analyze']);
    const explain = async (frame: Frame, context: CommandContext): Promise<unknown[][]> => {
      const wording = (query: string): string => `EXPLAIN ${mode === 'simple' ? '' : mode} ${query}`;
      return collectRows(await frame.run({ kind: 'explain', mode, statement: frame.step.query }, wording, context));
    };
    const [row] = await this.#perform(explain, options, ['mode']);
    console.log(row?.[0]);
  }

  /**
   * Has the next action keep the rows in memory, for this SchemaRDD and all that is made from it. Gives the same SchemaRDD.
   *
   * @example
   * const recent = orders.where('year = 2024').cache();
   */
  override cache(): this {
    this.#frame.cache();
    return this;
  }

  /**
   * Frees the rows that `cache` kept.
   *
   * @example
   * await recent.unpersist();
   */
  override unpersist(): Promise<void> {
    return this.#frame.uncache();
  }

  /**
   * Lets SQL read the rows under this name, in place of any temporary table that has it.
   *
   * @example
   * await people.registerTempTable('people');
   */
  registerTempTable(name: string, options?: CallOptions): Promise<void> {
    return this.#perform((frame, context) => registerView(frame, name, context), options);
  }

  /**
   * Writes the rows to a folder of Parquet files.
   *
   * @example
   * await people.saveAsParquetFile('people.parquet', { mode: 'overwrite' });
   */
  saveAsParquetFile(path: string, options: SaveParquetOptions = {}): Promise<void> {
    return this.#perform((frame, context) => saveParquet(frame, path, options, context), options, ['mode']);
  }

  /**
   * Writes the rows to a table in the metastore, which only a HiveContext has.
   *
   * @example
   * await people.saveAsTable('crm.people', { partitionBy: ['city'] });
   */
  saveAsTable(name: string, options: SaveTableOptions = {}): Promise<void> {
    return this.#perform((frame, context) => saveTable(frame, name, options, context), options, [
      'mode',
      'format',
      'partitionBy',
    ]);
  }

  /**
   * Adds the rows to a table. Columns are matched by position.
   *
   * @example
   * await newcomers.insertInto('crm.people');
   */
  async insertInto(name: string, options: InsertOptions = {}): Promise<void> {
    if (typeof options === 'boolean')
      throw new SkepError('INVALID_ARGUMENT', 'To replace the rows, give { overwrite: true }.');
    const overwrite = checkedFlag(options.overwrite ?? false, 'overwrite');
    return this.#perform((frame, context) => insert(frame, name, overwrite, context), options, ['overwrite']);
  }

  #next<U>(planner: StepPlanner): SchemaRDD<U> {
    return new SchemaRDD(this.#frame.next(planner));
  }

  #stepOf(other: SchemaRDD<unknown>): Frame['step'] {
    if (other instanceof SchemaRDD) return this.#frame.stepOf(other.#frame);
    throw new SkepError(
      'INVALID_ARGUMENT',
      'The other side must be a SchemaRDD. If it is the promise of one, await it.',
    );
  }

  #perform<R>(
    work: (frame: Frame, context: CommandContext) => Promise<R>,
    options?: CallOptions,
    own?: readonly string[],
  ): Promise<R> {
    return this.#frame.runtime.perform((context) => work(this.#frame, context), options, own);
  }
}

async function* rowChunks<T>(frame: Frame, options: CallOptions): AsyncGenerator<Row<T>[]> {
  let read: ReturnType<typeof rowReader<T>> | undefined;
  for await (const { columns, batch } of frame.portions(options)) {
    read ??= rowReader<T>(columns);
    yield read(batch);
  }
}

function all<T>(parts: readonly operations.Bound<T>[]): operations.Bound<T[]> {
  return (binder) => parts.map((part) => part(binder));
}

function some(columns: readonly ColumnLike[], method: string): readonly ColumnLike[] {
  if (columns.length > 0) return columns;
  throw new SkepError('INVALID_ARGUMENT', `${method} needs at least one column.`);
}
