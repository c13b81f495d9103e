import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts', 'packages/*/test/**/*.test.ts'],
    // Tests run the built package as Node loads it, since worker threads cannot load TypeScript.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Each test file keeps several threads busy by itself.
    maxWorkers: 2,
  },
});
