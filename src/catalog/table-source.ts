/** The files behind a table's record. */

import { CONVERT_METASTORE_ORC } from '../config/declared/orc.js';
import { CONVERT_METASTORE_PARQUET } from '../config/declared/parquet.js';
import type { SettingValues } from '../config/setting.js';
import type { PartitionSelection, PartitionValues } from '../plan/partition-filter.js';
import type { Admit, Snapshot, SnapshotUse, TableSource } from '../plan/table-source.js';
import { withFileErrors } from '../storage/file-errors.js';
import type { ListedFile } from '../storage/formats/file-groups.js';
import { flatMapInBatches } from '../storage/in-batches.js';
import { DEFAULT_PARTITION, valuesInName } from '../storage/layout.js';
import { listDataFiles } from '../storage/listing.js';
import { untilUnchanged } from '../storage/local-copies.js';
import { checkNotInsideLogged, checkNotLogged, checkOutliersNotLogged } from '../storage/logged-folders.js';
import { beginReading, type Reading } from '../storage/reading.js';
import { snapshotOf } from '../storage/snapshot.js';
import { withAvroSchemas } from './avro-schema.js';
import { checkStillInCatalog, commitStore } from './catalog-change.js';
import { checkPartitionColumns } from './container-formats.js';
import { fileFormat } from './file-format.js';
import { pathOf } from './location.js';
import type { NameSieve, Partition, Table } from './metastore.js';
import { prepareOrcGroups } from './orc-format.js';
import { fileChoice } from './records/stored-options.js';
import { withSerDeCode } from './serde-code.js';
import { folderOf } from './table-folders.js';
import { ORC_CLASSES, PARQUET_CLASSES, providerOf } from './table-formats.js';
import { tableSchema } from './table-schema.js';
import type { Warehouse } from './warehouse.js';

/** Spark reads Hive tables of these formats with its own code, while the setting is on. */
const CONVERSIONS = new Map([
  [PARQUET_CLASSES.serde, CONVERT_METASTORE_PARQUET],
  [ORC_CLASSES.serde, CONVERT_METASTORE_ORC],
]);

export function tableSource(warehouse: Warehouse, table: Table, settings: SettingValues): TableSource {
  const name = `${table.database}.${table.name}`;
  const conversion = CONVERSIONS.get(table.storage.serde.library);
  return {
    name,
    ...tableSchema(table),
    isReadByHive: providerOf(table) === 'hive' && !(conversion && settings.get(conversion)),
    snapshot: (selection, signal, use, admit) =>
      withFileErrors(`read the table ${name}`, () =>
        untilUnchanged(() => takeSnapshot(warehouse, table, settings, { selection, signal, use, admit })),
      ),
  };
}

interface SnapshotRequest {
  readonly selection?: PartitionSelection;
  readonly signal?: AbortSignal;
  readonly use?: SnapshotUse;
  readonly admit?: Admit;
}

async function takeSnapshot(
  warehouse: Warehouse,
  table: Table,
  settings: SettingValues,
  { selection, signal, use, admit }: SnapshotRequest,
): Promise<Snapshot> {
  const reading = await beginReading(
    commitStore(warehouse),
    folderOf(table),
    async (current) => {
      await checkStillInCatalog(warehouse, table);
      return current(await listTable(warehouse, table, selection, signal));
    },
    signal,
  );
  return tableSnapshot(warehouse, table, settings, reading, { signal, use, admit });
}

/** Makes some of a table's files ready to be read as the session's settings and the table's SerDe say. */
export async function tableSnapshot(
  warehouse: Warehouse,
  table: Table,
  settings: SettingValues,
  reading: Reading<readonly ListedFile[]>,
  { signal, use, admit }: Omit<SnapshotRequest, 'selection'>,
): Promise<Snapshot> {
  const systems = warehouse.access.fileSystems;
  const { groups, release } = await snapshotOf(reading, { systems, signal, use, admit });
  try {
    const prepared = await prepareOrcGroups(groups, table, settings, signal);
    const withCode = await withSerDeCode(prepared, warehouse, settings);
    return { groups: await withAvroSchemas(withCode, warehouse.access), release };
  } catch (thrown) {
    release();
    throw thrown;
  }
}

async function listTable(
  warehouse: Warehouse,
  table: Table,
  selection?: PartitionSelection,
  signal?: AbortSignal,
): Promise<ListedFile[]> {
  const { access } = warehouse;
  const folder = folderOf(table);
  if (table.partitionKeys.length === 0) {
    const files = await listPartition(warehouse, table, { values: [], storage: table.storage }, signal);
    await checkNotInsideLogged([folder], access, signal);
    return files;
  }
  await checkNotLogged(folder, access, signal);
  const partitions = await selectedPartitions(warehouse, table, selection);
  const files = await flatMapInBatches(partitions, (one) => listPartition(warehouse, table, one, signal), signal);
  const partitionFolders = partitions.map(folderOf);
  await checkOutliersNotLogged(folder, partitionFolders, access, signal);
  return files;
}

async function selectedPartitions(
  { metastore }: Warehouse,
  table: Table,
  selection?: PartitionSelection,
): Promise<readonly Partition[]> {
  if (!selection) return metastore.listPartitions(table);
  const sift: NameSieve = (names) => selection.keep(names, (name) => withNulls(valuesInName(name)));
  const candidates = await metastore.filterPartitions(table, selection.filter, sift);
  return selection.keep(candidates, ({ values }) => withNulls(values));
}

function withNulls(values: readonly string[]): PartitionValues {
  return values.map((value) => (value === DEFAULT_PARTITION ? null : value));
}

async function listPartition(
  { access }: Warehouse,
  table: Table,
  { values, storage, columns }: Pick<Partition, 'values' | 'storage' | 'columns'>,
  signal?: AbortSignal,
): Promise<ListedFile[]> {
  const format = fileFormat(table, storage);
  checkPartitionColumns(table, columns, format);
  const partitionValues = withNulls(values);
  const { recursive, takes } = fileChoice(table);
  // Spark's own readers pass over the folders inside a table's. Hive's do not.
  const isReadByHive = providerOf(table) === 'hive' && format.kind !== 'parquet' && format.kind !== 'orc';
  const files = await listDataFiles(pathOf(storage.location), {
    access,
    recursive: recursive || storage.storedAsDirectories || isReadByHive,
    signal,
  });
  return files.filter(takes).map((file) => ({ ...file, format, partitionValues }));
}
