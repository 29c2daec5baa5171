import { createHash } from 'node:crypto';
import type { Column, Expression } from '../../plan/expression.js';
import type { PartitionSelection } from '../../plan/partition-filter.js';
import type { Cached, Plan, Scan, Transform } from '../../plan/plan.js';
import type { Admit, FileGroup, Snapshot, SnapshotUse, TableFile, TableSource } from '../../plan/table-source.js';
import { nodesOf } from '../../plan/traversal.js';
import { withPlainCopies } from '../../storage/formats/plain-copies.js';
import { namingOriginals } from '../../storage/local-copies.js';
import type { ColumnBatch } from '../../types/batch.js';
import { isTimestamp } from '../../types/data-type.js';
import { scanConditions, unusedColumns } from '../pushdown.js';
import type { CachedCopies } from './cached-copies.js';
import type { Decoding } from './decoded/decoding.js';
import type { StatementScans } from './decoded/statement-scans.js';
import { isLargeHiveText } from './files/large-hive-text.js';
import { ListingGate, type ScanWatcher } from './listing-gate.js';
import { metadataAnswer } from './metadata-answers.js';
import { withNullPartitionsNamed } from './null-partitions/rewrite.js';
import { type RowsOf, selectPartitions } from './pruning.js';
import { blockingNode } from './strategy.js';
import { TransformOutputs, type TransformServices } from './transform-outputs.js';

export interface InputServices extends TransformServices {
  readonly copies: CachedCopies;
  readonly rowsOf: RowsOf;
  /** The statement is planned and never run. */
  readonly planOnly?: boolean;
  readonly watcher?: ScanWatcher;
  readonly decoding: () => Promise<Decoding>;
  /** Starts the query that feeds a TRANSFORM's command. Without this, no command is run. */
  readonly commandInput?: (input: Plan, node: Transform, inputs: Inputs) => Promise<AsyncIterable<ColumnBatch>>;
  /** Stores a plan's rows, read from these snapshots, as a table. Without this, no cached copy is made. */
  readonly store?: (plan: Plan, table: string, snapshots: ReadonlyMap<TableSource, Snapshot>) => Promise<void>;
}

type ScanConditions = ReturnType<typeof scanConditions>;
type Wanted = Map<TableSource, PartitionSelection | undefined>;

/** Where one statement's rows come from: files, their metadata or cached copies. It holds them until `release`. */
export class Inputs {
  readonly transforms: TransformOutputs;
  /** Present once a scan has files that Skep decodes itself. */
  decodedScans: StatementScans | undefined;
  private readonly snapshots: Map<TableSource, Snapshot>;
  /** The same snapshots, over plain copies of the files that need them. */
  private readonly readable = new Map<TableSource, Snapshot>();
  private readonly decodedText = new Set<FileGroup>();
  private readonly conditions = new Map<Scan, readonly Expression[]>();
  private readonly tables = new Map<Cached, string>();
  private readonly standIns = new Map<Plan, Plan>();
  private readonly unread = new Set<Scan>();
  private readonly plans: Plan[] = [];
  private unused: ReadonlySet<number> | undefined;
  private readonly held: { release(): void }[] = [];

  /** Snapshots that are `given` are used as they are, and remain the caller's to release. */
  constructor(
    private readonly services: InputServices,
    given?: ReadonlyMap<TableSource, Snapshot>,
  ) {
    this.snapshots = new Map(given);
    this.transforms = new TransformOutputs(services);
    this.held.push(this.transforms);
  }

  async open(plan: Plan): Promise<void> {
    const nodes = nodesOf(plan);
    const conditions = usefulConditions(plan, nodes);
    await this.takeSnapshots(plan, await this.wantedBy(nodes, conditions));
    const named = withNullPartitionsNamed(plan, nodes, (scan) => this.filesOf(scan));
    if (named === plan) return this.openListed(plan, nodes, conditions);
    this.standIns.set(plan, named);
    return this.openListed(named, nodesOf(named), scanConditions(named));
  }

  /** Shows the watcher the files that the plan would read, and opens none. */
  async list(plan: Plan): Promise<void> {
    await this.takeSnapshots(plan, await this.wantedBy(nodesOf(plan), scanConditions(plan)), 'list');
  }

