import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { linksOf, PAGES } from '../docs/manual.ts';
import { GO_CHART, ROOT, startPlay } from '../tools/cli/command.ts';

const INSTALL_TIMEOUT_MS = 600_000;

/** Runs a program as a user would: without the settings that npm gives to the scripts of this checkout. */
export function exec(cwd: string, program: string, ...args: string[]) {
  const isOfCheckout = /^npm_(package|lifecycle|config_(local_)?prefix)|^(NODE_OPTIONS|NODE_PATH|INIT_CWD)$/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOfCheckout.test(name)));
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  return { status, stdout, output: stdout + stderr };
}

export function succeed(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, output } = exec(cwd, program, ...args);
  expect(status, `${program} ${args.join(' ')}\n${output}`).toBe(0);
  return stdout;
}

const FILES = {
  'package.json': '{ "private": true, "type": "module" }',
  'go.flow.json': JSON.stringify(GO_CHART),
  'game/game.scene.json': JSON.stringify({
    scene: 1,
    scripts: ['mover.ts'],
    sceneObjects: [{ name: 'ball', behaviors: ['mover'] }],
  }),
  'game/mover.ts': `
    import { defineBehavior } from 'flowstage';
    import { concat } from 'rxjs';
    export const mover = defineBehavior({
      name: 'mover',
      effects: ({ owner }) => [concat(owner.moveTo$(30, 0, 60), owner.moveTo$(30, 30, 60))],
    });`,
  'main.js': `
    import { createWorld, SceneObject } from 'flowstage';
    import { checkFlow } from 'flowstage/flows';
    const world = createWorld();
    const ball = world.add(new SceneObject({ name: 'ball' }));
    ball.moveTo(120, 0, 60);
    world.step(60);
    console.log(ball.getPosition().x, checkFlow({ nodes: { a: { do: 'idle' } } }).length);`,
  'typed.ts': `
    import { createWorld, defineFlow, SceneObject, type SceneData } from 'flowstage';
    import { type FlowProblem, checkFlow } from 'flowstage/flows';
    declare module 'flowstage' {
      interface GameEvents { alarm: { level: number } }
    }
    const world = createWorld({ state: { score: 0 } });
    const flowChart = defineFlow({ nodes: { rest: { do: 'wait', with: { ms: 5 } } } });
    const scene: SceneData = { scene: 1, sceneObjects: [{ flowChart }] };
    world.load(scene);
    world.add(new SceneObject()).event$('alarm').subscribe(({ level }) => level.toFixed());
    world.emit('alarm', { level: world.state.score });
    export const problems: FlowProblem[] = checkFlow(flowChart);`,
  'drawn.ts': `
    import { createWorld } from 'flowstage';
    import { mount, type Stage } from 'flowstage/pixi';
    export const stage: Stage = await mount(createWorld(), document.body, { background: 'black' });`,
  'misspelt.ts': `
    import { createWorld } from 'flowstage';
    import './typed.js';
    createWorld().emit('alram', { level: 1 });`,
};

/**
 * The tests of an installed package. `publish` is given a copy of the sources, and returns what to `npm install`.
 * The result gives the project's folder, for further tests.
 */
export function testInstalled(publish: (sources: string) => string): () => string {
  let folder: string;
  let project: string;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'flowstage-package-'));
    project = join(folder, 'project');
    // A copy, so that the build never empties the dist/ of the checkout.
    const sources = join(folder, 'sources');
    for (const name of readdirSync(ROOT)) {
      if (!/^(\.git|node_modules|dist|\.transpiled-.*)$/.test(name))
        cpSync(join(ROOT, name), join(sources, name), { recursive: true });
    }
    mkdirSync(join(project, 'game'), { recursive: true });
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
    succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', publish(sources));
  }, INSTALL_TIMEOUT_MS);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const runJson = (file: string) =>
    JSON.parse(succeed(project, 'npx', '--no', 'flowstage', 'run', file, '--steps', '60', '--json'));
  const typeCheck = (...args: string[]) => {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    return exec(
      project,
      process.execPath,
      compiler,
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      ...args,
    );
  };

  it('holds the built code, the manual and the examples, and no tests', () => {
    const installed = join(project, 'node_modules/flowstage');
    expect(
      readdirSync(installed)
        .filter((name) => !/^(README\.md|node_modules)$/.test(name))
        .sort(),
    ).toEqual(['LICENSE', 'api-report.md', 'dist', 'docs', 'examples', 'package.json']);
    expect(readdirSync(join(installed, 'dist')).sort()).toEqual([
      'flows',
      'runtime',
      'schemas',
      'tools',
      'wade-inspector.js',
      'wade.js',
    ]);
  });

  it('has a README and a manual whose links work', () => {
    const installed = join(project, 'node_modules/flowstage');
    const pages = PAGES.filter((page) => existsSync(join(installed, page)));
    const links = pages.flatMap((page) => linksOf(page).map(({ file }) => ({ page, file })));
    expect(links.filter(({ page }) => page === 'README.md').length).toBeGreaterThan(20);
    // The map of the code is for those who have a checkout.
    const broken = links.filter(({ page, file }) => page !== 'docs/code-map.md' && !existsSync(join(installed, file)));
    expect(broken).toEqual([]);
  });

  it("shares the project's own rxjs and pixi.js", () => {
    const { dependencies, peerDependencies } = createRequire(join(project, 'main.js'))('flowstage/package.json');
    for (const peer of ['rxjs', 'pixi.js']) {
      expect([peer in dependencies, peer in peerDependencies]).toEqual([false, true]);
      expect(existsSync(join(project, 'node_modules', peer))).toBe(true);
    }
  });

  it('runs a chart with npx', () => {
    expect(runJson('go.flow.json')).toMatchObject({ step: 60, objects: { actor: { x: 60, y: 0 } } });
  });

  it('runs a scene with TypeScript scripts', () => {
    expect(runJson('game/game.scene.json').objects.ball).toMatchObject({ x: 30, y: 30 });
  });

  it('serves a game', async () => {
    const bin = [join(project, 'node_modules/.bin/flowstage')];
    const server = await startPlay(project, ['game/game.scene.json', '--port', '0'], bin);
    try {
      expect(await (await fetch(`${server.address}page.js`)).text()).toContain('async function mount(');
      expect(await (await fetch(`${server.address}game.js`)).text()).toContain('mover');
    } finally {
      await server.stop();
    }
  });

  it('can be imported in Node', () => {
    expect(succeed(project, process.execPath, 'main.js')).toBe('60 0\n');
  });

  it('has types that are sound without skipLibCheck', () => {
    expect(typeCheck('--skipLibCheck', 'false', 'typed.ts')).toMatchObject({ status: 0, output: '' });
  });

  it('has types for drawing', () => {
    expect(typeCheck('--skipLibCheck', 'false', 'drawn.ts')).toMatchObject({ status: 0, output: '' });
  });

  it('does not compile a misspelt event', () => {
    const { status, output } = typeCheck('misspelt.ts');
    expect(status).not.toBe(0);
    expect(output).toMatch(/^misspelt\.ts\(4,\d+\): error .*alram/);
  });

  return () => project;
}
