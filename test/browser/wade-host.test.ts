import { encode } from 'fast-png';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { describeInBrowser, type Site } from './support/index.ts';
import { serveWade, wadePage } from './support/wade.ts';

const EVENTS = `onMouseDown onMouseUp onClick onMouseWheel onSwipeLeft onSwipeRight onKeyDown onKeyUp onResize`;
const APP = `
  var seen = {}, notes = [];
  App = function () {
    seen.app = wade.app;
    this.load = function () { wade.loadImage('dot.png'); wade.loadScript('a.js'); wade.loadScript('b.js'); };
    this.init = function () {
      seen.init = [wade.getScreenWidth(), wade.getScreenHeight(), wade.getImage('dot.png').width, this.appData];
      seen.mouse = String([wade.getMousePosition().x, wade.getMousePosition().y]);
    };
    '${EVENTS}'.split(' ').forEach(function (name) {
      this[name] = function (data) { notes.push([name, data]); };
    }, this);
  };`;
/** Frames come only when a test asks for them. */
const START = `
  var now = 0, waiting = [];
  performance.now = () => now;
  requestAnimationFrame = (callback) => waiting.push(callback);
  function frame(ms = 1000 / 60) { now += ms; for (const callback of waiting.splice(0)) callback(now); }
  wade.init('game/app.js');`;

const AS_THE_PAGE_SAYS = `wade.setWindowMode('container');
  wade_main_div.setAttribute('width', 800); wade_main_div.setAttribute('height', 600)`;

function silentWav(): Uint8Array {
  const wav = Buffer.alloc(44 + 800, 128);
  wav.write('RIFF....WAVEfmt ');
  wav.write('data', 36);
  const words = { 4: 836, 16: 16, 20: 0x10001, 24: 8000, 28: 8000, 32: 0x80001, 40: 800 };
  for (const [at, value] of Object.entries(words)) wav.writeUInt32LE(value, Number(at));
  return wav;
}

