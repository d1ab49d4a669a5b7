// biome-ignore-all lint/suspicious/noAssignInExpressions: the planted mistakes are one-liners
import {
  createWorld,
  defineBehavior,
  defineFunction,
  defineNode,
  defineSystem,
  loop,
  SceneObject,
  sequence,
  together,
} from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import * as saved from 'flowstage/operators';
import { type BuildWorld, explore, verify } from 'flowstage/testing';
import { bufferCount, concatMap, filter, pairwise, scan, skip, take, tap, throttleTime } from 'rxjs';
import { describe, expect, it } from 'vitest';

/** A guard with the behaviours, and a bystander. `make` is called for each world, as a script is run for each. */
function game(make: () => { behaviors?; nodes?; functions?; systems?; chart?: string }, crowd = 1): BuildWorld {
  return ({ seed, beforeLoad }) => {
    const { chart, ...definitions } = make();
    const world = createWorld({ seed, state: { score: 0 }, ...definitions });
    beforeLoad(world);
    for (let i = 0; i < crowd; i++) world.add(new SceneObject({ name: `cat${i}` })).moveTo(900, i, 60);
    const flowChart = chart && parseFlow(`flowchart LR\n${chart}`, definitions);
    world.add(new SceneObject({ name: 'guard', state: { hp: 10 }, behaviors: definitions.behaviors, flowChart }));
    return world;
  };
}

const set = (owner, key: string, value: unknown) => owner.update((draft) => void Reflect.set(draft, key, value));
const guardWith = (definition, crowd?: number) =>
  game(() => ({ behaviors: [defineBehavior({ name: 'Guard', exact: true, ...definition() })] }), crowd);
const HITS = [5, 12, 20, 21, 40].map((step, index) => ({ step, name: 'hit', data: index + 1 }));
const check = async (build: BuildWorld, options = {}) =>
  (await verify(build, { inputs: HITS, steps: 80, ...options })).findings;
const only = async (build: BuildWorld, options = {}) => {
  const findings = await check(build, options);
  expect(findings.map(({ message }) => message)).toHaveLength(1);
  return findings[0];
};

const counting = () => {
  let hits = 0;
  return { on: { hit: (_, { owner }) => set(owner, 'hp', 10 - ++hits) } };
};

