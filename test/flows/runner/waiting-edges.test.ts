import { defineNode, Sprite } from 'flowstage';
import { checkFlow, parseFlow, toMermaid } from 'flowstage/flows';
import { describe, expect, test } from 'vitest';
import { stage } from '../../runtime/stage.ts';

const read = (text: string, options = {}) => parseFlow(`flowchart TD\n${text}`, options);

function listen(options = {}) {
  const scene = stage(options);
  scene.world.trace$.subscribe((entry) => entry.type === 'log' && scene.note(entry.text));
  return scene;
}

/** What happens just after a step: an event for the hero, or anything else. */
type Script = Record<number, string | ((world) => void)>;

/** The log of a chart on `hero`. It must be the same with a save, a rewind or a reload at any step. */
function play(text: string, steps: number, script: Script = {}, options = {}): string[] {
  const flowChart = read(`%% name: hero\n${text}`);
  const begin = () => {
    const scene = listen(options);
    scene.add({ name: 'door', sprites: [new Sprite('procedural_square')] });
    scene.add({ name: 'hero', state: { hp: 3 }, flowChart });
    return scene;
  };
  const advance = ({ world }, to: number) => {
    while (world.stepCount < to) {
      world.step();
      const act = script[world.stepCount];
      if (typeof act === 'string') world.get('hero').process(act, { step: world.stepCount });
      else act?.(world);
    }
  };
  const straight = begin();
  advance(straight, steps);
  expect(straight.errors).toEqual([]);
  for (let at = 1; at < steps; at += 2) {
    const first = begin();
    advance(first, at);
    const before = [...first.log];
    const [save, checkpoint] = [first.world.snapshot(), first.world.checkpoint()];
    expect([save.unsaved, save.restarted]).toEqual([[], []]);
    const restored = listen(options);
    restored.world.restore(JSON.stringify(save));
    advance(restored, steps);
    expect([...before, ...restored.log]).toEqual(straight.log);

    advance(first, steps);
    first.world.rewind(checkpoint);
    first.log.length = 0;
    first.world.reloadFlow({ ...flowChart, nodes: { ...flowChart.nodes, spare: { do: 'idle' } } });
    advance(first, steps);
    expect([...before, ...first.log]).toEqual(straight.log);
  }
  return straight.log;
}

const hp = (value: number) => (world) => world.get('hero').update((state) => void Object.assign(state, { hp: value }));

describe('when and after', () => {
  test('when is tested once a step, from the next on', () => {
    expect(play(`a["idle()"] -.->|when true| b["log('b')"]`, 3)).toEqual(['1 b']);
    expect(play(`a["idle()"] -.->|"when self.state.hp <= 0"| b["log('b')"]`, 9, { 4: hp(0) })).toEqual(['5 b']);
  });

  test('a when of the whole chart is taken again only after it has been false', () => {
    const text = `a["idle()"]\nanywhere -.->|"when self.state.hp <= 0"| b["log('down'); wait(50)"] --> c["log('out'); idle()"]`;
    expect(play(text, 16, { 2: hp(0), 10: hp(1), 12: hp(0) })).toEqual(['3 down', '6 out', '13 down', '16 out']);
  });

  test('the innermost condition goes first, though it began later', () => {
    const text = `subgraph g\na["wait(50)"] --> b["idle()"]\nend
      g -.->|"when self.state.hp < 1"| outer["log('outer')"]
      b -.->|"when self.state.hp < 1"| inner["log('inner')"]`;
    expect(play(text, 9, { 5: hp(0) })).toEqual(['6 inner']);
  });

  test("a node's after starts again with the node, and a group's counts across its nodes", () => {
    const text = `%% vars: { ms: 250 }\nsubgraph g\na["wait(100)"] --> b["log('b'); idle()"] -.->|after 50| a\nend
      g -.->|after vars.ms * 2| out["log('out')"] --> a`;
    expect(play(text, 40)).toEqual(['6 b', '15 b', '24 b', '30 out', '36 b']);
  });

  test('a node that ends as its after is due takes its own edge', () => {
    expect(play(`a["wait(100)"] --> b["log('done')"]\na -.->|after 100| c["log('late')"]`, 9)).toEqual(['6 done']);
  });

  test("they run on the object's clock", () => {
    const script = { 2: (world) => world.clock().pause(), 12: (world) => world.clock().resume() };
    expect(play(`a["idle()"] -.->|after 100| b["log('b')"]`, 20, script)).toEqual(['16 b']);
  });

  test('a reload keeps the time of an edge that is unchanged, and starts one that is new', () => {
    const { world, add, log } = listen();
    const text = `%% name: n\na["idle()"] -.->|also after 200| b["log('old')"]`;
    add({ flowChart: read(`${text}\na -.->|also after 150| b`) });
    world.step(6);
    world.reloadFlow(read(`${text}\na -.->|also after 50| c["log('new')"]`));
    world.step(20);
    expect(log).toEqual(['9 new', '12 old']);
  });

  test('a bad time is an error of the node', () => {
    const text = `a["idle()"] -.->|after self.state.none| a\na -->|error| b["log(event.message)"]`;
    expect(play(text, 1)[0]).toMatch(/after self.state.none: the time must be/);
  });
});

