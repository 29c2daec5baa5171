import { SkepError } from '../types/error.js';

/** One value given to one key at start. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  /** Where it was given, for messages: a file and line, an option or an environment variable. */
  readonly origin: string;
}

export function configurationError(origin: string, problem: string): SkepError {
  return new SkepError('INVALID_CONFIGURATION', `${origin}: ${problem}`);
}

export function lineOf(path: string, line: number): string {
  return `${path}, line ${line}`;
}

/** The line, counted from 1, on which the character at `offset` stands. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
