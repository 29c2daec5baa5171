/** Streams the records of a JSON, CSV or text file, a chunk's worth at a time. */

import type { LineFiles, RecordFormat } from '../../plan/table-source.js';
import { type CsvDialect, csvDialect } from '../../types/csv/dialect.js';
import { isCsvRecord } from '../../types/csv/rows.js';
import { endsInQuotes } from '../../types/csv/tokenizer.js';
import type { SkepError } from '../../types/error.js';
import { JsonSplitter } from '../../types/json/splitter.js';
import { type JsonDialect, jsonDialect, parseJson } from '../../types/json/syntax.js';
import { excerptOf } from '../../types/records/malformed.js';
import { Options } from '../../types/records/options.js';
import { unreadableFile } from '../file-errors.js';
import type { DataFile } from '../listing.js';
import { readText } from './text-decoding.js';

type Chunks = AsyncIterable<string>;
type Batches = AsyncGenerator<readonly string[]>;

const LONGEST_RECORD = 16 << 20;
/** How much of a JSON file is looked at to learn how it is laid out. */
const SAMPLE_LENGTH = 1 << 20;

export async function* readRecords(file: DataFile, format: RecordFormat): Batches {
  const options = new Options(format.options);
  const chunks = readText(file.path, format.encoding);
  if (format.kind === 'csv') {
    yield* csvRecords(lines(chunks, file), csvDialect(options, 'read'), options.flag('multiLine', false), file);
  } else if (!(await needsFraming(file, format))) yield* lines(chunks, file);
  else if (format.kind === 'json') yield* jsonValues(chunks, jsonDialect(options), file);
  else yield* wholeText(chunks, file);
}

/** Each record as a JSON string on a line of its own, which is a form that the engine can read. */
export async function* framedRecords(file: DataFile, format: RecordFormat): AsyncGenerator<string> {
  for await (const records of readRecords(file, format)) {
    yield records.map((record) => `${JSON.stringify(record)}\n`).join('');
  }
}

/** What to change in how a file's lines are read, so that they are its records and a header is the first. */
export async function recordLayoutOf(file: DataFile, format: RecordFormat): Promise<Partial<LineFiles>> {
  if (await needsFraming(file, format)) return { framed: true, needsCopy: true, leadingBlankLines: 0 };
  const hasComments = format.kind === 'csv' && new Options(format.options).text('comment');
  return hasComments ? { leadingBlankLines: await linesBeforeHeader(file, format) } : {};
}

/** Whether the file's records are anything other than its lines. */
async function needsFraming(file: DataFile, format: RecordFormat): Promise<boolean> {
  const options = new Options(format.options);
  if (options.flag(format.kind === 'text' ? 'wholetext' : 'multiLine', false)) return true;
  return format.kind === 'json' && isJsonDocument(readText(file.path, format.encoding), jsonDialect(options));
}

async function linesBeforeHeader(file: DataFile, format: RecordFormat): Promise<number> {
  const dialect = csvDialect(new Options(format.options), 'read');
  let count = 0;
  for await (const batch of lines(readText(file.path, format.encoding), file)) {
    const found = batch.findIndex((line) => isCsvRecord(line, dialect));
    if (found >= 0) return count + found;
    count += batch.length;
  }
  return count;
}

export function malformedRecordIn(path: string, record: string): SkepError {
  return unreadableFile(path, `the mode is FAILFAST, and this record does not fit the columns: ${excerptOf(record)}`);
}

/** A file of lines whose first is broken must not pass for a document, so the first value has to be well-formed. */
async function isJsonDocument(chunks: Chunks, dialect: JsonDialect): Promise<boolean> {
  let sample = '';
  for await (const chunk of chunks) {
    sample = (sample + chunk).trimStart();
    if (sample.length >= SAMPLE_LENGTH) break;
    if (isWholeValue(/^.*(?=[\r\n])/.exec(sample)?.[0] ?? '', dialect)) return false;
  }
  const [firstLine = ''] = sample.split(/[\r\n]/, 1);
  if (!/^[[{]/.test(firstLine) || isWholeValue(firstLine, dialect)) return false;
  if (firstLine.trimEnd() === '[') return true;
  const [first] = new JsonSplitter(dialect).push(sample);
  if (first !== undefined) return isWholeValue(first, dialect);
  return sample.length >= SAMPLE_LENGTH ? /^(\[|\{\s*$)/.test(firstLine) : isWholeValue(sample, dialect);
}

function isWholeValue(text: string, dialect: JsonDialect): boolean {
  return typeof parseJson(text, dialect) === 'object';
}

async function* lines(chunks: Chunks, file: DataFile): Batches {
  let rest = '';
  let afterReturn = false;
  for await (const chunk of chunks) {
    const parts = (afterReturn && chunk[0] === '\n' ? chunk.slice(1) : chunk).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith('\r');
    parts[0] = rest + parts[0];
    rest = parts.pop() ?? '';
    checkLength(rest.length, file);
    yield parts;
  }
  if (rest !== '') yield [rest];
}

async function* csvRecords(batches: Batches, dialect: CsvDialect, multiLine: boolean, file: DataFile): Batches {
  let open: string | undefined;
  for await (const batch of batches) {
    const records: string[] = [];
    for (const line of batch) {
      if (open === undefined && !isCsvRecord(line, dialect)) continue;
      const text = open === undefined ? line : `${open}\n${line}`;
      open = multiLine && endsInQuotes(line, open !== undefined, dialect) ? text : undefined;
      if (open === undefined) records.push(text);
    }
    checkLength(open?.length ?? 0, file);
    yield records;
  }
  if (open !== undefined) throw unreadableFile(file.path, `a quote is never closed in the record ${excerptOf(open)}`);
}

async function* jsonValues(chunks: Chunks, dialect: JsonDialect, file: DataFile): Batches {
  const splitter = new JsonSplitter(dialect);
  for await (const chunk of chunks) {
    yield splitter.push(chunk);
    checkLength(splitter.pendingLength, file);
  }
  yield splitter.end();
}

async function* wholeText(chunks: Chunks, file: DataFile): Batches {
  let text = '';
  for await (const chunk of chunks) {
    text += chunk;
    checkLength(text.length, file);
  }
  yield [text];
}

function checkLength(length: number, { path }: DataFile): void {
  if (length > LONGEST_RECORD) throw unreadableFile(path, `it has a record longer than ${LONGEST_RECORD >> 20} MB`);
}
