import { checksumOf, createWorld, defineNode, record, startReplay } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { throwError } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { portableMessageOf } from '../../../flows/error-text.ts';

const settled = () => new Promise((done) => setTimeout(done));

describe('the results of promises', () => {
  function game() {
    const resolvers: Record<string, () => void> = {};
    const ask = defineNode({
      name: 'ask',
      run: (_, { owner }) => new Promise<void>((done) => Object.assign(resolvers, { [owner.getName()]: done })),
    });
    const world = createWorld({ nodes: [ask], state: { order: '' } });
    const flowChart = parseFlow('flowchart LR\n a["ask()"] --> b["world.order += self.name"]');
    world.load({ scene: 1, sceneObjects: [...'abc'].map((name) => ({ name, flowChart })) });
    world
      .event$('onKeyUp')
      .subscribe(() => world.update((state) => void Object.assign(state, { order: `${state.order}!` })));
    return { world, resolvers };
  }

  test.each(['abc!', 'c!ba', '!bca'])(
    'come after other input, as their nodes began, if they settle as %s',
    async (order) => {
      const { world, resolvers } = game();
      for (const name of order) {
        if (name === '!') world.input('onKeyUp', { keyName: 'x', keyCode: 88 } as never);
        else resolvers[name]();
        await settled();
      }
      const restored = game().world;
      restored.restore(world.snapshot());
      for (const each of [world, restored]) each.step();
      expect([world.state.order, restored.state.order]).toEqual(['!abc', '!abc']);
    },
  );

  test('keep the order that a recording has', () => {
    const inputs = [3, 1, 2].map((ticket) => ({ step: 1, name: 'flowstage:promise', data: { ticket } }));
    const { world } = game();
    startReplay(world, { recording: 1, seed: 1, stepsPerSecond: 60, steps: 1, inputs, checksums: {} }).stepTo();
    expect(world.state.order).toBe('cab');
  });
});

describe('event.message', () => {
  function game(run, edge = 'a -- error --> b["world.why = event.message"]') {
    const world = createWorld({ nodes: [defineNode({ name: 'risk', run })] });
    const causes: unknown[] = [];
    world.error$.subscribe(({ cause }) => causes.push(cause));
    world.load({ scene: 1, flowChart: parseFlow(`flowchart LR\n a["risk()"]\n${edge}`) });
    return { world, causes };
  }
  const nothing = undefined as never as { x: number };
  const deeper = (): number => deeper() + 1;
  const thrower = (error: unknown) => () => {
    throw error;
  };

  test.each([
    [() => nothing.x, 'JavaScript error (TypeError)'],
    [() => (Object.freeze([]) as never as number[]).push(1), 'JavaScript error (TypeError)'],
    [() => (1).toFixed(200), 'JavaScript error (RangeError)'],
    [deeper, 'JavaScript error (RangeError)'],
    [() => JSON.parse('{'), 'JavaScript error (SyntaxError)'],
    [async () => decodeURIComponent('%'), 'JavaScript error (URIError)'],
    [() => throwError(() => nothing.x), 'JavaScript error (TypeError)'],
    [thrower(new Error('x is not a function')), 'x is not a function'],
    [thrower(new TypeError('Cannot open the door')), 'Cannot open the door'],
    [thrower(new RangeError('level out of range')), 'level out of range'],
    [async () => thrower(new TypeError('弾がない'))(), '弾がない'],
    [thrower(Object.create(null)), 'a value that has no text'],
    [(_, { world }) => world.step(-1), 'step: count must be at least 0, not -1'],
  ])('of %s is "%s", also in a save and a replay', async (run, why) => {
    const { world } = game(run);
    const recorder = record(world);
    await settled();
    const [restored, replayed] = [game(run).world, game(run).world];
    restored.restore(JSON.stringify(world.snapshot()));
    for (const each of [world, restored]) each.step();
    startReplay(replayed, JSON.stringify(recorder.stop())).stepTo();
    expect([world, restored, replayed].map(({ state }) => state.why)).toEqual([why, why, why]);
    expect(checksumOf(replayed)).toBe(checksumOf(world));
  });

  test('leaves the whole error to error$', () => {
    expect(String(game(() => nothing.x, '').causes)).toMatch(/^TypeError: Cannot read properties/);
  });

  test.each([
    'can\'t access property "b", o.a is undefined',
    "undefined is not an object (evaluating 'o.a.b')",
    '"hp" is read-only',
    'Attempted to assign to readonly property.',
    'cyclic object value',
  ])("replaces another engine's words, also inside the game's: %s", (message) => {
    const cause = new TypeError(message);
    expect(portableMessageOf(cause)).toBe('JavaScript error (TypeError)');
    expect(portableMessageOf(new Error(`no map: ${message}`, { cause }))).toBe('no map: JavaScript error (TypeError)');
  });
});
