import { expect, test } from 'vitest';
import { node, say, start, wait } from './charts.ts';

const nodes = (kind) => ({
  fork: node(kind, null, { each: ['walk', 'sing', 'watch'], done: 'joined' }),
  walk: node('moveTo', { x: 60, y: 0, speed: 60 }, 'walked'),
  sing: wait(500, 'sung'),
  watch: wait(2000, 'watched'),
  flee: say('flee', 'hide'),
  hide: wait(1000),
  ...Object.fromEntries(['walked', 'sung', 'watched', 'joined'].map((name) => [name, say(name)])),
});
const groups = (edge) => ({ busy: { nodes: ['walk', 'sing'], on: { alarm: edge } } });

test.each([
  ['all', ['10 flee', '120 watched', '120 joined', '120 end done']],
  ['race', ['10 flee', '70 joined', '70 end done']],
])("in %s, one branch takes a group's event edge, its others end, and those outside carry on", (kind, lines) => {
  const { world, actor, log, errors } = start(nodes(kind), { groups: groups('flee') });
  world.step(10);
  world.emit('alarm');
  expect(actor.getFlowStatus().active).toEqual(['hide', 'watch']);
  world.step(200);
  expect([log, errors, actor.getPosition().x]).toEqual([lines, [], 10]);
});

test("a branch whose own edge leaves the group is not cancelled by the group's", () => {
  const chart = { ...nodes('all'), walk: wait(1000, 'walked', { alarm: 'freeze' }), freeze: node('idle') };
  const { world, actor } = start(chart, { groups: groups('flee') });
  world.emit('alarm');
  expect(actor.getFlowStatus().active).toEqual(['freeze', 'hide', 'watch']);
});
