import { readFileSync } from 'node:fs';
import { createWorld, defineBehavior, replay, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { explore, stepUntil } from 'flowstage/testing';
import { describe, expect, it } from 'vitest';

const QUICK = { runs: 16, steps: 200 };
const planted = (name) => readFileSync(new URL(`scenes/${name}.mmd`, import.meta.url), 'utf8');
const chart = (...lines) => `flowchart TD\n${lines.join('\n')}`;

/** One object for each chart: `o0`, `o1` and so on. */
function game(charts, { state = {}, behaviors = [] } = {}) {
  return ({ seed, beforeLoad }) => {
    const world = createWorld({ seed, state, behaviors });
    beforeLoad?.(world);
    const sceneObjects = charts.map((text, index) => ({
      name: `o${index}`,
      flowChart: parseFlow(text),
      behaviors: behaviors.map(({ name }) => name),
    }));
    world.load({ scene: 1, sceneObjects });
    return world;
  };
}
const messages = async (build, options = {}) =>
  (await explore(build, { ...QUICK, ...options })).findings.map(({ message }) => message);

describe('planted faults', () => {
  it('shrinks a lock-up to its two events, in order', async () => {
    const build = game([planted('vault')]);
    const { findings } = await explore(build, QUICK);
    expect(findings).toMatchObject([{ kind: 'lock-up', node: 'closing', step: 2 }]);
    expect(findings[0].inputs).toMatchObject([{ name: 'unlock', data: { code: 4711 } }, { name: 'powerCut' }]);
    const { world, divergence } = replay(build, JSON.stringify(findings[0].recording));
    expect(divergence).toBeUndefined();
    expect(world.get('o0').getFlowStatus().active).toEqual(['closing']);
  });

  it('shrinks an error to two key presses', async () => {
    const build = game([planted('cannon')]);
    const { findings } = await explore(build, QUICK);
    expect(findings).toMatchObject([{ kind: 'error', node: 'recoil', caveat: undefined }]);
    expect(findings[0].inputs.map(({ data }) => data.keyName)).toEqual(['f', 'f']);
    expect(replay(build, findings[0].recording).errors).toMatchObject([{ node: 'recoil' }]);
  });

  it('shrinks a breach to three purchases, and says that their payload is invented', async () => {
    const build = game([planted('shop')]);
    const { findings } = await explore(build, { ...QUICK, always: ['vars.coins >= 0'] });
    expect(findings).toMatchObject([{ kind: 'breach', step: 3, caveat: 'the payload of buy is invented' }]);
    expect(replay(build, findings[0].recording).world.get('o0').getFlowStatus().vars.coins).toBe(-2);
  });
});

describe('lock-ups', () => {
  it.each([
    ['an idle with no edge out', [chart('a["wait(50)"] --> b["idle()"]')], ['no edge leads out']],
    [
      'a guard that nothing can satisfy',
      [chart('a["idle()"] -.->|"on go if event.n > 1 && world.open"| b["mark()"]')],
      ['guard on go'],
    ],
    [
      'two charts that wait for each other',
      [
        chart(`a["waitFor('ping')"] --> b["emit('pong', 1, '*')"]`),
        chart(`c["waitFor('pong')"] --> d["emit('ping', 1, '*')"]`),
      ],
      ['send ping', 'send pong'],
    ],
    ['a move that never began', [chart(`a["waitFor('onMoveComplete')"]`)], ['send onMoveComplete']],
  ])('reports %s', async (_, charts, reasons) => {
    const found = await messages(game(charts, { state: { open: false } }));
    expect(found).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
  });

  it.each([
    ['has ended', [chart('a["wait(50)"]')]],
    ['an outside event can move', [chart(`a["waitFor('go')"] --> a`)]],
    ['waits for the time', [chart('a["waitUntil(time > 99999)"]')]],
    [
      'a slow chart will free',
      [chart('a["waitUntil(world.open)"]'), chart('b["wait(99999)"] --> c["world.open = true"]')],
    ],
    [
      'a slow chart will move towards',
      [chart('a["waitUntil(objects.o1.x > 5)"]'), chart('b["wait(99999)"] --> c["setPosition(9, 0)"]')],
    ],
  ])('passes a chart that %s', async (_, charts) => {
    expect(await messages(game(charts, { state: { open: false } }))).toEqual([]);
  });

  it('passes a node that is declared a rest, and refuses a misspelt one', async () => {
    const build = game([chart('asleep["idle()"]')]);
    expect(await messages(build, { rest: ['asleep'] })).toEqual([]);
    await expect(messages(build, { rest: ['aslep'] })).rejects.toThrow(/did you mean.*asleep/);
  });
});

describe('what it sends', () => {
  const relay = game(
    [
      chart(`a["idle()"] -.->|on hit| b["wait(100 - world.shield)"] --> a`),
      chart(`c["wait(99999)"] --> d["world.shield = 0"] --> e["emit('hit', 1, '*')"]`),
    ],
    { state: { shield: 500 } },
  );

  it('keeps a fault that needs a forged event apart', async () => {
    const { findings, doubtful } = await explore(relay, QUICK);
    expect(findings).toEqual([]);
    expect(doubtful).toMatchObject([{ node: 'b', caveat: expect.stringContaining('forged hit') }]);
  });

  it('forges nothing when told not to, and lists what is then out of reach', async () => {
    const { doubtful, unreached } = await explore(relay, { ...QUICK, forge: false });
    expect(doubtful).toEqual([]);
    expect(unreached.filter(({ kind }) => kind === 'node').map(({ name }) => name)).toEqual(['b', 'd', 'e']);
  });

  it('doubts a handler that cannot read an invented payload, and uses real ones if given', async () => {
    const Chat = defineBehavior({ name: 'Chat', on: { said: ({ text }) => void text.trim() } });
    const build = game([chart('a["mark()"]')], { behaviors: [Chat] });
    expect(await explore(build, QUICK)).toMatchObject({ findings: [], doubtful: [{ kind: 'error' }] });
    const payloads = { said: [{ text: 'hi' }] };
    expect(await explore(build, { ...QUICK, payloads })).toMatchObject({ findings: [], doubtful: [] });
  });

  it('clicks on a small object that listens', async () => {
    const build = ({ seed }) => {
      const world = createWorld({ seed, state: { clicks: 0 } });
      const button = world.add(new SceneObject({ position: { x: 300, y: 99 }, sprites: [{ size: { x: 2, y: 2 } }] }));
      button.onClick = () => world.update((state) => void state.clicks++);
      return world;
    };
    const { findings } = await explore(build, { ...QUICK, always: ['world.clicks == 0'] });
    expect(findings[0].inputs).toMatchObject([{ name: 'onClick', data: { screenPosition: { x: 300, y: 99 } } }]);
  });

  it('presses, clicks and releases in the order of a real mouse, and never presses what is down', async () => {
    const runs: string[][] = [];
    const build = ({ seed }) => {
      const world = createWorld({ seed });
      const heard: string[] = [];
      for (const name of ['onMouseDown', 'onClick', 'onMouseUp']) world.event$(name).subscribe(() => heard.push(name));
      runs.push(heard);
      return world;
    };
    await explore(build, QUICK);
    const texts = runs.map((heard) => heard.join(''));
    for (const text of texts) expect(text).toMatch(/^(onMouseDown(onClick)?onMouseUp)*(onMouseDown)?$/);
    expect(texts.join()).toMatch(/onMouseDownonClick/);
    expect(texts.join()).toMatch(/onMouseDownonMouseUp/);
  });

  it.each(['vars.coins >', 'coins > 0', 'random() < 2', 'vars.cions >= 0'])('refuses always %s', async (text) => {
    await expect(messages(game([planted('shop')]), { always: [text] })).rejects.toThrow(`always "${text}"`);
  });
});

describe('stepUntil', () => {
  const build = () => game([chart('nap["wait(500)"] --> up["world.up = true"]')])({ seed: 1 });

  it('returns the number of steps that it took', () => {
    const world = build();
    expect([1, 2].map(() => stepUntil(world, ({ state }) => state.up))).toEqual([30, 0]);
  });

  it('says where the charts stand when it gives up', () => {
    expect(() => stepUntil(build(), ({ state }) => state.up, { maxSteps: 29 })).toThrow(
      /29 steps.*state\.up\s+o0 is at nap/s,
    );
  });
});
