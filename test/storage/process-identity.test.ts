import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { identityOf, isRunning } from '../../src/storage/process-identity.js';

const onLinux = test.runIf(process.platform === 'linux');

test('a process runs until it exits', async () => {
  const child = spawn('sleep', ['60']);
  const identity = identityOf(child.pid as number);
  expect(isRunning(identity)).toBe(true);
  child.kill();
  await once(child, 'exit');
  expect(isRunning(identity)).toBe(false);
});

onLinux('a later process with the same id is another one', () => {
  expect(isRunning({ pid: process.pid, started: '0' })).toBe(false);
});

onLinux('a killed process that its parent has not collected is not running', async () => {
  const parent = spawn('sh', ['-c', 'sleep 60 & echo $!; exec sleep 60']);
  onTestFinished(() => void parent.kill());
  const identity = identityOf(Number(await once(parent.stdout, 'data')));
  process.kill(identity.pid, 'SIGKILL');
  await vi.waitFor(() => expect(isRunning(identity)).toBe(false), 10_000);
});
