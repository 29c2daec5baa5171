/** A real full disk, under both the warehouse and the metastore. Other tests inject the error, and so run anywhere. */
import { spawnSync } from 'node:child_process';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Service } from '../../src/session/service.js';
import { ask, scratchDirectory, scratchSettings } from '../support/scratch.js';

const DISK_BYTES = 2 * 1024 * 1024;

test('on a full disk writes fail whole and queries go on, and with room again writes work', async ({ skip }) => {
  const [disk, elsewhere] = await Promise.all([scratchDirectory(), scratchDirectory()]);
  onTestFinished(async () => {
    spawnSync('umount', ['-l', disk]);
    for (const folder of [disk, elsewhere]) await rm(folder, { recursive: true });
  });
  const mount = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${DISK_BYTES}`, 'tmpfs', disk]);
  if (mount.status !== 0) skip('this user cannot mount a tmpfs');
  const service = await Service.open(scratchSettings(disk));
  onTestFinished(() => service.close());
  const session = await service.openSession({ user: 'ada' });
  const rows = async (text: string) => (await ask(session, text)).rows;
  await rows("CREATE TABLE t AS SELECT 'old' AS s");
  await writeFile(join(elsewhere, 'large'), 'row\n'.repeat(DISK_BYTES));

  for (const tooLarge of [
    "INSERT OVERWRITE t SELECT repeat('x', 1000) FROM range(5000)",
    `LOAD DATA INPATH '${elsewhere}/large' OVERWRITE INTO TABLE t`,
  ]) {
    await expect(rows(tooLarge)).rejects.toThrow(/FILE_SYSTEM_ERROR.*no space left/i);
    expect(await readdir(join(disk, 'warehouse', 't'))).toHaveLength(1);
  }
  expect(await readdir(elsewhere)).toEqual(['large']);

  await expect(writeFile(join(disk, 'filler'), Buffer.alloc(DISK_BYTES))).rejects.toThrow('ENOSPC');
  await expect(rows("INSERT OVERWRITE t VALUES ('lost')")).rejects.toThrow(/full|no space/i);
  expect(await rows('SELECT * FROM t')).toEqual([['old']]);

  await rm(join(disk, 'filler'));
  await rows("INSERT INTO t VALUES ('new')");
  expect(await rows('SELECT * FROM t')).toEqual([['old'], ['new']]);
});
