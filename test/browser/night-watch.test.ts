import { replay } from 'flowstage';
import { beforeAll, expect, it } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import {
  describeGame,
  LOSE,
  type Move,
  openGame,
  SCENE,
  tile,
  WIN_BY_KEYS,
  WIN_BY_TAPS,
} from '../examples/night-watch-plays.ts';
import { startPlay } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const KEYS = { left: 'ArrowLeft', right: 'ArrowRight', up: 'ArrowUp', down: 'ArrowDown', space: 'Space' };
/** The game's own size, so that one unit is one pixel. */
const viewport = { width: 960, height: 608 };

const onPage = ({ x, y }) => [x + viewport.width / 2, y + viewport.height / 2];

describeInBrowser('Night Watch, served by `flowstage play`', (browser) => {
  let address: string;

  beforeAll(async () => {
    const server = await startPlay(process.cwd(), [SCENE, '--port', '0']);
    address = server.address;
    return server.stop;
  });

  /** The page is paused, so that only the test steps it, however slow the machine is. */
  async function openPage({ hasTouch = false } = {}) {
    const page = await browser().newPage({ viewport, hasTouch });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${address}?bare&paused`);
    await page.waitForFunction(() => window.flowstage && !document.getElementById('loading'));
    await page.evaluate(() => {
      window.inputs = [];
      flowstage.world.trace$.subscribe((entry) => entry.type === 'input' && inputs.push(entry));
    });

    async function play(moves: Move[]) {
      for (const { key, tap, steps } of moves) {
        if (key) await page.keyboard.down(KEYS[key] ?? key);
        if (tap) await (hasTouch ? page.touchscreen.tap(...onPage(tap)) : page.mouse.click(...onPage(tap)));
        await page.evaluate((count) => flowstage.world.step(count), steps);
        if (key) await page.keyboard.up(KEYS[key] ?? key);
      }
      return page.evaluate(() => flowstage.world.state);
    }

    async function expectSameInNode() {
      const { inputs, stepCount } = await page.evaluate(() => ({ inputs, stepCount: flowstage.world.stepCount }));
      const world = await openGame();
      for (const { step, name, data } of inputs) {
        world.step(step - 1 - world.stepCount);
        world.input(name, data);
      }
      world.step(stepCount - world.stepCount);
      expect(describeGame(world)).toBe(await page.evaluate(`(${describeGame})(flowstage.world)`));
      expect(errors).toEqual([]);
      expect(await page.locator('#errors').isHidden()).toBe(true);
      await page.close();
    }

    /** The colour of the panel's button, which differs between the title, a win and a loss. */
    async function buttonColor() {
      await page.evaluate(() => flowstage.stage.draw());
      return (await screenshot(page)).at(...onPage({ x: -158, y: 66 }));
    }

    return { page, errors, play, expectSameInNode, buttonColor };
  }

  it('is won with real keys, and the same inputs give the same state in Node', async () => {
    const game = await openPage();
    expect(await game.buttonColor()).toEqual([0xff, 0xe2, 0x7a]);
    expect(await game.play([...WIN_BY_KEYS, { steps: 60 }])).toEqual({ phase: 'won', stolen: 4 });
    expect(await game.buttonColor()).toEqual([0x8a, 0xff, 0xb8]);
    await game.expectSameInNode();
  });

  it('is lost and restarted with real keys and clicks, and likewise in Node', async () => {
    const game = await openPage();
    expect(await game.play(LOSE)).toEqual({ phase: 'caught', stolen: 0 });
    expect(await game.buttonColor()).toEqual([0xff, 0x8a, 0x8a]);
    expect(await game.play([{ tap: tile(14, 9), steps: 100 }])).toEqual({ phase: 'playing', stolen: 0 });
    await game.expectSameInNode();
  });

  it('is won with real touches, and likewise in Node', async () => {
    const game = await openPage({ hasTouch: true });
    expect(await game.play(WIN_BY_TAPS)).toEqual({ phase: 'won', stolen: 4 });
    await game.expectSameInNode();
  });

  it('is recorded for 3,600 steps, and replays in Node with the same checksum at each', async () => {
    const { page, play } = await openPage();
    await page.evaluate(() => {
      window.recorder = flowstage.record();
    });
    const moves = [...WIN_BY_KEYS, { key: 'k', steps: 60 }, ...LOSE, ...WIN_BY_TAPS.slice(0, 3)];
    await play([...moves, { steps: 3600 - moves.reduce((sum, { steps }) => sum + steps, 0) }]);
    const text = await page.evaluate(() => JSON.stringify(recorder.stop()));
    expect(JSON.parse(text)).not.toHaveProperty('save');
    const project = await loadProject(SCENE);
    const { world, ...verdict } = await replay(({ seed }) => project.createWorld({ seed }), text);
    expect(verdict).toEqual({ divergence: undefined, agreed: 3601, errors: [] });
    expect(describeGame(world)).toBe(await page.evaluate(`(${describeGame})(flowstage.world)`));
    await page.close();
  });

  it('quick-saves and quick-loads, across a reload, and says when it cannot', async () => {
    const { page, errors, play } = await openPage();
    const describe = () => page.evaluate(`(${describeGame})(flowstage.world)`);
    const press = async (key) => {
      await page.keyboard.press(key);
      return page.getByRole('status').textContent();
    };
    expect(await page.getByRole('status').textContent()).toBe('K save · L load');
    expect(await press('l')).toBe('Nothing is saved yet: K saves');
    await play(WIN_BY_KEYS.slice(0, 6));
    expect(await press('k')).toBe('Saved');
    const saved = await describe();
    expect(await play(WIN_BY_KEYS.slice(6))).toEqual({ phase: 'won', stolen: 4 });
    const ending = await describe();

    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('', 'QuotaExceededError');
      };
    });
    expect(await press('k')).toBe('Not saved: storage is full');
    await page.reload();
    await page.waitForFunction(() => window.flowstage && !document.getElementById('loading'));
    expect(await press('l')).toBe('Loaded');
    expect(await describe()).toBe(saved);
    await play(WIN_BY_KEYS.slice(6));
    expect(await describe()).toBe(ending);
    expect(errors).toEqual([]);
    await page.close();
  });
});
