/** What a commit does on disk. Each step may be run again after a crash. */

import { lstat, open, rename, rm, rmdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode, unlessMissing } from './file-errors.js';
import { copyName } from './layout.js';
import { type DataFile, dataFile } from './listing.js';
import { makePath } from './make-path.js';

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Waits until a file's contents, or a folder's names, are on disk. */
async function sync(path: string): Promise<void> {
  const handle = await unlessMissing(open(path, 'r'));
  try {
    await handle?.sync();
  } finally {
    await handle?.close();
  }
}

/** A few at a time, so that a write of many partitions does not run out of file descriptors. */
export async function syncAll(paths: Iterable<string>): Promise<void> {
  const waiting = [...new Set(paths)];
  while (waiting.length > 0) await Promise.all(waiting.splice(0, 16).map(sync));
}

/** A folder and those above it, as far as `top`. */
export function foldersUpTo(top: string, folder: string): string[] {
  return folder.length <= top.length ? [folder] : [folder, ...foldersUpTo(top, dirname(folder))];
}

/** Those of a folder and the ones above it that do not exist yet, deepest first. */
export async function missingFolders(folder: string): Promise<string[]> {
  return (await unlessMissing(lstat(folder))) ? [] : [folder, ...(await missingFolders(dirname(folder)))];
}

export async function makeFolders(folders: readonly string[]): Promise<void> {
  for (const folder of folders) await makePath(folder);
  await syncAll(folders.map((folder) => dirname(folder)));
}

export async function removeEmptyFolders(folders: readonly string[]): Promise<void> {
  for (const folder of [...new Set(folders)].sort((a, b) => b.length - a.length)) {
    try {
      await unlessMissing(rmdir(folder));
    } catch (thrown) {
      if (errorCode(thrown) !== 'ENOTEMPTY' && errorCode(thrown) !== 'EEXIST') throw thrown;
    }
  }
}

/** The moves with destinations that no file has, so that no step ever replaces a file. */
export async function withFreeNames(moves: readonly Move[]): Promise<Move[]> {
  const taken = new Set<string>();
  const free: Move[] = [];
  for (const move of moves) {
    let to = move.to;
    for (let copy = 1; taken.has(to) || (await unlessMissing(lstat(to))); copy++) {
      to = join(dirname(move.to), copyName(basename(move.to), copy));
    }
    taken.add(to);
    free.push({ from: move.from, to });
  }
  return free;
}

/** Staged files go with their table's folder if that is dropped or renamed before they are committed. */
export async function checkStillThere(staged: readonly string[]): Promise<void> {
  await Promise.all(staged.map((path) => lstat(path)));
}

/** A move whose source is gone, or whose destination is there, has been made already. */
export async function moveAll(moves: readonly Move[]): Promise<void> {
  for (const { from, to } of moves) {
    const [source, destination] = await Promise.all([from, to].map((path) => unlessMissing(lstat(path))));
    if (source && !destination) await rename(from, to);
  }
  await syncAll(moves.map(({ to }) => dirname(to)));
}

export function moveAllBack(moves: readonly Move[]): Promise<void> {
  return moveAll(moves.map(({ from, to }) => ({ from: to, to: from })).reverse());
}

/** Leaves a file that has changed since it was listed: it holds data that the commit never saw. */
export async function removeFiles(files: readonly DataFile[]): Promise<void> {
  for (const { path, version } of files) {
    const stats = await unlessMissing(stat(path));
    if (!stats || dataFile(path, stats).version !== version) continue;
    // Hadoop would hold a later file of this name to the old checksum.
    await rm(join(dirname(path), `.${basename(path)}.crc`), { force: true });
    await rm(path, { force: true });
  }
  await syncAll(files.map(({ path }) => dirname(path)));
}
