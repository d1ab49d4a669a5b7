import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeInBrowser } from '../browser/support/index.ts';
import { followTutorial } from '../examples/tutorial.ts';
import { ROOT } from '../tools/cli/command.ts';
import { succeed } from './consumer.ts';
import { filesIn, visit } from './visit.ts';

/** The way from `init` to a published game. The game is inside the project, and so shares its install. */
export function testStarter(project: () => string): void {
  describe('the starter', () => {
    let game: string;
    const flowstage = (cwd: string, ...args: string[]) =>
      succeed(cwd, join(project(), 'node_modules/.bin/flowstage'), ...args);
    const expectSound = (testCount: number): void => {
      expect(succeed(game, 'npm', 'test')).toContain(`pass ${testCount}`);
      succeed(game, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
      flowstage(game, 'check', '--strict', 'game.scene.json');
    };
    beforeAll(() => {
      game = join(project(), 'star-catcher');
      flowstage(project(), 'init', 'star-catcher');
    });

    it('has its hidden files, and depends on the file that it came from', () => {
      const files = filesIn(game);
      expect(Object.keys(files)).toEqual(expect.arrayContaining(['.gitignore', '.vscode/settings.json', 'README.md']));
      const { dependencies } = JSON.parse(String(files['package.json']));
      expect(dependencies.flowstage).toMatch(/^file:\.\.\/\.\.\/sources\/flowstage-.*\.tgz$/);
      const { $schema } = JSON.parse(String(files['game.scene.json']));
      expect(JSON.parse(readFileSync(join(project(), $schema), 'utf8')).title).toBe('Flowstage scene');
    });

    it('passes its own tests, its types and check', () => expectSound(3));

    it('still does after the edits of the tutorial', () => {
      expect(followTutorial(game)).toHaveLength(4);
      expectSound(4);
    });

    describeInBrowser('once built', (browser) => {
      it('plays from a sub-path, and names no folder of this machine', async () => {
        succeed(game, 'npm', 'run', 'build');
        const text = Object.values(filesIn(join(game, 'dist'))).join('\n');
        expect(
          ['flowstage-package-', 'node_modules/', 'sourceMappingURL'].filter((word) => text.includes(word)),
        ).toEqual([]);

        const { page, problems } = await visit(browser(), join(game, 'dist'), '?paused');
        await page.waitForSelector('#loading', { state: 'detached' });
        await page.evaluate('flowstage.world.step(150)');
        const x = await page.evaluate<number>(
          `flowstage.world.objects().find((object) => object.getName().startsWith('star#')).getPosition().x`,
        );
        await page.mouse.move(320 + x, 400);
        await page.evaluate('flowstage.world.step(170)');
        expect(await page.evaluate('flowstage.world.state.score')).toBe(Math.abs(x) > 200 ? 3 : 1);
        expect(problems).toEqual([]);
      });
    });
  });
}