  filesOf(scan: Scan): readonly FileGroup[] {
    return (this.readable.get(scan.source) ?? this.snapshots.get(scan.source))?.groups ?? [];
  }

  isDecoded(group: FileGroup): boolean {
    return group.kind === 'decoded' || this.decodedText.has(group);
  }

  async decodedRowCounts(scan: Scan): Promise<readonly number[] | undefined> {
    return this.decodedScans?.rowsInEachFile(scan, this.filesOf(scan));
  }

  allFiles(): FileGroup[] {
    return [...this.snapshots.values()].flatMap((snapshot) => snapshot.groups);
  }

  /** The same error, naming remote files rather than their copies. */
  namingOriginals(thrown: unknown): unknown {
    return namingOriginals(
      thrown,
      this.allFiles().flatMap((group): readonly TableFile[] => group.files),
    );
  }

  /** Some of the conditions that every row the statement uses from this scan must meet. */
  conditionsOn(scan: Scan): readonly Expression[] {
    return this.conditions.get(scan) ?? [];
  }

  /** Whether the statement's result depends on a column. One that is made while the SQL is written counts as used. */
  uses({ id }: Column): boolean {
    this.unused ??= unusedColumns(this.plans);
    return !this.unused.has(id);
  }

  /** The DuckDB table that holds the node's rows, if one does. */
  tableOf(node: Cached): string | undefined {
    return this.tables.get(node);
  }

  /** The node, or the one that is run in its place now that the files are known. */
  toRun(node: Plan): Plan {
    const standIn = this.standIns.get(node);
    return standIn ? this.toRun(standIn) : node;
  }

  isAnsweredFromMetadata(scan: Scan): boolean {
    return this.unread.has(scan);
  }

  release(): void {
    for (const holding of this.held.splice(0)) holding.release();
  }

  private async openListed(plan: Plan, nodes: readonly Plan[], conditions?: ScanConditions): Promise<void> {
    this.plans.push(plan);
    this.unused = undefined;
    for (const node of new Set(nodes)) if (node.kind === 'cached') await this.openCached(node);
    for (const scan of new Set(nodes.filter((node) => node.kind === 'scan'))) {
      await this.makeReadable(scan.source);
      this.conditions.set(scan, this.conditions.has(scan) ? [] : (conditions?.get(scan) ?? []));
    }
    await this.openDecoded(plan, nodes);
    for (const node of nodes) await this.tryMetadata(node);
    if (nodes.some(({ kind }) => kind === 'transform')) await this.runTransforms(plan);
  }

  private async wantedBy(nodes: readonly Plan[], conditions?: ScanConditions): Promise<Wanted> {
    const scans = [...new Set(nodes)].filter((node) => node.kind === 'scan');
    const wanted: Wanted = new Map();
    for (const scan of scans) {
      const isShared = scans.some((other) => other !== scan && other.source === scan.source);
      const reaching = (!isShared && conditions?.get(scan)) || [];
      wanted.set(scan.source, await selectPartitions(scan, reaching, this.services.rowsOf));
    }
    const cached = nodes.filter((node) => node.kind === 'cached');
    for (const { source } of cached.flatMap((node) => scansBehind(node.plan))) wanted.set(source, undefined);
    return wanted;
  }

  /** Snapshots that are asked for together are of one moment. A failure waits for the rest, so that all are released. */
  private async takeSnapshots(plan: Plan, wanted: Wanted, use?: SnapshotUse): Promise<void> {
    const { watcher, copies } = this.services;
    const gate = watcher && new ListingGate(plan, wanted.keys(), copies, watcher);
    const taking = [...wanted].map(([source, selection]) =>
      this.takeSnapshot(source, selection, use ?? this.snapshotUse(source, plan), gate).finally(() =>
        gate?.excuse(source),
      ),
    );
    await Promise.allSettled(taking);
    await Promise.all(taking);
  }

