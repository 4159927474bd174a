import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The workflow parser ships source maps without their sources, which Vite would warn about.
  logLevel: 'error',
  test: {
    include: ['test/*.test.ts'],
    globalSetup: 'test/support/install-tools.ts',
    // The work is in child processes, so every core gets a worker.
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    reporters: ['default', './test/support/count-reporter.ts'],
    // Its JSON imports lack the attribute that Node wants.
    server: { deps: { inline: ['@actions/workflow-parser'] } },
  },
});
