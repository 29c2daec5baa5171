/** Looks at the start of a text file for what would make it read wrongly in silence. */
import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { hasCodecExtension } from '../codecs/files.js';
import { unreadableFile } from '../file-errors.js';
import type { DataFile } from '../listing.js';
import { charsetsWith, encodingOf, NAME_THE_ENCODING, NOT_UTF8, namesUtf8, readBytes } from './text-decoding.js';

export interface TextLayout {
  readonly needsCopy: boolean;
  readonly leadingBlankLines: number;
}

const SPACE = 0x20;
const SAMPLE_BYTES = 1 << 20;

export const MIXED_LINE_ENDS = 'it mixes LF, CRLF and CR line ends. Save it with one kind';

/** The first bytes of files that are not text, read as Latin-1. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^[^ -~\x80-\xff]\x8b/, 'it is compressed with gzip, so its name must end in .gz'],
  [/^BZh\d1AY&/, 'it is compressed with bzip2, so its name must end in .bz2'],
  [/^PAR1[^ -~\t\r\n]/, 'it is a Parquet file, and the table holds text'],
  [/^PK[^ -~\t\r\n]{2}.\0/s, 'it is a zip archive or a spreadsheet, and the table holds text'],
];
const UNMARKED_UTF16 = /^(([^\0]\0){4}|(\0[^\0]){4})/;

export async function inspectTextFile(
  { path }: DataFile,
  declaredEncoding?: string,
  signal?: AbortSignal,
): Promise<TextLayout> {
  const sample = await readSample(path, signal);
  const encoding = encodingOf(sample, declaredEncoding);
  checkSignature(path, sample, encoding);
  if (!namesUtf8(encoding)) {
    const text = (await charsetsWith(encoding)).decode(sample, encoding);
    return { needsCopy: true, leadingBlankLines: leadingBlankLines(Buffer.from(text)) };
  }
  const lines = sample.length < SAMPLE_BYTES ? sample : sample.subarray(0, sample.lastIndexOf('\n') + 1);
  checkUtf8(path, lines);
  const needsCopy = (hasCodecExtension(path) && !isGzip(path)) || hasMixedLineEnds(lines);
  return { needsCopy, leadingBlankLines: leadingBlankLines(lines) };
}

export function isGzip(path: string): boolean {
  return extname(path) === '.gz';
}

async function readSample(path: string, signal?: AbortSignal): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of readBytes(path)) {
    signal?.throwIfAborted();
    if (length < SAMPLE_BYTES) chunks.push(chunk);
    length += chunk.length;
    // DuckDB takes gzip data that is cut off for a shorter file, so it is read to its end here.
    if (length >= SAMPLE_BYTES && !isGzip(path)) break;
  }
  return Buffer.concat(chunks);
}

function checkSignature(path: string, sample: Buffer, encoding: string): void {
  const start = sample.toString('latin1', 0, 8);
  const signature = SIGNATURES.find(([pattern]) => pattern.test(start));
  if (signature) throw unreadableFile(path, signature[1]);
  if (UNMARKED_UTF16.test(start) && !/^utf-?(16|32)/i.test(encoding)) {
    throw unreadableFile(path, `it is in UTF-16 without a byte-order mark, so ${NAME_THE_ENCODING}`);
  }
}

function checkUtf8(path: string, sample: Buffer): void {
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
