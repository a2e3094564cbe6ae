import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/peers', 'test/e2e', 'test/install', 'test/system', 'test/windows'],
          setupFiles: ['test/support/setup.ts'],
          // Core has no global state, so test files can share one load of it.
          isolate: false,
          // Most of the time goes on child processes, so no core need be kept free.
          maxWorkers: '100%',
          testTimeout: 30_000,
          // A busy machine can keep a child process waiting for longer than the default second.
          expect: { poll: { timeout: 10_000 } },
        },
      },
      {
        test: {
          name: 'peers',
          include: ['test/peers/*.test.ts'],
          setupFiles: ['test/support/setup.ts'],
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'system',
          include: ['test/system/*.test.ts'],
          setupFiles: ['test/support/setup.ts'],
          maxWorkers: '100%',
          testTimeout: 30_000,
        },
      },
      {
        test: {
          name: 'windows',
          include: ['test/windows/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 240_000,
        },
      },
      { test: { name: 'install', include: ['test/install/*.test.ts'], testTimeout: 280_000 } },
      {
        test: {
          name: 'e2e',
          // VS Code drops a key or a click now and then on a busy machine.
          retry: 1,
          include: ['test/e2e/*.test.ts'],
          globalSetup: ['test/e2e/install.ts'],
          fileParallelism: false,
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 20_000, interval: 100 } },
        },
      },
    ],
  },
});
