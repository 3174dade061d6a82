import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/long/**'],
    globalSetup: 'test/support/setup.ts',
    testTimeout: 240_000,
    hookTimeout: 400_000,
    maxWorkers: 2,
  },
});
