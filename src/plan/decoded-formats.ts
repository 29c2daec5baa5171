/** The formats that Skep decodes itself, on worker threads. Each is plain data: what its decoder needs of the table. */

export interface OrcFormat {
  readonly kind: 'orc';
  /** Whether the table's columns are the file's in order, whatever their names. */
  readonly byPosition?: boolean;
  readonly caseSensitive?: boolean;
}

export interface AvroFormat {
  readonly kind: 'avro';
  /** Hive's AvroSerDe and Spark's data source differ in the types that they know and in how they match columns. */
  readonly reader: 'hive' | 'spark';
  /** The JSON of the schema that each file's own is resolved against, if the table has one. */
  readonly schema?: string;
  /** Where that JSON is. Each statement that reads fetches it. */
  readonly schemaUrl?: string;
  /** Fields are matched to columns by their places, and not by their names. */
  readonly positional?: boolean;
  /** Files that do not say otherwise count early days in the Julian calendar. */
  readonly hybridCalendar?: boolean;
}

export interface SequenceFormat {
  readonly kind: 'sequence';
  /** Text is given as one string for each record, which the table's SerDe turns into a row. */
  readonly values: 'text' | 'binary';
  /** The character set, if it is not UTF-8. */
  readonly encoding?: string;
}

export interface RcFileFormat {
  readonly kind: 'rcfile';
  /** Text is given as strings, which the table's SerDe parses. */
  readonly values: 'text' | 'binary';
}

/**
 * No table has this format: the engine reads large Hive text as it. Its columns come in pairs, one for each of `fields`:
 * the value where the field is a plainly spelled number or date, and then the text where it is anything else.
 */
export interface DelimitedFormat {
  readonly kind: 'delimited';
  /** One ASCII character. */
  readonly separator: string;
  readonly nullText: string;
  readonly headerLines: number;
  /** Places in the line, from 0. */
  readonly fields: readonly number[];
}

export type DecodedFormat = OrcFormat | AvroFormat | SequenceFormat | RcFileFormat | DelimitedFormat;

const KINDS: readonly string[] = ['orc', 'avro', 'sequence', 'rcfile'] satisfies DecodedFormat['kind'][];

export function isDecoded(format: { readonly kind: string }): format is DecodedFormat {
  return KINDS.includes(format.kind);
}
