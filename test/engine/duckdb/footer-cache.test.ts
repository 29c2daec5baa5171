import { expect, test } from 'vitest';
import { FooterCache } from '../../../src/engine/duckdb/footer-cache.js';

const fileOf = (path: string, more = {}) => ({
  path,
  size: 1e6,
  version: '1',
  changedMs: 1,
  footerBytes: 100_000,
  partitionValues: [],
  ...more,
});
const reading = (...files: ReturnType<typeof fileOf>[]) => [{ kind: 'parquet' as const, columns: [], files }];

test('a file that has changed keeps out every statement that reads it, and no other', () => {
  const cache = new FooterCache();
  expect(cache.admits(reading(fileOf('a'), fileOf('b')))).toBe(true);
  expect(cache.admits(reading(fileOf('a', { changedMs: 2 }), fileOf('b')))).toBe(false);
  expect(cache.admits(reading(fileOf('a', { changedMs: 2 })))).toBe(false);
  expect(cache.admits(reading(fileOf('b')))).toBe(true);
});

test('once it is full, only the files that it holds use it', () => {
  const cache = new FooterCache(32 * 2 ** 20);
  expect(cache.admits(reading(fileOf('a'), fileOf('a')))).toBe(true);
  expect(cache.admits(reading(fileOf('b')))).toBe(false);
  expect(cache.admits(reading(fileOf('a')))).toBe(true);
});

test('small footers and temporary copies take none of its room', () => {
  const cache = new FooterCache();
  expect(cache.admits(reading(fileOf('a', { footerBytes: 500 })))).toBe(false);
  expect(cache.admits(reading(fileOf('b', { copiedFrom: 's3a://bucket/b' })))).toBe(false);
});
