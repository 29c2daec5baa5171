import type { DataType } from '../../types/data-type.js';
import type { ObjectName, PartitionSpec, Properties } from './clause.js';
import type { Located } from './expression.js';
import type { Query } from './query.js';
import type { ColumnDefinition, SchemaMode, StoredAs } from './table.js';

export type PropertyChange =
  | { readonly kind: 'set'; readonly properties: Properties }
  | { readonly kind: 'unset'; readonly keys: readonly string[] };

/** `COMMENT ON DATABASE` sets the property `comment`. */
export interface AlterDatabase extends Located {
  readonly kind: 'alterDatabase';
  readonly name: ObjectName;
  readonly change: PropertyChange | { readonly kind: 'location'; readonly location: string };
}

/** What ALTER TABLE and ALTER VIEW both do. */
interface AlterRelation extends Located {
  readonly name: ObjectName;
  /** Which of the two the statement says. `COMMENT ON TABLE` takes either. */
  readonly expects: 'table' | 'view' | 'either';
}

export interface Rename extends AlterRelation {
  readonly kind: 'rename';
  readonly to: ObjectName;
}

export interface AlterProperties extends AlterRelation {
  readonly kind: 'alterProperties';
  readonly change: PropertyChange;
}

export interface AlterViewQuery extends Located {
  readonly kind: 'alterViewQuery';
  readonly name: ObjectName;
  readonly query: Query;
  readonly text: string;
}

export interface AlterViewMode extends Located {
  readonly kind: 'alterViewMode';
  readonly name: ObjectName;
  readonly schemaMode: SchemaMode;
}

export type ColumnPosition = 'first' | { readonly after: string };

export interface AddedColumn extends ColumnDefinition {
  readonly position?: ColumnPosition;
}

/** What is absent stays as it is. */
export interface ColumnEdit {
  readonly column: string;
  readonly name?: string;
  readonly type?: DataType;
  readonly comment?: string;
  readonly notNull?: false;
  readonly position?: ColumnPosition;
}

export type ColumnChange =
  | { readonly kind: 'add' | 'replace'; readonly columns: readonly AddedColumn[] }
  | { readonly kind: 'edit'; readonly edits: readonly ColumnEdit[] }
  | { readonly kind: 'drop'; readonly columns: readonly string[]; readonly ifExists: boolean };

export interface AlterColumns extends Located {
  readonly kind: 'alterColumns';
  readonly name: ObjectName;
  readonly change: ColumnChange;
}

export type StorageChange =
  | { readonly kind: 'serde'; readonly serde?: string; readonly properties: Properties }
  | { readonly kind: 'format'; readonly storedAs: StoredAs }
  | { readonly kind: 'location'; readonly location: string };

export interface AlterStorage extends Located {
  readonly kind: 'alterStorage';
  readonly name: ObjectName;
  readonly partition?: PartitionSpec;
  readonly change: StorageChange;
}

export interface AddPartitions extends Located {
  readonly kind: 'addPartitions';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly partitions: readonly { readonly spec: PartitionSpec; readonly location?: string }[];
}

export interface DropPartitions extends Located {
  readonly kind: 'dropPartitions';
  readonly name: ObjectName;
  readonly ifExists: boolean;
  readonly specs: readonly PartitionSpec[];
}

export interface RenamePartition extends Located {
  readonly kind: 'renamePartition';
  readonly name: ObjectName;
  readonly from: PartitionSpec;
  readonly to: PartitionSpec;
}

/** MSCK REPAIR TABLE, and ALTER TABLE … RECOVER PARTITIONS. */
export interface Repair extends Located {
  readonly kind: 'repair';
  readonly name: ObjectName;
  readonly mode: 'add' | 'drop' | 'sync';
}

export interface AnalyzeTable extends Located {
  readonly kind: 'analyzeTable';
  readonly name: ObjectName;
  readonly partition?: PartitionSpec;
  readonly noScan: boolean;
  readonly columns?: readonly string[] | 'all';
}

export interface AnalyzeTables extends Located {
  readonly kind: 'analyzeTables';
  readonly database?: ObjectName;
  readonly noScan: boolean;
}

export type AlterStatement =
  | AlterDatabase
  | Rename
  | AlterProperties
  | AlterViewQuery
  | AlterViewMode
  | AlterColumns
  | AlterStorage
  | AddPartitions
  | DropPartitions
  | RenamePartition
  | Repair
  | AnalyzeTable
  | AnalyzeTables;
