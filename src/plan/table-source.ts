import type { Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';

/** How a Hive text file separates and escapes its values. */
export interface HiveTextFormat {
  readonly kind: 'hiveText';
  /** Between fields, then between the members of each deeper level of nesting. */
  readonly separators: readonly string[];
  readonly nullText: string;
  readonly escape?: string;
  readonly headerLines: number;
}

export interface ParquetFormat {
  readonly kind: 'parquet';
}

export type FileFormat = HiveTextFormat | ParquetFormat;

/** Files of one format that share their partition values. */
export interface FileGroup {
  readonly format: FileFormat;
  readonly paths: readonly string[];
  readonly partitionValues: readonly Value[];
}

/** A table's files at one moment. */
export interface Snapshot {
  readonly groups: readonly FileGroup[];
  /** Call this when the query has ended, however it ended: until then, an overwrite waits to delete these files. */
  release(): void;
}

/** The files behind a table. Its columns are the data columns, then the partition columns. */
export interface TableSource {
  /** For plans and messages. */
  readonly name: string;
  readonly dataColumns: readonly Field[];
  readonly partitionColumns: readonly Field[];
  snapshot(): Promise<Snapshot>;
}
