import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { describeInBrowser, type Site, servePage } from './support/index.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const GUARD = `flowchart TD
  %% name: guard
  %% vars: { laps: 0 }
  subgraph patrol
    walk["moveBy(10, 0, 60)"] --> rest["run('rest')"] --> count["vars.laps += 1"] --> walk
  end
  patrol -.->|"on alarm"| chase["moveTo(event.x, 0, 60)"]
  patrol -.->|"on trip"| fall["wait(event.ms)"]`;
const REST = `flowchart TD
  %% name: rest
  doze["wait(100 + random() * 100)"]`;

const SOURCE = `
  import { checksumOf, createWorld, loop, SceneObject, sequence } from 'flowstage';
  import { parseFlow } from 'flowstage/flows';
  import { mountInspector } from 'flowstage/inspector';
  import { mount } from 'flowstage/pixi';
  const box = document.body.appendChild(document.createElement('div'));
  document.body.style.margin = 0;
  const flows = [parseFlow(${JSON.stringify(REST)})];
  const chart = parseFlow(${JSON.stringify(GUARD)}, { flows });
  const square = (layer) => [{ image: 'procedural_square', size: { x: 40, y: 40 }, layer }];
  function build(settings) {
    const world = createWorld({ ...settings, size: { x: 400, y: 300 }, flows, state: { note: '${MARKUP}' } });
    world.add(new SceneObject({ name: 'crate', sprites: square(1), state: { gold: 5 } }));
    world.add(new SceneObject({ name: 'guard', position: { x: -100, y: 100 }, sprites: square(1), flowChart: chart }));
    world.add(new SceneObject({ name: '${MARKUP}', sprites: square(2) }));
    const veil = { image: 'procedural_square', size: { x: 400, y: 300 }, layer: 0, opacity: 0.1 };
    world.add(new SceneObject({ name: 'veil', sprites: [veil] }));
    window.inputs = [];
    world.trace$.subscribe(({ type, name, data }) => type === 'input' && inputs.push(data?.keyName ?? name));
    return world;
  }
  Object.assign(window, { box, build, checksumOf, loop, mount, mountInspector, SceneObject, sequence });
