import { readFileSync } from 'node:fs';
import {
  checksumOf,
  createWorld,
  defineBehavior,
  defineNode,
  record,
  replay,
  SaveError,
  SceneObject,
  startReplay,
} from 'flowstage';
import { describe, expect, it } from 'vitest';

const Jumper = defineBehavior({
  name: 'Jumper',
  state: { jumps: 0 },
  on: {
    jump({ by }, { owner, world, state }) {
      state.jumps += 1;
      owner.moveTo(owner.getPosition().x + by, world.random() * 50, 90);
    },
    relay: (_, { world }) => world.input('jump', { by: 1 }),
  },
});

/** `answers` gets the resolvers of each promise that the chart asks for. */
function build({ seed = 5, answers = [] } = {}) {
  const ask = defineNode({
    name: 'ask',
    outcomes: ['yes', 'no'],
    run: () => new Promise((resolve, reject) => answers.push({ resolve, reject })),
  });
  const world = createWorld({ seed, behaviors: [Jumper], nodes: [ask] });
  const count = (name) => ({ do: 'set', with: { [`vars.${name}`]: `=vars.${name} + 1` }, next: 'ask' });
  const nodes = { ask: { do: 'ask', next: { yes: 'yes', no: 'no', error: 'no' } }, yes: count('yes'), no: count('no') };
  world.add(
    new SceneObject({ name: 'hero', behaviors: [Jumper], flowChart: { flow: 1, vars: { yes: 0, no: 0 }, nodes } }),
  );
  return world;
}

const jumpsIn = (world) => world.get('hero').getBehaviors()[0].state.jumps;
const varsIn = (world) => world.get('hero').getFlowStatus().vars;
const throughJson = (recorder) => JSON.parse(JSON.stringify(recorder.recording()));

function jumpAbout(world, times = 3) {
  for (let i = 0; i < times; i++) {
    world.input('jump', { by: 10 + i });
    world.step(10);
  }
}

function recorded(options?) {
  const world = build();
  const recorder = record(world, options);
  jumpAbout(world);
  return { world, recorder, recording: throughJson(recorder) };
}

describe('a recording', () => {
  it('holds the seed, the inputs and a checksum for each step, and replays to the same world', () => {
    const { world, recording } = recorded();
    expect(recording).toMatchObject({ recording: 1, seed: 5, stepsPerSecond: 60, steps: 30 });
    expect(recording.inputs[1]).toEqual({ step: 11, name: 'jump', data: { by: 11 } });
    const result = replay(build, recording);
    expect(result).toMatchObject({ divergence: undefined, agreed: 31, errors: [] });
    expect(result.world.snapshot()).toEqual(world.snapshot());
  });

  it('does not change the run, and ends at stop', () => {
    const { world, recorder, recording } = recorded();
    const plain = build();
    jumpAbout(plain);
    expect(world.snapshot()).toEqual(plain.snapshot());
    recorder.stop();
    jumpAbout(world);
    expect(recorder.recording()).toEqual(recording);
  });

  it('takes checksums less often for a large scene, or as asked', () => {
    expect(Object.keys(recorded({ checksumEvery: 12 }).recording.checksums)).toEqual(['0', '12', '24', '30']);
    const world = createWorld();
    for (let i = 0; i < 5000; i++) world.add(new SceneObject());
    const recorder = record(world);
    world.step(60);
    expect(Object.keys(recorder.stop().checksums).length).toBeLessThan(10);
  });

  it('keeps input that JSON would change, and lists what it cannot keep', () => {
    const seen = [];
    const listening = () => {
      const world = build();
      world.event$('odd').subscribe((data) => seen.push(data));
      return world;
    };
    const world = listening();
    const recorder = record(world);
    world.input('odd', { $: 1, zero: -0, far: Infinity, set: new Set([1]), who: world.get('hero'), call() {} });
    world.step();
    expect(recorder.recording().unsaved).toEqual(['input odd: data.call: a function']);
    const again = replay(listening, throughJson(recorder)).world;
    expect(seen[1]).toMatchObject({ $: 1, zero: -0, far: Infinity, set: new Set([1]) });
    expect(seen[1].who).toBe(again.get('hero'));
  });

  it('starts from a save if the world is under way, even while promises are pending', async () => {
    const answers = [];
    const world = build({ answers });
    jumpAbout(world);
    const recorder = record(world);
    for (const settle of [
      (each) => each.resolve('yes'),
      (each) => each.reject(new Error('down')),
      (each) => each.resolve('yes'),
    ]) {
      settle(answers.at(-1));
      await null;
      jumpAbout(world, 1);
    }
    const result = replay(build, throughJson(recorder));
    expect(recorder.recording().save.step).toBe(30);
    expect(result).toMatchObject({ divergence: undefined, agreed: 31 });
    expect(varsIn(result.world)).toEqual({ yes: 2, no: 1 });
  });

  it('starts again at each restore', () => {
    const { world, recorder } = recorded();
    const save = world.snapshot();
    jumpAbout(world);
    world.restore(save);
    jumpAbout(world, 1);
    expect(recorder.recording()).toMatchObject({ steps: 40, save: { step: 30 }, inputs: [{ step: 31 }] });
    expect(replay(build, throughJson(recorder))).toMatchObject({ divergence: undefined, agreed: 11 });
  });

  it.each([
    ['truncated', (good) => JSON.stringify(good).slice(0, 99)],
    ['truncated: it has no inputs', ({ inputs, ...rest }) => rest],
    ['not a Flowstage recording', () => build().snapshot()],
    ['format version 2, newer', (good) => ({ ...good, recording: 2 })],
    ['inputs[0].step', (good) => ({ ...good, inputs: [{ step: 31, name: 'jump' }] })],
    ['inputs[0].data', (good) => ({ ...good, inputs: [{ step: 1, name: 'onClick' }] })],
    ['its seed is 6', (good) => ({ ...good, seed: 6 })],
    ['30 steps a second', (good) => ({ ...good, stepsPerSecond: 30 })],
  ])('is refused by name: %s', (words, spoil) => {
    const attempt = () => replay(() => build(), spoil(recorded().recording));
    expect(attempt).toThrow(SaveError);
    expect(attempt).toThrow(words);
  });

  it('of version 1 still replays', async () => {
    const { openGame } = await import('../../fixtures/formats/v1-recorded-game.ts');
    const text = readFileSync(new URL('../../fixtures/formats/v1.recording.json', import.meta.url), 'utf8');
    const result = replay(openGame, text);
    expect(result).toMatchObject({ divergence: undefined, agreed: 121, errors: [] });
    expect(result.world.state).toEqual({ alarms: 2, answer: 'yes' });
  });
});

