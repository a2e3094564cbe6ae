import { defineConfig, type TestProjectConfiguration } from 'vitest/config';

/** The same scenarios run with the extension in Node, and with it in the browser. */
function endToEnd(name: string, platform: 'node' | 'web'): TestProjectConfiguration {
  return {
    test: {
      name,
      provide: { platform },
      include: ['test/e2e/*.test.ts'],
      globalSetup: ['test/e2e/harness/install.ts'],
      // One window keeps two cores busy, and all files share one VS Code.
      fileParallelism: false,
      isolate: false,
      sequence: { groupOrder: platform === 'node' ? 1 : 2 },
      testTimeout: 180_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 30_000, interval: 100 } },
    },
  };
}

export default defineConfig({
  test: {
    // scripts/coverage.mjs merges this with the coverage of child processes.
    coverage: {
      provider: 'custom',
      customProviderModule: 'vitest-monocart-coverage',
    },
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
      endToEnd('e2e', 'node'),
      endToEnd('e2e-web', 'web'),
    ],
  },
});