`;

describeInBrowser('The inspector', (browser) => {
  let site: Site;
  beforeAll(async () => {
    site = await servePage(SOURCE, {
      headers: { 'content-security-policy': "default-src 'self'; img-src 'self' data:" },
    });
  });
  afterAll(() => site?.close());

  const mountPaused = async () => {
    window.inspector = await mountInspector(box, { build, paused: true });
  };

  async function open(start = mountPaused, viewport = { width: 1280, height: 800 }) {
    const page = await browser().newPage({ viewport });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(site.url);
    await page.evaluate(start);
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const tab = (name) => page.getByRole('tab', { name }).click();
    return {
      page,
      press,
      tab,
      sees: (text) => page.getByText(text).first().waitFor(),
      steps: (count) =>
        page.evaluate((left) => {
          while (left-- > 0) inspector.session.stepOnce();
        }, count),
      state: () => page.evaluate(() => [inspector.world.stepCount, checksumOf(inspector.world)]),
      async send(name, data) {
        await tab('Send event');
        await page.getByLabel('Event name').fill(name);
        await page.getByLabel('Event data').fill(data);
        await press('Send');
      },
    };
  }
  const selected = (page, name) => page.getByRole('option', { name, selected: true }).waitFor();
  const active = (page, id) => page.locator(`[data-node=${id}][aria-current]`).waitFor();

  it('selects the first object with a chart, then the frontmost under a click, which the game hears too', async () => {
    const { page, press, sees } = await open();
    await selected(page, 'guard');
    await active(page, 'walk');
    await page.locator('.fs-screen canvas').first().click();
    await selected(page, 'crate');
    await sees('crate has no chart.');
    expect(await page.getByRole('group', { name: 'Object state' }).textContent()).toContain('gold5');
    await page
      .locator('.fs-screen canvas')
      .first()
      .click({ position: { x: 20, y: 20 } });
    await selected(page, 'veil');
    await press('Step');
    expect(await page.evaluate(() => inputs)).toContain('onMouseDown');
  });

  it('leaves the selection alone while the game is played, but for an Alt-click', async () => {
    const { page, press } = await open();
    const canvas = page.locator('.fs-screen canvas').first();
    await press('Resume');
    await canvas.click();
    await page.waitForFunction(() => inputs.includes('onMouseUp'));
    await selected(page, 'guard');
    await canvas.click({ modifiers: ['Alt'] });
    await selected(page, 'crate');
    await press('Pause');
    await press('Step');
    expect(await page.evaluate(() => inputs.filter((name) => name === 'onMouseDown').length)).toBe(1);
  });

  it('stays on the chart of an object that has left, and offers another that runs it', async () => {
    const { page, press, sees, steps } = await open();
    await steps(30);
    await page.evaluate(() => {
      const { world, session } = inspector;
      world.add(new SceneObject({ name: 'relief', flowChart: session.selected.chart }));
      world.remove(world.get('guard'));
    });
    await steps(1);
    await sees('guard is not in the scene at this step.');
    expect(await page.locator('[data-node=count]').isVisible()).toBe(true);
    expect(await page.locator('[data-node][aria-current]').count()).toBe(0);
    await press('Select another');
    await selected(page, 'relief');
    await active(page, 'walk');
  });

  it('shows Maps, Sets, and deep, cyclic and much-shared data', async () => {
    const { page, sees, steps } = await open(async () => {
      const world = build({ seed: 1 });
      const ring = { name: 'ring' };
      ring.next = ring;
      let [deep, shared] = [{}, []];
      for (let level = 0; level < 20_000; level++) deep = { deep };
      for (let level = 0; level < 60; level++) shared = [shared, shared];
      const bag = new Map([
        [1, 'one'],
        ['1', 'text'],
        [{ a: 1 }, 'x'],
        [{ a: 2 }, 'y'],
      ]);
      world.update((state) => void Object.assign(state, { ring, deep, shared, bag, tags: new Set(['red']) }));
      window.inspector = await mountInspector(box, { world, paused: true });
    });
    await steps(2);
    await sees('Set(1) ["red"]');
    await page.getByText('Map(4)').click();
    await sees('{key: {a: 2}, value: "y"}');
    await page.locator('summary', { hasText: /^ring/ }).click();
    await page.locator('summary', { hasText: /^next/ }).click();
    await expect.poll(() => page.locator('summary', { hasText: /^next/ }).count()).toBe(2);
  });

  it('pans the chart by a drag, and zooms it by the wheel and by a pinch', async () => {
    const { page } = await open();
    const node = page.locator('[data-node=rest]');
    await page.emulateMedia({ reducedMotion: 'reduce' });
    const place = async () => {
      const { x, y, width, height } = await node.boundingBox();
      return { x: x + width / 2, y: y + height / 2, width };
    };
    const first = await place();
    await page.mouse.move(first.x, first.y);
    await page.mouse.down();
    await page.mouse.move(first.x + 30, first.y + 20, { steps: 3 });
    await page.mouse.up();
    const dragged = await place();
    expect([dragged.x - first.x, dragged.y - first.y].map(Math.round)).toEqual([30, 20]);
    expect(await page.evaluate(() => inspector.session.breakpoints)).toEqual([]);

    await page.mouse.wheel(0, -100);
    await expect.poll(async () => (await place()).width / dragged.width).toBeCloseTo(Math.exp(0.2), 1);
    const zoomed = await place();
    expect(Math.hypot(zoomed.x - dragged.x, zoomed.y - dragged.y)).toBeLessThan(2);

    const cdp = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      cdp.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: offsets.map((offset, id) => ({ id, x: zoomed.x + offset, y: zoomed.y })),
      });
    await touch('touchStart', -80, 80);
    for (const gap of [60, 40]) await touch('touchMove', -gap, gap);
    await touch('touchEnd');
    await expect.poll(async () => (await place()).width / zoomed.width).toBeCloseTo(0.5, 1);
  });

  it('shows markup in names and state as text', async () => {
    const { page, sees } = await open();
    await page.getByRole('option', { name: MARKUP }).click();
    await sees(`${MARKUP} has no chart.`);
    await sees(`"${MARKUP}"`);
    expect(await page.locator('img').count()).toBe(0);
  });

  it('pauses at a breakpoint whose condition holds, says why, and steps on', async () => {
    const { page, press, tab, sees, state } = await open();
    await tab('Breakpoints');
    await page.getByLabel('Break on').selectOption('node');
    await page.getByLabel('Event or node').fill('wlak');
    await press('Add');
    await sees('did you mean walk?');
    await page.getByLabel('Event or node').fill('walk');
    await page.getByLabel('Condition', { exact: true }).fill('vars.laps == 2');
    await press('Add');
    await press('Resume');
    await sees(/Paused at a breakpoint: guard entered walk/);
    expect(await page.getByRole('group', { name: 'Variables' }).textContent()).toContain('laps2');
    const [step] = await state();
    await page.keyboard.press('F10');
    await sees(`step ${step + 1} ·`);
  });

  it('rewinds to the earlier state exactly, and runs as a game without it does', async () => {
    const { page, press, sees, steps, state } = await open();
    await steps(40);
    const earlier = await state();
    const alone = await page.evaluate(() => {
      const world = build({ seed: 1 });
      world.step(40);
      return checksumOf(world);
    });
    expect(earlier).toEqual([40, alone]);
    await steps(100);
    const later = await state();
    await sees('step 140');
    await page.getByRole('slider', { name: 'Rewind to step' }).fill('41');
    await sees('step 41 of 140');
    await press('Back');
    await sees('step 40 of 140');
    expect(await state()).toEqual(earlier);
    await page.getByRole('slider').press('End');
    await sees('step 140 ·');
    expect(await state()).toEqual(later);
    expect(await page.locator('.fs-screen canvas:not(.fs-overlay)').count()).toBe(1);
  });

  it('shows how far a loop has come, and says why a rewind is slow', async () => {
    const { page, press, sees, steps } = await open();
    const slow = page.getByRole('button', { name: 'Slow rewind: why?' });
    await page.evaluate(() => {
      const guard = inspector.world.get('guard');
      guard.run(loop(sequence(guard.wait$(100), guard.wait$(200)), 5));
    });
    await steps(30);
    await sees('pass 2 of 5, part 2 of 2');
    expect(await page.getByLabel('Progress of timer').evaluate((bar) => bar.value)).toBeCloseTo(0.5);
    expect(await slow.isVisible()).toBe(false);
    await page.evaluate(() => void inspector.world.get('crate').state$.subscribe());
    await steps(600);
    await press('Slow rewind: why?');
    await sees('object "crate": a subscription to state$');
  });

  it('opens a sub-chart, and goes back by the breadcrumbs', async () => {
    const { page, steps } = await open();
    await steps(12);
    await page.locator('[data-node=rest]').dblclick();
    await active(page, 'doze');
    await page.getByRole('navigation').getByRole('button', { name: 'guard' }).click();
    await active(page, 'rest');
  });

  it('sends an event by hand, refuses bad JSON, and shows the event on the timeline', async () => {
    const { page, press, tab, sees, send } = await open();
    await send('alarm', '{ x: ');
    await sees('The data is not JSON');
    await send('alarm', '{ "x": 70 }');
    await press('Step');
    await active(page, 'chase');
    await tab('Timeline');
    await page.getByLabel('Filter the timeline').fill('alarm');
    await page.locator('.fs-marble').click();
    await sees(/Step 1: event alarm .*70/);
  });

  it('lists an error with its place', async () => {
    const { press, tab, sees, send } = await open();
    await send('trip', '{ "ms": -1 }');
    await press('Step');
    await tab('Errors');
    await sees(/step 1, object "guard", chart "guard", node "fall"/);
  });

  it('gives each key to the game or to a control, never to both', async () => {
    const { page, steps, sees, state } = await open();
    await steps(20);
    await page.getByLabel('Search objects').pressSequentially('a');
    await page.getByRole('listbox').press('ArrowDown');
    await selected(page, 'crate');
    await page.getByRole('slider').click();
    await sees(/step \d+ of 20/);
    await page.waitForFunction(() => document.activeElement === inspector.stage.canvas);
    const [step] = await state();
    await page.keyboard.press('ArrowLeft');
    expect((await state())[0]).toBe(step);
    expect(await page.evaluate(() => inputs.filter((name) => !name.startsWith('on')))).toEqual([]);
    await page.keyboard.press('F8');
    await page.keyboard.press('ArrowRight');
    await page.waitForFunction(() => inputs.includes('right'));
  });

  it('exports a run that an import brings back, and says what is wrong with a bad file', async () => {
    const first = await open();
    await first.send('alarm', '{ "x": 70 }');
    await first.steps(50);
    const [download] = await Promise.all([first.page.waitForEvent('download'), first.press('Export')]);
    const { page, sees, state } = await open();
    const choose = (buffer) =>
      page.locator('[type=file]').setInputFiles({ name: 'bug.json', mimeType: 'application/json', buffer });
    await choose(Buffer.from('{}'));
    await sees('Could not import bug.json');
    await choose(await readFile(await download.path()));
    await sees('step 50 ·');
    expect(await state()).toEqual(await first.state());
  });

  it('shows the fault of an edit, and offers to replay the inputs after a restart', async () => {
    const { page, press, sees, send, steps, state } = await open();
    await page.evaluate(() => inspector.showProblem('guard.mmd:3:7: no such node'));
    await page.getByRole('alert').filter({ hasText: 'guard.mmd:3:7' }).waitFor();
    await send('alarm', '{ "x": 70 }');
    await steps(30);
    const before = await state();
    await page.evaluate(() => inspector.restart(build, { offerReplay: true }));
    await sees('step 0 ·');
    await press('Replay inputs');
    await sees('step 30 ·');
    expect(await state()).toEqual(before);
  });

  it('keeps only the rows in view of 10,000 objects, and finds one', async () => {
    const { page } = await open(async () => {
      const world = build({ seed: 1 });
      for (let index = 0; index < 10_000; index++) world.add(new SceneObject({ name: `ant${index}` }));
      await mountInspector(box, { world });
    });
    await page.getByRole('listbox').press('End');
    await selected(page, 'ant9999');
    expect(await page.getByRole('listbox').getByRole('option').count()).toBeLessThan(40);
    await page.getByLabel('Search objects').fill('ant5432');
    expect(await page.getByRole('listbox').getByRole('option').allTextContents()).toEqual(['ant5432']);
  });

  it('attaches to a mounted game in a narrow window, and leaves it running', async () => {
    const attach = async () => {
      window.world = build({ seed: 1 });
      const stage = await mount(world, box);
      const side = document.body.appendChild(document.createElement('div'));
      window.inspector = await mountInspector(side, { world, stage, paused: true });
    };
    const { page, press, state } = await open(attach, { width: 380, height: 700 });
    const [step] = await state();
    await press('Step');
    expect((await state())[0]).toBe(step + 1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    await page.evaluate(() => inspector.unmount());
    expect(await page.locator('[class^=fs-]').count()).toBe(0);
    await page.waitForFunction((from) => world.stepCount > from + 5, step);
  });
});
