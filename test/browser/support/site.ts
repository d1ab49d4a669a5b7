import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wav': 'audio/wav',
};
const PAGE = '<!doctype html><link rel="icon" href="data:,"><body><script src="/page.js"></script></body>';

export interface Site {
  url: string;
  close(): Promise<void>;
}

/** Bundles TypeScript source into one script. Its imports are relative to the repository, or `flowstage`'s own. */
export async function bundle(source: string, globalName?: string, alias?: Record<string, string>): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: source, loader: 'ts', resolveDir: ROOT },
    tsconfig: `${ROOT}/tsconfig.json`,
    bundle: true,
    format: 'iife',
    globalName,
    alias,
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

export interface PageOptions {
  files?: Record<string, string | Uint8Array>;
  headers?: Record<string, string>;
  /** A package's name to the one that is bundled in its place. */
  alias?: Record<string, string>;
}

/** Serves, on loopback, an empty page that runs `source`, and `files` by their paths (`/hero.png`). */
export async function servePage(source: string, { files = {}, headers = {}, alias }: PageOptions = {}): Promise<Site> {
  const contents = new Map(
    Object.entries({ '/index.html': PAGE, '/page.js': await bundle(source, undefined, alias), ...files }),
  );
  const server = createServer((request, response) => {
    const path = (request.url ?? '/').split('?')[0].replace(/\/$/, '/index.html');
    const body = contents.get(path);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
