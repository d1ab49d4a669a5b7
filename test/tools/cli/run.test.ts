import { describe, expect, it } from 'vitest';
import { flowstage, folderWith, GO_CHART, start } from './command.ts';

const run = (files, ...args) => flowstage(folderWith(files), 'run', ...args);
const sceneWith = (script, object, name = 'game.ts') => ({
  'a.scene.json': { scene: 1, scripts: [name], sceneObjects: [{ name: 'hero', ...object }] },
  [name]: script,
});
const NO_STACK = /^\s+at /m;

describe('flowstage run', () => {
  it('prints an aligned timeline and a summary, for a bare chart on one object', async () => {
    expect(await run({ 'go.flow.json': GO_CHART }, 'go.flow.json', '--steps', '150')).toEqual({
      code: 0,
      stderr: '',
      stdout: `step  object   what
   0  actor    enter   walk
 120  actor    enter   say
 120  actor    log     there
 120  actor    event   onFlowChartEnd {"name":"go","outcome":"done"}

After 150 steps (2.5 s): 1 object, no errors
  actor  (120, 0)  chart ended: done
`,
    });
  });

  it('prints the routine entries too with --trace', async () => {
    const { stdout } = await run({ 'go.flow.json': GO_CHART }, 'go.flow.json', '--trace');
    expect(stdout).toMatch(/^ +0 +actor +add$/m);
    expect(stdout).toMatch(/^ +120 +actor +exit +walk: done -> say$/m);
    expect(stdout).toContain('onMoveComplete {"arrived":true}');
  });

  it('prints nothing but the final state with --json, whatever scripts log or leave running', async () => {
    const script = `console.log('loading'); setInterval(() => {}, 1000);
      export class Talker { onUpdate() { console.log('hello'); } }`;
    const files = sceneWith(script, { behaviors: ['Talker'], state: { hp: 3 } }, 'game.js');
    files['a.scene.json'].sceneObjects.push({ name: 'walker', flowChart: GO_CHART });
    const { code, stdout, stderr } = await run(files, 'a.scene.json', '--steps', '60', '--json');
    expect(code).toBe(0);
    expect(stderr).toContain('hello');
    expect(JSON.parse(stdout)).toEqual({
      step: 60,
      state: {},
      objects: {
        hero: { x: 0, y: 0, rotation: 0, state: { hp: 3 }, flow: null },
        walker: {
          x: 60,
          y: 0,
          rotation: 0,
          state: {},
          flow: expect.objectContaining({ running: true, active: ['walk'], vars: {} }),
        },
      },
    });
  });

  it('gives the same run for the same seed, and another for another', async () => {
    const folder = folderWith({
      'r.flow.json': { nodes: { roll: { do: 'set', with: { 'world.roll': '=random()' } } } },
    });
    const runs = await Promise.all(
      ['7', '7', 'word'].map((seed) => flowstage(folder, 'run', 'r.flow.json', '--json', '--seed', seed)),
    );
    const [first, again, other] = runs.map(({ stdout }) => JSON.parse(stdout).state.roll);
    const { createWorld } = await import('flowstage');
    expect([first, again]).toEqual([createWorld({ seed: 7 }).random(), first]);
    expect(other).not.toBe(first);
  });

  it('delivers each input at the start of its step, and shows it once', async () => {
    const chart = {
      nodes: {
        hear: { do: 'waitFor', with: { event: 'ping' }, next: 'say' },
        say: { do: 'log', with: { text: '=event.n' }, next: 'hear' },
      },
    };
    const inputs = [
      { step: 9, name: 'ping', data: { n: 'late' } },
      { step: 3, event: 'ping', data: { n: 'early' } },
      { step: 99, name: 'ping' },
    ];
    const { stdout, stderr } = await run(
      { 'c.flow.json': chart, 'in.json': inputs },
      'c.flow.json',
      '--inputs',
      'in.json',
      '--steps',
      '10',
    );
    expect(stdout.match(/\d+ +actor +log.*/g)).toEqual(['3  actor    log     early', '9  actor    log     late']);
    expect(stdout.match(/ping/g)).toHaveLength(2);
    expect(stderr).toContain('1 of the inputs come after the last step');
  });

  it('hands a promise its outcome on the next step, and runs on past one that needs the game', async () => {
    const script = `import { defineNode } from 'flowstage';
      import { firstValueFrom, skip } from 'rxjs';
      export const slow = defineNode({ name: 'slow', run: () => new Promise((done) => setTimeout(done, 30)) });
      export const frames = defineNode({ name: 'frames', run: async (_, { world }) => { await firstValueFrom(world.frame$.pipe(skip(4))); } });`;
    const nodes = { a: { do: 'slow', next: 'b' }, b: { do: 'frames', next: 'c' }, c: { do: 'idle' } };
    const { stdout } = await run(sceneWith(script, { flowChart: { nodes } }), 'a.scene.json', '--steps', '10');
    expect(stdout.match(/\d+ +hero +enter.*/g)).toEqual([
      '0  hero     enter   a',
      '1  hero     enter   b',
      '6  hero     enter   c',
    ]);
  });

  it('places a fault of the run at its node, and still prints the state', async () => {
    const files = {
      'a.scene.json': { scene: 1, sceneObjects: [{ name: 'hero', flowChart: 'flows/bad.flow.json' }] },
      'flows/bad.flow.json': {
        vars: { speed: 0 },
        nodes: { go: { do: 'moveTo', with: { x: 1, y: 1, speed: '=vars.speed' } } },
      },
    };
    const { code, stdout, stderr } = await run(files, 'a.scene.json', '--json');
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /^flows\/bad\.flow\.json:6:5: step 0, object "hero", chart "bad", node "go": .*speed.*\n {2}6 \| .*\n.*\^\n$/,
    );
    expect(JSON.parse(stdout).step).toBe(600);
  });

  it('places a throw at its line of script, and tells a fault that repeats once', async () => {
    const script = `export class Broken {\n  onUpdate(): void {\n    throw new Error('oops');\n  }\n}`;
    const { code, stdout, stderr } = await run(sceneWith(script, { behaviors: ['Broken'] }), 'a.scene.json');
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: expect.stringMatching(/^game.ts:3:11: step 1, object "hero", event "onUpdate": oops\n.*throw.*\n.*\^\n$/),
    });
    expect(stdout).toContain('600 errors');
    expect(stdout.match(/oops/g)).toHaveLength(1);
  });

  it('reports what scripts throw outside any step', async () => {
    const script = `export class Stray { onAddToScene() { Promise.reject(new Error('lost')); } }`;
    const { code, stderr } = await run(sceneWith(script, { behaviors: ['Stray'] }), 'a.scene.json');
    expect(code).toBe(1);
    expect(stderr).toMatch(/^game\.ts:1:\d+: lost\n.*\n.*\^\n$/);
  });

  it('reports a script that never finishes loading', async () => {
    const { code, stderr } = await run(sceneWith('await new Promise(() => {});', {}), 'a.scene.json');
    expect(code).toBe(1);
    expect(stderr).toMatch(/^a\.scene\.json:3:14: .*never/);
  });

  it('runs source text only with --allow-code', async () => {
    const functions = { onAddToScene: 'function () { this.setPosition(5, 0); }' };
    const folder = folderWith({ 'a.scene.json': { scene: 1, sceneObjects: [{ name: 'hero', functions }] } });
    expect(await flowstage(folder, 'run', 'a.scene.json')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^a\.scene\.json:6:7: .*--allow-code/),
    });
    const { stdout } = await flowstage(folder, 'run', 'a.scene.json', '--allow-code', '--json');
    expect(JSON.parse(stdout).objects.hero.x).toBe(5);
  });

  it('warns of a missing image, and runs without it', async () => {
    const { code, stderr } = await run({ 'a.scene.json': { scene: 1, images: ['gone.png'] } }, 'a.scene.json');
    expect({ code, stderr }).toEqual({
      code: 0,
      stderr: 'a.scene.json:4:5: warning: cannot read gone.png: no such file\n  4 |     "gone.png"\n    |     ^\n',
    });
  });

  it('takes limits as options', async () => {
    const { code, stderr } = await run(
      { 'go.flow.json': GO_CHART },
      'go.flow.json',
      '--limit',
      'fileBytes=10',
      '--limit',
      'nesting=5',
    );
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: 'go.flow.json:1:1: the file is larger than the limit of 10 bytes (limits.fileBytes)\n',
    });
  });

  it.each([
    [[], 'Usage'],
    [['run'], "missing required argument 'file'"],
    [['runn', 'a'], 'Did you mean run?'],
    [['run', 'a', '--steps', '1.5'], 'whole number'],
    [['run', 'a', '--limit', 'nestng=3'], 'did you mean nesting?'],
    [['play', 'a', '--port', '70000'], 'from 0 to 65535'],
  ])('exits with 2 for the wrong call %j', async (args, message) => {
    const { code, stdout, stderr } = await flowstage(folderWith({}), ...args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(NO_STACK);
  });

  it('ends quietly when its reader goes away', async () => {
    const folder = folderWith({ 'loop.flow.json': { nodes: { rest: { do: 'wait', with: { ms: 1 }, next: 'rest' } } } });
    const { child, ended } = start(folder, ['run', 'loop.flow.json', '--steps', '1000000000']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });
});
