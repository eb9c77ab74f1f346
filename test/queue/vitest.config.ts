import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs no system package.
export default defineConfig({
  test: { include: ['test/queue/*.integration.ts'], testTimeout: 180_000, hookTimeout: 60_000 },
});
