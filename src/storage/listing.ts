import type { Dirent, Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type AccessRules, checkAccess, checkRealPath, realPathOf } from './access.js';
import { unlessMissing } from './file-errors.js';
import type { FolderEntry, ObjectStore } from './file-systems/file-system.js';
import { localVersion } from './file-systems/local.js';
import { isRemote, joinPath } from './file-systems/paths.js';
import { flatMapInBatches } from './in-batches.js';
import { isHidden } from './layout.js';
import { checkLinksNotLogs, checkListed } from './logged-folders.js';

export interface DataFile {
  readonly path: string;
  readonly size: number;
  /** Changes when the file is changed or replaced. */
  readonly version: string;
  /** A local file's `ctime`. */
  readonly changedMs?: number;
}

export interface ListingOptions {
  readonly access: AccessRules;
  /** Also lists the folders inside. Links to folders are not followed. */
  readonly recursive: boolean;
  readonly signal?: AbortSignal;
}

/** Ends the name of a file until `hadoop fs -put` has sent it all. */
const BEING_COPIED = '._COPYING_';

/** The files in a folder that are not hidden, in the order of their names. A file is listed as itself. */
export async function listDataFiles(path: string, options: ListingOptions): Promise<DataFile[]> {
  const real = await checkAccess(path, options.access);
  if (isRemote(real)) return listRemote(real, options);
  const stats = await unlessMissing(stat(real));
  if (stats?.isDirectory()) return listFolder(real, options);
  // A link keeps its own name, so that to delete the file is to delete the link.
  const folder = await realPathOf(dirname(path), options.access);
  return stats?.isFile() ? [dataFile(join(folder, basename(path)), stats)] : [];
}

/** As `listDataFiles`, for the real path of a local folder that SQL may reach. */
export async function listFolder(folder: string, options: ListingOptions): Promise<DataFile[]> {
  const entries = (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? [];
  await checkListed(
    folder,
    entries.map((entry) => entry.name + (entry.isDirectory() ? '/' : '')),
    options.access,
  );
  const links = entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name);
  await checkLinksNotLogs(folder, links, options.access);
  const visible = entries.filter((entry) => !isHidden(entry.name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  return flatMapInBatches(visible, (entry) => listEntry(folder, entry, options), options.signal);
}

async function listEntry(folder: string, entry: Dirent, options: ListingOptions): Promise<DataFile[]> {
  const path = join(folder, entry.name);
  if (entry.isDirectory() && !options.recursive) return [];
  if (entry.isSymbolicLink()) await checkAccess(path, options.access);
  else checkRealPath(path, options.access);
  if (entry.isDirectory()) return listFolder(path, options);
  const stats = await unlessMissing(stat(path));
  return stats?.isFile() ? [dataFile(path, stats)] : [];
}

function dataFile(path: string, stats: Stats): DataFile {
  return { path, size: stats.size, version: localVersion(stats), changedMs: stats.ctimeMs };
}

/** Most paths are folders with files in them, so the listing comes first and is then the only request. */
async function listRemote(path: string, options: ListingOptions): Promise<DataFile[]> {
  const files = await listRemoteFolder(path, options);
  if (files.length > 0) return files;
  const status = await options.access.fileSystems.stat(path, options.signal);
  return status?.kind === 'file' ? [{ path, size: status.size, version: status.version }] : [];
}

async function listRemoteFolder(folder: string, options: ListingOptions): Promise<DataFile[]> {
  const { access, recursive, signal } = options;
  const system = await access.fileSystems.of(folder);
  const isOneListing = recursive && system.kind === 'objects';
  const entries = await (isOneListing
    ? objectsUnder(system, folder, signal)
    : access.fileSystems.entries(folder, signal));
  await checkListed(
    folder,
    entries.map(({ name, kind }) => name + (kind === 'folder' ? '/' : '')),
    access,
  );
  const look = async ({ name, kind, size, version }: FolderEntry): Promise<DataFile[]> => {
    if (name.split('/').some(isHidden) || name.endsWith(BEING_COPIED) || (kind === 'folder' && !recursive)) return [];
    const path = joinPath(folder, name);
    checkRealPath(path, access);
    return kind === 'folder' ? listRemoteFolder(path, options) : [{ path, size, version }];
  };
  return flatMapInBatches(entries, look, signal);
}

/** In the order in which a walk through real folders would meet them. */
async function objectsUnder(store: ObjectStore, folder: string, signal?: AbortSignal): Promise<FolderEntry[]> {
  const pages: (readonly FolderEntry[])[] = [];
  for await (const page of store.listTree(folder, signal)) pages.push(page);
  const keyOf = ({ name }: FolderEntry): string => name.replaceAll('/', '\0');
  return pages.flat().sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
