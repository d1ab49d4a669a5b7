import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { analyzeProject } from '../../tools/analysis/analyze-project.ts';

/** Each problem as the text that its range covers, and its message without the node. */
async function problemsOf(files: Record<string, unknown>, given = Object.keys(files)[0]): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'uses-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, data] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof data === 'string' ? data : JSON.stringify(data, null, 1));
  }
  const { problems } = await analyzeProject([join(folder, given)]);
  return problems.map(({ file, line, column, endColumn, severity, code, message }) => {
    const text = readFileSync(file, 'utf8').split('\n')[line - 1];
    const level = severity === 'error' ? 'error ' : '';
    return `${level}${code} ${text.slice(column - 1, endColumn - 1)} | ${message.replace(/^node "\w+": /, '')}`;
  });
}

const chart = (lines: string, vars = '') => `flowchart TD\n${vars && `%% vars: ${vars}\n`}${lines}\n`;
const boxes = (...labels: string[]) => labels.map((label, index) => `n${index}["${label}"]`).join(' --> ');

/** `lines` are the hero's chart. */
function inGame(lines: string, more: Record<string, unknown> = {}, scene: object = {}): Promise<string[]> {
  const sceneObjects = [
    { name: 'hero', state: { hp: 3, stats: { speed: 1 } }, flowChart: 'hero.mmd' },
    { name: 'slime', isTemplate: true, state: { slimy: true }, ...('slime.mmd' in more && { flowChart: 'slime.mmd' }) },
  ];
  const state = { score: 0, bag: [], seen: {}, door1: false };
  const scripts = Object.keys(more).filter((name) => name.endsWith('.js'));
  return problemsOf({
    'game.scene.json': { scene: 1, state, scripts, sceneObjects, ...scene },
    'hero.mmd': chart(lines, '{ it: null }'),
    ...more,
  });
}

const on = (event: string, label: string) => `a["idle()"] -.->|on ${event}| b["${label}"]`;
const SCROE = 'undeclared-state scroe | the state of the world has no scroe: did you mean score?';
const HPP = 'undeclared-state hpp | the state of "hero" has no hpp: did you mean hp?';
const ESCAPE = `unknown-key-name 'escape' | no key has the name "escape": did you mean esc?`;

