import { defineConfig } from 'vitest/config';

// These tests need no build and no packed package.
export default defineConfig({ test: { include: ['test/unit/**/*.test.ts'], testTimeout: 60_000, isolate: false } });