describe('a replay', () => {
  it('names the first step that diverges, and the last that agreed', async () => {
    const { recording } = recorded({ checksumEvery: 4 });
    recording.inputs[1].data.by = 99;
    const { divergence, world } = await replay(async (settings) => build(settings), recording);
    expect(divergence).toMatchObject({ step: 12, lastAgreed: 8, expected: recording.checksums[12] });
    expect(world.stepCount).toBe(12);
  });

  it('delivers once what the game sends itself, even across letting go', () => {
    const world = build();
    const recorder = record(world);
    world.input('relay');
    world.step(5);
    expect(jumpsIn(replay(build, recorder.recording()).world)).toBe(1);
    const cut = replay(build, recorder.recording(), { until: 1 }).world;
    cut.step(4);
    expect(checksumOf(cut)).toBe(checksumOf(world));
  });

  it('ignores live input until it lets go, and can be recorded as it plays on', () => {
    const world = build();
    const recorder = record(world);
    const replayer = startReplay(world, recorded().recording);
    world.input('jump', { by: 500 });
    replayer.stepTo(15);
    world.input('jump', { by: 500 });
    replayer.release();
    world.step(15);
    expect([jumpsIn(world), replayer.divergence, replayer.active]).toEqual([2, undefined, false]);
    jumpAbout(world, 1);
    expect(jumpsIn(replay(build, recorder.recording()).world)).toBe(3);
  });

  it('takes the recorded results of promises, and keeps a live one for after it lets go', async () => {
    const [first, second] = [[], []];
    const world = build({ answers: first });
    const recorder = record(world);
    world.step(2);
    first[0].resolve('yes');
    await null;
    world.step(5);
    const again = build({ answers: second });
    const replayer = startReplay(again, recorder.stop());
    while (replayer.active) {
      for (const { resolve } of second) resolve('no');
      await null;
      replayer.stepTo(again.stepCount + 1);
    }
    expect([replayer.divergence, varsIn(again)]).toEqual([undefined, { yes: 1, no: 0 }]);
    again.step();
    expect(varsIn(again)).toEqual({ yes: 1, no: 1 });
  });

  it('goes on from a snapshot of the same run, whoever steps the world', () => {
    const { recording, world } = recorded();
    const other = build();
    other.restore(replay(build, recording, { until: 15 }).world.snapshot());
    const replayer = startReplay(other, recording, { midway: true });
    other.step(15);
    expect(checksumOf(other)).toBe(checksumOf(world));
    other.step();
    expect(replayer).toMatchObject({ active: false, divergence: undefined, agreed: 16 });
  });
});

describe('checksumOf', () => {
  it('depends on values, not on the order of keys, and ends on cycles', () => {
    const withState = (state) => checksumOf(createWorld({ state }));
    expect(withState({ a: 1, b: { c: 2, d: 3 } })).toBe(withState({ b: { d: 3, c: 2 }, a: 1 }));
    expect(withState({ a: 1, b: 2 })).not.toBe(withState({ a: 2, b: 1 }));
    const world = build();
    const { state } = world.get('hero').getBehaviors()[0];
    state.self = state;
    expect(checksumOf(world)).toMatch(/^[0-9a-f]{8}$/);
  });

  it.each([
    ['random numbers', (world) => world.random()],
    ['world state', (world) => world.update((draft) => void Object.assign(draft, { a: 1 }))],
    ['the camera', (world) => world.camera.setPosition({ x: 0, y: 0, z: 2 })],
    ['the last bit of a position', (_, hero) => hero.setPosition(Number.MIN_VALUE, 0)],
    ['rotation', (_, hero) => hero.setRotation(1)],
    ['object state', (_, hero) => hero.update((draft) => void Object.assign(draft, { a: 1 }))],
    ['behaviour state', (_, hero) => Object.assign(hero.getBehaviors()[0].state, { jumps: 1 })],
    ['the chart', (_, hero) => hero.setFlowChart({ flow: 1, nodes: { rest: { do: 'idle' } } })],
  ])('sees %s', (_, change) => {
    const world = build();
    change(world, world.get('hero'));
    expect(checksumOf(world)).not.toBe(checksumOf(build()));
  });
});
