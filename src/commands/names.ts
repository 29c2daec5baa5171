/** From names as they are written to the names of databases and tables. */
import { CATALOG, databaseNotFound, fullName } from '../catalog/errors.js';
import type { TableName } from '../catalog/metastore.js';
import type { ObjectName } from '../sql/ast/clause.js';
import { SkepError } from '../types/error.js';
import { quoteName, quoteNames } from '../types/type-name.js';

/** What stands for the database of a session's own temporary views. */
export const SESSION_DATABASE = '';
export const GLOBAL_DATABASE = 'global_temp';

/** The Hive Metastore's limit. */
const MAX_NAME_LENGTH = 128;

export function isTemporary({ database }: TableName): boolean {
  return database === SESSION_DATABASE || database === GLOBAL_DATABASE;
}

export function temporaryName(name: string, scope: 'temporary' | 'global'): TableName {
  return { database: scope === 'global' ? GLOBAL_DATABASE : SESSION_DATABASE, name: name.toLowerCase() };
}

/** The longest name that reaches the table or view. */
export function qualifierOf(table: TableName): string[] {
  if (table.database === SESSION_DATABASE) return [table.name];
  return table.database === GLOBAL_DATABASE ? [GLOBAL_DATABASE, table.name] : fullName(table);
}

export function quoteTable(table: TableName): string {
  return quoteNames(qualifierOf(table));
}

export function isCatalog(name: ObjectName): boolean {
  return name.length === 1 && name[0]?.toLowerCase() === CATALOG;
}

export function withoutCatalog(name: ObjectName): ObjectName {
  return name.length > 1 && isCatalog(name.slice(0, 1)) ? name.slice(1) : name;
}

/** The name of a database that is meant to exist, in lower case. */
export function databaseName(name: ObjectName): string {
  const parts = withoutCatalog(name);
  if (parts.length > 1 || !parts[0]) throw databaseNotFound(parts);
  return parts[0].toLowerCase();
}

export function tableName(name: ObjectName, currentDatabase: string): TableName {
  const parts = name.length === 1 ? [currentDatabase, ...name] : withoutCatalog(name);
  const [database, table] = parts;
  if (!database || table === undefined || parts.length > 2) throw notSinglePart(name);
  return { database: database.toLowerCase(), name: table.toLowerCase() };
}

export function notSinglePart(name: ObjectName): SkepError {
  return new SkepError(
    'REQUIRES_SINGLE_PART_NAMESPACE',
    `${quoteNames(name)} is not a name in ${CATALOG}, the only catalog, where a schema's name has exactly one part.`,
  );
}

/** The name of a new database or table becomes that of a folder, so it must be nothing more than a word. */
export function checkNewName(name: string): void {
  if (/^\w+$/.test(name) && name.length <= MAX_NAME_LENGTH) return;
  throw new SkepError(
    'INVALID_SCHEMA_OR_RELATION_NAME',
    `${quoteName(name)} cannot name a table or schema. Use up to ${MAX_NAME_LENGTH} ASCII letters, digits and underscores.`,
  );
}
