import { readFileSync } from 'node:fs';
import { createWorld, Path, SceneObject } from 'flowstage';
import { describe, expect, test } from 'vitest';
import { world as wadeWorld } from '../../runtime/hosts/wade/game.ts';
import * as dropIn from '../../runtime/hosts/wade/objects/index.ts';

const { cases } = JSON.parse(readFileSync(new URL('../fixtures/wade-cases.json', import.meta.url), 'utf8'));

/** The recordings hold points, and objects by their position, as pairs. */
function recorded(value) {
  if (Array.isArray(value)) return value.map(recorded);
  if (value?.getPosition) return recorded(value.getPosition());
  return typeof value === 'object' && value !== null ? [value.x ?? null, value.y ?? null] : (value ?? null);
}

function roughly(value) {
  if (Array.isArray(value)) return value.map(roughly);
  return typeof value === 'number' ? expect.closeTo(value, 3.7) : value;
}

function coreScene() {
  const world = createWorld();
  return {
    world,
    SceneObject,
    addObject: (object) => world.add(object),
    addPath: (data) => world.add(new Path(data)),
  };
}

function dropInScene() {
  const { clearScene, addSceneObject, addPath } = dropIn.members;
  clearScene();
  return {
    world: wadeWorld,
    SceneObject: dropIn.SceneObject,
    addObject: addSceneObject,
    addPath: (data) => addPath(new dropIn.Path(data)),
  };
}

function play(scene, recording) {
  const {
    objects,
    paths = [],
    calls = [],
    listen = [],
    reads = [],
    readEvery = 1,
    steps,
    readUntil = steps,
  } = recording;
  const { world } = scene;
  const firstStep = world.stepCount;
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
  for (const data of paths) scene.addPath(data);
  for (const data of objects) {
    const object = new scene.SceneObject(data);
    for (const name of listen) {
      object[name] = (detail) =>
        void events.push([world.stepCount - firstStep, data.name, name, detail?.nodeIndex ?? detail?.name ?? null]);
    }
    scene.addObject(object);
  }
  for (let step = 0; step <= steps; step++) {
    if (step > 0) world.step();
    for (const [at, chain] of calls) if (at === step) follow(chain);
    if (step % readEvery === 0 && step <= readUntil) samples.push(reads.map((chain) => recorded(follow(chain))));
  }
  return { events, samples };
}

describe.each([
  ['the core', coreScene],
  ['the drop-in', dropInScene],
])('%s', (_name, makeScene) => {
  test.each(cases)('$name gives what WADE gave', (recording) => {
    const { events, samples } = play(makeScene(), recording);
    expect(events).toEqual(recording.expected.events);
    expect(samples).toEqual(roughly(recording.expected.samples));
  });
});
