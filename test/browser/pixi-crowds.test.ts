import { describe, expect, it } from 'vitest';
import { describeInBrowser } from './support/index.ts';
import { useStagePage } from './support/stage-page.ts';

/** Runs in the page. A stage that has only just been mounted has no crowd, and so shows what pixi's sprites would. */
async function setUp({ inApplication, additive }) {
  const between = (low, high) => low + world.random() * (high - low);
  const place = () => ({ x: between(-95, 95), y: between(-45, 45) });
  const open = async () => {
    const options = { autoStep: false, background: 'black', baseUrl: 'art' };
    if (!inApplication) return mount(world, box, options);
    const app = new pixi.Application();
    await app.init({ width: 200, height: 100, autoStart: false });
    return mount(world, app, options);
  };
  const pixelsOf = (shown) => {
    const context = new OffscreenCanvas(200, 100).getContext('2d');
    shown.draw();
    context.drawImage(shown.canvas, 0, 0);
    return context.getImageData(0, 0, 200, 100).data;
  };
  const meshesIn = (node) => node.children.reduce((sum, child) => sum + meshesIn(child), +(node.label === 'crowd'));
  let count = 0;
  window.spawn = () => {
    const i = count++;
    const spin = { image: 'strip.png', numCells: { x: 3, y: 1 }, speed: 5 + (i % 7), looping: true };
    const drawModifiers = [...(additive ? [{ type: 'additive' }] : []), ...(i % 5 ? [] : [{ type: 'mirror' }])];
    const size = { x: between(3, 9), y: between(3, 9) };
    const look = i % 2 ? { animations: { spin } } : { image: 'strip.png' };
    const sprite = { ...look, size, drawModifiers, tint: ['', '#f80', '#4af'][i % 3] };
    const { x, y } = place();
    const object = add(i % 11 ? sprite : [sprite, sprite], x, y, { rotation: i % 4 ? 0 : i });
    if (i % 11 === 0) object.setSpriteOffset(1, { x: 4, y: 2 });
    if (i % 3 === 0) object.setVelocity(between(-9, 9), between(-9, 9));
    else object.tween({ position: place(), opacity: between(0, 1), ...(i % 7 === 0 && { rotation: 3 }) }, 9000);
    return object;
  };
  window.play = (frames, each = () => {}) => {
    for (let frame = 0; frame < frames; frame++) {
      each();
      world.step();
      stage.draw();
    }
  };
  window.compare = async () => {
    const fresh = await open();
    const [now, wanted] = [pixelsOf(stage), pixelsOf(fresh)];
    const plain = meshesIn(fresh.app.stage) === 0;
    fresh.unmount();
    const share = (test) => wanted.filter(test).length / wanted.length;
    // Rounding may move an edge across a pixel's centre.
    const same = share((value, i) => Math.abs(value - now[i]) > 6) < 0.002;
    return { crowds: meshesIn(stage.app.stage), same, plain, lit: share((value, i) => i % 4 < 3 && value > 30) > 0.01 };
  };
  world.setLayer(1, { smoothing: false, opacity: 0.8 });
  world.camera.setPosition({ x: 5, y: -3 });
  for (let i = 0; i < 1200; i++) spawn();
  window.stage = await open();
  play(35);
}

describeInBrowser('a crowd', (browser) => {
  describe.each(['pixi.js', 'pixi.js-oldest'])('on %s', (version) => {
    const open = useStagePage(browser, { pixi: version });
    const check = async (page, crowds, change) => {
      await page.evaluate(change);
      expect(await page.evaluate(() => compare()), String(change)).toEqual({
        crowds,
        same: true,
        plain: true,
        lit: true,
      });
    };

    it.each([
      { inApplication: false, additive: false },
      { inApplication: true, additive: true },
    ])('looks as its sprites would, whatever becomes of them: %j', { timeout: 180_000 }, async (options) => {
      const page = await open();
      await page.evaluate(setUp, options);
      await check(page, 1, () => {});
      await check(page, 1, () =>
        play(3, () => {
          for (const [i, object] of world.objects().entries()) {
            if (i % 13 === 0) object.setVisible(world.stepCount % 2 === 0);
            if (i % 17 === 0) object.getSprite().setTint('lime');
            if (i % 19 === 0) object.setPosition(0, i % 40);
            if (i % 23 === 0) world.remove(object);
            if (i % 23 === 1) spawn();
            if (i % 29 === 2) object.getSprite().setLayer(2);
          }
        }),
      );
      // More than it has room for.
      await check(page, 1, () => play(2, () => Array.from({ length: 400 }, spawn)));
      await check(page, 0, () => play(1, () => world.objects()[3].getSprite().bringToFront()));
      await check(page, 1, () => play(32));
      await check(page, 0, () => play(1, () => add(square('white'), 0, 0, { name: 'stranger' })));
      await check(page, 1, () => {
        world.remove('stranger');
        play(32);
      });
      await check(page, 1, () => {
        world.restore(world.snapshot());
        play(32);
      });
      await check(page, 0, () => {
        for (const object of world.objects().slice(300)) world.remove(object);
        play(1);
      });
    });

    it('is drawn again after a lost context, and frees its mesh on unmount', { timeout: 60_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, { inApplication: true });
      await check(page, 1, async () => {
        const next = (name) => new Promise((done) => stage.canvas.addEventListener(name, done, { once: true }));
        const switcher = stage.app.renderer.gl.getExtension('WEBGL_lose_context');
        const lost = next('webglcontextlost');
        switcher.loseContext();
        await lost;
        await frames(2);
        switcher.restoreContext();
        await next('webglcontextrestored');
        play(1);
      });
      const destroyed = await page.evaluate(() => {
        const mesh = stage.app.stage.getChildByLabel('crowd', true);
        stage.unmount();
        return mesh.destroyed;
      });
      expect(destroyed).toBe(true);
    });
  });
});
