/**
 * All-or-nothing writes. Files are made in hidden staging folders, under an intent that is undone after a crash. Once
 * they are on disk the intent is given the plan of the commit, and from then on a crash only delays it.
 */
import { randomUUID } from 'node:crypto';
import { dirname, join } from 'node:path';
import { asSkepError, SkepError } from '../types/error.js';
import {
  checkStillThere,
  foldersUpTo,
  type Move,
  makeFolders,
  missingFolders,
  moveAllBack,
  syncAll,
  withFreeNames,
} from './commit-steps.js';
import { withFileErrors } from './file-errors.js';
import {
  applyOnDisk,
  type Changes,
  type CommitStore,
  type CurrentFiles,
  cleanUp,
  currentFiles,
  hasReaders,
  isUnpublished,
  markPublished,
  readRecords,
  removeTrees,
  saveRecord,
  settle,
  settleIdleWrites,
  underWay,
  undo,
  type WriteRecord,
} from './intents.js';
import { makePath } from './make-path.js';
import { inCommitTurn, overlap, THIS_PROCESS } from './turns.js';

/** After this the write returns, and the last of the earlier queries deletes the files that it replaced. */
const LONGEST_WAIT_FOR_READERS_MS = 5000;

export interface Stage {
  /** Where the files are going. */
  readonly folder: string;
  /** Makes the new files in the staging folder, and gives their paths. */
  run(staging: string): Promise<readonly string[]>;
}

/** The moves are of staged files, and one whose name is taken gets a number. */
export interface WritePlan<C> extends Changes<C> {
  /** Deleted with all that is in them, before anything is moved. */
  readonly deletedFolders?: readonly string[];
  readonly movedFolders?: readonly Move[];
}

export interface Write<C> {
  /** Those of all the tables that it changes. */
  readonly folders: readonly string[];
  readonly stages: readonly Stage[];
  readonly signal: AbortSignal;
  /** Runs while nobody else lists the folders or commits to them. It may be asked again. */
  plan(current: CurrentFiles): Promise<WritePlan<C>>;
  changeCatalog(change: C): Promise<void>;
}

export async function commitWrite<C>(write: Write<C>, store: CommitStore<C>): Promise<void> {
  const id = randomUUID();
  underWay.add(id);
  try {
    await withFileErrors(`write to ${write.folders.join(' and ')}`, () => new Commit(id, write, store).run());
  } finally {
    underWay.delete(id);
  }
}

class Commit<C> {
  private record: WriteRecord<C>;

  constructor(
    id: string,
    private readonly write: Write<C>,
    private readonly store: CommitStore<C>,
  ) {
    this.record = { id, writer: THIS_PROCESS, folders: write.folders, scratch: [], newFolders: [] };
  }

  async run(): Promise<void> {
    await settleIdleWrites(this.store, this.write.folders);
    try {
      await this.stage();
      await this.commitInTurn();
    } catch (thrown) {
      if (this.record.changes) throw unfinished(thrown);
      await this.abandon();
      throw thrown;
    }
    if (this.record.publishedAt === undefined) return;
    await hasReaders(this.store.log, this.record, LONGEST_WAIT_FOR_READERS_MS);
    await settle(this.store, this.record).catch((thrown) => Promise.reject(unfinished(thrown)));
  }

  private async stage(): Promise<void> {
    const { stages } = this.write;
    if (stages.length === 0) return;
    const scratch = stages.map(({ folder }, index) => this.hiddenFolder(folder, index));
    const newFolders = (await Promise.all(stages.map(({ folder }) => missingFolders(folder)))).flat();
    await this.save({ scratch, newFolders });
    await makeFolders(newFolders);
    for (const [index, { folder, run }] of stages.entries()) {
      const staging = scratch[index] as string;
      await makePath(staging);
      await syncAll((await run(staging)).flatMap((file) => foldersUpTo(folder, file)));
    }
  }

