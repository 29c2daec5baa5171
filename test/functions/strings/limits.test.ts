import { describe, expect, test } from 'vitest';
import { Matcher } from '../../../src/functions/strings/regex/matcher.js';
import { parsePattern } from '../../../src/functions/strings/regex/parse-pattern.js';
import { withinTimeLimit } from '../../../src/functions/strings/regex/time-limit.js';
import { toRe2 } from '../../../src/functions/strings/regex/to-re2.js';

describe('regular expressions', () => {
  test('a match that backtracks without end is stopped, and the next one works', () => {
    const matcher = new Matcher(parsePattern('^(?=a)(a+)+b'));
    expect(() => withinTimeLimit(() => matcher.test('a'.repeat(60)))).toThrow(/LIMIT_EXCEEDED.*seconds/);
    expect(withinTimeLimit(() => matcher.test('aab'))).toBe(true);
  }, 30_000);

  test.each([
    ['long', 'a'.repeat(100_001)],
    ['deep', `${'('.repeat(101)}a${')'.repeat(101)}`],
    ['full of large classes', '\\p{L}'.repeat(1000)],
  ])('a pattern that is too %s is refused', (_, source) => {
    expect(() => new Matcher(parsePattern(source))).toThrow('LIMIT_EXCEEDED');
  });

  test.each(['^\\d{3}-\\d+$', '(?i)\\b(bee|wasp)s?\\b', '\\p{L}+', '(a+)+b'])('%s runs in DuckDB', (source) => {
    expect(toRe2(parsePattern(source))).toBeDefined();
  });
});
