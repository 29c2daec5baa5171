import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../../src/types/json/syntax.js';
import { compactJson } from '../../../src/types/json/text.js';

test('standard JSON keeps its meaning when it is parsed and written again', () => {
  const keepsMeaning = fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
    const json = parseJson(text, {});
    expect(typeof json === 'string' ? json : JSON.parse(compactJson(json, 'nonAscii'))).toEqual(JSON.parse(text));
  });
  fc.assert(keepsMeaning, { seed: 1, numRuns: 200 });
});

test('very deep nesting is malformed rather than a crash', () => {
  expect(parseJson('['.repeat(100_000) + ']'.repeat(100_000), {})).toBe('malformed');
});