describe('a variable', () => {
  it('of a module is named, with the step, the field and both values', async () => {
    expect(await only(guardWith(counting))).toMatchObject({
      kind: 'divergence',
      code: 'hidden-variable',
      object: 'guard',
      difference: { step: 5, field: 'state.hp', expected: '9', actual: '8', after: 'rewind', from: 4 },
      message:
        'step 5, object "guard": state.hp is 9, but 8 after a rewind to step 4. Likely cause: behaviour Guard changes hits, a variable of a closure or module; keep it in state',
    });
  });

  it('in effects is found through a timer, which no checksum holds', async () => {
    const effects = ({ owner }) => {
      let wait = 5000;
      return [owner.event$('hit').pipe(tap(() => owner.schedule((wait += 100), 'heal')))];
    };
    const { message } = await only(guardWith(() => ({ effects })));
    expect(message).toMatch(/^step 5, object "guard": the timer "heal": ms is 5100, but 5200 .* changes wait,/);
  });

  it('that only a save loses is found long after the save', async () => {
    const latch = () => {
      let isArmed = false;
      const hit = () => {
        isArmed = true;
      };
      return { state: { fired: false }, on: { hit, fire: (_, { state }) => void (state.fired = isArmed) } };
    };
    const found = await only(guardWith(latch), { inputs: [HITS[0], { step: 500, name: 'fire' }], steps: 530 });
    expect(found.difference).toMatchObject({ step: 500, field: 'behaviour Guard: state.fired', after: 'save' });
    expect(found.message).toContain('changes isArmed');
  });

  it('that all worlds share is found by a long rewind', async () => {
    let мана = 0;
    const on = {
      onAddToScene: () => void (мана = 0),
      hit: () => void (мана = 1),
      look: (_, { owner }) => set(owner, 'сила', мана),
    };
    const found = await check(
      guardWith(() => ({ on })),
      { inputs: [{ step: 2, name: 'look' }, HITS[0]] },
    );
    expect(found).toMatchObject([{ code: 'hidden-variable', difference: { step: 2, field: 'state.сила', from: 0 } }]);
  });

  it.each(['node', 'function', 'system'])('is found in a %s', async (kind) => {
    const build = game(() => {
      const seen: number[] = [];
      if (kind === 'system') {
        const afterUpdate = ({ state }) => void (state.count = seen.push(1));
        return { systems: [defineSystem({ name: 'tally', state: { count: 0 }, afterUpdate })] };
      }
      const chart = `a["waitFor('hit')"] --> b["${kind === 'node' ? '' : 'world.score = '}tally()"] --> a`;
      if (kind === 'function')
        return { chart, functions: [defineFunction({ name: 'tally', run: () => seen.push(1) })] };
      return {
        chart,
        nodes: [defineNode({ name: 'tally', run: (_, { owner }) => void Object.assign(owner, { n: seen.push(1) }) })],
      };
    });
    expect((await only(build)).message).toContain(`${kind} tally changes seen,`);
  });

  it('is found in a node with start and step, and not in its progress', async () => {
    const charging = (isSound: boolean) =>
      game(() => {
        let left = 0;
        const start = () => ({ left: (left = 9) });
        const step = isSound
          ? (progress) => (--progress.left > 0 ? undefined : 'done')
          : () => (--left > 0 ? undefined : 'done');
        return {
          nodes: [defineNode({ name: 'charge', start, step })],
          chart: `a["waitFor('hit')"] --> b["charge()"] --> a`,
        };
      });
    expect(await check(charging(true))).toEqual([]);
    expect((await only(charging(false))).message).toContain('node charge changes left,');
  });

  it('that a helper hides is still found, and the behaviour named', async () => {
    let ids = 0;
    const next = () => ++ids;
    const found = await only(guardWith(() => ({ on: { hit: (_, { owner }) => set(owner, 'hp', next()) } })));
    expect(found).toMatchObject({ code: 'run-differs', definition: 'Guard', difference: { step: 5 } });
  });
});

describe('an operator of RxJS in an exact effect', () => {
  const hurt = (owner) => tap((value) => set(owner, 'hp', value));
  it.each([
    [
      'scan',
      ({ owner }) => [
        owner.event$('hit').pipe(
          saved.take(9),
          scan((a: number, b: number) => a + b, 0),
          hurt(owner),
        ),
      ],
    ],
    [
      'pairwise',
      ({ owner }) => [
        owner.event$('hit').pipe(
          pairwise(),
          saved.scan((_, pair) => pair, []),
          hurt(owner),
        ),
      ],
    ],
    ['take', ({ owner }) => [owner.interval$(200).pipe(take(3), hurt(owner))]],
    ['skip', ({ owner }) => [owner.event$('hit').pipe(skip(1), hurt(owner))]],
    ['bufferCount', ({ owner }) => [owner.event$('hit').pipe(bufferCount(3), hurt(owner))]],
    [
      'filter with an index',
      ({ owner }) => [
        owner.event$('hit').pipe(
          filter((_, index) => index % 2 === 0),
          hurt(owner),
        ),
      ],
    ],
  ])('is named: %s', async (name, effects) => {
    const { code, message } = await only(guardWith(() => ({ effects })));
    expect(code).toBe('stateful-operator');
    expect(message).toContain(`RxJS's ${name};`);
  });

  it.each([
    ['throttleTime', ({ owner, world }) => [owner.event$('hit').pipe(throttleTime(200, world.scheduler), hurt(owner))]],
    [
      'concatMap',
      ({ owner }) => [
        owner.event$('hit').pipe(
          concatMap(() => owner.wait$(300)),
          hurt(owner),
        ),
      ],
    ],
  ])('is named once where a save lists it too: %s', async (name, effects) => {
    const found = await only(guardWith(() => ({ effects })));
    expect(found).toMatchObject({ kind: 'save-gap', code: 'stateful-operator' });
    expect(found.message).toContain(`(${name})`);
  });
});

