import { runInNewContext } from 'node:vm';
import { SkepError } from '../types/error.js';

const TIME_LIMIT_MS = 1000;

/** Words with at most two stars, which take little time whatever they are tried on. */
const SIMPLE_PATTERN = /^[\w |]*(\*[\w |]*){0,2}$/;

/**
 * The items whose names match the pattern of a SHOW statement. `|` parts alternatives and `*` stands for any text.
 * Beyond that, as in Spark, each alternative is a regular expression, and one that is not valid matches nothing.
 */
export function filterByPattern<T>(items: readonly T[], pattern: string | undefined, nameOf: (item: T) => string): T[] {
  if (pattern === undefined) return [...items];
  const alternatives = pattern.trim().split('|').flatMap(compile);
  const filter = (): T[] => items.filter((item) => alternatives.some((expression) => expression.test(nameOf(item))));
  return SIMPLE_PATTERN.test(pattern) ? filter() : withinTimeLimit(filter);
}

function compile(alternative: string): RegExp[] {
  try {
    return [new RegExp(`^(?:${alternative.replace(/\*+/g, '.*')})$`, 'i')];
  } catch {
    return [];
  }
}

/** A regular expression can backtrack for hours, and every other session would wait for it. */
function withinTimeLimit<T>(work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { timeout: TIME_LIMIT_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new SkepError('LIMIT_EXCEEDED', 'The pattern takes too long to match. Use a simpler one.');
  }
}