describe('side branches', () => {
  test('several run at once with their own events, cancel nothing, and end with the chart', () => {
    const text = `%% vars: { hits: 0 }\na["wait(200)"] --> b["log(vars.hits)"]
      anywhere -.->|also on hit, burn| s["vars.hits += 1; wait(100)"] --> t["log(event.step)"]`;
    expect(play(text, 20, { 1: 'hit', 3: 'burn', 10: 'hit' })).toEqual(['7 1', '9 3', '12 3']);
  });

  test('they hear events themselves, and hide no other edge', () => {
    const text = `a["idle()"] -.->|on hit| b["log('main'); idle()"]
      anywhere -.->|also on hit| s["log('side'); idle()"] -.->|on heal| t["log('healed')"]
      anywhere -.->|on stop| c["log('stopped'); idle()"]`;
    expect(play(text, 8, { 1: 'hit', 3: 'stop', 5: 'heal' })).toEqual(['1 side', '1 main', '3 stopped', '5 healed']);
  });

  test("one inside its starter's group leaves that group's edges to the main branch", () => {
    const text = `subgraph g\na["idle()"]\ns["wait(100)"] --> t["log('side')"]\nend
      g -.->|also on hit| s\ng -.->|on alarm| out["log('out'); idle()"]`;
    expect(play(text, 12, { 1: 'hit', 2: 'hit', 3: 'alarm' })).toEqual(['3 out', '7 side', '8 side']);
  });

  test('those of a sub-chart end with it, and finish in one ends it', () => {
    const sub = read(`%% name: sub\na["idle()"] -.->|also on hit| s["wait(100)"] --> f["finish('hurt')"]`);
    const text = `r["run('sub')"] -->|hurt| b["log('hurt'); idle()"]`;
    expect(play(text, 14, { 1: 'hit', 4: 'hit' }, { flows: [sub] })).toEqual(['7 hurt']);
  });

  test('one beyond the limit is an error, and the chart goes on', () => {
    const { add, errors } = listen({ limits: { sideBranches: 2 } });
    const hero = add({ flowChart: read('a["idle()"] -.->|also on hit| s["idle()"]') });
    for (let i = 0; i < 3; i++) hero.process('hit');
    expect(errors.map(String)).toEqual([expect.stringContaining('limits.sideBranches')]);
    expect(hero.getFlowStatus().active).toEqual(['a', 's', 's']);
  });
});

describe('resume', () => {
  const flinch = `anywhere -.->|on hit| f["log('ow'); wait(50)"] --> back["resume()"]`;

  test('comes back inside the same loops and sub-charts', () => {
    const sub = read(
      `%% name: sub\n%% vars: { n: 0, of: '' }\nl["repeat(2)"] -->|each| w["wait(100)"] --> s["vars.n += 1; log(vars.of + vars.n)"]`,
    );
    const text = `e["forEach(['a', 'b'], 'item')"] -->|each| r["run('sub', { of: vars.item })"]\n${flinch}`;
    expect(play(text, 40, { 8: 'hit' }, { flows: [sub] })).toEqual(['6 a1', '8 ow', '17 a2', '23 b1', '29 b2']);
  });

  test('starts again only the parallel branches that had not ended', () => {
    const text = `p["all()"] -->|each| a["wait(50)"] & b["wait(150)"]\na --> x["log('a')"]\np --> y["log('all')"]\n${flinch}`;
    expect(play(text, 20, { 5: 'hit' })).toEqual(['3 a', '5 ow', '17 all']);
  });

  test('unwinds an interruption of an interruption, with the event that each node had', () => {
    const text = `a["waitFor('go')"] --> b["log(event.step); idle()"]\n${flinch}`;
    const log = play(text, 14, { 1: 'go', 2: 'hit', 3: 'hit', 4: 'hit' });
    expect(log).toEqual(['1 1', '2 ow', '3 ow', '4 ow', '7 ow', '10 1']);
  });

  test('is done if nothing was cancelled', () => {
    expect(play(`r["resume()"] --> b["log('on')"]`, 1)).toEqual(['0 on']);
  });

  test('a save with a damaged bookmark is refused', () => {
    const { world, add } = listen();
    add({ flowChart: read(`l["repeat(2)"] -->|each| w["wait(100)"]\n${flinch}`) }).process('hit');
    const save = JSON.stringify(world.snapshot());
    expect(() => world.restore(save.replace('"passes":1', '"passes":"x"'))).toThrow(/passes/);
  });
});