describe('what comes from the host', () => {
  it.each([
    ['Math.random', 'unseeded-random', () => Math.random()],
    ['Date.now', 'wall-clock', () => Date.now()],
    ['new Date', 'wall-clock', () => new Date().getSeconds()],
    ['performance.now', 'wall-clock', () => performance.now()],
  ])('is named with its line: %s', async (name, code, ask) => {
    const before = [Math.random, Date, performance.now, setTimeout];
    const found = await only(guardWith(() => ({ on: { hit: (_, { owner }) => set(owner, 'hp', ask()) } })));
    expect(found).toMatchObject({ code, difference: { step: 5, field: 'state.hp' } });
    expect(found.message).toMatch(new RegExp(`Cause: ${name} at .*verify\\.test\\.ts:\\d+`));
    expect([Math.random, Date, performance.now, setTimeout]).toEqual(before);
  });

  it('is found as the scene loads, by a builder that waits too', async () => {
    const build = guardWith(() => ({ on: { onAddToScene: (_, { owner }) => owner.setPosition(Math.random(), 0) } }));
    const found = await only((options) => Promise.resolve(options).then(build));
    expect(found).toMatchObject({
      code: 'unseeded-random',
      difference: { step: 0, field: 'position.x', after: 'build' },
    });
  });

  it('is not blamed when it changes nothing', async () => {
    const onUpdate = () => Math.random() + Date.now();
    expect(await check(guardWith(() => ({ on: { onUpdate } })))).toEqual([]);
    expect((await only(guardWith(() => ({ on: { ...counting().on, onUpdate } })))).code).toBe('hidden-variable');
  });

  it('is doubtful if it is a timer', async () => {
    const build = guardWith(() => ({ on: { hit: () => clearTimeout(setTimeout(() => {}, 10)) } }));
    expect(await verify(build, { inputs: HITS })).toMatchObject({
      findings: [],
      doubtful: [{ code: 'wall-clock', step: 5 }],
    });
  });
});

