import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeInBrowser } from '../browser/support/index.ts';
import { ROOT, writeFiles } from '../tools/cli/command.ts';
import { succeed } from './consumer.ts';
import { visit } from './visit.ts';

const FILES = {
  'index.html': '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/main.ts"></script>',
  'go.mmd': 'flowchart TD\n  walk["moveTo(30, 0, 600)"]',
  'main.ts': `
    import { createWorld, SceneObject } from 'flowstage';
    import { parseFlow } from 'flowstage/flows';
    import { mount } from 'flowstage/pixi';
    import chart from './go.mmd?raw';
    const world = createWorld();
    const ball = world.add(new SceneObject({ sprites: [{ image: 'procedural_circle' }], flowChart: parseFlow(chart) }));
    ball.event$('onFlowChartEnd').subscribe(() => { document.title = 'at ' + ball.getPosition().x; });
    mount(world, document.body);`,
};

/** The package as a library, in a project with no configuration. */
export function testViteProject(project: () => string): void {
  describeInBrowser('a plain Vite project', (browser) => {
    it('builds, and runs a chart on screen', async () => {
      const folder = join(project(), 'with-vite');
      writeFiles(folder, FILES);
      succeed(folder, process.execPath, join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', '--base', './');
      const { page, problems } = await visit(browser(), join(folder, 'dist'));
      await page.waitForFunction('document.title === "at 30"');
      expect(problems).toEqual([]);
    });
  });
}
