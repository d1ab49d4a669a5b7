import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeInBrowser } from './support/index.ts';
import { useStagePage } from './support/stage-page.ts';

describeInBrowser('sound', (browser) => {
  const open = useStagePage(browser);

  /** Playwright's own calls count as gestures, so the page gets a context that runs only when it is `allowed`. */
  async function openSilent(): Promise<Page> {
    const page = await open();
    await page.evaluate(async () => {
      Object.defineProperty(navigator, 'userActivation', { value: { hasBeenActive: false } });
      Object.assign(window, { started: [], allowed: false });
      window.addEventListener('pointerdown', () => Object.assign(window, { allowed: true }), { capture: true });
      window.AudioContext = class extends AudioContext {
        constructor() {
          super();
          window.audio = this;
          if (!allowed) void this.suspend();
        }
        override resume = () => (allowed ? super.resume() : new Promise<void>(() => {}));
      };
      AudioBufferSourceNode.prototype.start = function () {
        started.push(this.context.state);
      };
      window.play = (name, times) => Array.from({ length: times }, () => world.playSound(name));
      await start({ sounds: { beep: 'beep.wav' } });
    });
    return page;
  }

  async function clickUntilRunning(page: Page): Promise<void> {
    await page.mouse.click(100, 50);
    await expect.poll(() => page.evaluate(() => audio.state), { timeout: 30_000 }).toBe('running');
  }

  it('drops what is played after Escape, or after an event that a script made', async () => {
    const page = await openSilent();
    await page.keyboard.press('Escape');
    await page.evaluate(() => window.dispatchEvent(new KeyboardEvent('keydown', { key: 'a' })) && play('beep', 5));
    await clickUntilRunning(page);
    expect(await page.evaluate(() => play('beep', 2) && started)).toEqual(['running', 'running']);
  });

  it('drops what is played during an interruption', async () => {
    const page = await openSilent();
    await clickUntilRunning(page);
    await page.evaluate(async () => {
      allowed = false;
      await audio.suspend();
      play('beep', 5);
    });
    await clickUntilRunning(page);
    expect(await page.evaluate(() => play('beep', 1) && started)).toEqual(['running']);
  });

  it('plays the sound of the very first press', async () => {
    const page = await openSilent();
    await page.evaluate(() => {
      // However long a busy machine takes to start the context.
      performance.now = () => 1;
      window.addEventListener('pointerdown', () => play('beep', 1));
    });
    await clickUntilRunning(page);
    await expect.poll(() => page.evaluate(() => started)).toEqual(['running']);
  });

  it('plays a sound once when its file arrives, however often it was asked for', async () => {
    const page = await openSilent();
    await clickUntilRunning(page);
    await page.evaluate(() => play('beep.wav', 5));
    await expect.poll(() => page.evaluate(() => started), { timeout: 30_000 }).toEqual(['running']);
  });

  it('keeps the music with the world through a pause, a rewind, a load and a stop', async () => {
    const page = await openSilent();
    await page.evaluate(() => {
      const sources = new Map();
      AudioBufferSourceNode.prototype.start = function (_when, offset) {
        sources.set(this, offset);
        window.seconds = this.buffer.duration;
      };
      AudioBufferSourceNode.prototype.stop = function () {
        sources.delete(this);
      };
      /** Where each source that is sounding was started, after one more frame of so many steps. */
      window.frame = async (steps = 1) => {
        world.step(steps);
        await null;
        return [...sources.values()];
      };
      window.sounding = () => sources.size;
      window.silence = world.snapshot();
      world.playMusic('beep');
    });
    expect(await page.evaluate(() => frame(7))).toEqual([]);
    await clickUntilRunning(page);
    const [heard, seconds] = await page.evaluate(async () => {
      const heard = [await frame()];
      const [checkpoint, save] = [world.checkpoint(), world.snapshot()];
      heard.push(await frame(20));
      world.rewind(checkpoint);
      heard.push(await frame(), await frame());
      world.clock().pause();
      heard.push(await frame());
      world.restore(silence);
      heard.push(await frame());
      world.restore(save);
      heard.push(await frame(3));
      return [heard, seconds];
    });
    const from = (steps) => [expect.closeTo((steps / 60) % seconds)];
    expect(heard).toEqual([from(8), from(8), [], from(10), [], [], from(11)]);
    await expect.poll(() => page.evaluate(() => sounding()), { timeout: 30_000 }).toBe(0);
  });
});
