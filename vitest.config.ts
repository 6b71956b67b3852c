import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      '{libs,services}/*/src/**/*.test.ts',
      'test/{bench,e2e,embedded,eval,load,routine}/**/*.test.ts',
      'test/deploy/!(promtool).test.ts',
    ],
    // Many tests spend their time waiting for a server.
    maxWorkers: '100%',
    // Loading the libraries anew for each file would take longer than most files do.
    isolate: false,
    // Generous on purpose: tests start real servers, and none of them measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 50 } },
  },
});
