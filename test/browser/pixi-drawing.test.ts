import { expect, it } from 'vitest';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLACK, BLUE, GREEN, is, RED, useStagePage, WHITE } from './support/stage-page.ts';

describeInBrowser('drawing', (browser) => {
  const open = useStagePage(browser);
  const after = async (page, work) => {
    await page.evaluate(work);
    await page.evaluate(() => stage.draw());
    return screenshot(page);
  };

  it('shows an image at its own size in the first frame, and tells the world by input', async () => {
    const page = await open();
    const shot = await after(page, async () => {
      window.thing = add({ image: 'strip.png' }, 20, 10);
      await start();
    });
    expect(shot.find(is(RED))).toEqual({ count: 100, left: 105, right: 115, top: 55, bottom: 65 });
    expect(shot.at(130, 60)).toEqual(BLUE);
    await page.evaluate(() => world.step());
    expect(await page.evaluate(() => [inputs, thing.getSprite().getSize()])).toEqual([
      [{ name: 'strip.png', width: 30, height: 10 }],
      { x: 30, y: 10 },
    ]);
  });

  it('draws a sprite from its anchor, at its scale', async () => {
    const page = await open();
    let shot = await after(page, async () => {
      window.thing = add({ image: 'strip.png', anchor: { x: 0, y: 1 }, scale: 2 }, 0, 0);
      await start();
    });
    expect(shot.find(is(RED))).toMatchObject({ left: 100, top: 30, bottom: 50 });
    expect(shot.at(150, 40)).toEqual(BLUE);
    shot = await after(page, () => thing.getSprite().setScale(-1, 1));
    expect([shot.at(95, 45), shot.at(75, 45), shot.at(105, 45)]).toEqual([RED, BLUE, BLACK]);
  });

  it('follows frames, regions, offsets, rotation and removal, and hides templates', async () => {
    const page = await open();
    let shot = await after(page, async () => {
      const run = { image: 'strip.png', numCells: { x: 3, y: 1 }, speed: 60, looping: true };
      window.thing = add({ animations: { run } }, 0, 0, { spriteOffsets: [{ x: 30 }], rotation: Math.PI / 2 });
      add({ image: 'strip.png', imageArea: { minX: 2 / 3, minY: 0, maxX: 1, maxY: 1 } }, -50);
      add(square('white'), 50, 0, { isTemplate: true });
      await start();
    });
    expect([shot.at(100, 80), shot.at(50, 50), shot.at(150, 50)]).toEqual([RED, BLUE, BLACK]);
    expect((await after(page, () => world.step())).at(100, 80)).toEqual(GREEN);
    shot = await after(page, () => world.remove(thing));
    expect(shot.at(100, 80)).toEqual(BLACK);
    expect((await after(page, () => void world.add(thing))).at(100, 80)).toEqual(GREEN);
    expect((await after(page, () => thing.removeAllSprites())).at(100, 80)).toEqual(BLACK);
  });

  it('gives a frame of another shape the size of its sprite, on the move', async () => {
    const page = await open();
    await after(page, async () => {
      const part = (minX, maxX) => ({ image: 'strip.png', area: { minX, minY: 0, maxX, maxY: 1 } });
      const run = { frames: [part(0, 1 / 3), part(1 / 3, 1)], speed: 60, looping: true };
      add({ size: { x: 20, y: 20 }, animations: { run } }).setVelocity(600, 0);
      await start();
    });
    await after(page, () => world.step(2));
    const shot = await after(page, () => world.step());
    expect([117, 122, 138, 143].map((x) => shot.at(x, 50))).toEqual([BLACK, GREEN, BLUE, BLACK]);
  });

  it('follows each mover as others start and stop around it', async () => {
    const page = await open();
    await after(page, async () => {
      add(square('red'), -60, -30).moveTo(-50, -30, 600);
      add(square('blue'), -60, 0).setVelocity(600, 0);
      window.late = add(square('lime'), -60, 30);
      await start();
    });
    await after(page, () => world.step());
    const shot = await after(page, () => {
      late.moveTo(60, 30, 1200);
      world.step(3);
    });
    expect([RED, BLUE, GREEN].map((color) => shot.find(is(color)).left)).toEqual([40, 70, 90]);
  });

  it('puts lower layers, later sprites and, when sorted, lower sprites in front', async () => {
    const page = await open();
    const top = async (work) => (await after(page, work)).at(100, 50);
    expect(
      await top(async () => {
        window.red = add(square('red'), 0, 2).getSprite();
        window.blue = add(square('blue')).getSprite();
        window.green = add(square('lime', 20, { layer: 2 })).getSprite();
        await start();
      }),
    ).toEqual(BLUE);
    expect(await top(() => blue.pushToBack())).toEqual(RED);
    expect(await top(() => world.setLayer(1, { sorting: 'topToBottom' }))).toEqual(BLUE);
    expect(await top(() => world.setLayer(1, { sorting: 'bottomToTop' }))).toEqual(RED);
    expect(await top(() => blue.setSortPoint(0, 0.5))).toEqual(BLUE);
    expect(await top(() => green.setLayer(0))).toEqual(GREEN);
    expect(await top(() => world.setLayer(0, { opacity: 0.5 }))).toSatisfy(is([0, 128, 128]));
  });

  it('moves layers with the camera, apart from a pinned one, and smooths only where asked', async () => {
    const page = await open();
    const shot = await after(page, async () => {
      add(square('white'));
      add({ image: 'strip.png', layer: 0, size: { x: 180, y: 10 } }, 0, -40);
      world.setLayer(0, { scale: 0, translate: 0, smoothing: false });
      await start();
      world.camera.setPosition({ x: 40, y: 0, z: 2 });
    });
    expect(shot.find(is(WHITE))).toMatchObject({ left: 75, right: 85, top: 45, bottom: 55 });
    expect([shot.at(69, 10), shot.at(70, 10)]).toEqual([RED, GREEN]);
    expect((await after(page, () => world.setLayer(0, { smoothing: true }))).at(69, 10)[1]).toBeGreaterThan(60);
  });

  it('applies opacity and every modifier, the timed ones on the clock', async () => {
    const page = await open();
    let shot = await after(page, async () => {
      await start({ images: ['strip.png'] });
      world.step(7);
      const modified = (tint, ...drawModifiers) => square(tint, 20, { drawModifiers });
      add(square('white', 20, { opacity: 0.5, drawModifiers: [{ type: 'alpha', alpha: 0.5 }] }), -80);
      add(modified('white', { type: 'fadeOpacity', start: 1, end: 0, time: 1 }), -50);
      add(modified('white', { type: 'blink', timeOn: 0.5, timeOff: 0.5 }), -20);
      add([square('red'), modified('lime', { type: 'additive' })], 10);
      add({ image: 'strip.png', drawModifiers: [{ type: 'mirror' }] }, 50);
      add({ image: 'strip.png', drawModifiers: [{ type: 'flip' }] }, 80, 0, { rotation: Math.PI });
      world.step(30);
    });
    expect(shot.at(20, 50)).toSatisfy(is([64, 64, 64]));
    expect(shot.at(50, 50)).toSatisfy(is([128, 128, 128]));
    expect([80, 110, 140, 170].map((x) => shot.at(x, 50))).toEqual([BLACK, [255, 255, 0], BLUE, BLUE]);
    shot = await after(page, () => world.step(30));
    expect([shot.at(50, 50), shot.at(80, 50)]).toEqual([BLACK, WHITE]);
    shot = await after(page, () => {
      world.clock().pause();
      world.step(30);
    });
    expect(shot.at(80, 50)).toEqual(WHITE);
  });

  it('has the five procedural images', async () => {
    const shot = await after(await open(), async () => {
      ['square', 'circle', 'star', 'fadingCircle', 'square_border'].map((name, i) =>
        add({ image: `procedural_${name}` }, 40 * i - 80),
      );
      await start();
    });
    expect([shot.at(5, 35), shot.at(45, 35), shot.at(69, 59)]).toEqual([WHITE, BLACK, WHITE]);
    expect([shot.at(109, 59), shot.at(109, 50)]).toEqual([BLACK, WHITE]);
    expect(shot.at(147, 50)[0]).toBeCloseTo(135, -1.3);
    expect([shot.at(180, 50), shot.at(165, 50), shot.at(167, 50)]).toEqual([BLACK, RED, WHITE]);
  });

  it('draws between the last two steps, however many a frame took, and exactly when stepped by hand', async () => {
    const page = await open();
    const left = async (work) => (await after(page, work)).find(is(RED)).left;
    await page.evaluate(async () => {
      window.thing = add(square('red'), -80);
      thing.setVelocity(1200, 0);
      await start();
    });
    expect(await left(() => world.advance(3.5 * (1000 / 60)))).toBe(60);
    expect(await left(() => world.advance(0.25 * (1000 / 60)))).toBe(65);
    expect(await left(() => world.step())).toBe(90);
    expect(
      await left(() => {
        thing.stopMoving();
        world.camera.moveTo({ x: 900, y: 0 }, 1200);
        world.advance(2 * (1000 / 60));
      }),
    ).toBe(55);
  });

  it('shows each kind of change to an object that was at rest, or is moving', async () => {
    const page = await open();
    const box = async (work) => (await after(page, work)).find(is(RED));
    await page.evaluate(async () => {
      window.thing = add(square('red'));
      await start();
    });
    expect(await box(() => void thing.tween({ position: { x: 20, y: 0 } }, 100) ?? world.step(6))).toMatchObject({
      left: 110,
    });
    expect(await box(() => void thing.getSprite().setSize(40, 10))).toMatchObject({ left: 100, top: 45 });
    expect(await box(() => void thing.rotateTo(Math.PI / 2, 100) ?? world.step(2))).toMatchObject({
      left: 115,
      top: 30,
    });
    expect(await box(() => thing.setAsTemplate(true))).toMatchObject({ count: 0 });
    expect(await box(() => thing.setAsTemplate(false))).toMatchObject({ count: 400 });
    expect(await box(() => void thing.setVelocity(60, 0) ?? world.step(5))).toMatchObject({ left: 120 });
    const fading = await after(page, () => void thing.fadeOut(1) ?? world.step(30));
    expect(fading.at(155, 50)).toSatisfy(is([128, 0, 0]));
  });

  it('turns the shorter way, and shows no way for what jumped or was just added', async () => {
    const shot = await after(await open(), async () => {
      const bar = add({ image: 'strip.png', size: { x: 60, y: 10 } }, 0, 30, { rotation: 2 * Math.PI - 0.3 });
      const jumper = add(square('white', 10), -80, -30);
      const pooled = add(square('yellow', 10), 0, 0);
      await start();
      world.frame$.subscribe(() => {
        bar.setRotation(0.3);
        jumper.setPosition(80, -30);
        world.remove(pooled);
        pooled.setPosition(20, 0);
        world.add(pooled);
      });
      world.advance(25);
    });
    expect([shot.at(72, 80), shot.at(127, 80)]).toEqual([RED, BLUE]);
    expect(shot.find(is(WHITE)).left).toBe(175);
    expect(shot.find(is([255, 255, 0])).left).toBe(115);
  });

  it('stands text on its baseline, aligned and wrapped, with shadow and outline', async () => {
    const page = await open();
    let shot = await after(page, async () => {
      window.label = add({ type: 'TextSprite', text: 'HH', font: '30px sans-serif', color: 'red' }).getSprite();
      await start();
    });
    const plain = shot.find(is(RED));
    expect(plain.bottom).toBe(50);
    expect(plain.left).toBeCloseTo(103, -0.8);
    expect((await after(page, () => world.step())).find(is(RED))).toEqual(plain);
    expect((await after(page, () => label.setAlignment('right'))).find(is(RED)).right).toBeCloseTo(97, -0.8);
    shot = await after(page, () => {
      label.setAlignment('center');
      label.setText('HH HH');
      label.setMaxWidth(60);
    });
    const wrapped = shot.find(is(RED));
    expect((wrapped.left + wrapped.right) / 2).toBeCloseTo(100, -0.5);
    expect(wrapped.bottom).toBe(50 + (await page.evaluate(() => inputs[0].lineHeight)));
    shot = await after(page, () => label.setShadow('blue', 0, 50, 0));
    expect(shot.find(is(BLUE)).left).toBe(wrapped.left + 50);
    expect((await after(page, () => label.setOutline(4, 'lime'))).find(is(GREEN)).left).toBeLessThan(wrapped.left);
  });

  it('keeps text sharp on a dense screen that is also scaled up', async () => {
    const page = await open({ viewport: { width: 400, height: 200 }, deviceScaleFactor: 2 });
    const shot = await after(page, async () => {
      add({ type: 'TextSprite', text: 'H', font: '30px sans-serif', color: 'white' });
      await start();
    });
    expect(await page.evaluate(() => stage.canvas.width)).toBe(800);
    const [solid, touched] = [shot.find(is(WHITE)), shot.find(([red]) => red > 8)];
    expect(solid.bottom).toBe(200);
    expect(solid.count / touched.count).toBeGreaterThan(0.8);
  });

  it('reports a font once, and again for a new character or a web font', async () => {
    const page = await open();
    const counts = await page.evaluate(async () => {
      const label = add({ type: 'TextSprite', text: 'a', font: '20px Late, serif' }).getSprite();
      await start();
      for (const text of ['b', 'é', 'éé']) {
        label.setText(text);
        stage.draw();
      }
      const faces = ['DejaVu Sans Mono', 'Liberation Mono', 'Courier New'].map((name) => `local("${name}")`);
      document.fonts.add(await new FontFace('Late', faces.join()).load());
      stage.draw();
      world.step();
      return inputs.map(({ widths }) => [Object.keys(widths).length, widths.i === widths.m]);
    });
    expect(counts).toEqual([
      [95, false],
      [1, true],
      [96, true],
    ]);
  });
});