describeInBrowser('the host of a WADE game', (browser) => {
  let site: Site;
  let page: Page;
  const requests: string[] = [];
  const messages: string[] = [];
  const run = (code: string) => page.evaluate(`{ ${code} }`);
  const names = () => run('notes.map(([name]) => name)');
  const resize = async (width: number, height: number, code = '') => {
    await page.setViewportSize({ width, height });
    await page.waitForFunction(`innerWidth === ${width} && innerHeight === ${height}`, null, { polling: 10 });
    return run(`${code}; frame(); frame(); const box = wade_main_div.getBoundingClientRect();
      [wade.getScreenWidth(), wade.getScreenHeight(), Math.round(box.width), Math.round(box.height)]`);
  };

  beforeAll(async () => {
    const files = {
      '/index.html': wadePage(START),
      '/game/app.js': APP,
      '/game/a.js': 'var order = ["a"]; let hidden = 1;',
      '/game/b.js': 'order.push("b"); undeclared = 1;',
      '/game/data.json': '{ "level": 2 }',
      '/game/beep.ogg': silentWav(),
      '/game/dot.png': encode({ width: 2, height: 1, data: new Uint8Array(8).fill(255) }),
    };
    site = await serveWade(files, {
      headers: { 'content-security-policy': "default-src 'self' data: 'unsafe-inline' 'unsafe-eval'" },
    });
    page = await browser().newPage({ viewport: { width: 1000, height: 700 }, hasTouch: true });
    page.on('request', (request) => requests.push(request.url()));
    page.on('console', (message) => messages.push(message.text()));
    page.on('pageerror', (error) => messages.push(error.message));
    await page.goto(site.url);
    await page.waitForFunction('frame(), window.seen?.init', null, { polling: 10 });
  });
  afterAll(() => site?.close());
  beforeEach(async () => {
    const usual = `wade.setMinScreenSize(0, 0); wade.setMaxScreenSize(1920, 1080); wade.setWindowMode('full')`;
    await resize(1000, 700, `${usual}; wade.forceOrientation(); wade.clearScene()`);
    await run('notes.length = 0');
  });

  it("constructs the App, waits for its loads, and starts it at the div's size", async () => {
    expect(await run('seen')).toEqual({ app: 0, init: [800, 600, 2, {}], mouse: ',' });
    expect(await run('[order, typeof hidden, undeclared]')).toEqual([['a', 'b'], 'undefined', 1]);
    expect(messages).toEqual([]);
  });

  it.each([
    ['0, 0', '1920, 1080', 1000, 700, [1000, 700, 1000, 700]],
    ['800, 600', '800, 600', 1000, 700, [800, 600, 933, 700]],
    ['800, 600', '800, 600', 400, 600, [800, 600, 400, 300]],
    ['480, 320', '960, 640', 1600, 900, [960, 640, 1350, 900]],
    ['480, 320', '960, 640', 1600, 500, [960, 500, 960, 500]],
    ['800, 600', '1920, 1080', 400, 600, [800, 1080, 400, 540]],
  ])('fits a screen of %s to %s into a window of %i by %i', async (min, max, width, height, sizes) => {
    expect(await resize(width, height, `wade.setMinScreenSize(${min}); wade.setMaxScreenSize(${max})`)).toEqual(sizes);
  });

  it('has the other window modes', async () => {
    expect(await resize(1000, 700, AS_THE_PAGE_SAYS)).toEqual([800, 600, 800, 600]);
    expect(await resize(400, 700, `wade.setWindowMode('stretch to fit')`)).toEqual([800, 600, 400, 300]);
    expect(await resize(900, 700, `wade.setWindowMode('none'); wade.setScreenSize(50, 60)`)).toEqual([50, 60, 50, 60]);
  });

  it('shifts aligned objects as soon as a limit is broken, and then tells of it', async () => {
    const position = await run(`const object = wade.addSceneObject(new SceneObject(0, 0, 490, 0));
      object.setAlignment('right', 'top'); wade.setMaxScreenSize(800, 600); object.getPosition()`);
    expect(position).toEqual({ x: 390, y: 50 });
    expect(await run('notes')).toEqual([['onResize', { width: 800, height: 600 }]]);
  });

  it('turns the screen, and pointer positions with it', async () => {
    expect(await resize(400, 600, `wade.forceOrientation('landscape')`)).toEqual([600, 400, 400, 600]);
    await page.mouse.move(210, 500);
    expect(await run('wade.getMousePosition()')).toEqual({ x: 200, y: -10 });
  });

  it('sends down, click and up, in logical units', async () => {
    await resize(400, 600, 'wade.setMinScreenSize(800, 600); wade.setMaxScreenSize(800, 600)');
    await run('notes.length = 0');
    await page.mouse.click(250, 280, { button: 'right' });
    expect(await names()).toEqual(['onMouseDown', 'onClick', 'onMouseUp']);
    expect(await run('notes[1][1]')).toMatchObject({ screenPosition: { x: 100, y: -40 }, button: 2, shift: false });
  });

  it('sends nothing for a release outside, but knows that the button is up', async () => {
    await resize(1000, 700, AS_THE_PAGE_SAYS);
    await run('notes.length = 0');
    await page.mouse.move(500, 350);
    await page.mouse.down();
    expect(await run('[wade.isMouseDown(), wade.isMouseDown(0), wade.isMouseDown(2)]')).toEqual([true, true, false]);
    await page.mouse.move(5, 5);
    await page.mouse.up();
    expect([await names(), await run('wade.isMouseDown()')]).toEqual([['onMouseDown'], false]);
  });

  it('sends one swipe a press, from where it began', async () => {
    await page.mouse.move(500, 350);
    await page.mouse.down();
    await page.mouse.move(400, 360, { steps: 8 });
    await page.mouse.up();
    expect(await names()).toEqual(['onMouseDown', 'onSwipeLeft', 'onMouseUp']);
    expect(await run('notes[1][1].screenPosition')).toEqual({ x: 0, y: 0 });
  });

  it('turns a tap into one click with no button', async () => {
    await page.touchscreen.tap(510, 350);
    expect(await names()).toEqual(['onMouseDown', 'onClick', 'onMouseUp']);
    expect(await run(`'button' in notes[0][1]`)).toBe(false);
  });

  it('gives -3 for a notch of the wheel towards the user', async () => {
    await page.mouse.wheel(0, 120);
    await expect.poll(() => run('notes[0]?.[1].value')).toBe(-3);
  });

  it('suppresses the auto-repeat of keys', async () => {
    await page.keyboard.down('ArrowLeft');
    await page.keyboard.down('ArrowLeft');
    expect(await run(`[wade.isKeyDown('left'), wade.isKeyDown(37), wade.isKeyDown('a')]`)).toEqual([true, true, false]);
    await page.keyboard.up('ArrowLeft');
    expect(await run('notes')).toMatchObject([
      ['onKeyDown', { keyCode: 37, keyName: 'left' }],
      ['onKeyUp', {}],
    ]);
  });

  it('draws first, takes three steps a frame at most, and drops a long backlog', async () => {
    const frames = await run(`const { step, draw } = wade; let calls = '';
      wade.step = () => { calls += 's'; step(); }; wade.draw = () => { calls += 'd'; draw(); };
      const after = (ms) => { calls = ''; frame(ms); return calls; };
      const frames = [after(1000 / 12), after(0), after(0), after(0), after(5000)];
      wade.pauseSimulation(); frames.push(after(100), after(100)); wade.resumeSimulation(); frames.push(after());
      Object.assign(wade, { step, draw }); frames`);
    expect(frames).toEqual(['dsss', 'dss', 'd', '', 's', 'd', 'd', 's']);
  });

  it('stands still for a blocking load, tries it five times, and goes on', async () => {
    const steps =
      await run(`const stepsIn = () => { const before = wade.getAppTime(); frame(); return Math.round(60 * (wade.getAppTime() - before)); };
      const failed = new Promise((resolve) => wade.loadScript('missing.js', null, false, resolve));
      const during = stepsIn();
      failed.then(() => new Promise((resolve) => setTimeout(resolve))).then(() => [during, stepsIn(), wade.getLoadingStatus('missing.js')])`);
    expect(steps).toEqual([0, 1, 'error']);
    expect(requests.filter((url) => url.endsWith('/game/missing.js'))).toHaveLength(5);
  });

  it('loads JSON into its holder, and sound in the format that plays', async () => {
    const json = await run(`const holder = {};
      new Promise((resolve) => wade.preloadJson('data.json', holder, (_, name) => resolve([holder, name])))`);
    expect(json).toEqual([{ data: { level: 2 } }, 'game/data.json']);
    const ids = await run(`const early = wade.playAudio('beep.aac');
      new Promise((resolve) => wade.loadAudio('beep.aac', false, false, resolve)).then(() => [early, wade.playAudio('beep.aac')])`);
    expect(ids).toEqual([-1, 1]);
  });

  it('counts background loads in the loading percentage', async () => {
    const percentages = await run(`const loaded = new Promise((resolve) => wade.preloadText('a.js', null, resolve));
      const before = wade.getLoadingPercentage();
      loaded.then(() => [before, wade.getLoadingPercentage()])`);
    expect(percentages).toEqual([0, 100]);
  });

  it("sends a gamepad's presses, and the app timer, while the simulation is paused", async () => {
    const heard =
      await run(`const heard = [], pad = { index: 0, id: 'pad', buttons: [{ pressed: false }, { pressed: true }] };
      navigator.getGamepads = () => [pad, null];
      wade.app.onGamepadButtonDown = wade.app.onGamepadButtonUp = (data) => { heard.push(data.button); };
      wade.pauseSimulation(); wade.enableGamepads(); frame(); frame(); pad.buttons[1].pressed = false; frame();
      new Promise((resolve) => { wade.app.onAppTimer = resolve; }).then(() => (wade.resumeSimulation(), heard))`);
    expect(heard).toEqual([1, 1]);
  });

  it('keeps JSON in local storage', async () => {
    const stored = await run(`wade.storeLocalObject('best', { score: 3 });
      [localStorage.best, wade.retrieveLocalObject('best'), wade.retrieveLocalObject('none')]`);
    expect(stored).toEqual(['{"score":3}', { score: 3 }, null]);
  });

  it("shows a handler's own error, and names what it lacks once", async () => {
    messages.length = 0;
    await run(`const object = wade.addSceneObject(new SceneObject());
      object.onMoveComplete = () => { throw new Error('my fault'); };
      object.moveTo(1, 0, 600); frame(); frame(); wade.iso; wade.iso; 0`);
    await expect.poll(() => messages).toEqual(['my fault', "Flowstage's wade.js does not support wade.iso."]);
  });

  it('ends stepping and input at stop', async () => {
    const time = await run('wade.stop(); wade.getAppTime()');
    await page.mouse.click(500, 350);
    expect(await run('frame(); [wade.getAppTime(), notes]')).toEqual([time, []]);
  });
});
