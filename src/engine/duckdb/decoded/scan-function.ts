/**
 * The table function through which decoded rows enter DuckDB. It is called on the event loop and so cannot wait, and to
 * give no rows would end the scan. While nothing is ready it gives one marker row, on which a filter sleeps.
 */
import duckdb from '@duckdb/node-bindings';
import type { TableFile } from '../../../plan/table-source.js';
import type { DecodeRequest } from '../../../storage/formats/decoding/decoder.js';
import { INT } from '../../../types/data-type.js';
import { asSkepError, type SkepError } from '../../../types/error.js';
import type { DecoderPool } from '../../decoding/decoder-pool.js';
import type { PackedVector } from '../../decoding/messages.js';
import { type ReadyBatch, ScanRun } from '../../decoding/scan-run.js';
import { logicalType } from '../physical-types.js';
import { SCRIPT_FAILED } from '../scripts.js';
import { loadVector } from './vector-loader.js';

/** Some files, as one place in a statement reads them. */
export interface DecodedScan {
  readonly files: readonly TableFile[];
  /** DuckDB says which columns it wants. */
  readonly request: Omit<DecodeRequest, 'wanted'>;
  readonly rowCount: number;
  /** Whether the query has conditions on the rows. */
  readonly isFiltered: boolean;
  /** The statement's. */
  readonly owner: { readonly runs: Set<ScanRun>; failure: SkepError | undefined };
}

/** DuckDB binds each copy of a scan that it puts in a plan, and may start one many times, as a recursion does. */
interface Bound {
  readonly handle: number;
  run?: ScanRun;
}

interface Started {
  readonly handle: number;
  readonly run: ScanRun;
  /** Which of the function's columns each vector of the output is. */
  readonly outputs: readonly number[];
  readonly since: number;
}

const NAME = 'decoded';
const PAUSE = 0;
const FILE_INDEX = 1;
const FIRST_DATA_COLUMN = 2;
const LONGEST_PAUSE_MS = 8;
const PAUSE_PER_AGE = 1 / 25;
/** As many as one of DuckDB's threads takes of its own tables. So a small table is read by one thread, in order. */
const ROWS_PER_THREAD = 122_880;

export function dataColumnName(index: number): string {
  return `d${index}`;
}

export class ScanFunction {
  private readonly scans = new Map<number, DecodedScan>();
  private lastHandle = 0;

  /** The connection must run no queries: registering blocks the event loop until it is free. */
  constructor(
    connection: duckdb.Connection,
    readonly pool: DecoderPool,
  ) {
    const definition = duckdb.create_table_function();
    duckdb.table_function_set_name(definition, NAME);
    duckdb.table_function_add_parameter(definition, logicalType(INT));
    duckdb.table_function_supports_projection_pushdown(definition, true);
    duckdb.table_function_set_bind(definition, (info) => this.bind(info));
    duckdb.table_function_set_init(definition, (info) => this.start(info));
    duckdb.table_function_set_local_init(definition, addReader);
    duckdb.table_function_set_function(definition, (info, output) => this.fill(info, output));
    duckdb.register_table_function(connection, definition);
    duckdb.destroy_table_function_sync(definition);
  }

  /** Gives a FROM clause with the data columns and `file_index`. */
  register(scan: DecodedScan): { handle: number; from: string } {
    this.lastHandle = (this.lastHandle + 1) % 2 ** 31;
    this.scans.set(this.lastHandle, scan);
    return { handle: this.lastHandle, from: withoutMarkers(`${NAME}(${this.lastHandle})`, scan) };
  }

  release(handle: number): void {
    this.scans.delete(handle);
  }

  private scanOf(handle: number): DecodedScan {
    const scan = this.scans.get(handle);
    if (!scan) throw new Error('The statement has ended.');
    return scan;
  }

  private bind(info: duckdb.TableFunctionBindInfo): void {
    const handle = duckdb.get_int32(duckdb.bind_get_parameter(info, 0));
    const { request, rowCount } = this.scanOf(handle);
    duckdb.bind_add_result_column(info, 'pause', logicalType(INT));
    duckdb.bind_add_result_column(info, 'file_index', logicalType(INT));
    request.columns.forEach(({ type }, index) => {
      duckdb.bind_add_result_column(info, dataColumnName(index), logicalType(type));
    });
    duckdb.bind_set_cardinality(info, rowCount, false);
    duckdb.bind_set_bind_data(info, { handle } satisfies Bound);
  }

