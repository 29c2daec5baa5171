/**
 * All-or-nothing writes. Files are made in a hidden staging folder, under an intent that the next start undoes. Once
 * they are on disk the intent is given the plan of the commit, and from then on the next start completes it.
 */
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { CommitLog } from './commit-log.js';
import {
  foldersUpTo,
  type Move,
  makeFolders,
  missingFolders,
  moveFiles,
  moveFilesBack,
  removeEmptyFolders,
  removeFiles,
  syncAll,
  withFreeNames,
} from './commit-steps.js';
import { unlessMissing, withFileErrors } from './file-errors.js';
import type { DataFile } from './listing.js';
import { makePath } from './make-path.js';
import { identityOf, isRunning, type ProcessIdentity } from './process-identity.js';
import { holdGate, type TableGate } from './table-gate.js';

/** What a write changes. `C` is its change to the catalog, as plain data. */
export interface Changes<C> {
  /** Staged files and where they belong. A name that is taken gets a number. */
  readonly moves: readonly Move[];
  readonly removals: readonly DataFile[];
  /** Made even if no file goes there. */
  readonly folders: readonly string[];
  /** Deleted if the removals leave them empty. */
  readonly vacatedFolders: readonly string[];
  readonly catalog: C;
}

export interface Write<C> {
  /** The table's folder. */
  readonly folder: string;
  readonly signal: AbortSignal;
  /** Makes the new files in the staging folder, and gives their paths. */
  stage(staging: string): Promise<readonly string[]>;
  /** Runs while no other write to the table commits. */
  plan(gate: TableGate): Promise<Changes<C>>;
  changeCatalog(change: C): Promise<void>;
}

/** An intent's body. Later releases must be able to read it. */
interface WriteRecord<C> {
  readonly writer: ProcessIdentity;
  readonly staging: string;
  /** Deleted again if the write is undone. */
  readonly newFolders: readonly string[];
  readonly changes?: Changes<C>;
}

const THIS_PROCESS = identityOf(process.pid);
const underWay = new Set<string>();

export async function commitWrite<C>(write: Write<C>, log: CommitLog): Promise<void> {
  const id = randomUUID();
  const { gate, release } = holdGate(write.folder);
  underWay.add(id);
  try {
    await withFileErrors(`write to ${write.folder}`, () => new Commit(id, write, log, gate).run());
  } finally {
    underWay.delete(id);
    release();
  }
}

class Commit<C> {
  private record: WriteRecord<C>;

  constructor(
    private readonly id: string,
    private readonly write: Write<C>,
    private readonly log: CommitLog,
    private readonly gate: TableGate,
  ) {
    this.record = { writer: THIS_PROCESS, staging: join(write.folder, `.skep-staging-${id}`), newFolders: [] };
  }

  async run(): Promise<void> {
    const { changes, readersGone } = await this.stageAndPublish();
    await readersGone;
    await this.gate.inTurn(async () => {
      await cleanUp(this.record.staging, changes);
      this.gate.forget(changes.removals);
    });
    await this.log.remove(this.id);
  }

  private async stageAndPublish(): Promise<{ changes: Changes<C>; readersGone: Promise<void> }> {
    try {
      await this.stage();
      return await this.gate.inTurn(async () => {
        const changes = await this.publish();
        return { changes, readersGone: this.gate.retire(changes.removals) };
      });
    } catch (thrown) {
      // A plan that could not be taken back stays in the log, for the next start to complete.
      if (!this.record.changes) {
        await this.gate.inTurn(() => undo(this.record));
        await this.log.remove(this.id);
      }
      throw thrown;
    }
  }

  private async stage(): Promise<void> {
    const { folder } = this.write;
    await this.save({ newFolders: await missingFolders(folder) });
    await makeFolders(this.record.newFolders);
    await makePath(this.record.staging);
    const files = await this.write.stage(this.record.staging);
    await syncAll(files.flatMap((file) => foldersUpTo(folder, file)));
  }

  private async publish(): Promise<Changes<C>> {
    const planned = await this.write.plan(this.gate);
    const wanted = new Set([...planned.folders, ...planned.moves.map((move) => dirname(move.to))]);
    const folders = (await Promise.all([...wanted].map(missingFolders))).flat();
    const changes = { ...planned, folders, moves: await withFreeNames(planned.moves) };
    this.write.signal.throwIfAborted();
    await this.save({ changes, newFolders: [...folders, ...this.record.newFolders] });
    try {
      await apply(changes, this.write.changeCatalog);
    } catch (thrown) {
      await moveFilesBack(changes.moves);
      await this.save({ changes: undefined });
      throw thrown;
    }
    return changes;
  }

  private async save(update: Partial<WriteRecord<C>>): Promise<void> {
    const record = { ...this.record, ...update };
    await this.log.put({ id: this.id, body: JSON.stringify(record) });
    this.record = record;
  }
}

/** Completes or undoes the writes of processes that are gone. `changeCatalog` may get a change that is made already. */
export async function recoverCommits<C>(log: CommitLog, changeCatalog: (change: C) => Promise<void>): Promise<void> {
  for (const { id, body } of await log.list()) {
    const record = JSON.parse(body) as WriteRecord<C>;
    if (record.writer.pid === process.pid ? underWay.has(id) : isRunning(record.writer)) continue;
    await withFileErrors(`recover an interrupted write to ${dirname(record.staging)}`, async () => {
      if (!record.changes) return undo(record);
      await apply(record.changes, changeCatalog);
      await cleanUp(record.staging, record.changes);
    });
    await log.remove(id);
  }
}

async function apply<C>(changes: Changes<C>, changeCatalog: (change: C) => Promise<void>): Promise<void> {
  await makeFolders(changes.folders);
  await moveFiles(changes.moves);
  await changeCatalog(changes.catalog);
}

async function cleanUp<C>(staging: string, changes: Changes<C>): Promise<void> {
  await removeFiles(changes.removals);
  await removeEmptyFolders(changes.vacatedFolders);
  await rm(staging, { recursive: true, force: true });
}

async function undo<C>({ staging, newFolders }: WriteRecord<C>): Promise<void> {
  await unlessMissing(rm(staging, { recursive: true }));
  await removeEmptyFolders(newFolders);
}
