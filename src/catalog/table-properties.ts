/** A record's parameters hold both the user's properties and the catalog's own. This tells them apart. */
import type { Parameters, Table, TableOrView } from './metastore.js';
import { providerOf } from './table-formats.js';
import { VIEW_PREFIX } from './view-context.js';

export const COMMENT = 'comment';
export const EXTERNAL = 'EXTERNAL';
export const CREATE_VERSION = 'spark.sql.create.version';
export const PARTITION_PROVIDER = 'spark.sql.partitionProvider';
export const DROPPED_COLUMNS = 'skep.droppedColumns';
export const LAST_DDL_TIME = 'transient_lastDdlTime';

/** Among a data-source table's options, this repeats its location, because Spark looks for it there. */
export const PATH_OPTION = 'path';

export function isCatalogsOwn(key: string): boolean {
  return key === EXTERNAL || key === DROPPED_COLUMNS || key.startsWith('spark.sql.') || key.startsWith(VIEW_PREFIX);
}

/** What TBLPROPERTIES gave, sorted by key. */
export function tableProperties(table: TableOrView): Parameters {
  return sortedByKey(omit(table.parameters, (key) => key === COMMENT || isCatalogsOwn(key)));
}

/** What OPTIONS, SERDEPROPERTIES or ROW FORMAT gave. */
export function storageProperties(table: Table): Parameters {
  const { parameters } = table.storage.serde;
  return providerOf(table) === 'hive' ? parameters : omit(parameters, (key) => key === PATH_OPTION);
}

export function sortedByKey(parameters: Parameters): Parameters {
  return Object.fromEntries(Object.entries(parameters).sort(([left], [right]) => (left < right ? -1 : 1)));
}

export function omit(parameters: Parameters, unwanted: (key: string) => boolean): Parameters {
  return Object.fromEntries(Object.entries(parameters).filter(([key]) => !unwanted(key)));
}
