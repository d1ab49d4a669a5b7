import { tap, timer } from 'rxjs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { SoundRequests } from '../../../runtime/features/sound/mixer.ts';
import {
  checksumOf,
  createWorld,
  defineBehavior,
  defineNode,
  inspectWorld,
  replay,
  SceneObject,
} from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { throttle } from '../../../runtime/operators/index.ts';
import { ActivityLog } from '../../../tools/inspector/session/activity-log.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';
import { Keyframes } from '../../../tools/inspector/session/keyframes.ts';

const bell = (ms = 100, sound = 'ding') =>
  parseFlow(`flowchart LR
  %% name: bell
  ring["playSound('${sound}')"] --> rest["wait(${ms})"] --> count["world.n += random()"] --> ring`);

const bump = (world) => () => world.update((state) => void Object.assign(state, { n: state.n + 1 }));

function open(extra = (_world) => {}, options = {}) {
  const build = ({ seed = 3 } = {}) => {
    const world = createWorld({ seed, state: { n: 0 } });
    world.add(new SceneObject({ name: 'bell' })).setFlowChart(bell());
    extra(world);
    return world;
  };
  const session = createSession({ world: build(), build, ...options });
  const view = () => [checksumOf(session.world), session.activity(1, 'bell'), session.timeline(1)];
  const seen = [view()];
  const run = (steps) => {
    for (let i = 0; i < steps; i++) {
      session.tick(1000 / 60);
      seen[session.step] = view();
    }
  };
  const visit = async (...steps) => {
    for (const step of steps) {
      await session.seek(step);
      expect([session.step, session.notice, view()]).toEqual([step, undefined, seen[step]]);
    }
  };
  return { session, world: session.world, build, run, visit };
}

// A slow machine takes fewer checkpoints.
beforeEach(() => void vi.spyOn(performance, 'now').mockReturnValue(0));
afterEach(() => vi.restoreAllMocks());

const crowd = (world) => Array.from({ length: 600 }, () => world.add(new SceneObject()));

