import { NEVER } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { checkFlow, parseFlow, toMermaid } from '../../flows/index.ts';
import { builtInSignatures } from '../../flows/nodes/built-in.ts';
import { createWorld, defineFunction, defineNode, defineSystem, SceneObject } from '../../runtime/index.ts';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { definitionsIn } from '../../tools/cli/game/definitions.ts';
import { Invariant } from '../../tools/testing/always.ts';

const noting = (name: string, seen: string[]) =>
  defineNode({ name, args: { word: 'string' }, run: ({ word }) => void seen.push(word) });
const chartOf = (name: string) => ({
  name: 'c',
  nodes: { a: { do: name, with: { word: 'one' }, next: 'b' }, b: { do: name, with: { word: 'two' } } },
});

describe("a game's own node", () => {
  it.each(Object.keys(builtInSignatures))('wins over the built-in %s', (name) => {
    const seen: string[] = [];
    const nodes = [noting(name, seen)];
    const chart = chartOf(name);
    expect(checkFlow(chart, { nodes })).toEqual([]);
    expect(parseFlow(toMermaid(chart, { nodes }), { nodes }).nodes).toEqual(chart.nodes);
    const world = createWorld({ nodes });
    world.load({ scene: 1, sceneObjects: [], flowChart: chart });
    world.step();
    expect(seen).toEqual(['one', 'two']);
  });

  it.each([
    ['set', 'a["world.x = 1"]'],
    ['branch', 'a{"time > 1"}'],
    ['mark', 'a(["Start"])'],
  ])('named %s does not take over the syntax of the built-in one', (name, box) => {
    expect(() => parseFlow(`flowchart TD\n${box}`, { nodes: [noting(name, [])] })).toThrow(`your own ${name}`);
  });

  it("wins over a system's in either order, and clashes with another own one", () => {
    for (const isFirst of [true, false]) {
      const seen: string[] = [];
      const parts = [
        { nodes: [noting('say', seen)] },
        { systems: [defineSystem({ name: 's', nodes: [noting('say', [])] })] },
      ];
      const world = createWorld();
      for (const part of isFirst ? parts : parts.reverse()) world.register(part);
      world.runFlowChart(chartOf('say'));
      world.step();
      expect(seen).toEqual(['one', 'two']);
      expect(() => world.register({ nodes: [noting('say', [])] })).toThrow('already a node kind named "say"');
    }
  });

  it('takes over a compiled chart, but not a running one', () => {
    const seen: number[] = [];
    const nodes = [defineNode({ name: 'wait', args: { ms: 'number' }, run: ({ ms }) => void seen.push(ms) })];
    const chart = parseFlow('flowchart TD\na["wait(500)"]', { name: 'c' });
    const [idle, busy] = [createWorld({ flows: [chart] }), createWorld()];
    idle.register({ nodes });
    for (const world of [idle, busy]) {
      world.runFlowChart(chart);
      world.step();
    }
    expect(seen).toEqual([500]);
    expect(() => busy.register({ nodes })).toThrow('a running chart uses another "wait"');
  });

  it.each([
    ['wait', { ms: 500 }, undefined],
    ['waitFor', { event: 'go' }, undefined],
    ['waitUntil', { if: '=time > 9000' }, undefined],
    ['forEach', { list: [1], as: 'item' }, { each: 'rest' }],
  ])('starts afresh from a save made at the built-in %s', (name, given, next) => {
    const before = createWorld();
    before.runFlowChart({ nodes: { a: { do: name, with: given, next }, rest: { do: 'idle' } } });
    before.step();
    let runs = 0;
    const args = Object.fromEntries(Object.keys(given).map((key) => [key, 'any']));
    const world = createWorld({ nodes: [defineNode({ name, args, outcomes: ['each'], run: () => void runs++ })] });
    world.restore(before.snapshot());
    world.step(60);
    expect(runs).toBe(1);
  });

  it('keeps its meaning through a hot reload', () => {
    const seen: string[] = [];
    const run = ({ word }) => {
      seen.push(word);
      return NEVER;
    };
    const nodes = [defineNode({ name: 'run', args: { word: 'string' }, run })];
    const chart = (label: string) => parseFlow(`flowchart TD\n${label}`, { name: 'c', nodes });
    const world = createWorld({ nodes });
    world.add(new SceneObject({ flowChart: chart(`a["run('one')"]`) }));
    for (const edit of [`a["run('one')"] --> b["idle()"]`, `a["run('two')"]`]) {
      world.reloadFlow(chart(edit));
      world.step();
    }
    expect(seen).toEqual(['one', 'two']);
  });
});

describe('defineFunction', () => {
  const coins = (name: string) =>
    defineFunction({
      name,
      args: { times: 'number', plus: { type: 'number', default: 1 } },
      run: ({ times, plus }, { owner }) => Number(owner.state.coins) * times + plus,
    });
  const start = (name: string, call: string) => {
    const functions = [coins(name)];
    const flowChart = parseFlow(`flowchart TD\nq{"${call}"} -->|yes| a["world.x = ${call}"] --> b["idle()"]`, {
      functions,
    });
    const world = createWorld({ functions });
    world.add(new SceneObject({ state: { coins: 7 }, flowChart }));
    world.step();
    return world;
  };

  it.each(['purse', 'min', 'repeat', 'お金'])('runs as %s, and a save needs it', (name) => {
    const world = start(name, `${name}(2)`);
    expect(world.state).toEqual({ x: 15 });
    expect(() => createWorld().restore(world.snapshot())).toThrow(name);
    const other = createWorld({ functions: [coins(name)] });
    other.restore(world.snapshot());
    expect(other.state).toEqual({ x: 15 });
  });

  it.each([
    ['=purs(1)', 'did you mean purse?'],
    ['=purse()', 'write purse(times, plus)'],
    ['=purse(1, 2, 3)', 'cannot take 3'],
    ['=purse("a")', 'argument times must be a number'],
  ])('checks %s', (test, message) => {
    const problems = checkFlow(
      { nodes: { a: { do: 'waitUntil', with: { if: test } } } },
      { functions: [coins('purse')] },
    );
    expect(problems[0].message).toContain(message);
  });

  it('checks computed values', () => {
    expect(() => start('purse', 'purse(self.name)')).toThrow('argument times must be a number');
  });

  it('works in an invariant', () => {
    const engine = start('purse', 'purse(2)')[RECORD];
    const breach = (text: string) => new Invariant(text, engine.flows.dialect).breach(engine)?.kind;
    expect([breach('purse(1) > self.state.coins'), breach('purse(0) > self.state.coins')]).toEqual([
      undefined,
      'breach',
    ]);
  });

  it('is told from a node among the exports of a script', () => {
    const found = definitionsIn([{ purse: coins('purse'), say: noting('say', []) }]);
    expect([found.functions, found.nodes].map((list) => list.map(({ exportName }) => exportName))).toEqual([
      ['purse'],
      ['say'],
    ]);
    expect(() => createWorld({ nodes: [coins('purse')] })).toThrow('defineNode');
  });
});
