/** Which paths SQL may reach. Every path that a statement or a table names passes through `checkAccess`. */

import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { CODE_PATHS } from '../config/declared/scripts.js';
import { ALLOWED_FOLDERS } from '../config/declared/warehouse.js';
import { isConfined } from '../config/exposure.js';
import { CONF_FOLDER } from '../config/home.js';
import type { SettingValues } from '../config/setting.js';
import { SkepError } from '../types/error.js';
import { unlessMissing, withFileErrors } from './file-errors.js';
import type { FileSystems } from './file-systems/file-systems.js';
import { checkOrigin } from './file-systems/origins.js';
import { isRemote, parseRemote } from './file-systems/paths.js';
import { codePaths, type FileFamily, privateFamilies, privatePaths } from './server-paths.js';

/** Real paths, each standing for itself and all that is under it. */
export interface AccessRules {
  /** The way to whatever may be reached. */
  readonly fileSystems: FileSystems;
  readonly forbidden: readonly string[];
  readonly families?: readonly FileFamily[];
  /** May be read, but not changed. */
  readonly code?: readonly string[];
  /** Absent when any other path may be reached. */
  readonly allowed?: readonly string[];
  readonly modules?: ModuleRules;
}

/** Where SQL may load code from. It can never also write there. */
interface ModuleRules {
  readonly listed: readonly string[];
  /** The folders of data that stay writable, and so give no code, though they lie in a listed one. */
  readonly except: readonly string[];
}

const CONFIGURATION_FILES = ['hive-site.xml', 'core-site.xml', 'hdfs-site.xml', 'spark-defaults.conf', 'spark-env.sh'];
const MOST_LINKS = 40;
const SQLITE_SUFFIXES = ['', '-wal', '-shm', '-journal'];

export async function accessRules(
  settings: SettingValues,
  warehouseDirectory: string,
  metastoreFile: string,
  fileSystems: FileSystems,
): Promise<AccessRules> {
  const [metastore, configuration, others, families, code, modules] = await Promise.all([
    metastorePaths(metastoreFile).then(realPaths),
    configurationPaths(warehouseDirectory).then(realPaths),
    Promise.all(privatePaths(settings).map(realOrWritten)),
    Promise.all(privateFamilies(settings).map(realFamily)),
    Promise.all(codePaths().map(realOrWritten)),
    moduleRules(settings, warehouseDirectory),
  ]);
  const forbidden = [...metastore, ...configuration, ...others].map((path) => fileSystems.canonical(path));
  const rules = { fileSystems, forbidden, families, code, modules };
  if (!isConfined(settings)) return rules;
  const allowed = await realPaths([warehouseDirectory, ...settings.get(ALLOWED_FOLDERS)]);
  return { ...rules, allowed: allowed.map((path) => fileSystems.canonical(path)) };
}

async function moduleRules(settings: SettingValues, warehouseDirectory: string): Promise<ModuleRules> {
  const listed = await Promise.all(settings.get(CODE_PATHS).map(realOrWritten));
  const data = await Promise.all(settings.get(ALLOWED_FOLDERS).map(realOrWritten));
  const inListed = data.filter((folder) => listed.some((path) => isWithin(folder, path)));
  return { listed, except: [await realPath(warehouseDirectory), ...inListed] };
}

export function isListedCode(path: string, { modules }: AccessRules): boolean {
  const holdsPath = (folder: string): boolean => isWithin(path, folder);
  if (modules === undefined) return false;
  return modules.listed.some(holdsPath) && !modules.except.some(holdsPath);
}

async function metastorePaths(file: string): Promise<string[]> {
  const real = await realPath(file);
  const files = SQLITE_SUFFIXES.map((suffix) => real + suffix);
  return basename(dirname(file)) === 'metastore_db' ? [dirname(file), ...files] : files;
}

/** A folder of settings that also holds the warehouse or the working directory is guarded file by file. */
async function configurationPaths(warehouseDirectory: string): Promise<string[]> {
  const named = [CONF_FOLDER, process.env.SPARK_CONF_DIR, process.env.HIVE_CONF_DIR, process.env.HADOOP_CONF_DIR];
  const folders = await realPaths(named.filter((folder): folder is string => Boolean(folder)));
  const inUse = await realPaths([warehouseDirectory, process.cwd()]);
  return folders.flatMap((folder) =>
    inUse.some((path) => isWithin(path, folder)) ? CONFIGURATION_FILES.map((name) => join(folder, name)) : folder,
  );
}

