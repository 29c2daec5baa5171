/** Finds the metastore's file from the settings, and keeps Skep away from metastores that are not its own. */
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COMMIT_LOG } from '../config/declared/hive-metastore.js';
import { CONNECTION_URL, METASTORE_URIS } from '../config/declared/warehouse.js';
import type { SettingValues } from '../config/setting.js';
import { badConfiguration } from '../types/error.js';
import { localPath } from './location.js';

const SQLITE_URL = 'jdbc:sqlite:';
const FILE_IN_FOLDER = 'metastore.sqlite';
const ADVICE =
  `To use its tables, run Hive's metastore service on it and name that in ${METASTORE_URIS.key}. ` +
  `To start a new catalog, set ${CONNECTION_URL.key} to ${SQLITE_URL} and the path of a new file`;

export function usesHiveMetastore(settings: SettingValues): boolean {
  return settings.get(METASTORE_URIS).trim() !== '';
}

/** The SQLite file that holds the catalog and the commit log, or beside a Hive Metastore, only the commit log. */
export function metastorePath(settings: SettingValues): string {
  if (usesHiveMetastore(settings)) return localPath(settings.get(COMMIT_LOG).trim() || COMMIT_LOG.defaultText);
  return catalogPath(settings.get(CONNECTION_URL).trim());
}

/** Where Skep will look for its catalog once the keys that name a Hive Metastore and its database are taken out. */
export function pathForCopy(settings: SettingValues): string {
  const url = settings.get(CONNECTION_URL).trim();
  return catalogPath(url.toLowerCase().startsWith(SQLITE_URL) ? url : CONNECTION_URL.defaultText);
}

function catalogPath(url: string): string {
  const named = localPath(sqlitePath(url));
  const path = isFolder(named) ? join(named, FILE_IN_FOLDER) : named;
  if (isDerby(dirname(path))) {
    throw badConfiguration(
      `${dirname(path)} is a Derby metastore, which Skep cannot read. It was left as it is. ` +
        `${ADVICE}, or start Skep in another directory.`,
    );
  }
  return path;
}

function sqlitePath(url: string): string {
  if (!url.toLowerCase().startsWith(SQLITE_URL)) {
    // The rest of the URL may hold a password.
    const kind = /^jdbc:\w+/i.exec(url)?.[0] ?? 'unknown';
    throw badConfiguration(
      `${CONNECTION_URL.key} names another kind of database (${kind}), and Skep keeps its catalog in SQLite. ` +
        `That database was left as it is. ${ADVICE}, or remove the setting.`,
    );
  }
  const path = url.slice(SQLITE_URL.length);
  if (path === '' || /:memory:|\?/.test(path)) {
    throw badConfiguration(
      `${CONNECTION_URL.key} takes ${SQLITE_URL} and the path of a file, with no options after it.`,
    );
  }
  return path;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function isDerby(folder: string): boolean {
  return existsSync(join(folder, 'service.properties')) || existsSync(join(folder, 'seg0'));
}
