/** Which paths SQL may reach. Every path that a statement or a table names passes through `checkAccess`. */
import { realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { BIND_HOST } from '../config/declared/server.js';
import { ALLOWED_FOLDERS, FORBIDDEN_PATHS } from '../config/declared/warehouse.js';
import { SKEP_HOME } from '../config/home.js';
import type { SettingValues } from '../config/setting.js';
import { SkepError } from '../types/error.js';
import { unlessMissing, withFileErrors } from './file-errors.js';

/** Real paths, each standing for itself and all that is under it. */
export interface AccessRules {
  readonly forbidden: readonly string[];
  /** Absent when any other path may be reached. */
  readonly allowed?: readonly string[];
}

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i;
const CONFIGURATION_FILES = ['hive-site.xml', 'core-site.xml', 'spark-defaults.conf', 'spark-env.sh'];
const SQLITE_SUFFIXES = ['', '-wal', '-shm', '-journal'];

export async function accessRules(
  settings: SettingValues,
  warehouseDirectory: string,
  metastoreFile: string,
): Promise<AccessRules> {
  // /proc shows the server's environment and command line, which may hold passwords.
  const forbidden = await realPaths([
    ...(await metastorePaths(metastoreFile)),
    ...(await configurationPaths(warehouseDirectory)),
    ...settings.get(FORBIDDEN_PATHS),
    '/proc',
  ]);
  if (LOOPBACK.test(settings.get(BIND_HOST))) return { forbidden };
  return { forbidden, allowed: await realPaths([warehouseDirectory, ...settings.get(ALLOWED_FOLDERS)]) };
}

async function metastorePaths(file: string): Promise<string[]> {
  const real = await realPath(file);
  const files = SQLITE_SUFFIXES.map((suffix) => real + suffix);
  return basename(dirname(file)) === 'metastore_db' ? [dirname(file), ...files] : files;
}

/** A folder of settings that also holds the warehouse or the working directory is guarded file by file. */
async function configurationPaths(warehouseDirectory: string): Promise<string[]> {
  const named = [join(SKEP_HOME, 'conf'), process.env.SPARK_CONF_DIR, process.env.HIVE_CONF_DIR];
  const folders = await realPaths(named.filter((folder): folder is string => Boolean(folder)));
  const inUse = await realPaths([warehouseDirectory, process.cwd()]);
  return folders.flatMap((folder) =>
    inUse.some((path) => isWithin(path, folder)) ? CONFIGURATION_FILES.map((name) => join(folder, name)) : folder,
  );
}

/** Gives the path with its links and `..` resolved, or throws if SQL may not reach it. It need not exist. */
export async function checkAccess(path: string, rules: AccessRules): Promise<string> {
  if (path.includes('\0')) throw new SkepError('INVALID_ARGUMENT', 'A path cannot hold a NUL character.');
  const real = await withFileErrors(`reach ${path}`, () => realPath(path));
  checkRealPath(real, rules);
  return real;
}

/** For a path that is known to hold no link. */
export function checkRealPath(path: string, { forbidden, allowed }: AccessRules): void {
  if (forbidden.some((folder) => isWithin(path, folder))) {
    throw refusal(path, "it belongs to the server's metastore or configuration");
  }
  if (allowed && !allowed.some((folder) => isWithin(path, folder))) {
    const reach = `the warehouse and the folders in ${ALLOWED_FOLDERS.key}`;
    throw refusal(path, `a server that is open to other machines reaches only ${reach}`);
  }
}

function refusal(path: string, reason: string): SkepError {
  return new SkepError('FORBIDDEN_OPERATION', `SQL may not use ${path}: ${reason}.`);
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function realPaths(paths: readonly string[]): Promise<string[]> {
  return Promise.all(paths.map(realPath));
}

/** Resolves the links in as much of the path as exists. */
async function realPath(path: string): Promise<string> {
  const absolute = resolve(path);
  return (await unlessMissing(realpath(absolute))) ?? join(await realPath(dirname(absolute)), basename(absolute));
}
