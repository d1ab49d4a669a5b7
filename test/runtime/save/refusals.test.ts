import { SaveError } from 'flowstage';
import { expect, test } from 'vitest';
import { stage } from '../stage.ts';
import { RICH_DEFINITIONS, richScene } from './rich-scene.ts';

const text = JSON.stringify((await richScene()).world.snapshot());
const edited = (changes) => ({ ...JSON.parse(text), ...changes });

function running() {
  const { world, add } = stage(RICH_DEFINITIONS);
  const a = add({ name: 'a' });
  a.moveTo(90, 0, 60);
  a.interval(30, 'tick', undefined, 9);
  world.step(3);
  return world;
}

const future = (world) => JSON.stringify([world.snapshot(), world.step(5), world.snapshot()]);
const UNTOUCHED = future(running());

test.each([
  ['cut-off text', text.slice(0, 900), /truncated/],
  ['a missing part', edited({ clocks: undefined }), /truncated: it has no clocks/],
  ['missing objects', edited({ objects: [] }), /truncated: it has 0 of/],
  ['a scene file', { scene: 1 }, /not a Flowstage save/],
  ['a list', [], /not a Flowstage save/],
  ['nothing', undefined, /not a Flowstage save/],
  ['a newer save', edited({ save: 3 }), /version 3.*update flowstage/],
  ['another step rate', edited({ stepsPerSecond: 30 }), /30 steps a second/],
])('%s is refused by name, and the world is untouched', (_title, given, message) => {
  const world = running();
  expect(() => world.restore(given)).toThrow(SaveError);
  expect(() => world.restore(given)).toThrow(message);
  expect(future(world)).toBe(UNTOUCHED);
});

test('source text in a save runs only where code is allowed', () => {
  const { world } = stage({ ...RICH_DEFINITIONS, allowCode: false });
  expect(() => world.restore(text)).toThrow(/allowCode/);
  world.restore(text, { allowCode: true });
  expect(world.get('mould').greet()).toBe('hello');
});

function placesIn(value, keys = []) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[...keys, key], ...placesIn(value[key], [...keys, key])]);
}

const DAMAGE = [undefined, null, 'x', 0, -1, 1e15, 0.5, true, [], {}];

/** Returns what went wrong, if anything did. */
function tryDamage(keys, damage) {
  const save = JSON.parse(text);
  const [holder, key] = [keys.slice(0, -1).reduce((value, each) => value[each], save), keys.at(-1)];
  if (damage !== undefined) holder[key] = damage;
  else if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else delete holder[key];
  const world = running();
  try {
    world.restore(save);
  } catch (error) {
    if (!(error instanceof SaveError)) return `restore threw ${error}`;
    return future(world) === UNTOUCHED ? undefined : 'the world was changed';
  }
  try {
    world.input('onMouseMove', { screenPosition: { x: 0, y: 0 } });
    world.step(40);
    world.snapshot();
  } catch (error) {
    return `later, ${error}`;
  }
}

test('with any one field deleted or retyped, a save is refused cleanly or gives a world that steps', () => {
  const faults = [];
  for (const [index, keys] of placesIn(JSON.parse(text)).entries()) {
    // Each place meets one kind of damage; SAVE_DAMAGE=all tries every kind everywhere.
    for (const damage of process.env.SAVE_DAMAGE ? DAMAGE : [DAMAGE[index % DAMAGE.length]]) {
      const fault = tryDamage(keys, structuredClone(damage));
      if (fault) faults.push(`${keys.join('.')} = ${JSON.stringify(damage)}: ${fault}`);
    }
  }
  expect(faults).toEqual([]);
}, 300_000);

test('a save that is too far on for a step to count is refused', () => {
  const { world } = stage();
  expect(() => world.restore({ ...world.snapshot(), step: 2 ** 53 })).toThrow(/step must be from 0 to/);
});
