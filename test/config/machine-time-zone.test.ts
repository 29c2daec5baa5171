import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['Asia/Tokyo', 'Asia/Tokyo'],
  ['Etc/UTC', 'UTC'],
  ['', 'UTC'],
  ['No/Where', 'UTC'],
])("with TZ='%s' the machine's zone is %s", async (variable, zone) => {
  vi.stubEnv('TZ', variable);
  vi.resetModules();
  const { machineTimeZone } = await import('../../src/config/machine-time-zone.js');
  expect(machineTimeZone()).toBe(zone);
});
