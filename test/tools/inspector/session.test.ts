import { scan, timer } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { checksumOf, createWorld, defineBehavior, replay, SceneObject } from '../../../runtime/index.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';
import { LOSE, openGame, play } from '../../examples/night-watch-plays.ts';

const guard = (lap = 1) =>
  parseFlow(`flowchart TD
  %% name: guard
  %% vars: { laps: 0 }
  walk["moveBy(random() * 10 + 1, 0, 60)"] --> rest["wait(100)"] --> count["vars.laps += ${lap}"] --> walk
  anywhere -.->|on alarm| chase["wait(200)"] --> walk
  anywhere -.->|on trip| fall["vars.laps = event.a.b"]`);

const builder =
  (extra = (_world) => {}) =>
  ({ seed = 3 } = {}) => {
    const world = createWorld({ seed, state: { n: 0 } });
    world.add(new SceneObject({ name: 'rock' }));
    for (const name of ['ann', 'bob']) world.add(new SceneObject({ name })).setFlowChart(guard());
    extra(world);
    return world;
  };
const plain = builder();
const counting = (world) => () =>
  world.update((state) => {
    state.n += 1;
  });
const withEffect = builder((world) => {
  const effects = () => [timer(0, 70, world.scheduler).pipe(scan(counting(world), undefined))];
  world.get('rock').addBehavior(defineBehavior({ name: 'ticker', effects }));
});
const withHiddenState = builder((world) => {
  let frames = 0;
  world.frame$.subscribe(() => world.update((state) => void Object.assign(state, { n: ++frames })));
});
const withLateTimer = builder((world) => {
  world.event$('alarm').subscribe(() => timer(4000, world.scheduler).subscribe(counting(world)));
});

const open = (build = plain, options = {}) => createSession({ world: build(), build, ...options });
const run = (session, steps) => {
  for (let i = 0; i < steps; i++) session.tick(1000 / 60);
};
const view = (session) => [checksumOf(session.world), session.activity(2, 'guard'), session.timeline(2)];
const laps = (session) => session.world.get('ann').getFlowStatus().vars.laps;

describe('watching', () => {
  it('selects the first object with a chart, and counts its visits and edges', () => {
    const session = open();
    expect(session.selected.object.getName()).toBe('ann');
    run(session, 100);
    expect(session.activity(2, 'guard').visits.get('count')).toBe(laps(session));
    session.send('alarm', { level: 2 }, 2);
    session.stepOnce();
    expect(session.activity(2, 'guard').edges[0]).toMatchObject({ to: 'chase', event: 'alarm', step: 101 });
    expect(session.timeline(2).at(-2)).toMatchObject({ label: 'alarm', detail: '{level: 2}' });
    expect(session.activity(3, 'guard').visits.has('chase')).toBe(false);
  });

  it('puts a broadcast on the timelines of its listeners, and an error on its node', () => {
    const session = open();
    session.send('trip', {});
    run(session, 1);
    expect(session.timeline(3).map(({ kind }) => kind)).toEqual(expect.arrayContaining(['event', 'error']));
    expect(session.timeline(1)).toEqual([]);
    expect([...session.activity(3, 'guard').errors.keys()]).toEqual(['fall']);
  });

  it('sends an event to one chart of the scene', () => {
    const chart = parseFlow('flowchart TD\n a["waitFor(\'go\')"] --> b["world.n = 5"]');
    const session = open(builder((world) => world.runFlowChart(chart)));
    session.send('go', undefined, 4);
    run(session, 1);
    expect(session.world.state.n).toBe(5);
  });

  it.each([
    [0.01, 6],
    [2, 120],
    [99, 480],
  ])('at speed %d takes %d steps a second, with the checksum of an unwatched run', (speed, steps) => {
    const session = open();
    session.addBreakpoint({ kind: 'node', chart: 'guard', node: 'rest', condition: 'random() > 2' });
    session.setSpeed(speed);
    run(session, 60);
    const alone = plain();
    alone.step(steps);
    expect([session.step, checksumOf(session.world)]).toEqual([steps, checksumOf(alone)]);
  });

  it('leaves Night Watch as it runs alone, and rewinds it exactly', async () => {
    const session = createSession({ world: await openGame(), build: openGame });
    const sums = (world, step) => {
      const seen = [checksumOf(world)];
      const each = (count) => Array.from({ length: count }, () => [step(), seen.push(checksumOf(world))]);
      play({ input: (name, data) => world.input(name, data), step: each }, LOSE);
      return seen;
    };
    const alone = await openGame();
    const expected = sums(alone, () => alone.step());
    expect(sums(session.world, () => run(session, 1))).toEqual(expected);
    for (const step of [200, 7, 415]) {
      await session.seek(step);
      expect([checksumOf(session.world), session.notice]).toEqual([expected[step], undefined]);
    }
  }, 60_000);
});