describe("another object's event", () => {
  test('is heard from that object alone, which still handles it', () => {
    const open = (locked: boolean) => (world) => world.get('door').process('opened', { locked });
    const text = `a["idle()"] -.->|"on opened from door if !event.locked"| b["log('open')"]`;
    expect(play(text, 8, { 1: 'opened', 2: (world) => world.emit('opened'), 3: open(true), 5: open(false) })).toEqual([
      '5 open',
    ]);
  });

  test('makes the object listen, for as long as the chart runs', () => {
    const { world, add, log, note } = listen();
    const door = add({ name: 'door', sprites: [new Sprite('procedural_square')] });
    world.step();
    world.runFlowChart(read(`a["idle()"] -.->|on onOverlap from door| b["log(event.otherObject.name)"]`));
    expect(door.isListeningFor('onOverlap')).toBe(true);
    Object.assign(door, { onOverlap: () => note('own') });
    add({ name: 'cat', sprites: [new Sprite('procedural_square')] });
    world.step();
    expect(log).toEqual(['2 own', '2 cat']);
    Object.assign(door, { onOverlap: undefined });
    expect(door.isListeningFor('onOverlap')).toBe(false);
  });

  test('may be its removal', () => {
    const text = `a["idle()"] -.->|on onRemoveFromScene from door| b["log('gone')"]`;
    expect(play(text, 6, { 4: (world) => world.remove(world.get('door')) })).toEqual(['4 gone']);
  });
});

describe('in Mermaid', () => {
  const edgesOf = (label: string, box = 'idle()', options = {}) => {
    const chart = read(`a["${box}"] -.->|"${label}"| b["idle()"]`, options);
    expect(parseFlow(toMermaid(chart, options), options)).toEqual(chart);
    const { do: _kind, with: _arguments, ...edges } = chart.nodes.a;
    return edges;
  };

  test.each([
    ['when(time > 1)', { when: { to: 'b', if: '=time > 1' } }],
    ['also after 2 * 50', { after: { to: 'b', ms: '=2 * 50', also: true } }],
    [
      "on 命中, 'a b' from 門 if true",
      { on: Object.fromEntries(['命中', 'a b'].map((name) => [name, { to: 'b', from: '門', if: '=true' }])) },
    ],
    ['on a,b', { on: { 'a,b': 'b' } }],
    ['on a, if true', { on: { 'a,': { to: 'b', if: '=true' } } }],
    ['on when if true', { on: { when: { to: 'b', if: '=true' } } }],
    ['on after from door', { on: { after: { to: 'b', from: 'door' } } }],
  ])('%s', (label, edges) => expect(edgesOf(label)).toEqual(edges));

  test('a label that a node can end with stays its outcome, unless it starts with on', () => {
    const nodes = [defineNode({ name: 'ask', outcomes: ['after lunch'], run: () => 'after lunch' })];
    expect(edgesOf('after 500', 'switch(time)')).toEqual({ next: { 'after 500': 'b' } });
    expect(edgesOf("when it's late", 'random()')).toEqual({ next: { "when it's late": 'b' } });
    expect(edgesOf('after lunch', 'ask()', { nodes })).toEqual({ next: { 'after lunch': 'b' } });
    expect(edgesOf('after 5', 'ask()', { nodes })).toEqual({ after: { to: 'b', ms: 5 } });
    expect(edgesOf('on after 5', "run('x')")).toEqual({ after: { to: 'b', ms: 5 } });
    expect(edgesOf('on also hit', "run('x')")).toEqual({ on: { hit: { to: 'b', also: true } } });
  });

  test.each([
    ['after 2s', 'write after 2000'],
    ['after -1', 'the time of after must be'],
    ['when hp < 1', 'unknown name hp'],
    ['on hit, burn,', 'expected an event after ,'],
    ['on hit from', 'expected the name of an object'],
  ])('%s is an error', (label, message) => expect(() => edgesOf(label)).toThrow(message));

  test('check follows the new edges, and warns of one that cannot be taken', () => {
    const chart = read(`a["log(1)"] -.->|after 5| b["idle()"] -.->|when true| c["resume()"] --> c`);
    expect(checkFlow(chart).map(({ code }) => code)).toEqual(['unused-edge']);
  });
});
