import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { createWorld, defineFunction, defineNode } from '../../../runtime/index.ts';
import { findFaults } from '../../../tools/cli/check/check.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';
import { explore } from '../../../tools/testing/index.ts';
import { flowstage, folderWith } from './command.ts';

const SCRIPT = `
  import { defineFunction, defineNode, defineSystem } from 'flowstage';
  export const min = defineFunction({ name: 'min', args: { n: 'number' }, run: ({ n }, { owner }) => owner.state.coins * n });
  export const door = defineNode({ name: 'door', args: { n: 'number' }, outcomes: ['open'], run: () => 'open' });
  const gusts = defineFunction({ name: 'gusts', run: (_, { world }) => world.system(wind).state.count });
  export const wind = defineSystem({
    name: 'wind',
    state: { count: 0 },
    functions: [gusts],
    afterMotion: ({ state }) => void (state.count += 1),
  });`;

const CHART = `flowchart LR
  d{"door(1)"} -->|open| w["wait(50)"] --> s["world.n = min(2) + gusts()"] --> d`;

const game = (chart = CHART, script = SCRIPT): string =>
  folderWith({
    'g.scene.json': { scene: 1, scripts: ['s.ts'], sceneObjects: [{ state: { coins: 7 }, flowChart: 'c.mmd' }] },
    's.ts': script,
    'c.mmd': chart,
  });

const exploreWith = (folder: string, always: string) =>
  flowstage(folder, 'explore', 'g.scene.json', '--runs', '1', '--steps', '20', '--jobs', '1', '--always', always);

describe('the functions of a script and of its system', () => {
  it('are checked and run by the command', async () => {
    const folder = game();
    expect(await flowstage(folder, 'check', 'g.scene.json', '--strict')).toMatchObject({ code: 0 });
    const { stdout } = await flowstage(folder, 'run', 'g.scene.json', '--steps', '3', '--json');
    expect(stdout).toContain('"n": 17');
    const faults = await findFaults([join(game(CHART.replace('gusts', 'gust')), 'g.scene.json')]);
    expect(faults).toMatchObject([{ code: 'unknown-function', message: expect.stringContaining('gusts?') }]);
  });

  it('are not called unknown while the script is broken, and nor are the outcomes of its nodes', async () => {
    const folder = game(`${CHART}\nw -->|never| d`, `${SCRIPT}\nthrow new Error('boom');`);
    const faults = await findFaults([join(folder, 'g.scene.json')]);
    expect(faults.map(({ message }) => message)).toEqual([
      expect.stringContaining('boom'),
      expect.stringContaining('wait has no outcome never'),
    ]);
  });

  it('work in --always', async () => {
    const { code, stdout } = await exploreWith(game(), 'gusts() < 9');
    expect(code).toBe(1);
    expect(stdout).toContain('gusts() < 9 is false\n  after 9 steps');
  });

  it('win over built-in ones when --always is checked', async () => {
    const { code, stderr } = await exploreWith(game(), 'min(1, 2) > 0');
    expect([code, stderr]).toEqual([2, expect.stringContaining('write min(n)')]);
  });

  it("work in a breakpoint's condition, also after a restart", async () => {
    const { createWorld: build } = await loadProject(join(game(), 'g.scene.json'));
    const session = createSession({ world: await build(), build });
    session.addBreakpoint({ kind: 'node', chart: 'c', node: 's', condition: 'gusts() > min(1)' });
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < 20 && !session.stop; i++) session.stepOnce();
      expect(session.stop?.message).toMatch(/entered s at step 9$/);
      await session.restart();
    }
    session.dispose();
  });
});

describe('explore', () => {
  const builder =
    (text: string, definitions) =>
    ({ seed, beforeLoad }) => {
      const world = createWorld({ seed, state: { open: false } });
      beforeLoad(world);
      world.register(definitions);
      world.load({ scene: 1, sceneObjects: [{ flowChart: parseFlow(`flowchart LR\n${text}`, definitions) }] });
      return world;
    };
  const options = { runs: 2, steps: 60 };

  it('reports an error at load, with an invariant whose function is registered late', async () => {
    const functions = [defineFunction({ name: 'fine', run: () => true })];
    const build = builder('a["world.x = world.a.b"]', { functions });
    const { findings } = await explore(build, { ...options, always: ['fine()'] });
    expect(findings).toMatchObject([{ kind: 'error', node: 'a' }]);
  });

  it('sees a lock-up past own nodes whose built-in namesakes would end, wait or branch', async () => {
    const names = ['finish', 'remove', 'waitFor', 'all', 'run'];
    const nodes = names.map((name) => `export const ${name} = defineNode({ name: '${name}', run() {} });`);
    const boxes = [
      ...names.map((name, index) => `n${index}["${name}()"]`),
      'w["waitUntil(world.open)"]',
      'z["log(1)"]',
    ];
    const script = `import { defineNode } from 'flowstage';\n${nodes.join('\n')}`;
    const folder = game(`flowchart LR\n${boxes.join(' --> ')}`, script);
    const { stdout } = await flowstage(folder, 'explore', 'g.scene.json', '--runs', '2', '--jobs', '1', '--json');
    const { findings, doubtful } = JSON.parse(stdout);
    expect([...findings, ...doubtful]).toMatchObject([{ kind: 'lock-up', node: 'w' }]);
  });

  it('does not take an own waitUntil for a wait that never ends', async () => {
    const run = (_, { owner }) => owner.wait$(5000);
    const nodes = [defineNode({ name: 'waitUntil', args: { if: 'any' }, run })];
    const build = builder(`w["waitUntil(world.open)"] --> z["log('out')"]`, { nodes });
    expect(await explore(build, options)).toMatchObject({ findings: [], doubtful: [] });
  });
});
