import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { makePath } from '../../src/storage/make-path.js';

let root: string;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'skep-path-'));
});

afterEach(() => rmSync(root, { recursive: true }));

test('several writers can make the same missing folders at once', async () => {
  await Promise.all(['x', 'y', 'x'].map((name) => makePath(join(root, 'a', 'b', name))));
  expect(readdirSync(join(root, 'a', 'b')).sort()).toEqual(['x', 'y']);
});

test('a file in the way is an error', async () => {
  writeFileSync(join(root, 'file'), '');
  await expect(makePath(join(root, 'file'))).rejects.toThrow('EEXIST');
  await expect(makePath(join(root, 'file', 'below'))).rejects.toThrow('ENOTDIR');
});