describe('breakpoints', () => {
  it('pause at the end of the step in which the condition holds, at any speed', () => {
    const session = open();
    session.setSpeed(8);
    const condition = 'vars.laps == 2 && self.x > 0 && objects.bob.name == "bob" && world.n == 0 && time > 0';
    session.addBreakpoint({ kind: 'node', chart: 'guard', node: 'count', actorId: 2, condition });
    run(session, 100);
    expect([session.paused, laps(session)]).toEqual([true, 3]);
    expect(session.stop.message).toBe(`ann entered count at step ${session.step}`);
  });

  it('see the payload of an event', () => {
    const session = open();
    session.addBreakpoint({ kind: 'event', event: 'alarm', condition: '=event.level > 1' });
    for (const level of [1, 2, 3]) {
      session.send('alarm', { level });
      run(session, 5);
    }
    expect(session.stop.message).toBe('ann heard alarm at step 6');
  });

  it('locate a faulty condition, and report one that fails as it runs', () => {
    const session = open();
    const spec = { kind: 'node', chart: 'guard', node: 'rest' };
    expect(() => session.addBreakpoint({ ...spec, condition: '1 + varz.laps' })).toThrow(/column 5/);
    session.addBreakpoint({ ...spec, condition: 'vars.a.b' });
    run(session, 60);
    expect(session.stop.message).toMatch(/condition failed/);
  });
});

