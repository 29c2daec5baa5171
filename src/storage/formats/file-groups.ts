/** Sorts a table's files by how each must be read. */
import type { FileFormat, FileGroup, TableFile } from '../../plan/table-source.js';
import type { DataFile } from '../listing.js';
import { readParquetLayout } from './parquet-footer.js';
import { inspectTextFile } from './text-file.js';

export interface ListedFile extends DataFile, TableFile {
  readonly format: FileFormat;
}

const REMEMBERED_FILES = 20_000;
const FILES_AT_ONCE = 16;

const parquetLayout = remembering(readParquetLayout);
const textLayout = remembering(inspectTextFile);

/** Keeps what was learnt of the most recent files, until they change. */
function remembering<T>(inspect: (file: DataFile) => Promise<T>): (file: DataFile) => Promise<T> {
  const known = new Map<string, T>();
  return async (file) => {
    const key = `${file.version}:${file.path}`;
    const found = known.get(key) ?? (await inspect(file));
    known.delete(key);
    known.set(key, found);
    if (known.size > REMEMBERED_FILES) known.delete(known.keys().next().value as string);
    return found;
  };
}

/** Throws, naming the file, if one is plainly not in its format. Empty files hold no rows in any format. */
export async function groupFiles(files: readonly ListedFile[]): Promise<FileGroup[]> {
  const groups = new Map<string, FileGroup & { files: TableFile[] }>();
  const waiting = files.filter((file) => file.size > 0);
  for (let start = 0; start < waiting.length; start += FILES_AT_ONCE) {
    const batch = waiting.slice(start, start + FILES_AT_ONCE);
    const emptyGroups = await Promise.all(batch.map(emptyGroupFor));
    emptyGroups.forEach((empty, index) => {
      const key = JSON.stringify(empty);
      const group = groups.get(key) ?? { ...empty, files: [] };
      group.files.push(batch[index] as ListedFile);
      groups.set(key, group);
    });
  }
  return [...groups.values()];
}

async function emptyGroupFor(file: ListedFile): Promise<FileGroup> {
  const { format } = file;
  if (format.kind === 'parquet') return { kind: 'parquet', ...(await parquetLayout(file)), files: [] };
  return { kind: 'lines', format, ...(await textLayout(file)), files: [] };
}
