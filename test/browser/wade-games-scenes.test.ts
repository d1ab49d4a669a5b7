import { expect, it } from 'vitest';
import { describeInBrowser } from './support/browser.ts';
import { wadePage } from './support/wade.ts';
import { openGame } from './support/wade-game.ts';

const RECORDED = [
  [0, 'scene a'],
  [1, 'go'],
  [8, 'scene b'],
  [11, 'again'],
  [12, 'go'],
  [13, 'timeline'],
  [22, 'again'],
  [23, 'label'],
  [23, 'runner ended'],
  [31, 'path ended'],
] as const;

const member = (name: string, more = {}) => ({
  name,
  addToScene: { autoListen: true },
  functions: {
    onAddToScene: `function () { log.push('${name} sees ' + Object.keys(_)); }`,
    onUpdate: `function () { if (log.indexOf('update') < 0) log.push('update'); };`,
  },
  ...more,
});

const ORDER = {
  '/app.js': `log = []; App = function () { this.init = function () {
    wade.addSceneObject(new SceneObject(0, 0, 0, 0, 'old')).onRemoveFromScene = function () { log.push('cleared'); };
    wade.loadScene('order.wsc', false, function () { log.push('callback'); }, true);
  }; };`,
  '/one.js': 'log.push("one " + wade.app.table.n); function Mark() { log.push("built in " + wade.defaultLayer); }',
  '/bad.js': 'throw new Error("bad script")',
  '/table.json': '{ "n": 7 }',
  '/order.wsc': JSON.stringify({
    scripts: ['one.js', 'bad.js', 'gone.js', 'one.js'],
    json: [{ resource: 'table.json', target: 'table' }],
    defaultLayer: 4,
    paths: [{ name: 'lane', nodes: [] }],
    sceneObjects: [member('a', { behaviors: [{ name: 'Mark' }] }), member('b'), member('c', { addToScene: null })],
    sceneObjectGroups: [{ name: 'both', sceneObjectNames: ['a', 'b', 'nobody'] }],
    timeline: { events: [{ time: 0, code: 'log.push("timeline")' }] },
    flowChart: { boxes: { 1: { code: 'log.push("box")' } } },
  }),
};
const EMPTY = { '/app.js': 'log = []; App = function () { this.init = function () { this.ready = true; }; };' };

describeInBrowser("WADE's scene files", (browser) => {
  it('the sample scene does what it did in WADE, each thing within a step', async () => {
    const { page, until, complaints } = await openGame(browser(), 'sample');
    await until('notes.length == 10');
    const notes = await page.evaluate<[number, string][]>('notes');
    expect(notes.map(([, text]) => text)).toEqual(RECORDED.map(([, text]) => text));
    for (const [index, [step]] of notes.entries()) expect(Math.abs(step - RECORDED[index][0])).toBeLessThanOrEqual(1);
    expect(await page.evaluate('_.label.getSprite().getText()')).toBe('Trips: 2');
    expect(complaints).toEqual([]);
  });

  it('an import keeps its order, and goes on past a script that throws or is missing', async () => {
    const { page, until, complaints } = await openGame(browser(), 'sample', ORDER);
    await until('log.includes("update")');
    expect((await page.evaluate<string[]>('log')).join('; ')).toBe(
      'cleared; one 7; one 7; built in 4; a sees lane,a,b,both; b sees lane,a,b,both; timeline; box; callback; update',
    );
    expect(await page.evaluate('_.both.length')).toBe(2);
    expect(complaints.join()).toMatch(/gone\.js.*bad script/);
  });

  it('for an older version, onAddToScene comes before later objects exist', async () => {
    const files = { ...ORDER, '/index.html': wadePage(undefined, 'data-version="3.6.1"') };
    const { page, until } = await openGame(browser(), 'sample', files);
    await until('log.includes("update")');
    expect(await page.evaluate('log')).toEqual(expect.arrayContaining(['a sees lane,a', 'b sees lane,a,b']));
  });

  it('an exported scene imports as the same scene', async () => {
    const { page, until, complaints } = await openGame(browser(), 'sample');
    await until('notes.length == 10');
    const [first, second, without] = await page.evaluate<
      { sceneObjects: { name: string }[] }[]
    >(`new Promise((done) => {
      _.rider.setPath(null);
      var text = wade.exportScene(true, null, true);
      wade.importScene(JSON.parse(text), false, function () {
        done([JSON.parse(text), wade.exportScene(false, [], true), wade.exportScene(false, ['rider', _.label])]);
      }, false, true);
    })`);
    expect(second).toEqual(first);
    expect(first).toMatchObject({ paths: [{ name: 'lane' }], maxScreenSize: { x: 1920, y: 1080 }, windowMode: 'full' });
    expect(first.sceneObjects[0]).toMatchObject({
      properties: { trips: 2 },
      functions: { onMoveComplete: expect.any(String) },
    });
    expect(without.sceneObjects.map(({ name }) => name)).toEqual(['runner']);
    expect(complaints).toEqual([]);
  });

  it('a timeline stops, resumes and plays again; a chart starts at a title and tells the app of its end', async () => {
    const { page, until } = await openGame(browser(), 'sample', EMPTY);
    await until('wade.app.ready');
    const log = await page.evaluate(`
      var steps = function (n) { while (n--) wade.step(); log.push('|'); };
      var line = { events: [{ time: 1.05, code: 'log.push("late")' }, { time: 0.5, code: 'log.push("early")' }] };
      var id = wade.startTimeline(line, 1);
      steps(2); wade.stopTimeline(id); steps(9); wade.resumeTimeline(id); steps(1);
      wade.startTimeline(line, 1); wade.clearTimelines(); steps(9);
      wade.app.onFlowChartEnd = function () { log.push('end ' + run.visitedNodes + ' ' + run.running); };
      var run = wade.runFlowChart({ boxes: {
        a: { uid: 'a', startNode: true, code: 'log.push("a"); this.next("nowhere")', children: { on: 'b' } },
        b: { uid: 'b', title: 'Second', code: 'log.push("b"); this.next(false)', children: { true: 'b', false: 'a' } },
      } }, 'Second', true, 50);
      steps(2); steps(1);
      log.join(' ')`);
    expect(log).toBe('early | | late | early | b | a end b,a false |');
  });

  it("an object's chart stops when it leaves the scene, and runs once when it comes back", async () => {
    const { page, until } = await openGame(browser(), 'sample', EMPTY);
    await until('wade.app.ready');
    const counts = await page.evaluate(`
      var count = 0, steps = function (n) { while (n--) wade.step(); return count; };
      var looper = new SceneObject({ flowChart: { boxes: { 1: { code: 'count++; this.next()', children: { on: 1 } } } } });
      var add = function () { wade.addSceneObject(looper); }, remove = function () { wade.removeSceneObject(looper); };
      [(add(), steps(3)), (remove(), steps(3)), (add(), remove(), add(), steps(2))]`);
    expect(counts).toEqual([3, 3, 5]);
  });
});