describe('rewinding', () => {
  it.each([
    ['checkpoints alone', plain, { build: undefined }],
    ['effects', withEffect, {}],
    ['state that no checkpoint sees', withHiddenState, {}],
    ['work on the scheduler', withLateTimer, {}],
  ])('finds each step exactly, across input and edits, with %s', async (_, build, options) => {
    const session = open(build, options);
    const seen = [view(session)];
    for (let step = 1; step <= 300; step++) {
      if (step === 90) session.send('alarm');
      run(session, 1);
      if (step === 120 || step === 200) session.reloadChart(guard(step));
      seen.push(view(session));
    }
    for (const step of [250, 119, 120, 0, 300, 61, 201, 89, 90]) {
      await session.seek(step);
      expect([session.step, session.notice, view(session)]).toEqual([step, undefined, seen[step]]);
    }
    session.stepOnce();
    expect([session.lastStep, view(session)]).toEqual([300, seen[91]]);
  });

  it('drops the old future on playing on, but keeps the edited chart', async () => {
    const session = open();
    run(session, 100);
    session.send('alarm');
    run(session, 10);
    session.reloadChart(guard(1000));
    await session.seek(50);
    expect(() => session.reloadChart({ ...guard(), start: 'nowhere' })).toThrow(/nowhere/);
    expect(session.lastStep).toBe(110);
    session.resume();
    run(session, 55);
    expect([session.lastStep, session.exportRecording().inputs]).toEqual([105, []]);
    expect(laps(session)).toBeGreaterThan(1000);
  });

  it('follows the latest request, and announces the world that replaces the old one', async () => {
    const session = open(withEffect);
    const worlds = [];
    session.world$.subscribe((world) => worlds.push(world));
    run(session, 200);
    await Promise.all([session.seek(150), session.seek(10), session.seek(40)]);
    expect([session.step, session.selectedId, worlds.length]).toEqual([40, 2, 1]);
    expect(worlds[0]).toBe(session.world);
  });

  it('says why it cannot, and when the game is not deterministic', async () => {
    const stuck = open(withEffect, { build: undefined });
    run(stuck, 20);
    await stuck.seek(5);
    expect([stuck.step, stuck.notice.message]).toEqual([20, expect.stringMatching(/ticker.*build function/)]);
    const dice = (world) => world.frame$.subscribe(() => world.get('rock').setPosition(Math.random(), 0));
    const wild = open(builder(dice));
    run(wild, 20);
    await wild.seek(5);
    expect(wild.notice.message).toMatch(/step 1: .*not deterministic/);
  });

  it('starts anew when the game loads a save', async () => {
    const session = open(withEffect);
    run(session, 30);
    const save = session.world.snapshot();
    run(session, 30);
    session.world.restore(save);
    expect([session.firstStep, session.lastStep]).toEqual([30, 30]);
    run(session, 10);
    const seen = view(session);
    run(session, 10);
    await session.seek(40);
    expect(view(session)).toEqual(seen);
  });

  it('keeps a bounded history', async () => {
    const session = open(plain, { historySteps: 300 });
    run(session, 6000);
    const recording = session.exportRecording();
    expect(Object.keys(recording.checksums).length).toBeLessThan(400);
    expect(session.timeline(2)).toHaveLength(500);
    expect(replay(plain, recording).divergence).toBeUndefined();
    await session.seek(0);
    expect([session.step, session.notice]).toEqual([5700, undefined]);
  });
});

describe('a scene of 10,000 busy objects', () => {
  it('gets few checksums and short timelines, and still rewinds exactly', async () => {
    const chart = guard();
    const crowd = builder((world) => {
      for (let i = 0; i < 10_000; i++) world.add(new SceneObject()).setFlowChart(chart);
    });
    const session = open(crowd);
    run(session, 20);
    const seen = view(session);
    run(session, 80);
    expect(Object.keys(session.exportRecording().checksums)).toEqual(['0', '100']);
    expect(session.timeline(5000).length).toBeLessThanOrEqual(12);
    expect(session.timeline(2).length).toBeGreaterThan(12);
    await session.seek(20);
    expect(view(session)).toEqual(seen);
  }, 120_000);
});

describe('restarts and recordings', () => {
  const played = () => {
    const session = open();
    run(session, 20);
    session.send('alarm', undefined, 2);
    run(session, 80);
    return session;
  };

  it('offers the inputs of the run before, after a restart', async () => {
    const session = played();
    const seen = view(session);
    await expect(session.restart(() => Promise.reject(new Error('broken')))).rejects.toThrow('broken');
    await session.restart(builder());
    expect([session.step, session.replayableInputs]).toEqual([0, 1]);
    await session.restart(undefined, { replayInputs: true });
    expect([session.paused, view(session)]).toEqual([false, seen]);
  });

  it('keeps an edited chart through a loaded save and a restart', async () => {
    const session = played();
    session.reloadChart(guard(1000));
    session.world.restore(session.world.snapshot());
    await session.restart();
    run(session, 30);
    expect(laps(session)).toBeGreaterThanOrEqual(1000);
  });

  it('exports what replay plays, and imports it with its edits', async () => {
    const session = played();
    expect(replay(plain, session.exportRecording())).toMatchObject({ divergence: undefined, agreed: 101 });
    session.reloadChart(guard(7));
    run(session, 50);
    const other = createSession({ world: plain({ seed: 9 }), build: plain });
    await expect(other.importRecording('{"recording":1')).rejects.toThrow(/recording/);
    await other.importRecording(JSON.stringify(session.exportRecording()));
    expect([other.notice, view(other)]).toEqual([undefined, view(session)]);
  });
});
