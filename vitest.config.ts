import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/interop/**'],
    env: { TZ: 'UTC' },
    // These limits only end a test that hangs. Speed is the benchmark's concern.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
