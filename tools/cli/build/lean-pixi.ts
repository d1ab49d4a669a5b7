import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

// pixi installs these whether or not they are used. A file that another version of pixi has moved is simply kept.

/** A page has its own input, loading and text, and draws only sprites. */
const UNUSED_EXTENSIONS =
  /^(accessibility|dom|events|filters|spritesheet|environment-webworker|scene\/(graphics|text.*|sprite-.+|particle-container))\/(init|webworkerAll)\.mjs$/;

/** WebGPU, video and particles; and shapes and masks, which `mount` needs only in an Application that is not its own. */
const UNUSED_CLASSES =
  /\/(WebGPURenderer|GpuUboSystem|VideoSource|ParticleBuffer|Graphics|\w*Graphics(?:Adaptor|Pipe|ContextSystem)|\w*(?:Alpha|Stencil)MaskPipe)\.mjs$/;

/** These import on demand. In a single file, that only keeps the bundler from dropping unused code. */
const LAZY_IMPORTERS = /\/(autoDetectRenderer|browserExt)\.mjs$/;

/** The same exports, each as an empty class that installs nothing. */
function hollowed(code: string): string {
  const names = /^export \{ ([\w, ]+) \};$/m.exec(code)?.[1].split(', ');
  return names?.map((name) => `export class ${name} { static extension = { type: [] }; }`).join('\n') ?? code;
}

function withStaticImports(code: string): string {
  const imports: string[] = [];
  const body = code.replace(
    /const (\{ \w+ \}) = await import\(('[^']+')\);|await import\(('[^']+')\);/g,
    (_, names, from, bare) => {
      imports.push(names ? `import ${names} from ${from};` : `import ${bare};`);
      return '';
    },
  );
  return imports.join('') + body;
}

/** Leaves out of pixi.js what the page of a build never runs. It draws with WebGL, or failing that on a 2D canvas. */
export const leanPixi: Plugin = {
  name: 'lean pixi',
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]pixi\.js[^\\/]*[\\/]lib[\\/].*\.mjs$/ }, async ({ path }) => {
      const file = path.replaceAll('\\', '/').replace(/.*\/lib\//, '');
      if (UNUSED_EXTENSIONS.test(file)) return { contents: '' };
      if (file.endsWith('/isWebGPUSupported.mjs')) return { contents: 'export const isWebGPUSupported = () => false;' };
      if (UNUSED_CLASSES.test(file)) return { contents: hollowed(await readFile(path, 'utf8')) };
      return LAZY_IMPORTERS.test(file) ? { contents: withStaticImports(await readFile(path, 'utf8')) } : undefined;
    }),
};
