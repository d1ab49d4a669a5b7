import { expect, it } from 'vitest';
import { describeInBrowser } from './support/index.ts';
import { useStagePage } from './support/stage-page.ts';

describeInBrowser('pointers and keys, from the browser to the objects', (browser) => {
  const openPage = useStagePage(browser);

  /** The screen runs from 100 to 300 across. Crates `a` and `b` are at 150 and 250, and a wall reaches past its edge. */
  async function open(options = {}) {
    const page = await openPage({ viewport: { width: 400, height: 100 }, hasTouch: true });
    await page.evaluate((given) => {
      const log = [];
      class Witness {}
      for (const event of ['onMouseIn', 'onMouseOut', 'onClick', 'onDragEnd']) {
        Witness.prototype[event] = function () {
          log.push(`${this.owner.getName()} ${event}`);
        };
      }
      Object.defineProperty(Witness, 'name', { value: 'Witness' });
      world.register({ behaviors: [Witness] });
      add(square('red'), -50, 0, { name: 'a', behaviors: ['Witness', 'Draggable'] });
      add(square('red'), 50, 0, { name: 'b', behaviors: ['Witness', 'Draggable'] });
      add(square('red', 40), 100, 0, { name: 'wall', behaviors: ['Witness'] });
      Object.assign(window, { log });
      return start(given);
    }, options);
    const device = await page.context().newCDPSession(page);
    const heard = () =>
      page.evaluate(async () => {
        await frames(2);
        world.step();
        return log.splice(0);
      });
    const touch = async (type, points = {}) => {
      const touchPoints = Object.entries(points).map(([id, x]) => ({ id: Number(id), x, y: 50 }));
      await device.send('Input.dispatchTouchEvent', { type, touchPoints });
      return heard();
    };
    const move = (x) => page.mouse.move(x, 50).then(heard);
    return { page, device, heard, touch, move };
  }

  it('lets two fingers drag two objects, and ends each on lifting or cancelling', async () => {
    const { page, touch } = await open({ multitouch: true });
    expect(await touch('touchStart', { 1: 150 })).toEqual(['a onMouseIn']);
    expect(await touch('touchStart', { 1: 150, 2: 250 })).toEqual(['b onMouseIn']);
    expect(await touch('touchMove', { 1: 120, 2: 210 })).toEqual([]);
    expect(await touch('touchEnd', { 2: 210 })).toEqual(['b onMouseOut', 'b onDragEnd']);
    expect(await touch('touchCancel')).toEqual(['a onMouseOut', 'a onDragEnd']);
    const seen = await page.evaluate(() => [...world.objects().map((o) => o.getPosition().x), world.isMouseDown()]);
    expect(seen).toEqual([-80, 10, 100, false]);
    await touch('touchStart', { 1: 290 });
    expect(await touch('touchEnd')).toEqual(['wall onClick', 'wall onMouseOut']);
  });

  it('hovers nothing beside the screen, under another element, or once unmounted', async () => {
    const { page, move, heard } = await open();
    expect([await move(290), await move(310)]).toEqual([['wall onMouseIn'], ['wall onMouseOut']]);
    await page.evaluate(() => {
      const cover = document.body.appendChild(document.createElement('div'));
      Object.assign(cover.style, { position: 'fixed', top: 0, left: '150px', width: '20px', height: '100px' });
    });
    expect([await move(145), await move(155)]).toEqual([['a onMouseIn'], ['a onMouseOut']]);
    await move(250);
    await page.evaluate(() => stage.unmount());
    expect(await heard()).toEqual(['b onMouseOut']);
  });

  it('after a restore, releases what was held and hovers where the mouse is now', async () => {
    const { page, move, heard } = await open();
    await move(150);
    await page.mouse.down();
    await heard();
    const save = await page.evaluate(() => JSON.stringify(world.snapshot()));
    await page.mouse.up();
    await move(250);
    await page.evaluate((text) => world.restore(text), save);
    expect(await heard()).toEqual(['a onMouseOut', 'b onMouseIn', 'a onDragEnd']);
    expect(await page.evaluate(() => [world.get('a').getPosition().x, world.isMouseDown()])).toEqual([-50, false]);
  });

  it('gives each key its place, and releases it under the name that it went down with', async () => {
    const { page, device, heard } = await open();
    const key = (type, code, key, windowsVirtualKeyCode) =>
      device.send('Input.dispatchKeyEvent', { type, code, key, windowsVirtualKeyCode });
    await key('rawKeyDown', 'KeyW', 'z', 90);
    await key('keyUp', 'KeyW', 'ц', 87);
    for (const code of ['ShiftLeft', 'ShiftRight']) await key('rawKeyDown', code, 'Shift', 16);
    await key('keyUp', 'ShiftLeft', 'Shift', 16);
    await heard();
    const sent = await page.evaluate(() => inputs.filter(({ code }) => code).map((i) => [i.name, i.keyName, i.code]));
    expect(sent.slice(0, 2)).toEqual([
      ['onKeyDown', 'z', 'KeyW'],
      ['onKeyUp', 'z', 'KeyW'],
    ]);
    const held = await page.evaluate(() => ['z', 'shift', 'ShiftLeft', 'ShiftRight'].filter((k) => world.isKeyDown(k)));
    expect(held).toEqual(['shift', 'ShiftRight']);
  });
});
