import { defineNode } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { reopen } from '../save/reopen.ts';
import { stage } from '../stage.ts';

const charge = defineNode({
  name: 'charge',
  args: { ms: 'number' },
  outcomes: ['full'],
  start: ({ ms }) => ({ left: ms }),
  step(progress, { deltaMs }) {
    progress.left -= deltaMs;
    if (progress.left <= 0) return 'full';
  },
});

function start(lines, nodes = [charge]) {
  const scene = stage({ nodes, stepsPerSecond: 100 });
  const chart = (text) => parseFlow(`flowchart LR\n%% name: gun\n${text}`, { nodes });
  return { ...scene, chart, gun: scene.add({ name: 'gun', flowChart: chart(lines) }) };
}

function stepsUntilIdle(world) {
  const { stepCount } = world;
  while (world.get('gun').getFlowStatus().active[0] === 'a' && world.stepCount < 100) world.step();
  return world.stepCount - stepCount;
}

const CHARGE = 'a["charge(100)"] -->|full| b["idle()"]';

test("it steps on its object's clock, with its scale and pauses", () => {
  const { world } = start(CHARGE);
  world.step(2);
  world.clock().pause();
  world.step(5);
  world.clock().resume();
  world.clock().scale = 2;
  expect(stepsUntilIdle(world)).toBe(4);
});

test('it carries on through a save, a rewind and a reload, and starts again if it was edited', () => {
  const { world, chart } = start(CHARGE);
  world.step(3);
  const checkpoint = world.checkpoint();
  const later = reopen(world, { nodes: [charge], stepsPerSecond: 100 });
  expect([later.save.restarted, stepsUntilIdle(later.world), stepsUntilIdle(world)]).toEqual([[], 7, 7]);
  world.rewind(checkpoint);
  world.reloadFlow(chart(`${CHARGE} -.->|on go| a`));
  expect(stepsUntilIdle(world)).toBe(7);
  world.rewind(checkpoint);
  world.reloadFlow(chart(CHARGE.replace('100', '50')));
  expect(stepsUntilIdle(world)).toBe(5);
});

test('a save made in it starts the node again if its kind has since been rewritten with run', () => {
  const { world } = start(CHARGE);
  world.step(3);
  const rewritten = defineNode({ name: 'charge', args: { ms: 'number' }, outcomes: ['full'], run: () => 'full' });
  const later = reopen(world, { nodes: [rewritten], stepsPerSecond: 100 });
  expect([later.world.get('gun').getFlowStatus().active, later.world.snapshot().objects[0].actions]).toEqual([
    ['b'],
    undefined,
  ]);
});

test('without start its progress is a copy of its arguments, and it may remove its object', () => {
  const fuse = defineNode({
    name: 'fuse',
    args: { steps: 'number' },
    step: (progress, { owner, world }) => (--progress.steps === 0 ? world.remove(owner) : undefined),
  });
  const { world, gun } = start('a["fuse(2)"]', [fuse]);
  for (let round = 0; round < 2; round++) {
    world.step(1);
    expect(gun.isInScene()).toBe(true);
    world.step(3);
    expect(gun.isInScene()).toBe(false);
    world.add(gun);
  }
});

test.each([
  [{ step: () => 'ful' }, 'the outcome "ful", which it does not declare'],
  [{ step: () => true }, 'bad: step must return an outcome, or nothing'],
  [{ start: () => 3, step() {} }, 'bad: start must return a plain object, not 3'],
])('a mistake takes the error edge', (definition, message) => {
  const { world, gun } = start('%% vars: { why: 0 }\na["bad()"] -->|error| b["vars.why = event.message"]', [
    defineNode({ name: 'bad', ...definition }),
  ]);
  world.step();
  expect(gun.getFlowStatus().vars.why).toContain(message);
});

test('a bad mix is refused', () => {
  const step = () => {};
  expect(defineNode({ name: 'a', step: () => 'mine', run: step }).run).toBe(step);
  expect(defineNode({ name: 'a', start: 1, step: 5, run: step })).toMatchObject({ start: 1, step: 5, run: step });
  expect(() => defineNode({ name: 'a', start: step })).toThrow('needs start and step to be functions');
  expect(() => defineNode({ name: 'a', step, instant: true })).toThrow('cannot be instant');
});
