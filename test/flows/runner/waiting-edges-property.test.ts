import fc from 'fast-check';
import { checksumOf } from 'flowstage';
import { expect, test } from 'vitest';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { stage } from '../../runtime/stage.ts';
import { RANDOM_EVENTS, randomChart } from '../support/random-chart.ts';

const version = (name, flows = []) =>
  randomChart({ objects: ['a'], flows, maxNodes: 4 }).map((chart) => ({ ...chart, name }));

test('through any events and reloads, a save carries on as the run does, and no timer outlasts its chart', () => {
  const charts = fc.tuple(version('main', ['sub']), version('main', ['sub']), version('sub'), version('sub'));
  const script = fc.array(fc.nat(13), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(charts, script, (versions, moves) => {
      const open = () =>
        stage({ flows: [versions[2]], state: { score: 0 }, limits: { nodesPerStep: 300, sideBranches: 8 } });
      const play = ({ world }, part: number[], mayReload: boolean) => {
        for (const move of part) {
          if (move < RANDOM_EVENTS.length) world.get('a').process(RANDOM_EVENTS[move], { level: move });
          else if (move >= 10 && mayReload) world.reloadFlow(versions[move - 10]);
          world.step(2);
        }
      };
      const [first, second] = [open(), open()];
      const actor = first.add({ name: 'a', flowChart: versions[0] });
      play(first, moves.slice(0, 20), true);
      for (const chart of first.world[RECORD].flows.registered()) second.world.reloadFlow(chart);
      second.world.restore(JSON.stringify(first.world.snapshot()));
      for (const each of [first, second]) play(each, moves.slice(20), false);
      expect(checksumOf(second.world)).toBe(checksumOf(first.world));
      actor.setFlowChart(null);
      expect(actor[RECORD].actions().filter(({ kind }) => kind === 'timer')).toEqual([]);
      const crashes = first.errors.filter(({ cause }) =>
        /Cannot read properties|is not a function/.test(String(cause)),
      );
      expect(crashes).toEqual([]);
    }),
    { seed: 17, numRuns: 100 },
  );
});
