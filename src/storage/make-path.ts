import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from './file-errors.js';

/**
 * Makes a folder and those above it that are missing. Node's own recursive `mkdir` tries for ever where a file system
 * refuses with ENOENT although the parent is there, as /proc and some mounts do.
 */
export async function makePath(path: string): Promise<void> {
  try {
    await makeLastFolder(path);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT' || dirname(path) === path) throw thrown;
    await makePath(dirname(path));
    await makeLastFolder(path);
  }
}

async function makeLastFolder(path: string): Promise<void> {
  try {
    await mkdir(path);
  } catch (thrown) {
    if (errorCode(thrown) !== 'EEXIST' || !(await stat(path)).isDirectory()) throw thrown;
  }
}
