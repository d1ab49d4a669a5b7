import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

const BROWSER = ['test/browser/**/*.test.ts'];

/** Installs, compilers, huge inputs and long random play. */
const SLOW = ['test/package/*.test.ts', 'test/docs/{api,samples}.test.ts', 'test/**/*.slow.test.ts'];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^flowstage$/, replacement: source('./runtime/index.ts') },
      { find: /^flowstage\/flows$/, replacement: source('./flows/index.ts') },
      { find: /^flowstage\/inspector$/, replacement: source('./tools/inspector/index.ts') },
      { find: /^flowstage\/node$/, replacement: source('./tools/node/index.ts') },
      { find: /^flowstage\/operators$/, replacement: source('./runtime/operators/index.ts') },
      { find: /^flowstage\/testing$/, replacement: source('./tools/testing/index.ts') },
      { find: /^flowstage\/pixi$/, replacement: source('./runtime/hosts/pixi/index.ts') },
    ],
  },
  test: {
    // Generous, because browser and command tests start processes. No test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: availableParallelism(),
    // Loading the source again for each file would take longer than most of their tests.
    isolate: false,
    globalSetup: 'test/transpile.ts',
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...BROWSER, ...SLOW] } },
      { extends: true, test: { name: 'browser', include: BROWSER } },
      { extends: true, test: { name: 'slow', include: SLOW } },
      {
        // The low end of the range in peerDependencies.
        extends: true,
        resolve: { alias: [{ find: /^rxjs(?=$|\/)/, replacement: 'rxjs-oldest' }] },
        test: {
          name: 'oldest rxjs',
          include: ['test/runtime/{behaviors,clock,events,operators,save,streams}/**/*.test.ts'],
        },
      },
    ],
  },
});
