import { encode } from 'fast-png';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import type { Rgb } from './pixels.ts';
import { type PageOptions, type Site, servePage } from './site.ts';

export const RED: Rgb = [255, 0, 0];
export const GREEN: Rgb = [0, 255, 0];
export const BLUE: Rgb = [0, 0, 255];
export const WHITE: Rgb = [255, 255, 255];
export const BLACK: Rgb = [0, 0, 0];

export const is =
  (wanted: Rgb) =>
  (color: Rgb): boolean =>
    color.every((value, index) => Math.abs(value - wanted[index]) <= 8);

/** Squares of 10 pixels, side by side. */
function strip(...colors: Rgb[]): Uint8Array {
  const row = colors.flatMap((color) => Array(10).fill(color).flat());
  return encode({
    width: colors.length * 10,
    height: 10,
    channels: 3,
    data: Uint8Array.from(Array(10).fill(row).flat()),
  });
}

/** A tenth of a second. */
function beep(): Uint8Array {
  const file = Buffer.alloc(844, 200);
  file.write('RIFF....WAVEfmt ');
  for (const [index, word] of [16, 0x10001, 8000, 8000, 0x80001].entries()) file.writeUInt32LE(word, 16 + 4 * index);
  file.write('data', 36);
  file.writeUInt32LE(836, 4);
  file.writeUInt32LE(800, 40);
  return file;
}

/** A world of 200 by 100, and `box`, an element that fills the window. */
const SOURCE = `
  import * as flowstage from 'flowstage';
  import { mount } from 'flowstage/pixi';
  import * as pixi from 'pixi.js';
  const box = document.body.appendChild(document.createElement('div'));
  Object.assign(document.body.style, { margin: 0, background: 'white' });
  box.style.height = '100vh';
  const world = flowstage.createWorld({ size: { x: 200, y: 100 } });
  const inputs = [];
  world.trace$.subscribe(({ type, name, data }) => type === 'input' && inputs.push({ name, ...data }));
  const add = (sprite, x = 0, y = 0, more = {}) =>
    world.add(new flowstage.SceneObject({ position: { x, y }, sprites: [sprite].flat(), ...more }));
  Object.assign(window, flowstage, {
    mount, pixi, box, world, inputs, add,
    square: (tint, side = 20, more = {}) => ({ image: 'procedural_square', tint, size: { x: side, y: side }, ...more }),
    start: async (options) => {
      window.stage = await mount(world, box, { autoStep: false, background: 'black', baseUrl: 'art', ...options });
    },
    frames: async (count) => { while (count-- > 0) await new Promise(requestAnimationFrame); },
  });
`;

/**
 * Call it inside `describeInBrowser`. Its pages allow neither eval nor `blob:`, and a test fails if its page
 * throws or if pixi warns. PIXI=pixi.js-oldest runs them all on the lowest version that we support.
 */
export function useStagePage(
  browser: () => Browser,
  { files = {}, pixi = process.env.PIXI ?? 'pixi.js' }: Pick<PageOptions, 'files'> & { pixi?: string } = {},
): (options?: BrowserContextOptions) => Promise<Page> {
  let site: Site;
  beforeAll(async () => {
    site = await servePage(SOURCE, {
      files: {
        '/art/strip.png': strip(RED, GREEN, BLUE),
        '/art/green.png': strip(GREEN),
        '/art/beep.wav': beep(),
        ...files,
      },
      alias: { 'pixi.js': pixi },
      headers: { 'content-security-policy': "default-src 'self'; img-src 'self' data:" },
    });
  });
  afterAll(() => site?.close());
  return async (options) => {
    const page = await browser().newPage({ viewport: { width: 200, height: 100 }, ...options });
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on('console', (line) => /PixiJS|GL_INVALID|INVALID_/.test(line.text()) && faults.push(line.text()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(site.url);
    return page;
  };
}
