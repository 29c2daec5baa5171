/**
 * What is recorded of a write, and how any process settles it. An intent without a plan is undone if its writer is
 * gone. One with a plan is carried out, which publishes it. What it replaced is deleted once no earlier query reads it.
 */
import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { CommitLog } from './commit-log.js';
import { type Move, makeFolders, moveAll, removeEmptyFolders, removeFiles } from './commit-steps.js';
import { unlessMissing, withFileErrors } from './file-errors.js';
import type { DataFile } from './listing.js';
import { isRunning, type ProcessIdentity } from './process-identity.js';
import { hasReadersBefore, inCommitTurn, overlap } from './turns.js';

/** `C` is one change to the catalog, as plain data. */
export interface CommitStore<C> {
  readonly log: CommitLog;
  /** Makes a change from a plan, unless it has been made or has lost its table. */
  redo(change: C): Promise<void>;
}

export interface Changes<C> {
  /** Files or folders, in order. */
  readonly moves: readonly Move[];
  readonly removals: readonly DataFile[];
  /** Made even if no file goes there. */
  readonly folders: readonly string[];
  /** Deleted if the removals leave them empty. */
  readonly vacatedFolders: readonly string[];
  readonly catalog: readonly C[];
}

export interface WriteRecord<C> {
  readonly id: string;
  readonly writer: ProcessIdentity;
  /** The folders whose turn the commit takes. */
  readonly folders: readonly string[];
  /** Hidden folders that are deleted at the end, however the write ends. */
  readonly scratch: readonly string[];
  /** Deleted again if the write is undone. */
  readonly newFolders: readonly string[];
  readonly changes?: Changes<C>;
  /** The ticket of the turn in which the changes were made. */
  readonly publishedAt?: number;
}

/** The ids of this process's writes. */
export const underWay = new Set<string>();

export function saveRecord<C>(log: CommitLog, { id, ...body }: WriteRecord<C>): Promise<void> {
  return log.put({ id, body: JSON.stringify(body) });
}

export async function readRecords<C>(log: CommitLog): Promise<WriteRecord<C>[]> {
  return (await log.list()).map(({ id, body }) => {
    const { staging, ...record } = { id, ...JSON.parse(body) } as WriteRecord<C> & { staging?: string };
    if (staging === undefined) return record;
    // The earlier form of an intent has one staging folder and one change to the catalog.
    const changes = record.changes && { ...record.changes, catalog: [record.changes.catalog as C] };
    return { ...record, folders: [dirname(staging)], scratch: [staging], changes };
  });
}

/** Seen during a turn on its folders, such a write was left half-made. */
export function isUnpublished<C>(record: WriteRecord<C>): boolean {
  return record.changes !== undefined && record.publishedAt === undefined;
}

/** Takes out the files that commits have replaced, and that are on disk only for earlier queries. */
export type CurrentFiles = <F extends DataFile>(files: readonly F[]) => F[];

export function currentFiles<C>(records: readonly WriteRecord<C>[]): CurrentFiles {
  const published = records.filter((record) => record.publishedAt !== undefined);
  const keyOf = ({ path, version }: DataFile): string => `${version} ${path}`;
  const retired = new Set(published.flatMap((record) => record.changes?.removals.map(keyOf) ?? []));
  return (files) => files.filter((file) => retired.size === 0 || !retired.has(keyOf(file)));
}

/**
 * Settles the writes that nobody is working on or waiting for, to any folder or to those given. One that cannot be
 * settled stays: if that matters, the next statement on its table reports it.
 */
export async function settleIdleWrites<C>(store: CommitStore<C>, folders?: readonly string[]): Promise<void> {
  for (const record of await readRecords<C>(store.log)) {
    if (hasWriter(record) && record.publishedAt === undefined) continue;
    if (underWay.has(record.id) || (folders && !overlap(folders, record.folders))) continue;
    if (!(await hasReaders(store.log, record))) await settle(store, record).catch(() => undefined);
  }
}

/** Takes a write as far as it can go. With `overReaders`, deletes what it replaced even if a query still reads that. */
export function settle<C>(store: CommitStore<C>, { id, folders }: WriteRecord<C>, overReaders = false): Promise<void> {
  const { log } = store;
  const work = async (ticket: number): Promise<void> => {
    let record = (await readRecords<C>(log)).find((other) => other.id === id);
    if (!record) return;
    if (!record.changes) return hasWriter(record) ? undefined : undo(log, record);
    if (isUnpublished(record)) {
      await applyOnDisk(record.changes);
      for (const change of record.changes.catalog) await store.redo(change);
      record = await markPublished(log, record, ticket);
    }
    if (overReaders || !(await hasReaders(log, record))) await cleanUp(log, record);
  };
  return withFileErrors(`complete a write to ${folders[0]}`, () => inCommitTurn(log, folders, work));
}

function hasWriter<C>({ id, writer }: WriteRecord<C>): boolean {
  return writer.pid === process.pid ? underWay.has(id) : isRunning(writer);
}

/** Whether a query may still be reading the files that a write replaced. */
export async function hasReaders<C>(log: CommitLog, record: WriteRecord<C>, patienceMs = 0): Promise<boolean> {
  const { changes, publishedAt, folders } = record;
  if (publishedAt === undefined || !changes?.removals.length) return false;
  return hasReadersBefore(log, publishedAt, folders, patienceMs);
}

export async function applyOnDisk<C>(changes: Changes<C>): Promise<void> {
  await makeFolders(changes.folders);
  await moveAll(changes.moves);
}

export async function markPublished<C>(
  log: CommitLog,
  record: WriteRecord<C>,
  ticket: number,
): Promise<WriteRecord<C>> {
  // Every listing reads the record from now on, so it keeps only what is left to do.
  const changes = record.changes && { ...record.changes, moves: [], folders: [], catalog: [] };
  const published = { ...record, changes, newFolders: [], publishedAt: ticket };
  await saveRecord(log, published);
  return published;
}

export async function cleanUp<C>(log: CommitLog, { id, scratch, changes }: WriteRecord<C>): Promise<void> {
  await removeFiles(changes?.removals ?? []);
  await removeTrees(scratch);
  await removeEmptyFolders(changes?.vacatedFolders ?? []);
  await log.remove(id);
}

export async function undo<C>(log: CommitLog, { id, scratch, newFolders }: WriteRecord<C>): Promise<void> {
  await removeTrees(scratch);
  await removeEmptyFolders(newFolders);
  await log.remove(id);
}

export async function removeTrees(folders: readonly string[]): Promise<void> {
  for (const folder of folders) await unlessMissing(rm(folder, { recursive: true }));
}
