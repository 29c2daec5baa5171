/** Looks at the start of a text file for what would make it read wrongly in silence. */
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { errorCode, unreadableFile } from '../file-errors.js';
import type { DataFile } from '../listing.js';

export interface TextLayout {
  readonly mixedLineEnds: boolean;
  readonly leadingBlankLines: number;
}

const SPACE = 0x20;
const SAMPLE_BYTES = 1 << 20;
/** A file with mixed line ends is read in one piece. */
const LARGEST_MIXED_FILE = 256 << 20;

/** Hadoop knows a file's compression by its name. */
const OTHER_CODECS = ['.bz2', '.deflate', '.lz4', '.lzo', '.snappy', '.zst'];

const TO_UTF8 = 'Save it as UTF-8';
export const NOT_UTF8 = 'is not valid UTF-8. If the file is in Windows-1252 or another code page, save it as UTF-8';
export const MIXED_LINE_ENDS = 'it mixes LF, CRLF and CR line ends. Save it with one kind';

/** The first bytes of files that are not UTF-8 text, read as Latin-1. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, `it is in UTF-32. ${TO_UTF8}`],
  [/^(\xff\xfe|\xfe\xff|([^\0]\0){4}|(\0[^\0]){4})/, `it is in UTF-16. ${TO_UTF8}`],
  [/^.\x8b/, 'it is compressed with gzip, so its name must end in .gz'],
  [/^PAR1[^ -~\t\r\n]/, 'it is a Parquet file, and the table holds text'],
  [/^PK[^ -~\t\r\n]{2}.\0/s, 'it is a zip archive or a spreadsheet, and the table holds text'],
];

export async function inspectTextFile({ path, size }: DataFile): Promise<TextLayout> {
  const extension = extname(path);
  if (OTHER_CODECS.includes(extension)) {
    throw unreadableFile(path, `Skep does not support ${extension} compression of text, only .gz`);
  }
  const sample = await readSample(path, extension === '.gz');
  checkEncoding(path, sample);
  const mixedLineEnds = hasMixedLineEnds(sample);
  if (mixedLineEnds && (extension === '.gz' || size > LARGEST_MIXED_FILE)) throw unreadableFile(path, MIXED_LINE_ENDS);
  return { mixedLineEnds, leadingBlankLines: leadingBlankLines(sample) };
}

/** The whole text, or the whole lines at its start. */
async function readSample(path: string, gzipped: boolean): Promise<Buffer> {
  const file = createReadStream(path);
  const stream: Readable = gzipped ? pipeline(file, createGunzip({ chunkSize: SAMPLE_BYTES }), () => undefined) : file;
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of stream) {
      if (length < SAMPLE_BYTES) chunks.push(chunk);
      length += chunk.length;
      // DuckDB takes gzip data that is cut off for a shorter file, so it is read to its end here.
      if (length >= SAMPLE_BYTES && !gzipped) break;
    }
  } catch (thrown) {
    throw errorCode(thrown) ? thrown : unreadableFile(path, `it is not whole gzip data (${(thrown as Error).message})`);
  }
  const bytes = Buffer.concat(chunks);
  return length < SAMPLE_BYTES ? bytes : bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
}

function checkEncoding(path: string, sample: Buffer): void {
  const start = sample.toString('latin1', 0, 8);
  const signature = SIGNATURES.find(([pattern]) => pattern.test(start));
  if (signature) throw unreadableFile(path, signature[1]);
  if (isUtf8(sample)) return;
  const lines = sample.toString('latin1').split(/\r\n?|\n/);
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
  throw unreadableFile(path, `line ${index + 1} ${NOT_UTF8}`);
}

function hasMixedLineEnds(sample: Buffer): boolean {
  return sample.includes('\r') && new Set(sample.toString('latin1').match(/\r\n?|\n/g)).size > 1;
}

function leadingBlankLines(sample: Buffer): number {
  const firstVisible = sample.findIndex((byte) => byte > SPACE);
  return sample.toString('latin1', 0, Math.max(firstVisible, 0)).match(/\r\n?|\n/g)?.length ?? 0;
}