  private start(info: duckdb.TableFunctionInitInfo): void {
    const bound = duckdb.init_get_bind_data(info) as Bound;
    const { files, request, rowCount, owner } = this.scanOf(bound.handle);
    const outputs = Array.from({ length: duckdb.init_get_column_count(info) }, (_, at) =>
      duckdb.init_get_column_index(info, at),
    );
    const wanted = outputs.filter((column) => column >= FIRST_DATA_COLUMN).map((column) => column - FIRST_DATA_COLUMN);
    if (bound.run && owner.runs.delete(bound.run)) bound.run.close();
    bound.run = new ScanRun(files, { ...request, wanted }, this.pool);
    owner.runs.add(bound.run);
    duckdb.init_set_max_threads(info, Math.max(1, Math.min(this.pool.size, Math.ceil(rowCount / ROWS_PER_THREAD))));
    const started: Started = { handle: bound.handle, run: bound.run, outputs, since: performance.now() };
    duckdb.init_set_init_data(info, started);
  }

  private fill(info: duckdb.TableFunctionInfo, output: duckdb.DataChunk): void {
    const started = duckdb.function_get_init_data(info) as Started;
    const { owner } = this.scanOf(started.handle);
    try {
      const batch = started.run.take();
      if (batch === 'done') duckdb.data_chunk_set_size(output, 0);
      else if (batch === 'waiting') writeMarker(output, started);
      else writeBatch(output, started, batch);
    } catch (thrown) {
      owner.failure ??= asSkepError(thrown);
      duckdb.function_set_error(info, SCRIPT_FAILED);
    }
  }
}

/**
 * DuckDB moves no condition below a volatile expression that it reads. So each column is made one, at no cost, and the
 * query's own conditions never meet a marker. A sample or a LIMIT would do that too, but on one thread.
 */
function withoutMarkers(call: string, { request, isFiltered }: DecodedScan): string {
  const isRow = 'CASE WHEN pause = 0 THEN true ELSE sleep_ms(pause::BIGINT) IS NOT NULL END';
  // A filter right above the function makes DuckDB expect a fifth of the rows, as it does of a filtered Parquet file.
  const rows = isFiltered ? `${call} WHERE ${isRow}` : `(SELECT *, ${isRow} AS is_row FROM ${call}) WHERE is_row`;
  const names = ['file_index', ...request.columns.map((_, index) => dataColumnName(index))];
  const items = names.map((name) => `CASE WHEN pause > 0 THEN error('A marker was kept.') ELSE ${name} END AS ${name}`);
  return `(SELECT ${items.join(', ')} FROM ${rows})`;
}

/** The function tells DuckDB nothing of where a batch belongs, so DuckDB uses one thread wherever order matters. */
function addReader(info: duckdb.TableFunctionInitInfo): void {
  const { run } = duckdb.init_get_bind_data(info) as Bound;
  if (run) run.readers++;
}

function writeBatch(
  output: duckdb.DataChunk,
  started: Started,
  { vectors, buffer, fileIndex, rowCount }: ReadyBatch,
): void {
  let next = 0;
  started.outputs.forEach((column, at) => {
    const vector = duckdb.data_chunk_get_vector(output, at);
    if (column >= FIRST_DATA_COLUMN) loadVector(vector, vectors[next++] as PackedVector, buffer);
    else writeConstant(vector, column === FILE_INDEX ? fileIndex : 0, rowCount);
  });
  duckdb.data_chunk_set_size(output, rowCount);
}

/**
 * DuckDB spins through the last millisecond of a sleep, so pauses grow with the scan's age, which keeps both that and
 * the delay small. Nothing reads the marker's other columns.
 */
function writeMarker(output: duckdb.DataChunk, started: Started): void {
  const pause = Math.min(LONGEST_PAUSE_MS, 1 + Math.floor((performance.now() - started.since) * PAUSE_PER_AGE));
  writeConstant(duckdb.data_chunk_get_vector(output, started.outputs.indexOf(PAUSE)), pause, 1);
  duckdb.data_chunk_set_size(output, 1);
}

const constants = new Int32Array(duckdb.vector_size());

function writeConstant(vector: duckdb.Vector, value: number, count: number): void {
  if (constants[0] !== value) constants.fill(value);
  duckdb.copy_data_to_vector(vector, 0, constants.buffer, 0, count * Int32Array.BYTES_PER_ELEMENT);
}
