import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonSplitter } from '../../../src/types/json/splitter.js';

test("an array's elements are found wherever the chunks end", () => {
  const property = fc.property(
    fc.array(fc.jsonValue({ maxDepth: 2 })),
    fc.integer({ min: 1, max: 9 }),
    (items, size) => {
      const text = JSON.stringify(items, null, size % 3);
      const splitter = new JsonSplitter({ singleQuotes: true });
      const records: string[] = [];
      for (let at = 0; at < text.length; at += size) records.push(...splitter.push(text.slice(at, at + size)));
      expect([...records, ...splitter.end()].map((record) => JSON.parse(record))).toEqual(JSON.parse(text));
    },
  );
  fc.assert(property, { seed: 1 });
});

test('brackets and quotes in comments do not count', () => {
  const records = new JsonSplitter({ comments: true }).push('// "[\n[{"a": 1 /* } **/}, {}]');
  expect(records).toEqual(['{"a": 1 /* } **/}', '{}']);
});
