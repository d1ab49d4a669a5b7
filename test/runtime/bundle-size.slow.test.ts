import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

const MOST_BYTES = 203_000;

/** What only tools, hosts and other exports need. */
const NOT_NEEDED =
  /^tools\/|runtime\/(hosts|operators)\/|flows\/mermaid\/|system-feature|\/(jsonc-parser|fflate|fast-png|pixi\.js)\//;

it('keeps a bundle of createWorld and SceneObject small, and free of what a world does not need', async () => {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const { outputFiles, metafile } = await build({
    stdin: { contents: "export { createWorld, SceneObject } from './runtime/index.ts';", resolveDir: root },
    absWorkingDir: root,
    format: 'esm',
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  expect(files).toContain('runtime/world.ts');
  expect(files.filter((file) => NOT_NEEDED.test(file))).toEqual([]);
  expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThanOrEqual(MOST_BYTES);
});
