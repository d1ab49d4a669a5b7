import { defineNode, Path } from 'flowstage';
import { describe, expect, test } from 'vitest';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { clip, collect, ledger, stage } from './stage.ts';

// What makes crowds fast must not show: reused records, shared arguments, and animations that sleep between frames.

describe('a finished move or wait', () => {
  test('cannot be cancelled through its old subscription once others have started', () => {
    const { world, add, watch, log } = stage();
    const [first, second] = [add(), add()];
    const old = [watch(first.moveTo$(1, 0, 60), 'old move '), watch(first.wait$(0), 'old wait ')];
    world.step();
    watch(second.moveTo$(2, 0, 60), 'move ');
    watch(second.wait$(50), 'wait ');
    for (const subscription of old) subscription.unsubscribe();
    world.step(5);
    expect(log).toEqual(['1 old move done', '1 old wait done', '3 move done', '4 wait done']);
  });

  test("does not double the next one's progress, if a step by hand finished it", () => {
    const { world, add } = stage();
    const [first, second] = [add(), add()];
    collect(first.moveTo$(1, 0, 60));
    first.step();
    const positions = collect(second.moveTo$(2, 0, 60));
    world.step(3);
    expect(positions.map(({ x }) => x)).toEqual([1, 2]);
  });

  test('does not pass a step by hand on to a wait that started during it', () => {
    const { world, add, watch, log } = stage();
    const [hurried, other] = [add(), add()];
    hurried.event$('onMoveComplete').subscribe(() => watch(other.wait$(0)));
    hurried.setFlowChart({
      nodes: { nap: { do: 'wait', with: { ms: 500 }, on: { onMoveComplete: 'up' } }, up: { do: 'idle' } },
    });
    hurried.onMoveComplete = () => hurried.setFlowChart(null);
    hurried.moveTo(1, 0, 60);
    hurried.step();
    world.step();
    expect(log).toEqual(['1 done']);
  });

  test('that a chart left during a step by hand tells the next one nothing', () => {
    const { add } = stage();
    const hurried = add({ flowChart: { nodes: { go: { do: 'moveTo', with: { x: 100, y: 0, speed: 60 } } } } });
    const other = add();
    let positions: unknown;
    hurried.position$.subscribe(({ x }) => {
      if (x === 0) return;
      hurried.setFlowChart(null);
      positions = collect(other.moveTo$(0, 50, 60));
    });
    hurried.step();
    expect(positions).toEqual([]);
  });

  test('that was due when its chart left it does not cut the next one short', () => {
    const { world, add, errors } = stage();
    const books = ledger(world);
    add({
      flowChart: {
        nodes: {
          nap: { do: 'wait', with: { ms: 50 }, next: 'ring' },
          ring: { do: 'emit', with: { event: 'bell', to: '*' } },
        },
      },
    });
    const nodes = {
      nap: { do: 'wait', with: { ms: 50 }, on: { bell: 'snooze' } },
      snooze: { do: 'wait', with: { ms: 50 } },
    };
    const sleeper = add({ flowChart: { nodes } });
    world.step(5);
    expect(sleeper.getFlowStatus().active).toEqual(['snooze']);
    world.step();
    expect([sleeper.getFlowStatus().running, errors, books.faults]).toEqual([false, [], []]);
  });
});

test('a custom node may keep its arguments', () => {
  const kept = [];
  const keep = defineNode({ name: 'keep', args: { x: 'number' }, run: (args) => void kept.push(args) });
  const { add } = stage({ nodes: [keep] });
  const flowChart = { nodes: { only: { do: 'keep', with: { x: '=self.x' } } } };
  for (const x of [1, 2]) add({ position: { x, y: 0 }, flowChart });
  expect(kept).toEqual([{ x: 1 }, { x: 2 }]);
});

describe('between two frames, an animation', () => {
  const playing = () => {
    const { world, add } = stage();
    const object = add({ sprites: [{ animations: { walk: clip(4, 6, { stopped: false, looping: true }) } }] });
    world.step(6);
    return { world, object };
  };
  const stepsToNextFrame = (world, object) => {
    let steps = 0;
    for (; object.getSprite().getAnimation().getFrameNumber() === 0 && steps < 100; steps++) world.step();
    return steps;
  };

  test('keeps the part of a frame already shown when its speed changes', () => {
    const { world, object } = playing();
    object.getSprite().getAnimation().setSpeed(12);
    expect(stepsToNextFrame(world, object)).toBe(2);
  });

  test('keeps it when stopped and resumed', () => {
    const { world, object } = playing();
    object.stopAnimation();
    world.step(30);
    object.resumeAnimation();
    expect(stepsToNextFrame(world, object)).toBe(4);
  });

  test('keeps it on a clock that is first used in the middle of a step', () => {
    const { world, object } = playing();
    object.onMoveComplete = () => {
      object.clock = 'other';
    };
    object.moveTo(1, 0, 60);
    world.step();
    object.getSprite().getAnimation().setSpeed(6);
    expect(stepsToNextFrame(world, object)).toBe(3);
  });

  test('passes it on to a clone', () => {
    const { world, object } = playing();
    expect(stepsToNextFrame(world, world.add(object.clone()))).toBe(4);
  });
});

test('an object that changes worlds is news to the new one, whichever looks first', () => {
  const [before, after] = [stage(), stage()];
  const feeds = [before, after].map(({ world }) => world[RECORD].changes.openFeed());
  const object = before.add();
  before.world.remove(object);
  after.world.add(object);
  const visits = [];
  feeds[0].drain(() => {});
  feeds[1].drain((entity, onlyFrames) => visits.push([entity.object, onlyFrames]));
  expect(visits).toEqual([[object, false]]);
});

test('each object of a large crowd does what it would do alone', () => {
  const play = (count) => {
    const { world, add, errors } = stage();
    const path = new Path([{ rotation: 0, duration: 2, tweenType: 'cubic' }, { rotation: 3 }]);
    const nodes = {
      walk: { do: 'moveBy', with: { x: 7, y: 0, speed: 60 }, next: 'rest' },
      rest: { do: 'wait', with: { ms: 80 }, next: 'walk' },
    };
    const reports = Array.from({ length: count }, () => {
      const object = add({
        flowChart: { nodes },
        sprites: [{ animations: { walk: clip(5, 9, { stopped: false, looping: true }) } }],
      });
      const arrivals = collect(object.event$('onMoveComplete'));
      object.setPath(path);
      return () =>
        JSON.stringify([
          object.getPosition(),
          object.getRotation(),
          object.getSprite().getAnimation().getFrameNumber(),
          arrivals,
        ]);
    });
    world.step(50);
    expect(errors).toEqual([]);
    return [...new Set(reports.map((report) => report()))];
  };
  expect(play(1200)).toEqual(play(1));
});
