import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The script of the plain page, or of the `live` one that has the inspector. */
export async function bundlePage(folder: 'page' | 'live', { minify = false } = {}): Promise<Uint8Array> {
  const thisFile = fileURLToPath(import.meta.url);
  const { outputFiles } = await build({
    entryPoints: [join(dirname(thisFile), folder, `main${extname(thisFile)}`)],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    minify,
    // A ready behaviour is known by the name of its class.
    keepNames: minify,
    logLevel: 'silent',
  });
  return outputFiles[0].contents;
}