describe('declared state', () => {
  it.each([
    ['log(world.scroe)', SCROE],
    ["log(world.scroe + ' points')", SCROE],
    ['log(1); log(world.scroe); wait(5)', SCROE],
    ['world.scroe += 1', SCROE],
    ['log(world.scroe ?? 0)', SCROE],
    ['log(self.state.hpp)', HPP],
    ['log(objects.hero.state.hpp)', HPP],
    ['objects.hero.state.hpp -= 1', HPP],
    ['vars.it = ref(self); log(vars.it.state.hpp)', HPP],
    ['log(self.state.slimy)', 'undeclared-state slimy | the state of "hero" has no slimy: add it to "state"'],
    ['world.lives -= 1', 'undeclared-state lives | the state of the world has no lives: add it to "state"'],
    ["world.bga.push('key')", 'undeclared-state bga | the state of the world has no bga: did you mean bag?'],
    ['log(world.state.score)', 'undeclared-state state | the state of the world has no state: write world.score'],
    [
      'log(self.state.stats.sped)',
      'undeclared-state sped | stats in the state of "hero" has no sped: did you mean speed?',
    ],
    [
      'world.scroe = 5',
      'undeclared-state scroe | the state of the world has no scroe, and nothing reads it: did you mean score?',
    ],
    [
      'self.state.hpp = (self.state.hpp ?? 0) + 1',
      'undeclared-state hpp | the state of "hero" has no hpp, and nothing reads it: did you mean hp?',
    ],
    [
      'world.level = 1; log(world.levle)',
      'undeclared-state levle | the state of the world has no levle: did you mean level?',
    ],
    [
      "vars.it = spawn('slime'); log(vars.it.state.hp)",
      'undeclared-state hp | the state of "slime" has no hp: add it to "state"',
    ],
  ])('warns of %s', async (label, expected) => {
    expect(await inGame(boxes(label))).toEqual([expected]);
  });

  it.each([
    'log(world.score + self.state.hp + self.state.stats.speed + world.bag.length)',
    'world.lives = 3; world.lives -= 1',
    'world.scores = 1; log(world.scores)',
    'world.door2 = true',
    'world.on = !world.on',
    'log(world.best ?? 0)',
    'log(world.seen.cave)',
    'world[vars.it] = 1; log(world.anything)',
    'self.state.stats = { luck: 1 }; log(self.state.stats.luck)',
    'vars.it = { state: { mood: 1 } }; log(vars.it.state.mood)',
    "vars.it = spawn('slime', 0, 0, { size: 2 }); log(vars.it.state.size)",
    "spawn('slime', 0, 0, { size: 2 }); log(objects.slime.state.size)",
    "spawn('slime', 0, 0, world.seen); log(objects.slime.state.size)",
    'world.seen.foe.state.mood = 1; log(self.state.mood)',
  ])('says nothing of %s', async (label) => {
    expect(await inGame(boxes(label))).toEqual([]);
  });

  it('looks at conditions, on edges too', async () => {
    const lines = 'a{"world.scroe > 1"} -->|yes| b["idle()"]\nb -.->|"on onClick if self.state.hpp > 0"| a';
    expect((await inGame(lines)).sort()).toEqual([HPP, SCROE]);
  });

  it("counts what another object's chart assigns, to that owner alone", async () => {
    const slime = chart(boxes('objects.hero.state.stuck = true; self.state.wet = true'));
    expect(await inGame(boxes('log(self.state.stuck); log(self.state.wet)'), { 'slime.mmd': slime })).toEqual([
      'undeclared-state wet | the state of "hero" has no wet: add it to "state"',
    ]);
  });

  it('takes an object in an event to be any', async () => {
    const label = 'log(event.otherObject.state.slimy); event.otherObject.state.hpp -= 1';
    expect(await inGame(on('onOverlap', label))).toEqual([
      'undeclared-state hpp | no object has hpp in its state: did you mean hp?',
    ]);
  });

  it('follows sub-charts to their owners', async () => {
    const more = { 'outer.mmd': chart(boxes("run('inner')")), 'inner.mmd': chart(boxes('log(self.state.slimy)')) };
    const scene = { flows: ['outer.mmd', 'inner.mmd'] };
    expect(await inGame(boxes("run('outer')"), more, scene)).toEqual([
      'undeclared-state slimy | the state of "hero" has no slimy: add it to "state"',
    ]);
    const shared = { ...more, 'slime.mmd': chart(boxes("run('inner')")) };
    expect(await inGame(boxes("run('outer')"), shared, scene)).toEqual([]);
  });

  it('counts what a script may write', async () => {
    const script = (body: string) => ({ 'a.js': `export class A { onUpdate() { this.owner.update(${body}); } }` });
    const lines = boxes('log(self.state.mana); log(world.scroe)');
    expect(await inGame(lines, script('(draft) => { draft.mana = 1; }'))).toEqual([SCROE]);
    expect(await inGame(lines, script('(draft) => { draft[this.key] = 1; }'))).toEqual([SCROE]);
    expect((await inGame(lines, { 'a.js': 'export {' })).filter((each) => each.includes('state'))).toEqual([]);
  });

  it('knows names in any script', async () => {
    expect(await inGame(boxes('log(world.здоровье + world.здоровъе)'), {}, { state: { здоровье: 1 } })).toEqual([
      'undeclared-state здоровъе | the state of the world has no здоровъе: did you mean здоровье?',
    ]);
  });

  it('looks at when, after and also edges', async () => {
    const lines = `a["idle()"] -.->|"when self.state.hpp <= 0"| b["idle()"]\nb -.->|"also after world.scroe"| c["log(1)"]`;
    expect((await inGame(lines)).sort()).toEqual([HPP, SCROE]);
  });

  it('looks at bindings, and at the objects and tags that they name', async () => {
    const bound = (text: string) => ({ type: 'TextSprite', text: '', bind: { text } });
    const sprites = ['=world.scroe', '=self.parent.state.hp + self.state.hpp', '=objects.heor.x', "=count('foes')"];
    const bar = { name: 'bar', state: { hp: 1 }, sprites: sprites.map(bound) };
    const sceneObjects = [{ name: 'hero', tags: ['foe'], children: [bar] }];
    expect((await problemsOf({ 'a.scene.json': { scene: 1, state: { score: 0 }, sceneObjects } })).sort()).toEqual([
      `error unknown-name 'foes' | the scene has no tag named "foes": did you mean foe?`,
      'error unknown-name heor | the scene has no object named "heor": did you mean hero?',
      HPP.replace('hero', 'bar'),
      SCROE,
    ]);
  });

  it("shares the world's state and persistent objects among scenes", async () => {
    const hero = { name: 'hero', persistent: true, state: { hp: 3 }, flowChart: 'hero.mmd' };
    const files = {
      'town.scene.json': { scene: 1, state: { score: 0 }, scenes: { cave: 'cave.scene.json' }, sceneObjects: [hero] },
      'cave.scene.json': { scene: 1, state: { torch: true }, flowChart: 'cave.mmd' },
      'hero.mmd': chart(boxes("log(world.torch && world.visited); changeScene('cave')")),
      'cave.mmd': chart(boxes('world.visited = true; log(world.score + objects.hero.state.hp + world.scroe)')),
    };
    expect(await problemsOf(files)).toEqual([SCROE]);
  });

  it('copes with a large chart on many objects', async () => {
    const flows = [{ name: 'long', nodes: { a: { do: 'log', with: { text: 'x'.repeat(600_000) } } } }];
    const sceneObjects = Array.from({ length: 1000 }, () => ({ flowChart: 'long' }));
    expect(await problemsOf({ 'a.scene.json': { scene: 1, flows, sceneObjects } })).toEqual([]);
  });

  it('follows queries and loops', async () => {
    const lines = `a["forEach(tagged('foe'), 'foe')"] -->|each| b["vars.foe.state.hpp -= nearest('foe').state.hp"]`;
    const sceneObjects = [{ name: 'hero', tags: ['foe'], state: { hp: 1 }, flowChart: 'hero.mmd' }];
    expect(await inGame(lines, {}, { sceneObjects })).toEqual([
      'undeclared-state hpp | no object has hpp in its state: did you mean hp?',
    ]);
  });

  it("refuses a behaviour's wrong setting, at its place", async () => {
    const script = `import { defineBehavior } from 'flowstage';
      export const Walker = defineBehavior({ name: 'Walker', settings: { speed: { type: 'number', default: 60 } } });`;
    const sceneObjects = [{ behaviors: [{ name: 'Walker', settings: { sped: 80 } }] }];
    expect(await inGame('', { 'a.js': script }, { sceneObjects })).toEqual([
      'error unknown-key "sped" | unknown key sped: did you mean speed?',
    ]);
  });

  it('says nothing of a world that declares no state, as a later scene may not', async () => {
    expect(await inGame(boxes('world.coins += 1'), {}, { state: undefined })).toEqual([]);
  });

  it('says nothing of a chart without its scene', async () => {
    expect(await problemsOf({ 'a.mmd': chart(boxes('world.scroe += self.state.hpp')) })).toEqual([]);
  });
});

