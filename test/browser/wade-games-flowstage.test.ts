import { expect, it } from 'vitest';
import { bundleWadeInspector } from '../../scripts/bundle-wade-inspector.ts';
import { describeInBrowser } from './support/browser.ts';
import { openGame } from './support/wade-game.ts';

const PATROL = `flowchart TD
  %% name: patrol
  rest["wait(50)"] --> out["moveTo(100, -220, 600)"] --> cheer["cheer()"] --> back["moveTo(0, -220, 600)"] --> rest`;

const GIVE_CHART = `
  var fs = wade.flowstage, cheers = 0, moves = 0, loops = 0;
  var cheer = fs.defineNode({ name: 'cheer', instant: true, run: function () { cheers++; } });
  fs.world.register({ nodes: [cheer] });
  fs.object(_.label).setFlowChart(fs.parseFlow(${JSON.stringify(PATROL)}, { nodes: [cheer] }));
  _.label.onMoveComplete = function () { moves++; };
  void wade.setMainLoop(function () { loops++; });`;

describeInBrowser('wade.flowstage', (browser) => {
  it("runs a chart, a stream and a behaviour on one of a game's objects", async () => {
    const { page, until, complaints } = await openGame(browser(), 'gems');
    await until('wade.app.ready');
    await page.evaluate(`${GIVE_CHART}
      var far, ticks = 0;
      fs.object(_.label).position$.pipe(fs.rxjs.first((p) => p.x == 100)).subscribe(() => { far = _.label.getPosition(); });
      void fs.object(_.label).addBehavior(fs.defineBehavior({ name: 'Count', on: { onUpdate() { ticks++; } } }));`);
    await until('cheers >= 2 && moves >= 3');
    expect(await page.evaluate('[far, ticks == loops]')).toEqual([{ x: 100, y: -220 }, true]);
    expect(complaints).toEqual([]);
  });

  it('takes the inspector, which breaks on a node, steps the whole game and gives it back', async () => {
    const { page, until, complaints, click } = await openGame(browser(), 'gems');
    await until('wade.app.ready');
    await page.addScriptTag({ content: await bundleWadeInspector() });
    await page.evaluate(`${GIVE_CHART}
      Object.assign(_.label, { isTemplate: false, state: 'mine', getFlowStatus: 0 });
      wade.flowstage.inspect().then((given) => {
        window.inspector = given;
        given.session.addBreakpoint({ kind: 'node', chart: 'patrol', node: 'back' });
      })`);
    await until('inspector.session.paused');
    await page.getByText('moveTo(100, -220, 600)').first().waitFor({ state: 'attached' });
    const before = await page.evaluate<number>('loops');
    await page.evaluate('inspector.session.stepOnce()');
    await until('true');
    expect(await page.evaluate('loops')).toBe(before + 1);
    expect(await page.evaluate('inspector.session.rewindRefusal')).toContain('a WADE game');

    await click(-120, -120);
    expect(await page.evaluate('inspector.session.selected.object == fs.object(wade.app.board[0][0].owner)')).toBe(
      true,
    );
    await page.evaluate('inspector.unmount()');
    await until(`loops > ${before + 10}`);
    expect(complaints).toEqual([]);
  });
});