describe('what a save lists', () => {
  it('is one finding for a private field, with what it changed', async () => {
    class Armour {
      declare owner: SceneObject;
      #dents = 0;
      hit() {
        set(this.owner, 'hp', --this.#dents);
      }
    }
    const found = await only(game(() => ({ behaviors: [Armour] })));
    expect(found).toMatchObject({ code: 'private-field', difference: { step: 5, field: 'state.hp' } });
    expect(found.message).toContain('#dents');
  });

  it('is a finding though nothing differs, or it lasts a moment', async () => {
    const effects = ({ owner }) => [owner.event$('hit').pipe(tap(() => {}))];
    expect(await only(guardWith(() => ({ exact: false, effects })))).toMatchObject({
      code: 'restarted-state',
      step: 0,
    });
    const hit = (_, { owner }) => void owner.run(owner.wait$(20).pipe(tap(() => {})));
    expect(await only(guardWith(() => ({ on: { hit } })))).toMatchObject({ code: 'unsaved-state', step: 5 });
  });

  it('is all that a promise gives, since its result is replayed', async () => {
    let calls = 0;
    const ask = defineNode({ name: 'ask', outcomes: ['yes', 'no'], run: async () => (calls++ % 2 ? 'yes' : 'no') });
    const chart = `a["waitFor('hit')"] --> b["ask()"]\nb -->|yes| c["world.score += 1"] --> a\nb -->|no| a`;
    const found = await only(game(() => ({ nodes: [ask], chart })));
    expect([found.code, found.difference]).toEqual(['restarted-state', undefined]);
  });
});

const sound = () => ({
  state: { total: 0 },
  on: { hit: (_, { owner, world }) => owner.schedule(100 + world.random() * 900, 'heal') },
  effects: ({ owner, state }) => [
    owner.event$('hit').pipe(
      saved.throttle(100),
      saved.scan((a: number, b: number) => a + b, 0),
      tap((total) => (state.total = total)),
      saved.delay(50),
      saved.switchAction((x: number) => owner.moveTo$(x * 10, 0, 60)),
    ),
  ],
});

describe('verify', () => {
  it('passes a sound game', async () => {
    expect(await verify(guardWith(sound), { inputs: HITS, steps: 200 })).toEqual({ findings: [], doubtful: [] });
  });

  it('passes nested actions, clones that come and go, and a clock that pauses', async () => {
    const hit = (count, { owner, world }) => {
      world.clock()[count % 2 ? 'resume' : 'pause']();
      if (count === 5) world.remove(world.get('cat0'));
      if (count === 1) world.add(owner.clone(9, 9));
    };
    const effects = ({ owner }) => [
      loop(sequence(together(owner.moveTo$(9, 0, 90), owner.wait$(50)), owner.moveTo$(0, 0, 90))),
    ];
    expect(await check(guardWith(() => ({ on: { hit }, effects })))).toEqual([]);
  });

  it('names three mistakes in one game', async () => {
    const build = game(() => {
      let count = 0;
      const effects = ({ owner }) => [
        owner.event$('hit').pipe(
          pairwise(),
          tap((pair) => set(owner, 'pair', pair)),
        ),
      ];
      const behaviors = [
        defineBehavior({ name: 'Count', on: { hit: (_, { owner }) => set(owner, 'hp', count++) } }),
        defineBehavior({ name: 'Pair', exact: true, effects }),
        defineBehavior({ name: 'Luck', on: { hit: (_, { owner }) => set(owner, 'luck', Math.random()) } }),
      ];
      return { behaviors };
    });
    expect((await check(build)).map(({ code, difference }) => `${code} ${difference?.field}`).sort()).toEqual([
      'hidden-variable state.hp',
      'stateful-operator state.pair',
      'unseeded-random state.luck',
    ]);
  });

  it('finds the very step in a scene that is too large to compare at each', async () => {
    const found = await only(guardWith(counting, 900), { inputs: [{ step: 23, name: 'hit' }], steps: 40 });
    expect(found.difference).toMatchObject({ step: 23, field: 'state.hp' });
  });

  it('takes input from play, and refuses a play that changes the world', async () => {
    const play = (world, step) => step === 7 && world.input('hit');
    expect((await only(guardWith(counting), { inputs: [], play })).inputs).toEqual([{ step: 7, name: 'hit' }]);
    const meddle = (world) => world.get('guard').setPosition(1, 1);
    await expect(check(guardWith(sound), { play: meddle })).rejects.toThrow('play changed the world');
  });

  it.each([
    [{ step: 5 }, 'each option of verify'],
    [{ inputs: [{ step: 0, name: 'hit' }] }, 'inputs[0].step'],
    [{ steps: 10 }, "at least the last input's, 40"],
  ])('refuses %j', (options, message) => expect(check(guardWith(sound), options)).rejects.toThrow(message));
});

describe('explore with verify', () => {
  const options = { runs: 3, steps: 90, events: ['hit'], payloads: { hit: [1, 2] } };

  it('shrinks a finding to the inputs that it needs', async () => {
    const { findings } = await explore(guardWith(counting), { ...options, verify: true });
    expect(findings).toMatchObject([{ code: 'hidden-variable', step: 1, inputs: [{ step: 1 }], caveat: undefined }]);
  });

  it('changes nothing else in the report, and gives an error once', async () => {
    const chart = `a["waitFor('hit')"] --> b["wait(random(300))"] --> c["fail()"]`;
    const fail = defineNode({ name: 'fail', run: () => JSON.parse('{') });
    const build = game(() => ({
      chart,
      nodes: [fail],
      behaviors: [defineBehavior({ name: 'G', exact: true, ...sound() })],
    }));
    const plain = await explore(build, options);
    expect(plain.findings).toHaveLength(1);
    expect(await explore(build, { ...options, verify: true })).toEqual(plain);
  });
});