describe('payloads', () => {
  it.each([
    ['onOverlap', 'log(event.other)', 'other | the event onOverlap has no field other: did you mean otherObject?'],
    [
      'onOverlap',
      'event.other.state.hp -= 1',
      'other | the event onOverlap has no field other: did you mean otherObject?',
    ],
    ['onOverlap', 'log(event.otherObject.nmae)', 'nmae | an object has no field nmae: did you mean name?'],
    ['onKeyDown', 'log(event.key)', 'key | the event onKeyDown has no field key: did you mean keyName?'],
    ['onClick', 'log(event.screenPosition.z)', 'z | the event onClick has no field z: use one of x, y'],
    ['onUpdate', 'log(event.delta)', 'delta | the event onUpdate has no field delta'],
  ])('on %s, warns of %s', async (event, label, expected) => {
    expect(await inGame(on(event, label))).toEqual([`suspicious-argument ${expected}`]);
  });

  it('follows an event from another object, and through an after edge', async () => {
    const lines = `${on('onOverlap from hero', 'idle()')}\nb -.->|after 50| c["log(event.other)"]`;
    expect(await inGame(lines)).toEqual([expect.stringContaining('did you mean otherObject?')]);
  });

  it('follows an event into a sub-chart', async () => {
    const more = { 'hit.mmd': chart(boxes('log(event.other)')) };
    expect(await inGame(on('onOverlap', "run('hit')"), more, { flows: ['hit.mmd'] })).toHaveLength(1);
  });

  it('allows a field of any event that leads there, and of one that the game sends itself', async () => {
    expect(await inGame(`${on('onOverlap', 'log(event.keyName)')}\na -.->|on onKeyDown| b`)).toEqual([]);
    expect(await inGame(on('onClick', "log(event.fake); emit('onClick', { fake: 1 })"))).toEqual([]);
    expect(await inGame(on('onAddToScene', 'log(event.anything)'))).toEqual([]);
  });

  it('needs no scene', async () => {
    expect(await problemsOf({ 'a.mmd': chart(on('onOverlap', 'log(event.other)')) })).toHaveLength(1);
  });
});

