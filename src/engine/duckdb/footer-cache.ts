/**
 * Decides which statements may use DuckDB's cache of Parquet footers, which has two faults. It takes a file that was
 * rewritten within a second, at the same size, for the old one. And it holds six times the memory that it counts, and
 * cannot be emptied. So a statement uses it only if none of its files has changed since it went in, and all have room.
 */
import type { FileGroup, TableFile } from '../../plan/table-source.js';

const MOST_BYTES = 64 * 2 ** 20;
const SHARE_OF_MEMORY_LIMIT = 1 / 32;
const MEMORY_PER_FOOTER_BYTE = 8;
const MEMORY_PER_FILE = 4096;
/** Footers smaller than this together are parsed in a fraction of a millisecond, and are not worth the room. */
const LEAST_FOOTER_BYTES = 16 * 1024;

export class FooterCache {
  /** How each file stood when it went in. One that changes keeps its entry, and so is never taken for new. */
  private readonly states = new Map<string, string>();
  private room: number;

  constructor(memoryLimitBytes = Infinity) {
    this.room = Math.min(MOST_BYTES, memoryLimitBytes * SHARE_OF_MEMORY_LIMIT);
  }

  /** Whether a statement that reads these files may use the cache. If so, they count as being in it from now on. */
  admits(groups: readonly FileGroup[]): boolean {
    const parquet = groups.filter((group) => group.kind === 'parquet');
    const files = [...new Map(parquet.flatMap(({ files }) => files).map((file) => [file.path, file])).values()];
    const readsCopies = parquet.some(({ needsCopy }) => needsCopy) || files.some(({ copiedFrom }) => copiedFrom);
    if (readsCopies || footerBytesOf(files) < LEAST_FOOTER_BYTES || files.some((file) => this.hasChanged(file))) {
      return false;
    }
    return this.add(files.filter(({ path }) => !this.states.has(path)));
  }

  private hasChanged(file: TableFile): boolean {
    const state = this.states.get(file.path);
    return state !== undefined && state !== stateOf(file);
  }

  private add(files: readonly TableFile[]): boolean {
    const bytes = footerBytesOf(files) * MEMORY_PER_FOOTER_BYTE + files.length * MEMORY_PER_FILE;
    if (bytes > this.room) return false;
    this.room -= bytes;
    for (const file of files) this.states.set(file.path, stateOf(file));
    return true;
  }
}

function stateOf({ version, changedMs }: TableFile): string {
  return `${version}:${changedMs}`;
}

function footerBytesOf(files: readonly TableFile[]): number {
  return files.reduce((sum, { footerBytes = 0 }) => sum + footerBytes, 0);
}
