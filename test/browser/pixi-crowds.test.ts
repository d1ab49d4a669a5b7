import { describe, expect, it } from 'vitest';
import { ATLAS } from '../runtime/sheets/exports.ts';
import { describeInBrowser } from './support/index.ts';
import { useStagePage } from './support/stage-page.ts';

/** Runs in the page. A stage that has only just been mounted has no crowd, and so shows what pixi's sprites would. */
async function setUp({ inApplication, additive, init, withTwin }) {
  const between = (low, high) => low + world.random() * (high - low);
  const place = () => ({ x: between(-95, 95), y: between(-45, 45) });
  const open = async (withoutMeshes) => {
    const options = { autoStep: false, background: 'black', baseUrl: 'art' };
    if (!inApplication) return mount(world, box, options);
    const app = new pixi.Application();
    await app.init({ width: 200, height: 100, autoStart: false, ...init });
    if (withoutMeshes) delete app.renderer.renderPipes.mesh;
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
    const fresh = twin ?? (await open());
    const [now, wanted] = [pixelsOf(stage), pixelsOf(fresh)];
    const plain = meshesIn(fresh.app.stage) === 0;
    if (fresh !== twin) fresh.unmount();
    const share = (test) => wanted.filter(test).length / wanted.length;
    // Rounding may move an edge across a pixel's centre.
    const same = share((value, i) => Math.abs(value - now[i]) > 6) < 0.002;
    return { crowds: meshesIn(stage.app.stage), same, plain, lit: share((value, i) => i % 4 < 3 && value > 30) > 0.01 };
  };
  world.setLayer(1, { smoothing: false, opacity: 0.8 });
  world.camera.setPosition({ x: 5, y: -3 });
  for (let i = 0; i < 1200; i++) spawn();
  window.stage = await open();
  // It never has a crowd either, and has seen all that has happened.
  const twin = withTwin ? await open(true) : null;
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

    it('keeps time: between steps, over several, in a pause and under modifiers', { timeout: 120_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, { inApplication: true, withTwin: true });
      await check(page, 1, () => {
        const blink = { type: 'blink', timeOn: 0.05, timeOff: 0.1 };
        const fade = { type: 'fadeOpacity', start: 1, end: 0.4, time: 0.2 };
        for (const [i, object] of world.objects().entries()) {
          if (i % 3 === 0) object.setVelocity(150, -60);
          if (i % 6 === 0) object.tween({ opacity: 0.1 }, 700);
          if (i % 12 === 0) object.tween({ rotation: 2 }, 700);
          if (i % 7 === 1) object.clock = 'held';
          if (i % 5 < 2) object.getSprite().setDrawModifiers([i % 5 ? blink : fade]);
        }
        world.advance(25);
      });
      await check(page, 1, () => world.advance(4));
      await check(page, 1, () => {
        world.clock('held').pause();
        world.advance(70);
      });
      await check(page, 1, () => play(3, () => world.step(3)));
      await check(page, 1, () => {
        world.clock('held').resume();
        world.advance(45);
      });
    });

    it('follows changes to its layer and its image', { timeout: 180_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, {});
      await check(page, 1, () => {
        const objects = world.objects();
        for (let i = 1; i < 200; i += 2) {
          const sprite = objects[i].getSprite();
          objects[i].removeSprite(sprite);
          objects[i + 1].addSprite(sprite);
        }
        play(33);
      });
      await check(page, 0, () => play(1, () => world.setLayer(1, { sorting: 'bottomToTop' })));
      await check(page, 1, () => play(32, () => world.setLayer(1, { sorting: 'none' })));
      await check(page, 0, () => play(1, () => world.setLayer(1, { smoothing: true })));
      await check(page, 1, () => {
        window.paintImage = (width, value) => {
          const data = new Uint8ClampedArray(width * 16).map((_, i) => (i % 4 === 3 ? 200 : (i * value) % 256));
          world.register({ images: { 'strip.png': { width, height: 4, data } } });
        };
        paintImage(6, 37);
        play(33);
      });
      await check(page, 1, () => play(1, () => paintImage(6, 91)));
      await check(page, 0, async () => {
        play(1, () => add({ image: 'green.png', size: { x: 40, y: 40 } }));
        while (stage.app.stage.getChildByLabel('crowd', true)) await frames(1);
        play(1);
      });
    });

    it('shows trimmed, rotated and anchored frames', { timeout: 60_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, {});
      await page.evaluate((sheet) => world.register({ sheets: [sheet] }), ATLAS);
      await check(page, 1, () => {
        for (const [i, object] of world.objects().entries()) {
          const look = i % 2 ? { sheet: 'strip', currentAnimation: 'spin' } : { frame: 'standing' };
          const drawModifiers = i % 5 ? [] : [{ type: 'flip' }];
          object.addSprite(new Sprite({ ...look, drawModifiers, size: { x: 7, y: 11 } }));
          object.removeSpriteByIndex(0);
        }
        play(34);
      });
    });

    it('leaves text to pixi, even where nothing else is visible', { timeout: 60_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, {});
      await check(page, 0, () => {
        for (const object of world.objects()) object.setVisible(false);
        add({ type: 'TextSprite', text: 'Paused', font: '40px sans-serif', color: 'white' }, -60.4, 0.4, {
          name: 'label',
        });
        play(33);
      });
      await page.evaluate(() => play(1, () => world.remove('label')));
    });

    it('has the bounds of its sprites, which filters draw within', { timeout: 60_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, {});
      const [crowd, sprites] = await page.evaluate(async () => {
        play(1, () => world.objects()[1].getSprite().setSize(300, 200));
        const fresh = await mount(world, box, { autoStep: false, baseUrl: 'art' });
        return [stage, fresh].map(({ app }) => {
          const { minX, minY, maxX, maxY } = app.stage.getBounds();
          return [minX, minY, maxX, maxY];
        });
      });
      expect(crowd).toEqual(sprites.map((edge) => expect.closeTo(edge, 1)));
    });

    it.each([false, true])('unmounts from a destroyed Application (children: %s)', { timeout: 60_000 }, async (all) => {
      const page = await open();
      await page.evaluate(setUp, { inApplication: true });
      const destroyed = await page.evaluate((children) => {
        const mesh = stage.app.stage.getChildByLabel('crowd', true);
        stage.app.destroy(false, { children });
        stage.unmount();
        return mesh.destroyed;
      }, all);
      expect(destroyed).toBe(true);
    });

    it('does not form in an Application that rounds pixels', { timeout: 60_000 }, async () => {
      const page = await open();
      await page.evaluate(setUp, { inApplication: true, init: { roundPixels: true } });
      await check(page, 0, () => {});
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