/** Gives the path with its links and `..` resolved, or throws if SQL may not reach it. It need not exist. */
export async function checkAccess(path: string, rules: AccessRules): Promise<string> {
  if (path.includes('\0')) throw new SkepError('INVALID_ARGUMENT', 'A path cannot hold a NUL character.');
  const real = await realPathOf(path, rules);
  const origin = parseRemote(real);
  if (origin) checkOrigin(origin);
  checkRealPath(real, rules);
  return real;
}

/** The one spelling of a path, whether or not SQL may reach it. No other machine is asked. */
export async function realPathOf(path: string, { fileSystems }: AccessRules): Promise<string> {
  return isRemote(path) ? fileSystems.canonical(path) : withFileErrors(`reach ${path}`, () => realPath(path));
}

/** As `checkAccess`, for a path at which SQL would make, replace or delete something. */
export async function checkWritable(path: string, rules: AccessRules): Promise<string> {
  const real = await checkAccess(path, rules);
  checkRealChange(real, rules);
  return real;
}

/** For a file that is about to be put at a path, or deleted from it, whose folder is known to hold no link. */
export function checkRealChange(path: string, rules: AccessRules): void {
  checkRealPath(path, rules);
  if (rules.code?.some((folder) => isWithin(path, folder))) throw pathRefusal(path, "it is part of Skep's own code");
  if (isListedCode(path, rules))
    throw pathRefusal(path, `nothing may be written where ${CODE_PATHS.key} lets code be loaded`);
}

/** What must not be deleted or moved along with a folder above it. */
export function guardedPaths({ forbidden, families = [], code = [], modules }: AccessRules): string[] {
  return [...forbidden, ...families.map(({ folder }) => folder), ...code, ...(modules?.listed ?? [])];
}

/** For a path that is known to hold no link. */
export function checkRealPath(path: string, { forbidden, families, allowed }: AccessRules): void {
  if (forbidden.some((folder) => isWithin(path, folder))) {
    throw pathRefusal(path, "it belongs to the server's metastore or configuration, or is another of its own files");
  }
  if (families?.some((family) => isInFamily(path, family))) {
    throw pathRefusal(path, "it belongs to the server's logs or temporary files");
  }
  if (allowed && !allowed.some((folder) => isWithin(path, folder))) {
    const reach = `the warehouse and the folders in ${ALLOWED_FOLDERS.key}`;
    throw pathRefusal(path, `a server that is open to others reaches only ${reach}`);
  }
}

function isInFamily(path: string, { folder, includes }: FileFamily): boolean {
  if (!isWithin(path, folder)) return false;
  const [name = ''] = path.slice(folder.length).split(sep).filter(Boolean);
  return includes(name);
}

export function pathRefusal(path: string, reason: string): SkepError {
  return new SkepError('FORBIDDEN_OPERATION', `SQL may not use ${path}: ${reason}.`);
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function realPaths(paths: readonly string[]): Promise<string[]> {
  return Promise.all(paths.map((path) => realPath(path)));
}

async function realFamily(family: FileFamily): Promise<FileFamily> {
  return { ...family, folder: await realOrWritten(family.folder) };
}

/** A path that this process cannot follow is out of SQL's reach anyway, and is no reason not to start. */
function realOrWritten(path: string): Promise<string> {
  return realPath(path).catch(() => resolve(path));
}

/** Resolves the links in as much of the path as exists, and a link whose target does not exist yet. */
async function realPath(path: string, linksLeft = MOST_LINKS): Promise<string> {
  if (isRemote(path)) return path;
  const absolute = resolve(path);
  const real = await unlessMissing(realpath(absolute));
  if (real !== undefined) return real;
  const folder = await realPath(dirname(absolute), linksLeft);
  const inFolder = join(folder, basename(absolute));
  const target = await readlink(inFolder).catch(() => undefined);
  if (target === undefined) return inFolder;
  if (linksLeft === 0) throw pathRefusal(path, 'its symbolic links lead in a circle');
  return realPath(resolve(folder, target), linksLeft - 1);
}
