import type { Browser } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { serveWade } from './wade.ts';

/** Opens a game of test/fixtures/wade in an 800x600 window, for as long as the test lasts. */
export async function openGame(browser: Browser, name: string, files: Record<string, string> = {}) {
  const site = await serveWade(new URL(`../../fixtures/wade/${name}`, import.meta.url), { files });
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  onTestFinished(async () => {
    await page.close();
    await site.close();
  });
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  await page.goto(site.url);

  /** Waits for a condition in the page, and then for a picture of it. */
  const until = async (condition: string): Promise<void> => {
    await page.waitForFunction(`window._ && wade.app && (${condition})`, null, { timeout: 15_000 }).catch((cause) => {
      throw new Error(`never true: ${condition}\n${complaints.join('\n')}`, { cause });
    });
    await page.evaluate(async () => {
      for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame);
    });
  };
  /** At a point of the world. */
  const click = (x: number, y: number) => page.mouse.click(400 + x, 300 + y);
  return { page, complaints, until, click };
}
