import { setMaxListeners } from 'node:events';
import type { Expression } from '../../../plan/expression.js';
import type { Plan, Scan } from '../../../plan/plan.js';
import { bind, project, SINGLE_ROW } from '../../../plan/plans.js';
import type { DecodedFiles, FileGroup } from '../../../plan/table-source.js';
import type { ColumnCondition } from '../../../storage/formats/decoding/decoder.js';
import type { Field } from '../../../types/data-type.js';
import type { SkepError } from '../../../types/error.js';
import type { Value } from '../../../types/value.js';
import { type ColumnTest, columnTests, conditionOf } from '../../column-conditions.js';
import { countRows, estimateRows, guessRows, hasFewValues } from '../../decoding/row-counts.js';
import type { ScanRun } from '../../decoding/scan-run.js';
import type { SplitsOf } from '../../decoding/tasks.js';
import { partitionConditions } from '../../partition-conditions.js';
import type { FileRows } from '../files/file-sql.js';
import { type RowsOf, unlessFailing } from '../pruning.js';
import { dataColumnName, type ScanFunction } from './scan-function.js';
import { WeakKeys } from './weak-keys.js';

export interface ScanServices {
  readonly rowsOf: RowsOf;
  readonly signal?: AbortSignal;
}

interface Narrowing {
  readonly conditions: readonly ColumnCondition[];
  readonly labels: readonly string[];
  readonly isFiltered: boolean;
}

/** One statement's scans of files that Skep decodes itself. */
export class StatementScans {
  readonly runs = new Set<ScanRun>();
  readonly weakKeys = new WeakKeys();
  failure: SkepError | undefined;
  private readonly handles: number[] = [];
  private readonly narrowings = new Map<Scan, Narrowing>();
  private readonly rowCounts = new Map<DecodedFiles, number>();

  constructor(
    private readonly scanFunction: ScanFunction,
    private readonly services: ScanServices,
  ) {
    // Each decoding thread may have a job that listens.
    if (services.signal) setMaxListeners(0, services.signal);
  }

  /** Learns what `rows` will need and cannot wait for. A scan that stands in two plans must serve both. */
  async narrow(scan: Scan, reaching: readonly Expression[]): Promise<void> {
    const conditions = this.narrowings.has(scan) ? [] : reaching;
    const { dataColumns } = scan.source;
    const tests = columnTests(scan.columns.slice(0, dataColumns.length), conditions);
    const values = await this.valuesOf(tests);
    const usable = tests.flatMap((test, at) => {
      const condition = conditionOf(test, (dataColumns[test.column] as Field).type, values[at] as Value[]);
      return condition ? [{ condition, label: test.label }] : [];
    });
    const pruning = partitionConditions(scan, conditions);
    this.narrowings.set(scan, {
      conditions: usable.map(({ condition }) => condition),
      labels: usable.map(({ label }) => label),
      isFiltered: conditions.some((condition) => !pruning.includes(condition)),
    });
  }

  /** Reads some of the files' footers, which is worth it where there are joins to order. */
  async estimate(scan: Scan, group: FileGroup): Promise<void> {
    if (!countsItsRows(group) || this.rowCounts.has(group)) return;
    this.rowCounts.set(group, await estimateRows(group.files, this.counterOf(scan, group)));
  }

  findWeakKeys(nodes: readonly Plan[], filesOf: (scan: Scan) => readonly FileGroup[]): Promise<void> {
    return this.weakKeys.find(nodes, async ({ scan, index }) => {
      const [group] = filesOf(scan);
      if (!group || !countsItsRows(group) || !scan.source.dataColumns[index]) return false;
      return hasFewValues(group.files, this.counterOf(scan, group, index));
    });
  }

  async rowsInEachFile(scan: Scan, groups: readonly FileGroup[]): Promise<number[] | undefined> {
    if (!groups.every(countsItsRows)) return undefined;
    const counts = [];
    for (const group of groups) counts.push(await countRows(group.files, this.counterOf(scan, group)));
    return counts.flat();
  }

  /** The `columns` are the table's own, or else what the decoder gives for SQL to parse, which no condition applies to. */
  rows(scan: Scan, group: DecodedFiles, columns: readonly Field[]): FileRows {
    const { conditions = [], isFiltered = false } = this.narrowings.get(scan) ?? {};
    const rowCount = this.rowCounts.get(group) ?? guessRows(group.files);
    const request = {
      format: group.format,
      columns,
      conditions: columns === scan.source.dataColumns ? conditions : [],
      timeZone: scan.timeZone.id,
    };
    const decoded = { files: group.files, request, rowCount, isFiltered, owner: this };
    const { handle, from } = this.scanFunction.register(decoded);
    this.handles.push(handle);
    return { from, columns: columns.map((_, index) => dataColumnName(index)) };
  }

  /** The conditions that the scan's decoder is given, as the user wrote them. */
  conditionLabels(scan: Scan): readonly string[] {
    return this.narrowings.get(scan)?.labels ?? [];
  }

  release(): void {
    for (const handle of this.handles.splice(0)) this.scanFunction.release(handle);
    for (const run of this.runs) run.close();
    this.runs.clear();
  }

  private counterOf({ source, timeZone }: Scan, { format }: DecodedFiles, counted?: number): SplitsOf {
    const request = { format, columns: source.dataColumns, wanted: [], conditions: [], timeZone: timeZone.id };
    return (file) => this.scanFunction.pool.splits(file, { ...request, counted }, this.services.signal);
  }

  /** Those that are not constants already take one query between them. If it fails, they count as null. */
  private async valuesOf(tests: readonly ColumnTest[]): Promise<Value[][]> {
    const computed = tests.flatMap(({ operands }) => operands).filter(({ kind }) => kind !== 'constant');
    const bindings = computed.map((operand) => bind('value', operand));
    const rows = bindings.length > 0 ? await unlessFailing(this.services.rowsOf(project(SINGLE_ROW, bindings))) : [];
    const known = (operand: Expression): Value =>
      operand.kind === 'constant' ? operand.value : (rows?.[0]?.[computed.indexOf(operand)] ?? null);
    return tests.map(({ operands }) => operands.map(known));
  }
}

/** Whether each split says how many rows it has. */
function countsItsRows(group: FileGroup): group is DecodedFiles {
  return group.kind === 'decoded' && group.format.kind === 'orc';
}
