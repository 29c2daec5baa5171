/** What the footer of a Parquet file says about how to read it. */
import { type FileHandle, open } from 'node:fs/promises';
import type { HybridCalendar, ParquetFiles, StoredField } from '../../plan/table-source.js';
import { SkepError } from '../../types/error.js';
import type { DataFile } from '../listing.js';
import { fieldsOf } from './parquet-types.js';

export interface ParquetFooter {
  readonly bytes: number;
  readonly columns: readonly StoredField[];
  readonly properties: ReadonlyMap<string, string | undefined>;
  readonly codecs: ReadonlySet<string | undefined>;
}

interface ParquetLayout extends Omit<ParquetFiles, 'kind' | 'files'> {
  readonly footerBytes: number;
}

export interface FooterFile extends DataFile {
  /** Gives the last bytes of a file that is not on this machine. */
  readonly readEnd?: (length: number) => Promise<ArrayBuffer>;
}

/** The property in which Spark keeps the types that Parquet cannot tell apart, such as intervals. */
export const SPARK_SCHEMA = 'org.apache.spark.sql.parquet.row.metadata';

export const MAGIC = 'PAR1';
/** The footer's length, then the magic. */
export const TRAILER_BYTES = 8;
const HADOOP_CODECS = ['LZ4', 'LZO'];

export async function readParquetFooter(file: FooterFile): Promise<ParquetFooter> {
  const { parquetMetadata, parquetSchema } = await import('hyparquet/src/metadata.js');
  const footer = await readFooter(file);
  try {
    const metadata = parquetMetadata(footer, { geoparquet: false });
    return {
      bytes: footer.byteLength,
      columns: fieldsOf(parquetSchema(metadata)),
      properties: new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value])),
      codecs: new Set(metadata.row_groups.flatMap((group) => group.columns.map((chunk) => chunk.meta_data?.codec))),
    };
  } catch (thrown) {
    throw badFooter(file, `its footer is damaged (${(thrown as Error).message})`);
  }
}

export async function readParquetLayout(file: DataFile): Promise<ParquetLayout> {
  const { bytes, columns, properties, codecs } = await readParquetFooter(file);
  const needsCopy = HADOOP_CODECS.some((name) => codecs.has(name));
  return { footerBytes: bytes, columns, hybridCalendar: hybridCalendarOf(properties), needsCopy };
}

/** Spark marks the files that it writes in the hybrid calendar. Spark before 3.0 knew no other. */
function hybridCalendarOf(properties: ParquetFooter['properties']): HybridCalendar | undefined {
  const version = properties.get('org.apache.spark.version');
  if (version === undefined) return undefined;
  const dates = /^[12]\./.test(version) || properties.has('org.apache.spark.legacyDateTime');
  const int96 = /^([12]|3\.0)\./.test(version) || properties.has('org.apache.spark.legacyINT96');
  return dates || int96 ? { dates, int96, timeZone: properties.get('org.apache.spark.timeZone') } : undefined;
}

export async function readFooter(file: FooterFile): Promise<ArrayBuffer> {
  if (file.readEnd) return footerFrom(file, file.readEnd);
  const handle = await open(file.path);
  try {
    return await footerFrom(file, (length) => readEnd(handle, file.size, length));
  } finally {
    await handle.close();
  }
}

async function footerFrom(file: DataFile, lastBytes: (length: number) => Promise<ArrayBuffer>): Promise<ArrayBuffer> {
  const trailer = Buffer.from(await lastBytes(Math.min(file.size, TRAILER_BYTES)));
  if (trailer.toString('latin1', 4) !== MAGIC) throw badFooter(file, 'it is not Parquet, or is cut off or encrypted');
  const length = trailer.readUInt32LE() + TRAILER_BYTES;
  if (length > file.size) throw badFooter(file, 'its footer is damaged');
  return lastBytes(length);
}

async function readEnd(handle: FileHandle, size: number, length: number): Promise<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  await handle.read(bytes, 0, length, size - length);
  return bytes.buffer;
}

function badFooter({ path }: DataFile, problem: string): SkepError {
  return new SkepError('FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', `The file ${path} cannot be read: ${problem}.`);
}
