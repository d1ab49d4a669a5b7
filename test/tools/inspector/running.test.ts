import { NEVER } from 'rxjs';
import { expect, it } from 'vitest';
import {
  createWorld,
  defineBehavior,
  defineNode,
  loop,
  SceneObject,
  sequence,
  together,
} from '../../../runtime/index.ts';
import { debounce, delay, scan } from '../../../runtime/operators/index.ts';
import { outlineRunning } from '../../../tools/inspector/panels/running.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';

const charge = defineNode({
  name: 'charge',
  start: () => ({ steps: 0 }),
  step: (progress) => (++progress.steps < 99 ? undefined : 'done'),
});

function watch(prepare, steps) {
  const world = createWorld({ nodes: [charge] });
  prepare(world.add(new SceneObject()));
  const session = createSession({ world });
  session.select(1);
  for (let i = 0; i < steps; i++) session.stepOnce();
  const text = ({ depth, name, note, progress, state }) =>
    '  '.repeat(depth) + [name, note, progress?.toFixed(2), JSON.stringify(state)].filter(Boolean).join(' ');
  return { session, outline: () => outlineRunning(session.selected).map(text) };
}

it('outlines nested actions and a stepped node, and goes back with a rewind', async () => {
  const { session, outline } = watch((o) => {
    o.setFlowChart({ flow: 1, nodes: { load: { do: 'charge' } } });
    o.run(loop(sequence(o.wait$(100), together(o.wait$(200), o.wait$(400))), 3));
  }, 42);
  expect(outline()).toEqual([
    'load node',
    '  charge {"steps":42}',
    'run',
    '  loop pass 2 of 3, part 2 of 2 0.54',
    '    together 0.25',
    '      timer 0.50',
    '      timer 0.25',
  ]);
  await session.seek(3);
  expect(outline().slice(1)).toEqual([
    '  charge {"steps":3}',
    'run',
    '  loop pass 1 of 3, part 1 of 2 0.08',
    '    timer 0.50',
  ]);
});

it('outlines operators in their order, cuts a long list of timers, and marks what is not exact', () => {
  const count = scan((total) => total + 1, 0);
  const effects = ({ world }) => [world.frame$.pipe(count, delay(1000), debounce(50))];
  const { outline } = watch((o) => {
    o.addBehavior(defineBehavior({ name: 'Echo', exact: true, effects }));
    o.run(NEVER);
  }, 10);
  expect(outline().filter((line) => !line.includes('timer'))).toEqual([
    'Echo effect',
    '  scan {"count":10,"total":10}',
    '  delay {"values":[1,2,3,4,5,6,7,8,9,10]}',
    '    … 2 more',
    '  debounce {"at":0}',
    'run not exact',
  ]);
});
