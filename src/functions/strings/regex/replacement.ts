/** Java's replacement strings, in which `$1` and `${name}` stand for groups and a backslash escapes what follows. */
import { SkepError } from '../../../types/error.js';
import type { Pattern } from './tree.js';

/** Literal text, or the number of a group. */
export type Piece = string | number;

const PIECE = /\\(.)|\$\{([a-zA-Z0-9]+)\}|\$(\d+)|([^\\$]+)|./gs;

/** Undefined if the replacement is malformed, which is an error only once something matches. */
export function parseReplacement(replacement: string, { groupCount, groupNames }: Pattern): Piece[] | undefined {
  const pieces = [...replacement.matchAll(PIECE)].flatMap(([, escaped, name, digits, text]): (Piece | undefined)[] => {
    if (digits) return numberedGroup(digits, groupCount);
    return [name ? groupNames.get(name) : (escaped ?? text)];
  });
  return pieces.every((piece) => piece !== undefined) ? pieces : undefined;
}

/** The number takes as many digits as still name a group. The others are text. */
function numberedGroup(digits: string, groupCount: number): (Piece | undefined)[] {
  let length = 0;
  while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
  return length === 0 ? [undefined] : [Number(digits.slice(0, length)), digits.slice(length)];
}

export function invalidReplacement(replacement: string, { source }: Pattern): SkepError {
  const rule = `a $ must name a group of '${source}', and a backslash must have a character to escape`;
  return new SkepError('INVALID_REGEXP_REPLACE', `The replacement '${replacement}' is invalid: ${rule}.`);
}

/** Undefined if it needs a group that RE2 cannot name with one digit. */
export function re2Replacement(pieces: readonly Piece[]): string | undefined {
  if (pieces.some((piece) => typeof piece === 'number' && piece > 9)) return undefined;
  return pieces.map((piece) => (typeof piece === 'number' ? `\\${piece}` : piece.replaceAll('\\', '\\\\'))).join('');
}
