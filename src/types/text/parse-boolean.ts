import { trimControls } from './trim.js';

const TRUE_WORDS = new Set(['t', 'true', 'y', 'yes', '1']);
const FALSE_WORDS = new Set(['f', 'false', 'n', 'no', '0']);

/** Text as CAST reads a boolean, or null. */
export function parseBoolean(text: string): boolean | null {
  const word = trimControls(text).toLowerCase();
  if (TRUE_WORDS.has(word)) return true;
  return FALSE_WORDS.has(word) ? false : null;
}
