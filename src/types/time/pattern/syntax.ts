/** Reads a datetime pattern such as `yyyy-MM-dd[ HH:mm]`, and rejects what Spark rejects. */
import { SkepError, unsupported } from '../../error.js';

export interface FieldPart {
  readonly kind: 'field';
  readonly letter: string;
  readonly count: number;
}

export type Part =
  | FieldPart
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'optional'; readonly parts: readonly Part[] };

export type PatternUse = 'format' | 'parse';

/** How many times each letter may repeat. */
const COUNTS: readonly (readonly [letters: string, counts: readonly number[]])[] = [
  ['aF', [1]],
  ['dHhKkms', [1, 2]],
  ['D', [1, 2, 3]],
  ['GMLEQqz', [1, 2, 3, 4]],
  ['XxZ', [1, 2, 3, 4, 5]],
  ['y', [1, 2, 3, 4, 5, 6]],
  ['S', [1, 2, 3, 4, 5, 6, 7, 8, 9]],
  ['O', [1, 4]],
  ['V', [2]],
];

const TOKEN = /([A-Za-z])\1*|'(?:[^']|'')*'(?!')|./gs;
const QUOTED = /'[^']*'/g;
const MAX_NESTING = 100;

export function patternParts(pattern: string, use: PatternUse): readonly Part[] {
  const open: Part[][] = [[]];
  for (const [token] of pattern.matchAll(TOKEN)) {
    const parts = open.at(-1) as Part[];
    if (token === '[') {
      if (open.length > MAX_NESTING) throw new SkepError('LIMIT_EXCEEDED', 'The pattern is nested too deeply.');
      const inner: Part[] = [];
      parts.push({ kind: 'optional', parts: inner });
      open.push(inner);
    } else if (token === ']') {
      if (open.length === 1) throw invalid(pattern, 'a ] has no [ before it');
      open.pop();
    } else {
      parts.push(/^[A-Za-z]/.test(token) ? field(pattern, token, use) : text(pattern, token));
    }
  }
  return open[0] as Part[];
}

/** With an era in the pattern, years count from 1 in both directions. */
export function hasEra(parts: readonly Part[]): boolean {
  return parts.some((part) =>
    part.kind === 'optional' ? hasEra(part.parts) : part.kind === 'field' && part.letter === 'G',
  );
}

function field(pattern: string, token: string, use: PatternUse): FieldPart {
  const [letter, count] = [token.charAt(0), token.length];
  if ('gv'.includes(letter)) throw unsupported(`the letter ${letter} in a datetime pattern`);
  if ('YWwuec'.includes(letter)) {
    const reason = `${letter} counts by weeks, which Spark 3 dropped. Write y for the year, or use extract`;
    throw invalid(pattern, reason, true);
  }
  if (use === 'parse' && 'EFQq'.includes(letter)) throw invalid(pattern, `${letter} can be written, but not read`);
  const counts = COUNTS.find(([letters]) => letters.includes(letter))?.[1];
  if (!counts) throw invalid(pattern, `${letter} is not a pattern letter. Put plain text in single quotes`);
  if (!counts.includes(count)) throw invalid(pattern, `${letter} cannot stand ${count} times in a row`);
  return { kind: 'field', letter, count };
}

function text(pattern: string, token: string): Part {
  if (token === "'") throw invalid(pattern, 'a quote is not closed');
  if ('{}#'.includes(token)) throw invalid(pattern, `${token} must be put in single quotes`);
  const unquoted = token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
  return { kind: 'text', text: unquoted };
}

function invalid(pattern: string, reason: string, wasValid = workedInSpark2(pattern)): SkepError {
  const errorClass = wasValid
    ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION'
    : 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION';
  return new SkepError(errorClass, `'${pattern}' is not a datetime pattern: ${reason}.`);
}

function workedInSpark2(pattern: string): boolean {
  return !/['AbBcCefgiIjJlnNoOpPqQrRtTUvVx]|XXXX/.test(pattern.replace(QUOTED, ' '));
}
