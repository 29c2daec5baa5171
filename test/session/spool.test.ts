import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Budget } from '../../src/session/budget.js';
import { batchFrom, piecesOf } from '../../src/session/results/batch-bytes.js';
import { type Page, Spool, type SpoolLimits } from '../../src/session/results/spool.js';
import { type ColumnBatch, valuesOf } from '../../src/types/batch.js';
import { INT } from '../../src/types/data-type.js';
import { scratchDirectory } from '../support/scratch.js';

const directory = await scratchDirectory();
afterAll(() => rm(directory, { recursive: true }));

const upTo = (end: number, start = 0) => Array.from({ length: Math.max(0, end - start) }, (_, row) => start + row);

const usualLimits = () => ({
  directory,
  memoryBytes: 320,
  fileBytes: 1e6,
  pageBytes: 1e6,
  allMemory: new Budget(1e9),
  allFiles: new Budget(1e9),
});

/** Counts from 0 in batches of the given sizes. A row counts as 16 bytes. */
function counting(sizes: number[], limits: Partial<SpoolLimits> = {}) {
  const source = { pulled: 0, ended: false };
  function* batches(): Generator<ColumnBatch> {
    try {
      let next = 0;
      for (const rowCount of sizes) {
        source.pulled++;
        const numbers = Int32Array.from(upTo(next + rowCount, next));
        next += rowCount;
        yield { rowCount, vectors: [{ kind: 'numbers', validity: undefined, numbers }] };
      }
    } finally {
      source.ended = true;
    }
  }
  const spool = new Spool(batches(), { ...usualLimits(), ...limits });
  return { spool, source };
}

const numbersOf = (page: Page) =>
  page.slices.flatMap(({ batch, start, end }) => valuesOf(batch.vectors[0], { type: INT }).slice(start, end));

test('gives the right rows for any order of reads, from memory or from its file', async () => {
  const reads = fc.array(fc.tuple(fc.nat(120), fc.nat(50)), { maxLength: 12 });
  const property = fc.asyncProperty(fc.array(fc.nat(25), { maxLength: 10 }), reads, async (sizes, wanted) => {
    const { spool } = counting(sizes);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    for (const [start, maxRows] of wanted) {
      const page = await spool.read(start, maxRows);
      expect(numbersOf(page)).toEqual(upTo(Math.min(total, start + maxRows), start));
      expect(page.hasMore).toBe(start + maxRows < total);
    }
    await spool.close();
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('takes only the batches that a read needs, and ends the source when closed', async () => {
  const { spool, source } = counting(Array(100).fill(10));
  await spool.read(0, 15);
  expect(source).toEqual({ pulled: 2, ended: false });
  await spool.close();
  expect(source).toEqual({ pulled: 2, ended: true });
});

test.each([
  [100, 6],
  [1, 1],
])('a page of %i bytes has %i rows, and never none', async (pageBytes, rowCount) => {
  const { spool } = counting([4, 4, 4], { pageBytes });
  expect(numbersOf(await spool.read(0, 1000))).toEqual(upTo(rowCount));
  await spool.close();
});

test('leaves no name in the directory while it uses a file', async () => {
  const { spool } = counting(Array(20).fill(10));
  await spool.read(0, 200);
  expect(await readdir(directory)).toEqual([]);
  expect(numbersOf(await spool.read(0, 200))).toEqual(upTo(200));
  await spool.close();
});

test.each([
  ['LIMIT_EXCEEDED', { fileBytes: 0 }],
  ['FILE_SYSTEM_ERROR', { directory: join(directory, 'missing') }],
])('without room on disk it still reads forward, and a rewind is %s', async (errorClass, limits) => {
  const { spool } = counting(Array(20).fill(10), limits);
  expect(numbersOf(await spool.read(0, 200))).toEqual(upTo(200));
  await expect(spool.read(0, 1)).rejects.toMatchObject({ errorClass });
  await spool.close();
});

test('results share the disk, and give their part back when they close', async () => {
  const allFiles = new Budget(2000);
  const readThenRewind = async (spool: Spool) => {
    await spool.read(0, 1000);
    return numbersOf(await spool.read(0, 1000));
  };
  const [first, second, third] = [0, 1, 2].map(() => counting([300], { allFiles }).spool) as [Spool, Spool, Spool];
  expect(await readThenRewind(first)).toEqual(upTo(300));
  await expect(readThenRewind(second)).rejects.toThrow('skep.result.maxTotalSpoolSize');
  await first.close();
  expect(await readThenRewind(third)).toEqual(upTo(300));
  await Promise.all([second.close(), third.close()]);
  expect(allFiles.isUnused).toBe(true);
});

test('results read less far ahead once together they hold much memory', async () => {
  const limits = { allMemory: new Budget(500_000), memoryBytes: 2e6 };
  const results = [0, 1].map(() => counting(new Array(5).fill(10_000), limits));
  for (const { spool } of results) await spool.preload();
  expect(results.map(({ source }) => source.pulled)).toEqual([4, 1]);
  for (const { spool } of results) {
    expect(numbersOf(await spool.read(0, 50_000))).toHaveLength(50_000);
    await spool.close();
  }
  expect(limits.allMemory.isUnused).toBe(true);
});

test('every kind of vector comes back from its bytes, a view of a larger array too', () => {
  const validity = Uint8Array.of(0b101);
  const arrays = [
    Int8Array.of(1, 2, -3),
    Int16Array.of(0, 1, 2, -3).subarray(1),
    Int32Array.of(1, 2, -3),
    BigInt64Array.of(1n, 2n, -3n),
    Float32Array.of(1, 2, -0.5),
    Float64Array.of(1, 2, Number.NaN),
  ];
  const batch: ColumnBatch = {
    rowCount: 3,
    vectors: [
      { kind: 'bytes', validity, offsets: Int32Array.of(0, 1, 1, 3), bytes: Uint8Array.of(97, 98, 99) },
      ...arrays.map((numbers) => ({ kind: 'numbers' as const, validity, numbers })),
      { kind: 'values', values: [[1n, null], null, 'é'] },
    ],
  };
  expect(batchFrom(Buffer.concat(piecesOf(batch)))).toEqual(batch);
});
