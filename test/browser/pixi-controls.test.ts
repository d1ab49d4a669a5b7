import { expect, it } from 'vitest';
import { describeInBrowser } from './support/index.ts';
import { useStagePage } from './support/stage-page.ts';

const controls = {
  jump: ['space', 'pad:a', 'touch:A'],
  move: ['wasd', 'pad:leftStick', 'touch:leftStick'],
  aim: ['pad:rightStick', 'touch:rightStick'],
};

describeInBrowser('controls', (browser) => {
  const openPage = useStagePage(browser);
  const begin = (page, options = {}) =>
    page.evaluate(
      async ([controls, options]) => {
        const heard = [];
        const pad = { index: 2, id: 'Fake', connected: false, axes: [0, 0, 0, 0], buttons: [{ value: 0 }] };
        navigator.getGamepads = () => [null, null, pad];
        world.load({ scene: 1, controls });
        for (const name of ['jump', 'jumpReleased', 'onPadConnected', 'onPadDisconnected', 'onMouseDown'])
          world.event$(name).subscribe(() => heard.push(name));
        const after = (change = {}) => {
          Object.assign(pad, change);
          world.step();
          return heard.splice(0);
        };
        Object.assign(window, { after });
        await start(options);
      },
      [controls, options],
    );
  const open = async (options = {}, context = {}) => {
    const page = await openPage({ viewport: { width: 800, height: 400 }, ...context });
    await begin(page, options);
    return page;
  };
  const after = (page, change = {}) => page.evaluate((change) => after(change), change);
  const axis = (page, name) => page.evaluate((name) => world.axis(name), name);
  const [A, REST] = [1, 0].map((value) => ({ buttons: [{ value }] }));

  it('reads a gamepad with a dead zone, sends only changes, and releases it when it is unplugged', async () => {
    const page = await open();
    expect(await after(page, { connected: true, axes: [0.1, -0.1, 0, 0] })).toEqual(['onPadConnected']);
    expect(await axis(page, 'move')).toEqual({ x: 0, y: 0 });
    expect(await after(page, { ...A, axes: [0.6, 0, 0, -1] })).toEqual(['jump']);
    expect([await axis(page, 'move'), await axis(page, 'aim')]).toEqual([
      { x: 0.5, y: 0 },
      { x: 0, y: -1 },
    ]);
    expect(await page.evaluate(() => [inputs.splice(0), world.step(9), inputs.length][2])).toBe(0);
    expect(await after(page, { connected: false })).toEqual(['onPadDisconnected', 'jumpReleased']);
    expect(await axis(page, 'move')).toEqual({ x: 0, y: 0 });
  });

  it('agrees with the pad after a restore and a blur', async () => {
    const page = await open();
    await after(page, { connected: true });
    const idle = await page.evaluate(() => JSON.stringify(world.snapshot()));
    await after(page, A);
    const pressed = await page.evaluate(() => JSON.stringify(world.snapshot()));
    await page.evaluate((save) => world.restore(save), idle);
    expect([await after(page), await after(page), await after(page, REST)]).toEqual([[], [], []]);
    await page.evaluate((save) => world.restore(save), pressed);
    expect([await after(page), await after(page, A)]).toEqual([['jumpReleased'], ['jump']]);
    await page.evaluate(() => dispatchEvent(new Event('blur')));
    expect([await after(page), await after(page)]).toEqual([['jumpReleased'], []]);
  });

  it('gives a touch screen two sticks and a button, each with its own finger', async () => {
    const page = await open({}, { hasTouch: true, isMobile: false });
    const session = await page.context().newCDPSession(page);
    const touch = async (type, touchPoints) => {
      await session.send('Input.dispatchTouchEvent', { type, touchPoints });
      await page.evaluate(() => frames(2));
    };
    const middleOf = async (name, id) => {
      const { x, y, width, height } = await page.locator(`[data-binding="touch:${name}"]`).boundingBox();
      return { x: x + width / 2, y: y + height / 2, id };
    };
    const [left, right, button] = await Promise.all(['leftStick', 'rightStick', 'A'].map(middleOf));
    await touch('touchStart', [left, right, button]);
    await touch('touchMove', [{ ...left, x: left.x + 200 }, { ...right, y: right.y - 36 }, button]);
    expect(await after(page)).toEqual(['jump']);
    expect([await axis(page, 'move'), await axis(page, 'aim')]).toEqual([
      { x: 1, y: 0 },
      { x: 0, y: -0.5 },
    ]);
    await touch('touchEnd', []);
    expect([await after(page), await axis(page, 'move')]).toEqual([['jumpReleased'], { x: 0, y: 0 }]);
    await page.touchscreen.tap(button.x, button.y);
    expect([await after(page), await after(page)]).toEqual([['jump'], ['jumpReleased']]);
    await page.keyboard.press('x');
    await after(page);
    expect(await page.locator('[data-binding="touch:A"]').isVisible()).toBe(false);
    await page.evaluate(() => stage.unmount());
    expect(await page.locator('.flowstage-touch').count()).toBe(0);
  });

  it("keeps the player's bindings between visits and over a restore, as input", async () => {
    const page = await open({ keepControls: 'test' });
    const save = await page.evaluate(() => JSON.stringify(world.snapshot()));
    await page.evaluate(() => [world.rebind('jump', 'KeyJ'), world.step(2)]);
    await page.reload();
    await begin(page, { keepControls: 'test' });
    await after(page);
    await page.keyboard.press('j');
    expect(await after(page)).toEqual(['jump', 'jumpReleased']);
    expect(await page.evaluate(() => inputs.map(({ name }) => name))).toContain('flowstage:rebind');
    await page.evaluate((save) => world.restore(save), save);
    await after(page);
    expect(await page.evaluate(() => world.getBindings('jump')[0])).toBe('KeyJ');
  });
});
