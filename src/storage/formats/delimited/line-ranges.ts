/** Cuts a text file into ranges of whole lines. As in Hadoop, a line ends at LF, CR or CRLF. */
import { isUtf8 } from 'node:buffer';
import { unreadableFile } from '../../file-errors.js';
import type { ByteRange } from '../containers/sync-markers.js';
import type { OpenFile } from '../decoding/open-file.js';
import { LONGEST_LINE_BYTES, NOT_UTF8, TOO_LONG } from '../text-decoding.js';

export const LF = 0x0a;
const CR = 0x0d;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const RANGE_BYTES = 8 << 20;
/** So much text, with the positions of its fields, stays in a core's cache. */
const BLOCK_BYTES = 1 << 20;
const SEARCH_BYTES = 4096;

/** It stands for the lines that start in it. */
export interface LineRange extends ByteRange {
  /** Only the first range is known to start where a line does. */
  readonly isFirst: boolean;
}

export function lineRanges(file: OpenFile, headerLines: number): LineRange[] {
  const hasMark = file.read(0, Math.min(BYTE_ORDER_MARK.length, file.size)).equals(BYTE_ORDER_MARK);
  let first = hasMark ? BYTE_ORDER_MARK.length : 0;
  for (let line = 0; line < headerLines && first < file.size; line++) first = afterLineEnd(file, first);
  const ranges: LineRange[] = [];
  for (let start = first; start < file.size; start += RANGE_BYTES) {
    ranges.push({ start, end: Math.min(start + RANGE_BYTES, file.size), isFirst: start === first });
  }
  return ranges;
}

/** The lines of a range, some at a time. Each ends in LF. */
export function* lineBlocks(file: OpenFile, range: LineRange): Generator<Buffer> {
  let start = range.isFirst ? range.start : afterLineEnd(file, range.start - 1);
  while (start < range.end) {
    const end = afterLineEnd(file, Math.min(start + BLOCK_BYTES, range.end) - 1);
    yield readLines(file, start, end);
    start = end;
  }
}

function readLines(file: OpenFile, start: number, end: number): Buffer {
  const bytes = file.read(start, end - start);
  if (!isUtf8(bytes)) throw unreadableFile(file.name, `the line at byte ${start + firstBadLine(bytes)} ${NOT_UTF8}`);
  const lines = withLineFeeds(bytes);
  return lines.at(-1) === LF ? lines : Buffer.concat([lines, Buffer.of(LF)]);
}

/** Where the line that holds this position gives way to the next, or the file ends. */
function afterLineEnd(file: OpenFile, position: number): number {
  for (let start = position; start < file.size; start += SEARCH_BYTES) {
    if (start - position > LONGEST_LINE_BYTES)
      throw unreadableFile(file.name, `the line at byte ${position} ${TOO_LONG}`);
    const bytes = file.read(start, Math.min(SEARCH_BYTES + 1, file.size - start));
    const at = bytes.subarray(0, SEARCH_BYTES).findIndex((byte) => byte === LF || byte === CR);
    if (at >= 0) return start + at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
  }
  return file.size;
}

function firstBadLine(bytes: Buffer): number {
  let start = 0;
  for (const line of bytes.toString('latin1').split(/[\r\n]/)) {
    if (!isUtf8(bytes.subarray(start, start + line.length))) break;
    start += line.length + 1;
  }
  return start;
}

/** It changes the bytes in place. */
function withLineFeeds(bytes: Buffer): Buffer {
  let from = 0;
  let to = 0;
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, from)) {
    bytes.copyWithin(to, from, at);
    to += at - from;
    from = bytes[at + 1] === LF ? at + 2 : at + 1;
    bytes[to++] = LF;
  }
  if (to < from) bytes.copyWithin(to, from);
  return bytes.subarray(0, bytes.length - (from - to));
}
