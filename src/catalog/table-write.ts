/** Commits files to a table, together with the partitions that they add and drop. */
import { join } from 'node:path';
import { type AccessRules, checkAccess } from '../storage/access.js';
import { type Changes, commitWrite, recoverCommits } from '../storage/commit.js';
import type { CommitLog } from '../storage/commit-log.js';
import { foldersUpTo } from '../storage/commit-steps.js';
import { partitionName } from '../storage/layout.js';
import { type DataFile, listDataFiles } from '../storage/listing.js';
import type { TableGate } from '../storage/table-gate.js';
import { fullName, tableExists, tableNotFound } from './errors.js';
import { localPath, locationOf } from './location.js';
import type { Metastore, Partition, Table, TableName } from './metastore.js';
import { providerOf } from './table-formats.js';
import { tableSchema } from './table-schema.js';

/** The parts of the warehouse that a write needs. */
export interface TableStore {
  readonly metastore: Metastore;
  readonly commitLog: CommitLog;
  readonly access: AccessRules;
}

export interface StagedFile {
  readonly path: string;
  /** What it is to be called in the table. */
  readonly name: string;
  readonly partitionValues: readonly string[];
}

export interface StagedData {
  readonly files: readonly StagedFile[];
  /** Files elsewhere that the commit deletes, because they have moved into the table. */
  readonly consumed?: readonly DataFile[];
}

/**
 * `overwrite` replaces all that the partition values match, and `overwriteWritten` only the partitions that are written.
 * `create` adds the table's record too.
 */
export type WriteMode = 'append' | 'overwrite' | 'overwriteWritten' | 'create';

export interface TableWrite {
  readonly table: Table;
  readonly mode: WriteMode;
  /** The values of the first partition keys, where the statement gives them. */
  readonly fixedValues: readonly string[];
  readonly signal: AbortSignal;
  /** Makes the new files in a hidden folder of the table. */
  stage(staging: string): Promise<StagedData>;
}

/** Kept in the commit log, so later releases must be able to read it. */
interface CatalogChange {
  readonly table: TableName;
  readonly created?: Table;
  readonly added: readonly Partition[];
  readonly dropped: readonly (readonly string[])[];
}

/** A partition, or all of a table that has none. */
interface Destination {
  readonly partition: Partition;
  readonly isNew: boolean;
}

export async function commitToTable(warehouse: TableStore, write: TableWrite): Promise<void> {
  const folder = localPath(write.table.storage.location);
  await checkAccess(folder, warehouse.access);
  let staged: StagedData = { files: [] };
  await commitWrite<CatalogChange>(
    {
      folder,
      signal: write.signal,
      async stage(staging) {
        staged = await write.stage(staging);
        return staged.files.map((file) => file.path);
      },
      plan: (gate) => planChanges(warehouse, write, staged, gate),
      changeCatalog: (change) => changeCatalog(warehouse.metastore, change),
    },
    warehouse.commitLog,
  );
}

/** Completes or undoes the writes that a crash interrupted. */
export function recoverWrites({ commitLog, metastore }: TableStore): Promise<void> {
  return recoverCommits<CatalogChange>(commitLog, async (change) => {
    const exists = (await metastore.getTable(change.table)) !== undefined;
    const isDue = change.created ? !exists && (await metastore.getDatabase(change.table.database)) : exists;
    if (isDue) await changeCatalog(metastore, change);
  });
}

async function changeCatalog(metastore: Metastore, { table, created, added, dropped }: CatalogChange): Promise<void> {
  if (created) return metastore.createTable(created, added);
  if (added.length > 0) await metastore.addPartitions(table, added);
  if (dropped.length > 0) await metastore.dropPartitions(table, dropped);
}

async function planChanges(
  warehouse: TableStore,
  write: TableWrite,
  { files, consumed = [] }: StagedData,
  gate: TableGate,
): Promise<Changes<CatalogChange>> {
  const { table, mode } = write;
  await checkTable(warehouse.metastore, write);
  const existing = await findPartitions(warehouse.metastore, write);
  const written = destinations(write, files, existing);
  const folders = new Map<string, string>();
  for (const [key, { partition }] of written) {
    folders.set(key, await checkAccess(folderOf(partition), warehouse.access));
  }
  const dropped = mode === 'overwrite' ? existing.filter(({ values }) => !written.has(keyOf(values))) : [];
  const keepsFiles = mode === 'append' || mode === 'create';
  const replaced = keepsFiles ? [] : [...[...written.values()].map(({ partition }) => partition), ...dropped];
  const options = { access: warehouse.access, recursive: true };
  const oldFiles = await Promise.all(replaced.map((partition) => listDataFiles(folderOf(partition), options)));
  return {
    moves: files.map(({ path, name, partitionValues }) => ({
      from: path,
      to: join(folders.get(keyOf(partitionValues)) as string, name),
    })),
    removals: [...gate.current(oldFiles.flat()), ...consumed],
    folders: [...folders.values()],
    vacatedFolders: dropped.flatMap((partition) => foldersWithin(table, partition)),
    catalog: {
      table: { database: table.database, name: table.name },
      created: mode === 'create' ? table : undefined,
      added: [...written.values()].filter(({ isNew }) => isNew).map(({ partition }) => partition),
      dropped: dropped.map(({ values }) => values),
    },
  };
}

/** Another session may have made or dropped the table while the files were being written. */
async function checkTable(metastore: Metastore, { table, mode }: TableWrite): Promise<void> {
  const now = await metastore.getTable(table);
  if (mode === 'create') {
    if (now) throw tableExists(table);
  } else if (now?.type !== table.type || now.storage.location !== table.storage.location) {
    throw tableNotFound(fullName(table));
  }
}

async function findPartitions(metastore: Metastore, { table, fixedValues }: TableWrite): Promise<Partition[]> {
  return table.partitionKeys.length > 0 ? metastore.listPartitions(table, fixedValues) : [];
}

/** A partition that the statement names in full is written even if it gets no rows. */
function destinations(
  { table, fixedValues }: TableWrite,
  files: readonly StagedFile[],
  existing: readonly Partition[],
): Map<string, Destination> {
  const known = new Map(existing.map((partition) => [keyOf(partition.values), partition]));
  const isNamed = fixedValues.length === table.partitionKeys.length;
  const allValues = isNamed ? [fixedValues] : files.map((file) => file.partitionValues);
  return new Map(
    allValues.map((values) => {
      const partition = known.get(keyOf(values));
      const isNew = !partition && values.length > 0;
      return [keyOf(values), { partition: partition ?? newPartition(table, values), isNew }];
    }),
  );
}

function newPartition(table: Table, values: readonly string[]): Partition {
  // A Hive table's folders have Hive's column names, which are in lower case.
  const columns = providerOf(table) === 'hive' ? table.partitionKeys : tableSchema(table).partitionColumns;
  const names = columns.map((column) => column.name);
  const location = locationOf(join(localPath(table.storage.location), partitionName(names, values)));
  return { values, storage: { ...table.storage, location }, createTime: Math.floor(Date.now() / 1000), parameters: {} };
}

/** A partition's folder and those between it and the table's. None if the partition lies elsewhere. */
function foldersWithin(table: Table, partition: Partition): string[] {
  const top = localPath(table.storage.location);
  return folderOf(partition).startsWith(`${top}/`) ? foldersUpTo(top, folderOf(partition)).slice(0, -1) : [];
}

function folderOf({ storage }: Partition): string {
  return localPath(storage.location);
}

function keyOf(values: readonly string[]): string {
  return JSON.stringify(values);
}
