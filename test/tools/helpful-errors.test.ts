import { expect, test } from 'vitest';
import { createWorld, type FlowChart } from '../../runtime/index.ts';
import { migrateIn } from '../../tools/cli/game/definitions.ts';
import { explore } from '../../tools/testing/index.ts';

test('a broken rule shows what it read, with a hint for a missing key', async () => {
  const build = () => createWorld({ state: { bag: { gem: 1 }, most: 2 } });
  const { findings } = await explore(build, { always: ['world.bag.gme <= world.most'], runs: 1, steps: 1 });
  expect(findings[0].message).toContain('(world.bag.gme is undefined: did you mean gem?; world.most is 2)');
});

test('a scene takes options of mount, and an unknown key lists them all', () => {
  createWorld().load({ scene: 1, multitouch: true, fit: 'resize', keyboard: 'focus', clickTolerance: 0 });
  expect(() => createWorld().load({ scene: 1, fit: 'cover' } as never)).toThrow(/letterbox/);
  expect(() => createWorld().load({ scene: 1, zzz: 1 } as never)).toThrow(/multitouch.*sceneObjects/);
});

test('a chart that doubles a value is refused before it is written out', () => {
  let value: unknown = 1;
  for (let i = 0; i < 60; i++) value = [value, value];
  const chart = { name: 'big', vars: { value }, nodes: { a: { do: 'wait', with: { seconds: 1 } } } };
  expect(() => createWorld({ flows: [chart as FlowChart] })).toThrow(/limits.fileBytes/);
});

test('the first script whose migrate names a node wins', () => {
  const migrate = migrateIn([
    { migrate: 3 },
    { migrate: () => undefined },
    { migrate: () => 'b' },
    { migrate: () => 'c' },
  ]);
  expect(migrate({ chart: 'guard', node: 'a', object: undefined, vars: {} })).toBe('b');
});
