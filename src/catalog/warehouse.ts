import type { CommitLog } from '../storage/commit-log.js';
import type { Metastore } from './metastore.js';

/** What all the sessions of a process share. */
export interface Warehouse {
  readonly metastore: Metastore;
  readonly commitLog: CommitLog;
  /** The absolute path under which databases and managed tables are made. */
  readonly directory: string;
  /** The absolute path of the metastore's SQLite file. */
  readonly metastoreFile: string;
  close(): Promise<void>;
}
