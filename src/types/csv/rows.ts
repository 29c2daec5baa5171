/** The rows and the columns of a CSV file's records. */
import { type DataType, type Field, STRING, VOID } from '../data-type.js';
import type { RecordColumns, RecordReader } from '../records/malformed.js';
import type { Options } from '../records/options.js';
import type { TimeZone } from '../time/zone.js';
import { type CsvDialect, csvDialect } from './dialect.js';
import { csvInference } from './inference.js';
import { csvReader } from './reader.js';
import { splitCsv } from './tokenizer.js';

/** Blank lines and comments are not records. */
export function isCsvRecord(line: string, { comment }: CsvDialect): boolean {
  return /[^ ]/.test(line) && line[0] !== comment;
}

/** The number of fields matters only to a query that uses every column. */
export function csvRecordReader({ all, used }: RecordColumns, options: Options, sessionZone: TimeZone): RecordReader {
  const dialect = csvDialect(options, 'read');
  const read = csvReader(all, options, sessionZone);
  const places = used.map((column) => all.indexOf(column));
  return (text) => {
    if (!isCsvRecord(text, dialect)) return { value: [], malformed: false };
    const fields = splitCsv(text, dialect);
    const { value, malformed } = read(fields);
    const isMisfit = (at: number): boolean => typeof fields[at] === 'string' && value[at] === null;
    return { value: [value], malformed: malformed && (used.length === all.length || places.some(isMisfit)) };
  };
}

/** The first record says how many columns there are, and the rest widen their types. */
export class CsvColumns {
  private readonly dialect: CsvDialect;
  private readonly widen;
  private readonly names: readonly string[];
  private types: readonly DataType[];

  constructor(firstRecord: string, options: Options, sessionZone: TimeZone, caseSensitive: boolean) {
    this.dialect = csvDialect(options, 'read');
    this.widen = csvInference(options, sessionZone);
    const fields = splitCsv(firstRecord, this.dialect);
    this.names = columnNames(options.flag('header', false) ? fields : fields.map(() => null), caseSensitive);
    this.types = fields.map(() => VOID);
  }

  add(record: string): void {
    const fields = splitCsv(record, this.dialect);
    this.types = this.types.map((type, index) => this.widen(type, fields[index] ?? null));
  }

  columns(): Field[] {
    return this.types.map((type, index) => ({
      name: this.names[index] as string,
      type: type.kind === 'void' ? STRING : type,
    }));
  }
}

/** A missing name is made from the column's position, and one that is repeated has the position added. */
function columnNames(header: readonly (string | null)[], caseSensitive: boolean): string[] {
  const keys = header.map((name) => (caseSensitive ? name : name?.toLowerCase()));
  return header.map((name, index) => {
    if (!name) return `_c${index}`;
    return keys.indexOf(keys[index]) === keys.lastIndexOf(keys[index]) ? name : `${name}${index}`;
  });
}
