import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The script of the plain page, or of the `live` one that has the inspector. */
export async function bundlePage(folder: 'page' | 'live'): Promise<Uint8Array> {
  const thisFile = fileURLToPath(import.meta.url);
  const { outputFiles } = await build({
    entryPoints: [join(dirname(thisFile), folder, `main${extname(thisFile)}`)],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
  });
  return outputFiles[0].contents;
}
