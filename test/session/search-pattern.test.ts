import { expect, test } from 'vitest';
import { searchPattern } from '../../src/session/metadata/search-pattern.js';

const NAMES = ['a_b', 'axb', 'ab', 'A'];

test.each([
  [undefined, NAMES],
  ['%', NAMES],
  ['.*', NAMES],
  ['', []],
  ['a_b', ['a_b', 'axb']],
  ['a\\_b', ['a_b']],
  ['a%b', ['a_b', 'axb', 'ab']],
  ['%x%', ['axb']],
  ['ab|A', ['ab', 'A']],
  ['(', []],
])('the pattern %s', (pattern, matched) => {
  expect(NAMES.filter(searchPattern(pattern))).toEqual(matched);
});

test('a pattern with many wildcards does not backtrack without end', () => {
  expect(searchPattern(`${'%a'.repeat(50)}b`)('a'.repeat(128))).toBe(false);
});
