/** The rules on paths, applied beforehand to all that Spark could find at a location. */

import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { resolveLocation } from '../../catalog/location.js';
import { holdsReference } from '../../config/steering.js';
import {
  type AccessRules,
  checkAccess,
  checkRealChange,
  checkRealPath,
  guardedPaths,
  isWithin,
  pathRefusal,
  realPathOf,
} from '../../storage/access.js';
import { checkKnownHost } from '../../storage/file-systems/known-hosts.js';
import { checkOrigin } from '../../storage/file-systems/origins.js';
import { parseRemote, parseUri } from '../../storage/file-systems/paths.js';
import { folderBeforePattern, segmentMatcher, WILDCARD } from '../../storage/glob.js';
import { flatMapInBatches } from '../../storage/in-batches.js';
import { SkepError } from '../../types/error.js';
import type { CommandContext } from '../context.js';
import { reachablePath } from '../folders.js';
import { checkReplaceable } from '../writes/insert-directory.js';
import { refuseUnchecked } from './rights.js';

/** To `name` a path is to store it. To `replace` one is to delete all that is under it. */
export type PathUse = 'name' | 'read' | 'write' | 'replace';

/** Stores that Spark may have a connector for, and Skep has none. Their locations are only compared. */
const OTHER_STORES = new Set('gs abfs abfss wasb wasbs adl oss cosn obs ofs o3fs viewfs alluxio'.split(' '));

const ABSOLUTE = /^([a-z][a-z\d+.-]*:)?\//i;
/** Hadoop takes what follows two slashes for a host, and splits some locations at commas. */
const OTHER_ROOT = /^\/\/|,(file:)?\//i;
/** Hadoop expands braces before it splits a pattern into names, and they may nest. */
const WIDE_BRACES = /\{[^}]*[/{]/;

/** A relative location counts from `base`, where Spark's does too. */
export async function checkPath(written: string, use: PathUse, context: CommandContext, base?: string): Promise<void> {
  const { access } = context.catalog.warehouse;
  if (written.includes('\0')) throw new SkepError('INVALID_ARGUMENT', 'A path cannot hold a NUL character.');
  if (holdsReference(written)) throw pathRefusal(written, 'Spark would fill in the variable from its own environment');
  if (mayLeaveFolder(written)) throw pathRefusal(written, 'Spark could take it for a path in another folder');
  const path = resolveLocation(written, access.fileSystems.defaultOrigin, base);
  const real = await checkPlace(path, use, context);
  if (base === undefined && !ABSOLUTE.test(written)) {
    refuseUnchecked(`where Spark would look for the relative path ${written}`, context);
  }
  if (use === 'name') return;
  if (parseRemote(real)) return checkNoneForbiddenUnder(folderBeforePattern(real), access);
  const matches = await matchesOf(path, context);
  await checkContents(await Promise.all(matches.map((match) => checkPlace(match, use, context))), use, context);
}

/** For INSERT OVERWRITE DIRECTORY. */
export async function checkOutputFolder(written: string, context: CommandContext): Promise<void> {
  const { warehouse } = context.catalog;
  await checkPath(written, 'replace', context);
  if (OTHER_STORES.has(parseUri(written)?.scheme ?? '')) return;
  await checkReplaceable(await reachablePath(written, undefined, warehouse), warehouse);
}

/** Whether the scheme is that of a file system, unlike `ivy` or `http`. */
export function isStore(scheme: string): boolean {
  return OTHER_STORES.has(scheme) || /^(s3[an]?|(s?web)?hdfs)$/.test(scheme);
}

function mayLeaveFolder(written: string): boolean {
  const isEscapedParent = (name: string): boolean => name.includes('\\') && name.replaceAll('\\', '') === '..';
  return OTHER_ROOT.test(written) || WIDE_BRACES.test(written) || written.split('/').some(isEscapedParent);
}

/** The path itself, whatever is under it. Gives its real path. */
async function checkPlace(path: string, use: PathUse, { catalog, settings }: CommandContext): Promise<string> {
  const { access, directory } = catalog.warehouse;
  const origin = parseRemote(path);
  if (origin && !OTHER_STORES.has(origin.scheme)) {
    checkOrigin(origin);
    checkKnownHost(origin, settings);
  }
  const real = await realPathOf(path, access);
  checkRealPath(real, access);
  if (use === 'write' || use === 'replace') checkRealChange(real, access);
  if (use !== 'replace') return real;
  const kept = [...guardedPaths(access), await realPathOf(directory, access)].find((other) => isWithin(other, real));
  if (kept) throw pathRefusal(path, `to replace or drop it would delete ${kept}`);
  return real;
}

function checkNoneForbiddenUnder(folder: string, { forbidden }: AccessRules): void {
  const inside = forbidden.find((path) => isWithin(path, folder));
  if (inside) throw pathRefusal(folder, `Spark could read ${inside} in it`);
}

/** Unlike `expandGlob`, and like Hadoop, it matches hidden names, and a name that is itself a pattern hides no match. */
async function matchesOf(pattern: string, { catalog, signal }: CommandContext): Promise<string[]> {
  const top = folderBeforePattern(pattern);
  let paths = [top];
  for (const segment of pattern.slice(top.length).split('/').filter(Boolean)) {
    const matches = WILDCARD.test(segment) ? segmentMatcher(segment) : () => false;
    const matchesIn = async (folder: string): Promise<string[]> => {
      const names = (await entriesOf(await checkAccess(folder, catalog.warehouse.access))).map(({ name }) => name);
      return names.filter((name) => name === segment || matches(name)).map((name) => join(folder, name));
    };
    paths = await flatMapInBatches(paths, matchesIn, signal);
  }
  return paths;
}

/** Spark follows links, to folders too. */
async function checkContents(roots: readonly string[], use: PathUse, context: CommandContext): Promise<void> {
  const { access } = context.catalog.warehouse;
  const seen = new Set<string>();
  const foldersIn = async (folder: string): Promise<string[]> => {
    if (seen.has(folder)) return [];
    seen.add(folder);
    const inner: string[] = [];
    for (const entry of await entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) inner.push(await checkPlace(path, use, context));
      else if (use === 'read') checkRealPath(path, access);
      else checkRealChange(path, access);
      if (entry.isDirectory()) inner.push(path);
    }
    return inner;
  };
  for (let folders = roots; folders.length > 0; ) folders = await flatMapInBatches(folders, foldersIn, context.signal);
}

/** A file has none. Nor, as far as Skep can tell, has a folder that only Spark's user may list. */
function entriesOf(folder: string) {
  return readdir(folder, { withFileTypes: true }).catch((thrown: NodeJS.ErrnoException) => {
    if (['ENOENT', 'ENOTDIR', 'EACCES'].includes(thrown.code ?? '')) return [];
    throw thrown;
  });
}
