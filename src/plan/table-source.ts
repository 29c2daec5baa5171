import type { Field } from '../types/data-type.js';

/** How a Hive text file separates and escapes its values. */
export interface HiveTextFormat {
  readonly kind: 'hiveText';
  /** Between fields, then between the members of each deeper level of nesting. */
  readonly separators: readonly string[];
  readonly nullText: string;
  readonly escape?: string;
  readonly headerLines: number;
  /** The last column takes the rest of the line, separators and all. */
  readonly lastColumnTakesRest: boolean;
}

export interface CsvFormat {
  readonly kind: 'csv';
  readonly separator: string;
  readonly nullText: string;
  readonly header: boolean;
}

export interface JsonFormat {
  readonly kind: 'json';
}

export interface ParquetFormat {
  readonly kind: 'parquet';
}

/** The formats that have a row on each line. */
export type LineFormat = HiveTextFormat | CsvFormat | JsonFormat;

export type FileFormat = LineFormat | ParquetFormat;

/** The type of a value as a Parquet file stores it, which need not be the type that the table declares. */
export type StoredType =
  | { readonly kind: 'boolean' | 'float' | 'double' | 'string' | 'binary' | 'date' | 'void' }
  | { readonly kind: 'integer'; readonly bits: number; readonly signed: boolean }
  | { readonly kind: 'decimal'; readonly precision: number; readonly scale: number }
  /** `unmarked` is an instant from before Parquet told instants from wall-clock times. */
  | { readonly kind: 'timestamp'; readonly form: 'instant' | 'wallClock' | 'unmarked' | 'int96' }
  | { readonly kind: 'other'; readonly name: string }
  | { readonly kind: 'array'; readonly element: StoredType }
  | { readonly kind: 'map'; readonly key: StoredType; readonly value: StoredType }
  | { readonly kind: 'struct'; readonly fields: readonly StoredField[] };

export interface StoredField {
  readonly name: string;
  readonly type: StoredType;
}

export interface TableFile {
  readonly path: string;
  /** The text of each partition column's value. */
  readonly partitionValues: readonly (string | null)[];
}

export interface LineFiles {
  readonly kind: 'lines';
  readonly format: LineFormat;
  readonly files: readonly TableFile[];
  /** Each of the files has more than one of LF, CRLF and CR. */
  readonly mixedLineEnds: boolean;
  readonly leadingBlankLines: number;
}

/** How a file that was written with the hybrid Julian and Gregorian calendar counts its early times. */
export interface HybridCalendar {
  /** Whether DATE and INT64 timestamp columns are in it. */
  readonly dates: boolean;
  readonly int96: boolean;
  /** The writer's, if it is known. */
  readonly timeZone?: string;
}

export interface ParquetFiles {
  readonly hybridCalendar?: HybridCalendar;
  readonly kind: 'parquet';
  readonly columns: readonly StoredField[];
  readonly files: readonly TableFile[];
}

/** Files that are all read in the same way. */
export type FileGroup = LineFiles | ParquetFiles;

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
