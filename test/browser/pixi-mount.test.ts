import { expect, it } from 'vitest';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLACK, BLUE, GREEN, is, RED, useStagePage, WHITE } from './support/stage-page.ts';

describeInBrowser('mount', (browser) => {
  const open = useStagePage(browser);

  it('loads what templates, animations and options name, with progress', async () => {
    const progress = await (await open()).evaluate(async () => {
      add({ image: 'procedural_star', animations: { run: { image: 'hero' } } }, 0, 0, { isTemplate: true });
      add({ image: 'green.png' });
      const seen = [];
      const onProgress = ({ loaded, total }) => seen.push(`${loaded}/${total}`);
      await start({ images: { hero: 'strip.png' }, sounds: ['beep.wav'], onProgress });
      return seen;
    });
    expect(progress).toEqual(['0/3', '1/3', '2/3', '3/3']);
  });

  it('names every missing file and every bad argument, and leaves nothing behind', async () => {
    const page = await open();
    const refusal = (work) => expect(page.evaluate(work)).rejects;
    await refusal(() => start({ autostep: true })).toThrow(/each option of mount.*autoStep/);
    await refusal(() => start({ background: 'blu' })).toThrow('background must be a CSS colour');
    await refusal(() => mount(world, null)).toThrow('an element or a pixi Application, not null');
    await refusal(() => mount(world, new pixi.Application())).toThrow('await its init()');
    await refusal(() => start({ images: ['no.png', 'beep.wav'], sounds: ['no.wav'] })).toThrow(
      /image "no.png".*\/art\/no.png.*\n.*image "beep.wav".*\n.*sound "no.wav".*404/,
    );
    expect(await page.evaluate(() => box.children.length)).toBe(0);
  });

  it('loads later images on first sight, and reports a missing one or a bad tint once', async () => {
    const page = await open();
    await page.evaluate(async () => {
      window.errors = [];
      await start({ autoStep: true, onError: (error) => errors.push(error.message) });
      for (const image of ['green.png', 'no.png', 'no.png']) add({ image });
      add(square('rde'), 50, 0, { name: 'lamp' });
    });
    await expect.poll(async () => (await screenshot(page)).find(is(GREEN)).count, { timeout: 30_000 }).toBe(100);
    await expect
      .poll(() => page.evaluate(() => errors.sort()), { timeout: 30_000 })
      .toEqual([expect.stringContaining('object "lamp": tint'), expect.stringContaining('image "no.png"')]);
  });

  it('keeps stepping after a throw, pauses on request, and may be ended from a handler', async () => {
    const result = await (await open()).evaluate(async () => {
      const errors = [];
      await start({ autoStep: true, onError: (error) => errors.push(error.message) });
      const onUpdate = () => {
        if (world.stepCount === 2) throw new Error('oops');
      };
      add(square('red')).addBehavior(defineBehavior({ name: 'faulty', on: { onUpdate } }));
      while (world.stepCount < 12) await frames(1);
      stage.autoStep = false;
      const pausedAt = world.stepCount;
      await frames(5);
      const steps = world.stepCount - pausedAt;
      world.frame$.subscribe(() => world.dispose());
      stage.autoStep = true;
      while (box.children.length > 0) await frames(1);
      return { errors, steps };
    });
    expect(result).toEqual({ errors: [expect.stringContaining('oops')], steps: 0 });
  });

  it('letterboxes, follows its element, and gives a height to one that has none', async () => {
    const page = await open({ viewport: { width: 400, height: 400 } });
    await page.evaluate(async () => {
      add(square('red', 500));
      await start();
    });
    expect((await screenshot(page)).find(is(RED))).toMatchObject({ left: 0, right: 400, top: 100, bottom: 300 });
    await page.evaluate(() => Object.assign(box.style, { width: '300px', height: '' }) && frames(3));
    expect((await screenshot(page)).find(is(RED))).toMatchObject({ left: 0, right: 300, top: 0, bottom: 150 });
    expect(await page.evaluate(() => world.step() ?? inputs)).toEqual([]);
  });

  it('can resize the world instead', async () => {
    const page = await open({ viewport: { width: 300, height: 200 } });
    await page.evaluate(async () => {
      add(square('red'), 90, 0, { alignment: { x: 'right' } });
      await start({ fit: 'resize' });
    });
    await page.setViewportSize({ width: 400, height: 120 });
    const sizes = await page.evaluate(async () => {
      await frames(2);
      world.step();
      stage.draw();
      return inputs.map(({ name, width, height }) => `${name} ${width} ${height}`);
    });
    expect([sizes[0], sizes.at(-1)]).toEqual(['onResize 300 200', 'onResize 400 120']);
    expect((await screenshot(page)).find(is(RED))).toMatchObject({ left: 380, right: 400, top: 50, count: 400 });
  });

  it('lets the page through a background that is not opaque', async () => {
    const page = await open();
    await page.evaluate(() => start({ background: undefined }));
    expect((await screenshot(page)).at(5, 5)).toEqual(WHITE);
    await page.evaluate(() => stage.unmount() ?? start({ background: 'rgba(200, 0, 0, 0.5)' }));
    expect((await screenshot(page)).at(5, 5)).toSatisfy(is([227, 127, 127]));
  });

  it('shares an Application with its owner, and leaves it as it was', async () => {
    const page = await open({ viewport: { width: 300, height: 100 } });
    await page.evaluate(async () => {
      window.app = new pixi.Application();
      await app.init({
        width: 300,
        height: 100,
        background: 'blue',
        autoStart: false,
        resolution: 2,
        autoDensity: true,
      });
      app.stage.addChild(new pixi.Graphics().rect(0, 0, 10, 10).fill('lime'));
      box.append(app.canvas);
      add(square('red', 40), 100);
      window.stage = await mount(world, app, { autoStep: false, background: 'black' });
    });
    let shot = await screenshot(page);
    expect([5, 30, 60, 245, 255].map((x) => shot.at(x, x > 200 ? 50 : 5))).toEqual([GREEN, BLUE, BLACK, RED, BLUE]);
    for (const x of [20, 160]) await page.mouse.click(x, 50);
    const clicks = await page.evaluate(() => world.step() ?? inputs.filter(({ name }) => name === 'onClick'));
    expect(clicks).toMatchObject([{ screenPosition: { x: 10, y: 0 } }]);
    await page.evaluate(() => stage.unmount() ?? app.render());
    shot = await screenshot(page);
    expect([shot.at(5, 5), shot.at(245, 50)]).toEqual([GREEN, BLUE]);
    expect(await page.evaluate(() => app.stage.children.length)).toBe(1);
  });

  it('frees listeners, frames and the feed, mounts again, and leaves another world alone', async () => {
    const page = await open({ viewport: { width: 200, height: 200 } });
    const device = await page.context().newCDPSession(page);
    const listeners = async () => {
      const { result } = await device.send('Runtime.evaluate', { expression: 'window' });
      return (await device.send('DOMDebugger.getEventListeners', { objectId: result.objectId })).listeners.length;
    };
    await page.evaluate(async () => {
      box.style.height = '100px';
      window.other = createWorld({ size: { x: 200, y: 100 } });
      other.add(new SceneObject({ sprites: [{ image: 'green.png' }] }));
      const below = document.body.appendChild(document.createElement('div'));
      window.second = await mount(other, below, { baseUrl: '/art/' });
      add([{ image: 'green.png' }, { type: 'TextSprite', text: 'hi' }], 0, 20);
    });
    const before = await listeners();
    const moved = await page.evaluate(async () => {
      // More often than a world has feeds, or a page has WebGL contexts.
      for (let i = 0; i < 32; i++) {
        await start({ autoStep: true });
        stage.unmount();
        stage.unmount();
        stage.draw();
      }
      const { stepCount } = world;
      await frames(5);
      return world.stepCount - stepCount + box.children.length;
    });
    expect([moved, await listeners()]).toEqual([0, before]);
    await page.evaluate(() => start());
    const shot = await screenshot(page);
    expect([shot.at(97, 73), shot.at(100, 150)]).toEqual([GREEN, GREEN]);
  });

  it('plays sounds once there has been a gesture, names a missing one, and closes the audio', async () => {
    const page = await open();
    await page.evaluate(async () => {
      // Playwright's own calls count as gestures.
      Object.defineProperty(navigator, 'userActivation', { value: { hasBeenActive: false } });
      Object.assign(window, { ended: [], errors: [] });
      const { start: play } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function () {
        window.audio = this.context;
        this.onended = () => ended.push(Math.round(this.buffer.duration * 1000));
        play.call(this);
      };
      await start({ sounds: { beep: 'beep.wav' }, onError: (error) => errors.push(error.message) });
      world.playSound('beep');
    });
    await page.mouse.click(100, 50);
    await page.evaluate(() => ['beep', 'beep.wav', 'no.wav', 'no.wav'].map((name) => world.playSound(name)));
    await expect
      .poll(() => page.evaluate(() => [ended, errors]), { timeout: 30_000 })
      .toEqual([[100, 100], [expect.stringContaining('sound "no.wav"')]]);
    await page.evaluate(() => stage.unmount());
    await expect.poll(() => page.evaluate(() => audio.state), { timeout: 30_000 }).toBe('closed');
  });
});
