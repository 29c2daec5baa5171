/** Finds the metastore's file from the settings, and keeps Skep away from metastores that are not its own. */
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONNECTION_URL, METASTORE_URIS } from '../config/declared/warehouse.js';
import type { SettingValues } from '../config/setting.js';
import { SkepError } from '../types/error.js';
import { localPath } from './location.js';

const SQLITE_URL = 'jdbc:sqlite:';
const FILE_IN_FOLDER = 'metastore.sqlite';
const ADVICE = `To start a new catalog, set ${CONNECTION_URL.key} to ${SQLITE_URL} and the path of a new file`;

export function metastorePath(settings: SettingValues): string {
  if (settings.get(METASTORE_URIS).trim() !== '') {
    throw refusal(
      `${METASTORE_URIS.key} names a Hive Metastore, and Skep cannot use one. It was not contacted. ` +
        "Remove the setting to use Skep's own catalog, where CREATE EXTERNAL TABLE … LOCATION reaches existing files.",
    );
  }
  const named = localPath(sqlitePath(settings.get(CONNECTION_URL).trim()));
  const path = isFolder(named) ? join(named, FILE_IN_FOLDER) : named;
  if (isDerby(dirname(path))) {
    throw refusal(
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
    throw refusal(
      `${CONNECTION_URL.key} names another kind of database (${kind}), and Skep keeps its catalog in SQLite. ` +
        `That database was left as it is. ${ADVICE}, or remove the setting.`,
    );
  }
  const path = url.slice(SQLITE_URL.length);
  if (path === '' || /:memory:|\?/.test(path)) {
    throw refusal(`${CONNECTION_URL.key} takes ${SQLITE_URL} and the path of a file, with no options after it.`);
  }
  return path;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function isDerby(folder: string): boolean {
  return existsSync(join(folder, 'service.properties')) || existsSync(join(folder, 'seg0'));
}

function refusal(detail: string): SkepError {
  return new SkepError('INVALID_CONFIGURATION', detail);
}
