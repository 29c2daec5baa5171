import { localPath } from '../catalog/location.js';
import type { TableOrView } from '../catalog/metastore.js';
import type { Warehouse } from '../catalog/warehouse.js';
import type { DropTable, DropView } from '../sql/ast/table.js';
import { SkepError } from '../types/error.js';
import type { CommandContext } from './context.js';
import { checkRemovable, removeFolder } from './folders.js';
import { unlessAbsent } from './if-exists.js';
import { isTemporary, quoteTable } from './names.js';

/** As in Spark, DROP TABLE drops a view too. There is no trash, so every drop is a PURGE. */
export async function runDrop(statement: DropTable | DropView, { catalog }: CommandContext): Promise<void> {
  const found = statement.ifExists ? await catalog.lookup(statement.name) : await catalog.get(statement.name);
  if (!found) return;
  if (isTemporary(found)) return catalog.dropTemporaryView(found);
  if (statement.kind === 'dropView' && found.type !== 'VIRTUAL_VIEW') {
    throw new SkepError('WRONG_COMMAND_FOR_OBJECT_TYPE', `${quoteTable(found)} is a table. Drop it with DROP TABLE.`);
  }
  await unlessAbsent(statement.ifExists, dropStored(found, catalog.warehouse));
}

/** The record goes before the files, so that a crash never leaves a table with some of its rows. */
export async function dropStored(table: TableOrView, warehouse: Warehouse): Promise<void> {
  if (table.type !== 'MANAGED_TABLE') return warehouse.metastore.dropTable(table);
  const folder = localPath(table.storage.location);
  await checkRemovable(folder, warehouse);
  await warehouse.metastore.dropTable(table);
  await removeFolder(folder);
}
