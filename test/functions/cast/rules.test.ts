import { expect, test } from 'vitest';
import { canStore, canUpCast, valueCaster } from '../../../src/functions/cast/cast.js';
import { parseDataType } from '../../../src/sql/parse.js';
import { UTC } from '../../../src/types/time/zone.js';

test.each([
  ['int', 'bigint', true, true],
  ['double', 'int', true, false],
  ['int', 'decimal(10,0)', true, true],
  ['bigint', 'decimal(19,0)', true, false],
  ['date', 'timestamp', true, true],
  ['timestamp', 'date', true, false],
  ['boolean', 'varchar(5)', true, true],
  ['string', 'int', false, false],
  ['boolean', 'int', false, false],
  ['interval hour', 'interval day', false, true],
  ['array<int>', 'array<string>', true, true],
  ['array<int>', 'string', false, false],
])('%s to %s: stored %s, cast up %s', (source, target, stored, castUp) => {
  const [from, to] = [parseDataType(source), parseDataType(target)];
  expect([canStore(from, to), canUpCast(from, to)]).toEqual([stored, castUp]);
});

test('a cast that would spoil the keys of a map is refused', () => {
  const [from, to] = [parseDataType('map<int,int>'), parseDataType('map<tinyint,int>')];
  const entries = [1, 257].map((key) => [key, 0]);
  expect(() => valueCaster(from, to, { mode: 'legacy', timeZone: UTC })(entries)).toThrow('[DUPLICATED_MAP_KEY]');
  expect(() => valueCaster(from, to, { mode: 'try', timeZone: UTC })(entries)).toThrow('[NULL_MAP_KEY]');
});
