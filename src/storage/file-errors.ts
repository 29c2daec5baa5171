import { SkepError } from '../types/error.js';

/** The code of an error from the operating system, such as `ENOENT`. */
export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'syscall' in thrown ? (thrown as NodeJS.ErrnoException).code : undefined;
}

/** The result of a file operation, or undefined if the file is not there. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT' || errorCode(thrown) === 'ENOTDIR') return undefined;
    throw thrown;
  }
}

/** Runs `work`, and reports a failure of the file system as "Cannot <action>". */
export async function withFileErrors<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    if (!errorCode(thrown)) throw thrown;
    throw new SkepError('FILE_SYSTEM_ERROR', `Cannot ${action}: ${(thrown as Error).message}.`);
  }
}

/** `problem` ends the sentence "The file … cannot be read: ". */
export function unreadableFile(path: string, problem: string): SkepError {
  return new SkepError('FAILED_READ_FILE.NO_HINT', `The file ${path} cannot be read: ${problem}.`);
}
