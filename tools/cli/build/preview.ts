import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UsageError } from '../faults.ts';
import { HTML, JAVASCRIPT, serve } from '../play/server.ts';
import { mediaTypeOf } from '../project/assets.ts';
import { isFile } from '../project/files.ts';
import { BUILD_LIST, builtFiles } from './out-folder.ts';

/** `flowstage preview`. It serves the files of a build and no others, until the process is stopped. */
export async function preview(folder: string, { port }: { port?: number }): Promise<void> {
  if (!isFile(join(folder, BUILD_LIST))) throw new UsageError(`${folder} holds no build: run flowstage build first`);
  const address = await serve(async (path) => {
    const name = path === '/' ? 'index.html' : path.slice(1);
    // Asked each time, so that a reload shows a newer build.
    if (!builtFiles(folder).includes(name)) return undefined;
    const type = name === 'index.html' ? HTML : (mediaTypeOf(name) ?? JAVASCRIPT);
    return { type, body: await readFile(join(folder, name)) };
  }, port);
  console.log(`Serving ${folder} at ${address}\nCtrl+C stops.`);
}
