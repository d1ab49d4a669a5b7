import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^flowstage$/, replacement: source('./runtime/index.ts') },
      { find: /^flowstage\/flows$/, replacement: source('./flows/index.ts') },
      { find: /^flowstage\/inspector$/, replacement: source('./tools/inspector/index.ts') },
      { find: /^flowstage\/node$/, replacement: source('./tools/node/index.ts') },
      { find: /^flowstage\/testing$/, replacement: source('./tools/testing/index.ts') },
      { find: /^flowstage\/pixi$/, replacement: source('./runtime/pixi/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because browser and command tests start processes. No test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
