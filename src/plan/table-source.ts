import type { Field } from '../types/data-type.js';
import type { SerDe } from '../types/javascript/serde.js';
import type { DecodedFormat } from './decoded-formats.js';
import type { PartitionSelection } from './partition-filter.js';
import type { StockSyntax } from './stock-serdes.js';

/** How a Hive text file separates and escapes its values. */
export interface HiveTextFormat {
  readonly kind: 'hiveText';
  /** Between fields, then between the members of each deeper level of nesting. */
  readonly separators: readonly string[];
  readonly nullText: string;
  readonly escape?: string;
  readonly headerLines: number;
  readonly footerLines: number;
  /** The character set, if it is not UTF-8. */
  readonly encoding?: string;
  /** The last column takes the rest of the line, separators and all. */
  readonly lastColumnTakesRest: boolean;
  /** The patterns that timestamps are read with, as the table's property has them. */
  readonly timestampFormats?: string;
}

/** The data sources whose files are text. */
export interface RecordFormat {
  readonly kind: 'csv' | 'json' | 'text';
  /** Spark's options. Of two with one name, the later counts. */
  readonly options: readonly (readonly [name: string, value: string])[];
  readonly encoding?: string;
}

/** A SerDe that a module exports. */
export interface ModuleSerDe {
  readonly kind: 'module';
  readonly source: { readonly path: string; readonly exportName: string };
  readonly version: string;
  /** For one record. 0 is no limit. */
  readonly timeoutMs: number;
}

/** A SerDe that a program has registered. A cached copy's fingerprint is JSON, which must not look into the user's object. */
export interface RegisteredSerDe {
  readonly kind: 'registered';
  readonly version: number;
  get(): SerDe;
}

/** One of Hive's own, which Skep has built in. */
export interface StockSerDeCode {
  readonly kind: 'stock';
  readonly syntax: StockSyntax;
  /** For one record. 0 is no limit. */
  readonly timeoutMs: number;
}

/** Its `version` changes with the code, which makes cached copies out of date. */
export type SerDeCode = ModuleSerDe | RegisteredSerDe | StockSerDeCode;

/** A Hive text file whose lines JavaScript turns into rows. */
export interface SerDeFormat extends Pick<HiveTextFormat, 'headerLines' | 'footerLines' | 'encoding'> {
  readonly kind: 'serde';
  readonly name: string;
  /** The module that exports it. Without one, it must have been registered. */
  readonly file?: string;
  readonly properties: Readonly<Record<string, string>>;
  /** Looked up by each statement that reads or writes. */
  readonly code?: SerDeCode;
}

export interface ParquetFormat {
  readonly kind: 'parquet';
}

/** The formats that have a row on each line. */
export type LineFormat = HiveTextFormat | SerDeFormat | RecordFormat;

/** Hive's text files, as against those of Spark's data sources. */
export function isHiveText(format: FileFormat): format is HiveTextFormat | SerDeFormat {
  return format.kind === 'hiveText' || format.kind === 'serde';
}

/** SequenceFiles and some RCFiles hold text, which a SerDe reads as it would that of a text file. */
export type DecodedTableFormat = DecodedFormat & { readonly serDe?: HiveTextFormat | SerDeFormat };

export type FileFormat = LineFormat | ParquetFormat | DecodedTableFormat;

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
  /** For messages, the table's own file, if this is a temporary copy. */
  readonly copiedFrom?: string;
  readonly size: number;
  /** Changes when the file is changed or replaced, which is how a cached copy is found to be out of date. */
  readonly version: string;
  /** When a local file was last changed in any way. Unlike the time in `version`, no program can set it back. */
  readonly changedMs?: number;
  /** Known of a Parquet file. */
  readonly footerBytes?: number;
  /** The text of each partition column's value. */
  readonly partitionValues: readonly (string | null)[];
}

export interface LineFiles {
  readonly kind: 'lines';
  readonly format: LineFormat;
  readonly files: readonly TableFile[];
  /** The engine cannot read the files as they are, for their compression, encoding or mix of line ends. */
  readonly needsCopy: boolean;
  readonly leadingBlankLines: number;
  /** Records span lines, so each is copied to a line of its own, as a JSON string. */
  readonly framed?: boolean;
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
  readonly kind: 'parquet';
  readonly hybridCalendar?: HybridCalendar;
  /** The engine does not know their codec. */
  readonly needsCopy?: boolean;
  readonly columns: readonly StoredField[];
  readonly files: readonly TableFile[];
}

export interface DecodedFiles {
  readonly kind: 'decoded';
  readonly format: DecodedTableFormat;
  /** The indices of the table's columns that these files lack, where that was looked up. */
  readonly absentColumns?: readonly number[];
  readonly files: readonly TableFile[];
}

/** Files that are all read in the same way. */
export type FileGroup = LineFiles | ParquetFiles | DecodedFiles;

/**
 * For a `plan` that is never run, remote files are not fetched: one of each format stands for the others.
 * A snapshot that is taken only to `list` the files opens none, and is empty.
 */
export type SnapshotUse = 'read' | 'plan' | 'list';

/** A file as its listing gives it. */
export interface FoundFile extends TableFile {
  readonly format: FileFormat;
}

/** Sees the files before any is fetched or opened, and may throw to stop that. */
export type Admit = (files: readonly FoundFile[]) => Promise<void>;

/** A table's files at one moment. */
export interface Snapshot {
  readonly groups: readonly FileGroup[];
  /** Call this when the query has ended, however it ended: until then, an overwrite waits to delete these files. */
  release(): void;
}

/** Rows that the engine holds for as long as this object is reachable. They never change. */
export interface MemoryTable {
  /** Its name in the engine. */
  readonly name: string;
  readonly rowCount: number;
}

/** The files behind a table. Its columns are the data columns, then the partition columns. */
export interface TableSource {
  /** For plans and messages. */
  readonly name: string;
  readonly dataColumns: readonly Field[];
  readonly partitionColumns: readonly Field[];
  /** Spark reads it through Hive's classes, which do not know a null partition value from its folder's name. */
  readonly isReadByHive?: boolean;
  /** Where the rows are, if they are in no files. */
  readonly memory?: MemoryTable;
  /** With a selection, it may leave out the files of other partitions. */
  snapshot(selection?: PartitionSelection, signal?: AbortSignal, use?: SnapshotUse, admit?: Admit): Promise<Snapshot>;
}