  private async commitInTurn(): Promise<void> {
    const { folders, signal } = this.write;
    const obstacle = await inCommitTurn(this.store.log, folders, (ticket) => this.tryCommit(ticket), signal);
    if (!obstacle) return;
    await settle(this.store, obstacle, obstacle.publishedAt !== undefined);
    await this.commitInTurn();
  }

  /** Commits, or gives an earlier write that must be settled first. */
  private async tryCommit(ticket: number): Promise<WriteRecord<C> | undefined> {
    const records = await readRecords<C>(this.store.log);
    const earlier = records.filter((other) => other.changes && overlap(other.folders, this.write.folders));
    const halfMade = earlier.find(isUnpublished);
    if (halfMade) return halfMade;
    const plan = await this.write.plan(currentFiles(records));
    // Replaced files that moved with their folder would count again.
    if (movesFolders(plan) && earlier.length > 0) return earlier[0];
    await this.commit(plan, ticket);
    return undefined;
  }

  private async commit(plan: WritePlan<C>, ticket: number): Promise<void> {
    const { log } = this.store;
    await this.publish(await this.recordPlan(plan));
    // Folders must not be moved a second time, since their old names may be in use again.
    if (movesFolders(plan) || (await hasReaders(log, { ...this.record, publishedAt: ticket }))) {
      this.record = await markPublished(log, this.record, ticket);
    } else {
      await cleanUp(log, this.record);
    }
  }

  private async recordPlan({ deletedFolders = [], movedFolders = [], ...plan }: WritePlan<C>): Promise<Changes<C>> {
    const { scratch, newFolders } = this.record;
    await checkStillThere(plan.moves.map((move) => move.from));
    const discarded = deletedFolders.map((from, index) => ({
      from,
      to: this.hiddenFolder(dirname(from), scratch.length + index),
    }));
    const wanted = new Set([...plan.folders, ...[...plan.moves, ...movedFolders].map((move) => dirname(move.to))]);
    const folders = [...new Set((await Promise.all([...wanted].map(missingFolders))).flat())];
    const changes = { ...plan, folders, moves: [...discarded, ...movedFolders, ...(await withFreeNames(plan.moves))] };
    this.write.signal.throwIfAborted();
    await this.save({
      changes,
      scratch: [...scratch, ...discarded.map((move) => move.to)],
      newFolders: [...folders, ...newFolders],
    });
    return changes;
  }

  /** The plan can be taken back until the catalog has changed. */
  private async publish(changes: Changes<C>): Promise<void> {
    const [first, ...rest] = changes.catalog;
    try {
      await applyOnDisk(changes);
      if (first !== undefined) await this.write.changeCatalog(first);
    } catch (thrown) {
      await moveAllBack(changes.moves);
      await this.save({ changes: undefined });
      throw thrown;
    }
    for (const change of rest) await this.write.changeCatalog(change);
  }

  /** The staged files go first, because a turn needs room on a disk that they may have filled. */
  private async abandon(): Promise<void> {
    const { log } = this.store;
    await removeTrees(this.record.scratch);
    // What cannot be undone now is undone by a later statement, and must not hide why this one failed.
    await inCommitTurn(log, this.write.folders, () => undo(log, this.record)).catch(() => undefined);
  }

  private hiddenFolder(parent: string, index: number): string {
    return join(parent, `.skep-staging-${this.record.id}-${index}`);
  }

  private async save(update: Partial<WriteRecord<C>>): Promise<void> {
    const record = { ...this.record, ...update };
    await saveRecord(this.store.log, record);
    this.record = record;
  }
}

function movesFolders<C>({ deletedFolders = [], movedFolders = [] }: WritePlan<C>): boolean {
  return deletedFolders.length + movedFolders.length > 0;
}

function unfinished(thrown: unknown): SkepError {
  return new SkepError(
    'FILE_SYSTEM_ERROR',
    'The change is committed, so do not run it again, but it could not be finished. ' +
      `The next statement on the table tries to finish it. ${asSkepError(thrown).detail}`,
  );
}
