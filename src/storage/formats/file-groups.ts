/** Sorts a table's files by how each must be read. */

import { isDecoded } from '../../plan/decoded-formats.js';
import {
  type FileFormat,
  type FileGroup,
  isHiveText,
  type RecordFormat,
  type TableFile,
} from '../../plan/table-source.js';
import { pagesOf } from '../in-batches.js';
import type { DataFile } from '../listing.js';
import { readParquetLayout } from './parquet-footer.js';
import { recordLayoutOf } from './records.js';
import { inspectTextFile } from './text-file.js';

export interface ListedFile extends DataFile, TableFile {
  readonly format: FileFormat;
}

interface EncodedFile extends DataFile {
  readonly encoding?: string;
}

interface RecordFile extends DataFile {
  readonly format: RecordFormat;
}

const REMEMBERED_FILES = 20_000;
const FILES_AT_ONCE = 16;

const parquetLayout = remembering(readParquetLayout);
const textLayout = remembering((file: EncodedFile, signal) => inspectTextFile(file, file.encoding, signal));
const recordLayout = remembering(
  (file: RecordFile) => recordLayoutOf(file, file.format),
  (file) => JSON.stringify(file.format),
);

/** Keeps what was learnt of the most recent files, until they change. */
function remembering<F extends EncodedFile, T>(
  inspect: (file: F, signal?: AbortSignal) => Promise<T>,
  wayOfReading = (file: F) => file.encoding,
): (file: F, signal?: AbortSignal) => Promise<T> {
  const known = new Map<string, T>();
  return async (file, signal) => {
    const key = `${wayOfReading(file)}:${file.version}:${file.changedMs}:${file.path}`;
    const found = known.get(key) ?? (await inspect(file, signal));
    known.delete(key);
    known.set(key, found);
    if (known.size > REMEMBERED_FILES) known.delete(known.keys().next().value as string);
    return found;
  };
}

/** Throws, naming the file, if one is plainly not in its format. Empty files hold no rows in any format. */
export async function groupFiles(files: readonly ListedFile[], signal?: AbortSignal): Promise<FileGroup[]> {
  const groups = new Map<string, FileGroup & { files: TableFile[] }>();
  const waiting = files.filter((file) => file.size > 0);
  for (const batch of pagesOf(waiting, FILES_AT_ONCE)) {
    signal?.throwIfAborted();
    for (const { files: alone, ...way } of await Promise.all(batch.map((file) => groupOfOne(file, signal)))) {
      const key = JSON.stringify(way);
      const group = groups.get(key) ?? { ...way, files: [] };
      group.files.push(...alone);
      groups.set(key, group);
    }
  }
  return [...groups.values()];
}

async function groupOfOne(file: ListedFile, signal?: AbortSignal): Promise<FileGroup> {
  const { format } = file;
  if (format.kind === 'parquet') {
    const { footerBytes, ...layout } = await parquetLayout(file);
    return { kind: 'parquet', ...layout, files: [{ ...file, footerBytes }] };
  }
  if (isDecoded(format)) return { kind: 'decoded', format, files: [file] };
  const lines = await textLayout({ ...file, encoding: format.encoding }, signal);
  const records = isHiveText(format) ? {} : await recordLayout({ ...file, format });
  return { kind: 'lines', format, ...lines, ...records, files: [file] };
}