  private async takeSnapshot(
    source: TableSource,
    selection: PartitionSelection | undefined,
    use: SnapshotUse,
    gate?: ListingGate,
  ): Promise<void> {
    if (this.snapshots.has(source)) return;
    const admit: Admit | undefined = gate && ((files) => gate.admit(source, files));
    const snapshot = await source.snapshot(selection, this.services.signal, use, admit);
    this.held.push(snapshot);
    this.snapshots.set(source, snapshot);
  }

  /** It takes all of a table's files to tell whether its cached copy is up to date. */
  private snapshotUse(source: TableSource, plan: Plan): SnapshotUse {
    if (!this.services.planOnly) return 'read';
    const cached = nodesOf(plan).filter((node) => node.kind === 'cached');
    return cached.some((node) => scansBehind(node.plan).some((scan) => scan.source === source)) ? 'read' : 'plan';
  }

  private async makeReadable(source: TableSource): Promise<void> {
    if (this.readable.has(source)) return;
    const { temporaryDirectory, signal } = this.services;
    const readable = await withPlainCopies(this.snapshots.get(source)?.groups ?? [], temporaryDirectory, signal);
    this.held.push(readable);
    this.readable.set(source, readable);
  }

  private async openDecoded(plan: Plan, nodes: readonly Plan[]): Promise<void> {
    // A plan that keeps the files' order takes decoded rows on one thread, where DuckDB reads text on all.
    const groups = nodes.flatMap((node) => (node.kind === 'scan' ? this.filesOf(node) : []));
    if (blockingNode(plan)) for (const group of groups.filter(isLargeHiveText)) this.decodedText.add(group);
    const groupsOf = (scan: Scan): FileGroup[] => this.filesOf(scan).filter((group) => this.isDecoded(group));
    const scans = nodes.filter((node) => node.kind === 'scan').filter((scan) => groupsOf(scan).length > 0);
    if (scans.length === 0) return;
    if (!this.decodedScans) {
      this.decodedScans = (await this.services.decoding()).forStatement(this.services);
      this.held.push(this.decodedScans);
    }
    const conditions = scanConditions(plan);
    const hasJoin = scans.length > 1 || nodes.some(({ kind }) => kind === 'join');
    for (const scan of new Set(scans)) {
      await this.decodedScans.narrow(scan, conditions.get(scan) ?? []);
      for (const group of hasJoin ? groupsOf(scan) : []) await this.decodedScans.estimate(scan, group);
    }
    if (hasJoin) await this.decodedScans.findWeakKeys(nodes, (scan) => this.filesOf(scan));
  }

  private async openCached(node: Cached): Promise<void> {
    const { copies, store, signal } = this.services;
    const scans = scansBehind(node.plan);
    const files = scans.map(({ source }) => source.memory ?? this.snapshots.get(source)?.groups);
    const fingerprint = createHash('sha256').update(node.definition).update(JSON.stringify(files)).digest('hex');
    const fill = store && ((table: string) => store(node.plan, table, this.snapshots));
    const copy = await copies.hold(node.slot, { fingerprint, fill, signal });
    if (!copy) return this.open(node.plan);
    this.held.push(copy);
    this.tables.set(node, copy.table);
  }

  private async runTransforms(plan: Plan): Promise<void> {
    const { commandInput } = this.services;
    if (commandInput) await this.transforms.run(plan, (input, node) => commandInput(input, node, this));
  }

  private async tryMetadata(node: Plan): Promise<void> {
    const answer = await metadataAnswer(node, this);
    if (!answer) return;
    this.standIns.set(node, answer.plan);
    this.unread.add(answer.scan);
  }
}

/** Only partitions and Parquet's timestamps need to know the conditions on a scan. */
function usefulConditions(plan: Plan, nodes: readonly Plan[]): ScanConditions | undefined {
  const needsThem = ({ source, columns }: Scan): boolean =>
    source.partitionColumns.length > 0 || columns.some(({ type }) => isTimestamp(type));
  return nodes.some((node) => node.kind === 'scan' && needsThem(node)) ? scanConditions(plan) : undefined;
}

function scansBehind(plan: Plan): Scan[] {
  return nodesOf(plan).flatMap((node) => {
    if (node.kind === 'cached') return scansBehind(node.plan);
    return node.kind === 'scan' ? [node] : [];
  });
}
