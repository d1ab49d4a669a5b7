import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stage } from '../stage.ts';
import { RICH_DEFINITIONS } from './rich-scene.ts';

// Never write this file anew: players' saves are like it. It was taken from `richScene`.
const text = readFileSync(new URL('../../fixtures/formats/v1.save.json', import.meta.url), 'utf8');

function opened() {
  const scene = stage(RICH_DEFINITIONS);
  scene.world.restore(text);
  return scene;
}

test('the frozen save holds every kind of action, activity and value', () => {
  const found = (key) => [
    ...new Set(Array.from(text.matchAll(new RegExp(`"${key}": ?"(\\w+)"`, 'g')), (match) => match[1])),
  ];
  const actions = 'timer schedule interval velocity move turn fade path tween steering animation camera';
  const activities = 'idle action event condition promise loop all race chart';
  const values =
    'plain undefined number bigint shared map set numbers object sprite animation flipbook behavior path world camera';
  expect(found('kind').sort()).toEqual(`${actions} ${activities}`.split(' ').sort());
  expect(found('\\$').sort()).toEqual(values.split(' ').sort());
});

test('no field of the frozen save is ignored', () => {
  expect(opened().world.snapshot()).toMatchObject({ ...JSON.parse(text), save: 2 });
});

test('each action of the frozen save ends when it was due', () => {
  const { world, errors, log, note } = opened();
  world.trace$.subscribe(({ type, object = 'scene', kind, status, node, outcome }) => {
    if (type === 'action' && status === 'done' && kind !== 'timer') note(`${object} ${kind}`);
    if (type === 'exit') note(`${object} ${node}: ${outcome}`);
  });
  world.step(180);
  expect(errors).toEqual([]);
  // The hero's branches began in step 1, on an input.
  expect(log).toEqual(
    expect.arrayContaining([
      '11 hero question: done',
      '11 hero hear: done',
      '25 hero contest: done',
      '25 hero thrice: done',
      '30 hero schedule',
      '32 hero watch: done',
      '37 hero every: done',
      '37 hero deeper: done',
      '42 ghost tween',
      '42 scene nap: done',
      '48 ghost fade',
      '48 follower path',
      '49 hero act: done',
      '49 scene camera',
      '61 hero walk: done',
      '61 sign fade',
      '180 drifter turn',
    ]),
  );
  const hero = world.get('hero');
  expect([hero.getPosition(), hero.getFlowStatus().active, hero.getBehavior().state.bumps]).toEqual([
    { x: 60, y: 0 },
    ['rest'],
    2,
  ]);
  expect([world.get('drifter').getPosition().x, world.isKeyDown('a'), world.state.score]).toEqual([
    expect.closeTo(15.8333, 3),
    true,
    7,
  ]);
  expect([world.get('mould').greet(), world.get('sign').getFlowStatus().outcome]).toEqual(['hello', 'won']);
});
