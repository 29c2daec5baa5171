import { mkdir, mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { openScratch, type Scratch } from './scratch.js';

export type Files = Record<string, string | Uint8Array>;

/** Every file under a folder, hidden ones too, by its path from there. */
export async function filesUnder(folder: string) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => !entry.isDirectory());
  return files.map((file) => relative(folder, join(file.parentPath, file.name))).sort();
}

/** One scratch warehouse for a test file, with ways to put files in it and look at them. */
export function useWarehouse(settings: Record<string, string> = {}) {
  let scratch: Scratch;
  beforeAll(async () => {
    scratch = await openScratch(settings);
  });
  afterAll(() => scratch.close());

  const rows = async (text: string) => (await scratch.sql(text)).rows;
  const tableFolder = (table: string) => join(scratch.directory, 'warehouse', table);

  /** A new folder outside the warehouse. */
  async function folderWith(files: Files) {
    const folder = await mkdtemp(join(scratch.directory, 'files_'));
    for (const [name, content] of Object.entries(files)) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), content);
    }
    return folder;
  }

  return {
    scratch: () => scratch,
    rows,
    tableFolder,
    folderWith,
    async run(...statements: string[]) {
      for (const statement of statements) await scratch.sql(statement);
    },
    /** The rows of a table with this definition over these files. */
    async read(definition: string, files: Files, properties = '') {
      const folder = await folderWith(files);
      await scratch.sql(`CREATE TABLE ${basename(folder)} ${definition} LOCATION '${folder}' ${properties}`);
      return rows(`SELECT * FROM ${basename(folder)}`);
    },
    /** The text of all of a table's files. */
    async textOf(table: string) {
      const names = await filesUnder(tableFolder(table));
      return (await Promise.all(names.map((name) => readFile(join(tableFolder(table), name), 'utf8')))).join('');
    },
  };
}
