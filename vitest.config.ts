import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// Spares each engine thread and child from stripping the same types again.
process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, 'node_modules/.cache/surepath-tests');

/** Their threads spin while they wait, so beside other tests both take several times as long. */
const ALONE = ['test/kernels/concurrent/stress.test.ts'];

/** These leave nothing behind, so they share a process and load the source once. */
const SHARING = [
  'test/main/formats/**/*.test.ts',
  'test/kernels/{access,centrality,certificate,flows,graph,lanes,maps,network,paths}/*.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ['test/support/sample-folder.ts'],
    projects: [
      { extends: true, test: { name: 'apart', include: ['test/**/*.test.ts'], exclude: [...ALONE, ...SHARING] } },
      { extends: true, test: { name: 'sharing', include: SHARING, isolate: false } },
      { extends: true, test: { name: 'alone', include: ALONE, sequence: { groupOrder: 1 } } },
    ],
  },
});