describe('key names', () => {
  it.each([
    ["log(event.keyName == 'escape')", ESCAPE],
    ["log('escape' != event.keyName)", ESCAPE],
    ["log(isKeyDown('escape'))", ESCAPE],
    ["log(['a', 'escape'].includes(event.keyName))", ESCAPE],
    ["vars.it = event.keyName; log(vars.it == 'escape')", ESCAPE],
    ["log(event.keyName == 'W')", `unknown-key-name 'W' | no key has the name "W": did you mean w?`],
    ["log(event.keyName == 'ArrowUp')", `unknown-key-name 'ArrowUp' | no key has the name "ArrowUp": did you mean up?`],
    ["log(event.keyName == 'spcae')", `unknown-key-name 'spcae' | no key has the name "spcae": did you mean space?`],
    ["log(event.code == 'w')", `unknown-key-name 'w' | no key has the code "w": did you mean KeyW?`],
    ["log(event.code == 'esc')", `unknown-key-name 'esc' | no key has the code "esc": did you mean Escape?`],
  ])('warns of %s', async (label, expected) => {
    expect(await inGame(on('onKeyDown', label))).toEqual([expected]);
  });

  it('knows rare keys, and the letters of any layout', async () => {
    const names = "['esc', 'ж', 'é', ',', 'meta', 'f13', 'contextmenu', 'audiovolumeup', 'num_zero']";
    const codes = "['Escape', 'Numpad0', 'ShiftRight', 'BracketLeft', 'MediaPlayPause', 'Digit1', 'F1']";
    const label = `log(${names}.includes(event.keyName) || ${codes}.includes(event.code) || isKeyDown('Escape'))`;
    expect(await inGame(on('onKeyUp', label))).toEqual([]);
  });

  it('looks at the cases of a switch, and the condition of waitFor', async () => {
    const lines = `a["waitFor('onKeyDown', 500, event.keyName != 'escape')"] --> b["switch(event.keyName)"]
      b -->|escape| a\nb -->|space| a\nb -->|default| a`;
    expect(await inGame(lines)).toEqual([ESCAPE, ESCAPE.replaceAll("'", '')]);
  });

  it("leaves the fields of a game's own events alone", async () => {
    expect(await inGame(on('typed', "log(event.code == 'escape'); emit('typed')"))).toEqual([]);
  });
});
