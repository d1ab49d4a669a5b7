import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeInBrowser, screenshot } from '../browser/support/index.ts';
import { ROOT, writeFiles } from '../tools/cli/command.ts';
import { exec, succeed } from './consumer.ts';
import { visit } from './visit.ts';

const EXAMPLE = join(ROOT, 'examples/particles');
const SCENE = 'show/particles.scene.json';
const TYPED = `
  import type { SceneData } from 'flowstage';
  import 'flowstage-particles';
  export const scene: SceneData = {
    scene: 1,
    particles: { effects: [{ name: 'fire', size: 9 }] },
    sceneObjects: [{ particles: { effect: 'fire' }, sprites: [{ type: 'Particles', effect: 'fire' }] }],
  };
  // @ts-expect-error
  export const wrong: SceneData = { scene: 1, sceneObjects: [{ particles: { effect: 1 } }] };`;

/** Packs the example's system, and installs it in a project that has Flowstage. */
export function testParticles(project: () => string): void {
  describe('a system in a package of its own', () => {
    const command = (...args: string[]) => succeed(project(), 'npx', '--no', 'flowstage', ...args);
    const stored = (file: string) => JSON.parse(readFileSync(join(project(), file), 'utf8'));

    beforeAll(() => {
      const [{ filename }] = JSON.parse(succeed(project(), 'npm', 'pack', '--json', EXAMPLE));
      succeed(project(), 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`);
      for (const name of ['flows', 'particles.scene.json'])
        cpSync(join(EXAMPLE, name), join(project(), 'show', name), { recursive: true });
      writeFiles(project(), {
        'show/scripts/index.ts': `export { particles } from 'flowstage-particles';`,
        'show/typed.ts': TYPED,
      });
    }, 600_000);

    it('is checked', () => {
      expect(command('check', SCENE)).not.toMatch(/warning:/);
      const text = readFileSync(join(project(), SCENE), 'utf8').replace('"rate": 120', '"rat": 120');
      writeFiles(project(), { 'show/wrong.scene.json': text });
      const { status, output } = exec(project(), 'npx', '--no', 'flowstage', 'check', 'show/wrong.scene.json');
      expect(status).toBe(1);
      expect(output).toMatch(/wrong\.scene\.json:\d+:\d+: .*unknown key rat: did you mean rate/);
    });

    it('is typed', () => {
      const options = '--noEmit --strict --skipLibCheck --module nodenext --target es2022'.split(' ');
      succeed(project(), process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, 'show/typed.ts');
    });

    it('is saved, resumed and replayed', () => {
      command('run', SCENE, '--steps', '300', '--save', 'whole.json', '--record', 'recorded.json');
      command('run', SCENE, '--steps', '100', '--save', 'half.json');
      command('run', SCENE, '--steps', '200', '--resume', 'half.json', '--save', 'resumed.json');
      expect(JSON.stringify(stored('half.json'))).toContain('speedX');
      expect(stored('resumed.json')).toEqual(stored('whole.json'));
      const replayed = JSON.parse(command('replay', 'recorded.json', '--json'));
      expect(replayed).toMatchObject({ step: 300, divergence: null, state: { volleys: 1 } });
    });

    it('is explored', () => {
      const report = JSON.parse(command('explore', SCENE, '--runs', '2', '--steps', '300', '--json'));
      expect(report).toMatchObject({ findings: [], unreached: [] });
    });

    describeInBrowser('in a build', (browser) => {
      it('is drawn', { timeout: 120_000 }, async () => {
        command('build', SCENE, '--out', 'show-site');
        const { page, problems } = await visit(browser(), join(project(), 'show-site'), '?paused');
        await page.waitForFunction(`window.flowstage && !document.getElementById('loading')`);
        const lit = async () => (await screenshot(page)).find(([red]) => red > 150).count;
        expect(await lit()).toBe(0);
        await page.evaluate('flowstage.world.step(100), flowstage.stage.draw()');
        expect(await lit()).toBeGreaterThan(2000);
        expect(problems).toEqual([]);
      });
    });
  });
}