describe('a game that checkpoints can hold', () => {
  it('rewinds in place, with no snapshot, and replays few steps', async () => {
    const Pulse = defineBehavior({
      name: 'Pulse',
      exact: true,
      effects: ({ world }) => [world.frame$.pipe(throttle(270), tap(bump(world)))],
    });
    const { session, world, run, visit } = open((world) => world.get('bell').addBehavior(Pulse));
    const [object, snapshot, step] = [world.get('bell'), vi.spyOn(world, 'snapshot'), vi.spyOn(world, 'step')];
    run(1000);
    step.mockClear();
    await visit(999, 100, 700, 0, 1000);
    expect([session.world === world, world.get('bell') === object]).toEqual([true, true]);
    expect([snapshot.mock.calls.length, session.rewindSlowness]).toEqual([0, undefined]);
    expect(step.mock.calls.length).toBeLessThan(60);
  });

  it('is silent in steps that are played again, across an edit too, and is heard in a new future', async () => {
    const { session, world, run, visit } = open();
    run(100);
    session.reloadChart(bell(150, 'dong'));
    run(100);
    const sounds = [];
    world[RECORD].part(SoundRequests).stream.subscribe(({ name }) => sounds.push(name));
    await visit(20, 199, 50);
    for (let i = 0; i < 20; i++) session.stepOnce();
    expect([sounds, world.replaying]).toEqual([[], true]);
    session.resume();
    run(20);
    expect([sounds[0], world.replaying]).toEqual(['dong', false]);
    await visit(60, 85, 90);
  });

  it('thins out its checkpoints, least near the present', () => {
    const world = createWorld();
    const [keyframes, log] = [new Keyframes(world, inspectWorld(world)), new ActivityLog()];
    for (; world.stepCount <= 30_000; world.step(30)) keyframes.take(log);
    const steps = keyframes.list.map(({ step }) => step);
    const gaps = steps.slice(1).map((step, index) => step - steps[index]);
    expect([steps.length, steps[0], steps.at(-1)]).toEqual([64, 0, 30_000]);
    expect(gaps.at(-1)).toBeLessThan(100);
    expect(Math.max(...gaps)).toBeLessThan(1500);
  });

  it('puts off a costly checkpoint until the player rests', () => {
    const { session, world, run } = open((world) => [crowd(world), crowd(world)]);
    const checkpoint = vi.spyOn(world, 'checkpoint');
    session.send('move');
    run(110);
    expect(checkpoint).not.toHaveBeenCalled();
    run(20);
    expect(checkpoint).toHaveBeenCalledOnce();
  });

  it('stops at a breakpoint in a new future, and never on the way there', async () => {
    const { session, run, visit } = open();
    run(100);
    session.addBreakpoint({ kind: 'node', chart: 'bell', node: 'count' });
    await visit(10, 80, 43);
    expect(session.breakpoints[0].hits).toBe(0);
    session.resume();
    run(10);
    expect([session.stop.step, session.breakpoints[0].hits]).toEqual([48, 1]);
  });

  it('gives each promise its recorded result, and carries on from one that is pending', async () => {
    const pending = [];
    const ask = defineNode({ name: 'ask', run: () => new Promise((resolve) => pending.push(resolve)) });
    const text = 'flowchart LR\n a["wait(700)"] --> b["ask()"] --> c["world.n += 10"] --> a';
    const { session, run, visit } = open((world) => {
      world.register({ nodes: [ask] });
      world.add(new SceneObject({ name: 'asker' })).setFlowChart(parseFlow(text, { nodes: [ask] }));
    });
    const answer = async () => {
      for (const resolve of pending.splice(0)) resolve();
      await Promise.resolve();
    };
    for (let i = 0; i < 4; i++) await answer(run(70));
    await visit(270, 60, 71, 100, 280, 0, 65);
    session.resume();
    run(10);
    const { n } = session.world.state;
    await answer();
    run(1);
    expect(session.world.state.n - n).toBeGreaterThanOrEqual(10);
    await visit(70, 76);
  });

  it('starts its history anew when the game itself rewinds or loads, and exports what replays', async () => {
    const { session, world, build, run, visit } = open();
    run(30);
    const [checkpoint, save] = [world.checkpoint(), world.snapshot()];
    for (const jump of [() => world.rewind(checkpoint, { replay: false }), () => world.restore(save)]) {
      run(50);
      jump();
      expect([session.firstStep, session.lastStep, session.notice.message]).toEqual([
        30,
        30,
        expect.stringMatching(/anew/),
      ]);
      session.dismissNotice();
      run(100);
      await visit(31, 99, 130);
      await session.seek(30);
      await visit(130);
      expect(replay(build, session.exportRecording()).divergence).toBeUndefined();
      session.resume();
    }
  });
});

describe.each([
  ['small', () => {}],
  ['large', crowd],
])('a %s game with gaps', (_, fill) => {
  it('rewinds by replay, and says why', async () => {
    const effects = ({ world }) => [timer(0, 70, world.scheduler).pipe(tap(bump(world)))];
    const { session, run, visit } = open((world) => {
      fill(world);
      world.get('bell').addBehavior(defineBehavior({ name: 'Ticker', effects }));
    });
    run(100);
    expect(session.rewindSlowness).toMatch(/from step 0, because .*"bell": the effects of Ticker/);
    await visit(70, 20, 100);
  });

  it('is exact with an instance of its own class in a field, which no checksum sees', async () => {
    class Tally {
      count = 0;
    }
    const { session, run, visit } = open((world) => {
      fill(world);
      const tally = new Tally();
      Object.assign(world.get('bell'), { tally });
      world.frame$.subscribe(() => tally.count++);
    });
    run(100);
    await visit(70);
    expect(session.world.get('bell').tally.count).toBe(70);
    expect(session.rewindSlowness).toMatch(/this\.tally holds/);
  });

  it('drops a subscription that was made after the checkpoint, with no build', async () => {
    const listen = (world) => {
      fill(world);
      world.event$('go').subscribe(() => world.get('bell').event$('poke').subscribe(bump(world)));
    };
    const { session, run, visit } = open(listen, { build: undefined });
    for (const name of ['poke', 'go', 'poke']) {
      run(40);
      session.send(name, undefined, name === 'poke' ? 1 : undefined);
    }
    run(10);
    await visit(50, 130, 10, 125);
  });
});
