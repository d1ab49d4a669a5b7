import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { servePage } from '../browser/support/index.ts';

/** Every file in a folder, by its path there. */
export function filesIn(folder: string): Record<string, Buffer> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name))]));
}

/** Opens a static folder from a sub-path. `problems` gathers errors, and requests that fail or leave that path. */
export async function visit(browser: Browser, folder: string, query = '') {
  const files = Object.entries(filesIn(folder)).map(([name, bytes]) => [encodeURI(`/some/where/${name}`), bytes]);
  const site = await servePage('', { files: Object.fromEntries(files) });
  const page = await browser.newPage({ viewport: { width: 640, height: 480 } });
  onTestFinished(() => page.close().finally(site.close));
  const base = `${site.url}some/where/`;
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('response', (response) => {
    if (!response.ok() || !response.url().startsWith(base)) problems.push(response.url());
  });
  await page.goto(base + query);
  return { page, problems };
}
