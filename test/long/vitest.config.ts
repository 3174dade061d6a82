import { defineConfig } from 'vitest/config';
import quick from '../../vitest.config.ts';

export default defineConfig({
  ...quick,
  test: {
    ...quick.test,
    include: ['test/long/**/*.test.ts'],
    exclude: [],
    globalSetup: [quick.test.globalSetup, 'test/long/pack.ts'],
  },
});
