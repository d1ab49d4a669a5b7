import { expect, it, onTestFinished } from 'vitest';
import { describeInBrowser, servePage } from './support/index.ts';
import { mathsSample, placesIn, seededWorld } from './support/seeded-run.ts';

describeInBrowser('a browser and Node', (browser) => {
  it('agree to the bit on the portable maths, and on a seeded scene that only one of them draws', async () => {
    const site = await servePage(`
      import * as run from './test/browser/support/seeded-run.ts';
      import { mount } from 'flowstage/pixi';
      Object.assign(window, { run, mount });
    `);
    onTestFinished(() => site.close());
    const page = await browser().newPage({ viewport: { width: 200, height: 150 } });
    await page.goto(site.url);
    const there = await page.evaluate(async () => {
      const world = run.seededWorld();
      const stage = await mount(world, document.body, { autoStep: false });
      for (let frame = 0; frame < 60; frame++) {
        world.advance(7 + ((frame * 13) % 70));
        stage.draw();
      }
      return { maths: run.mathsSample(), steps: world.stepCount, places: run.placesIn(world) };
    });
    const world = seededWorld();
    world.step(there.steps);
    expect(new Set(there.places).size).toBeGreaterThan(60);
    expect(there.places).toEqual(placesIn(world));
    expect(there.maths).toEqual(mathsSample());
  });
});
