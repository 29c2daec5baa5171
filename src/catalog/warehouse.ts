import { WAREHOUSE_DIR } from '../config/declared/warehouse.js';
import type { SettingValues } from '../config/setting.js';
import { accessRules } from '../storage/access.js';
import { withFileErrors } from '../storage/file-errors.js';
import { makePath } from '../storage/make-path.js';
import { recoverWrites, type TableStore } from './catalog-change.js';
import { localPath, locationOf } from './location.js';
import type { TableOrView } from './metastore.js';
import { metastorePath } from './metastore-path.js';
import { SqliteCommitLog } from './sqlite/commit-log.js';
import { SqliteFile } from './sqlite/file.js';
import { SqliteMetastore } from './sqlite/metastore.js';

/** What all the sessions of a process share. */
export interface Warehouse extends TableStore {
  /** The absolute path under which databases and managed tables are made. */
  readonly directory: string;
  /** The global temporary views, by name. */
  readonly globalViews: Map<string, TableOrView>;
  close(): Promise<void>;
}

/** Creates the metastore and the warehouse's folder if they are new, and settles any write that a crash interrupted. */
export async function openWarehouse(settings: SettingValues): Promise<Warehouse> {
  const directory = localPath(settings.get(WAREHOUSE_DIR));
  const path = metastorePath(settings);
  const file = await SqliteFile.open(path);
  try {
    await withFileErrors(`make the warehouse ${directory}`, () => makePath(directory));
    const warehouse: Warehouse = {
      metastore: new SqliteMetastore(file, locationOf(directory)),
      commitLog: new SqliteCommitLog(file),
      directory,
      access: await accessRules(settings, directory, path),
      globalViews: new Map(),
      close: async () => file.close(),
    };
    await recoverWrites(warehouse);
    return warehouse;
  } catch (error) {
    file.close();
    throw error;
  }
}
