import { readFileSync } from 'node:fs';
import { createWorld, Path, SceneObject } from 'flowstage';
import { expect, test } from 'vitest';

const { cases } = JSON.parse(readFileSync(new URL('../fixtures/wade-cases.json', import.meta.url), 'utf8'));

/** The recordings hold points, and objects by their position, as pairs. */
function recorded(value) {
  if (Array.isArray(value)) return value.map(recorded);
  if (value instanceof SceneObject) return recorded(value.getPosition());
  return typeof value === 'object' && value !== null ? [value.x ?? null, value.y ?? null] : (value ?? null);
}

function roughly(value) {
  if (Array.isArray(value)) return value.map(roughly);
  return typeof value === 'number' ? expect.closeTo(value, 3.7) : value;
}

function play({ objects, paths = [], calls = [], listen = [], reads = [], readEvery = 1, steps, readUntil = steps }) {
  const world = createWorld();
  const [events, samples] = [[], []];
  const lookUp = (word) => {
    if (typeof word !== 'string' || !/^[@#]/.test(word)) return word;
    return word.startsWith('@') ? world.get(word.slice(1)) : world.getPath(word.slice(1));
  };
  const follow = ([first, ...links]) => {
    let value = lookUp(first);
    for (const [method, ...args] of links) value = value[method](...args.map(lookUp));
    return value;
  };
  for (const data of paths) world.add(new Path(data));
  for (const data of objects) {
    const object = new SceneObject(data);
    for (const name of listen) {
      object[name] = (detail) =>
        void events.push([world.stepCount, data.name, name, detail?.nodeIndex ?? detail?.name ?? null]);
    }
    world.add(object);
  }
  for (let step = 0; step <= steps; step++) {
    if (step > 0) world.step();
    for (const [at, chain] of calls) if (at === step) follow(chain);
    if (step % readEvery === 0 && step <= readUntil) samples.push(reads.map((chain) => recorded(follow(chain))));
  }
  return { events, samples };
}

test.each(cases)('$name gives what WADE gave', (recording) => {
  const { events, samples } = play(recording);
  expect(events).toEqual(recording.expected.events);
  expect(samples).toEqual(roughly(recording.expected.samples));
});
