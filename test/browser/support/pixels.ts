import { decode } from 'fast-png';
import type { Page } from 'playwright-core';

export type Rgb = [red: number, green: number, blue: number];

/** What a page shows, in device pixels from its top left corner. */
export interface Screenshot {
  at(x: number, y: number): Rgb;
  /** How many pixels pass the test, and the box around them. `right` and `bottom` are just outside it. */
  find(test: (color: Rgb) => boolean): { count: number; left: number; top: number; right: number; bottom: number };
}

export async function screenshot(page: Page): Promise<Screenshot> {
  const { width, height, data, channels } = decode(await page.screenshot());
  const at = (x: number, y: number): Rgb => {
    const index = (y * width + x) * channels;
    return [data[index], data[index + 1], data[index + 2]];
  };
  const find: Screenshot['find'] = (test) => {
    const found = { count: 0, left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (!test(at(x, y))) continue;
        found.count += 1;
        found.left = Math.min(found.left, x);
        found.top = Math.min(found.top, y);
        found.right = Math.max(found.right, x + 1);
        found.bottom = Math.max(found.bottom, y + 1);
      }
    }
    return found;
  };
  return { at, find };
}
