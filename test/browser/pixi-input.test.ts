import { expect, it } from 'vitest';
import { describeInBrowser } from './support/index.ts';
import { useStagePage } from './support/stage-page.ts';

describeInBrowser('input', (browser) => {
  const openPage = useStagePage(browser);
  /** The screen is shown twice its size, from 50 to 450 across. */
  const open = async (options = {}, context = {}) => {
    const page = await openPage({ viewport: { width: 500, height: 200 }, ...context });
    await page.evaluate((given) => start(given), options);
    return page;
  };
  const heard = (page) =>
    page.evaluate(async () => {
      await frames(2);
      world.step();
      return inputs.splice(0);
    });
  const names = async (page) => (await heard(page)).map(({ name, keyName }) => (keyName ? `${name} ${keyName}` : name));
  const withoutMoves = (list) => list.filter((name) => name !== 'onMouseMove');

  it('sends down, click and up in screen units, to the object under the pointer', async () => {
    const page = await open();
    await page.evaluate(() => {
      add(square('red'), 20, 10)
        .event$('onClick')
        .subscribe((data) => Object.assign(window, { hit: data.position }));
    });
    await page.keyboard.down('Shift');
    await page.mouse.click(294, 120, { button: 'right' });
    const [, move, ...rest] = await heard(page);
    expect(move).not.toHaveProperty('button');
    expect(rest.map(({ name }) => name)).toEqual(['onMouseDown', 'onClick', 'onMouseUp']);
    expect(rest[1]).toMatchObject({ screenPosition: { x: 22, y: 10 }, button: 2, shift: true, ctrl: false });
    expect(await page.evaluate(() => hit)).toEqual({ x: 2, y: 0 });
  });

  it('clicks only within the tolerance, ignores presses outside, and keeps releases outside', async () => {
    const page = await open();
    const drag = async (from, to) => {
      await page.mouse.move(from, 100);
      await page.mouse.down();
      await page.mouse.move(to, 100);
      await page.mouse.up();
      return withoutMoves(await names(page));
    };
    expect(await drag(250, 260)).toEqual(['onMouseDown', 'onClick', 'onMouseUp']);
    expect(await drag(250, 262)).toEqual(['onMouseDown', 'onMouseUp']);
    expect(await drag(250, 10)).toEqual(['onMouseDown', 'onMouseUp']);
    expect(await drag(10, 12)).toEqual([]);
    expect(await page.evaluate(() => world.isMouseDown())).toBe(false);
  });

  it.each([
    [false, ['onMouseDown 0', 'onMouseUp 0']],
    [true, ['onMouseDown 0', 'onMouseDown 2', 'onMouseUp 0', 'onMouseUp 2']],
  ])('with multitouch %s, two buttons give %j', async (multitouch, expected) => {
    const page = await open({ multitouch });
    await page.mouse.move(250, 100);
    for (const act of ['down', 'up']) for (const button of ['left', 'right']) await page.mouse[act]({ button });
    const presses = (await heard(page)).filter(({ name }) => /Down|Up/.test(name));
    expect(presses.map(({ name, button }) => `${name} ${button}`)).toEqual(expected);
  });

  it('sends one move a step, a swipe from its press, and the wheel in lines', async () => {
    const page = await open();
    await page.mouse.move(100, 100);
    await page.mouse.move(250, 100, { steps: 6 });
    expect(await heard(page)).toMatchObject([{ name: 'onMouseMove', screenPosition: { x: 0, y: 0 } }]);
    await page.mouse.down();
    await page.mouse.move(250, 20, { steps: 8 });
    await page.mouse.up();
    const swipes = (await heard(page)).filter(({ name }) => name.startsWith('onSwipe'));
    expect(swipes).toMatchObject([{ name: 'onSwipeUp', screenPosition: { x: 0, y: 0 } }]);
    await page.mouse.wheel(0, 120);
    await expect.poll(() => heard(page)).toMatchObject([{ name: 'onMouseWheel', value: -3 }]);
  });

  it('tells an object at the edge that the pointer has left the screen', async () => {
    const page = await open();
    await page.evaluate(() => {
      add(square('red'), -90)
        .event$('onMouseOut')
        .subscribe(() => inputs.push({ name: 'out' }));
    });
    await page.mouse.move(60, 100);
    await heard(page);
    await page.mouse.move(20, 100);
    expect(await names(page)).toEqual(['onMouseMove', 'out']);
  });

  it('turns a touch into mouse events with no button, and a pinch into a wheel', async () => {
    const page = await open({}, { hasTouch: true });
    await page.touchscreen.tap(250, 100);
    const tap = await heard(page);
    expect(tap.map(({ name }) => name)).toEqual(['onMouseDown', 'onClick', 'onMouseUp']);
    expect(tap[0]).not.toHaveProperty('button');

    const device = await page.context().newCDPSession(page);
    const touch = (type, ...xs) =>
      device.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 100, id })) });
    await touch('touchStart', 200, 250);
    await touch('touchMove', 200, 300);
    await touch('touchEnd');
    const pinch = (await heard(page)).filter(({ name }) => name !== 'onMouseMove');
    expect(pinch).toMatchObject([{ name: 'onMouseDown' }, { name: 'onMouseWheel', value: 12 }, { name: 'onMouseUp' }]);
  });

  it('names keys, does not repeat them, and lets them go on blur and on unmount', async () => {
    const page = await open();
    for (const key of ['a', 'a', 'ArrowLeft']) await page.keyboard.down(key);
    expect(await heard(page)).toMatchObject([
      { name: 'onKeyDown', keyName: 'a', keyCode: 65, shift: false },
      { name: 'onKeyPress', charName: 'a', charCode: 97 },
      { name: 'onKeyDown', keyName: 'left', keyCode: 37 },
    ]);
    await page.evaluate(() => ['blur', 'focus'].map((type) => dispatchEvent(new Event(type))));
    expect(await names(page)).toEqual(['onKeyUp a', 'onKeyUp left', 'onBlur', 'onFocus']);
    await page.keyboard.down('Escape');
    await page.evaluate(() => stage.unmount());
    await page.keyboard.press('b');
    expect(await names(page)).toEqual(['onKeyDown esc', 'onKeyUp esc']);
  });

  it('leaves a text field its keys, and keeps arrows and space from scrolling', async () => {
    const page = await open();
    await page.evaluate(() => {
      document.body.style.height = '3000px';
      document.body.appendChild(document.createElement('input')).focus({ preventScroll: true });
      window.prevented = [];
      addEventListener('keydown', (event) => prevented.push(event.defaultPrevented));
    });
    await page.keyboard.type('a b');
    expect([await page.inputValue('input'), await names(page)]).toEqual(['a b', []]);
    await page.click('canvas');
    for (const key of ['Space', 'ArrowDown', 'x']) await page.keyboard.press(key);
    expect(await names(page)).toContain('onKeyDown space');
    expect(await page.evaluate(() => prevented)).toEqual([false, false, false, true, true, false]);
  });

  it('can take keys only while the canvas has the focus', async () => {
    const page = await open({ keyboard: 'focus' });
    await page.keyboard.press('Escape');
    await page.focus('canvas');
    await page.keyboard.press('F2');
    expect(await names(page)).toEqual(['onFocus', 'onKeyDown f2', 'onKeyUp f2']);
  });
});
