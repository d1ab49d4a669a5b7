import { defineNode, SceneObject } from 'flowstage';
import { checkFlow, parseFlow, toMermaid } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { reopen } from '../../runtime/save/reopen.ts';
import { collect, stage } from '../../runtime/stage.ts';

const chart = (lines, options?) => parseFlow(`flowchart LR\n%% vars: { it: null, list: [], n: 0 }\n${lines}`, options);
const box = (label) => chart(`a["${label}"]`).nodes.a;

function run(lines, options = {}) {
  const scene = stage({ state: { bag: [] }, ...options });
  const foe = scene.add({ name: 'foe', position: { x: 0, y: 30 }, state: { hp: 5 } });
  scene.add({ name: 'bullet', isTemplate: true, state: { power: 1 } });
  const hero = scene.add({ state: { hp: 3 } });
  hero.setFlowChart(chart(lines, options));
  return { ...scene, foe, hero, vars: () => hero.getFlowStatus().vars };
}

test('a reference is live and is saved, and a copy stays as it was', () => {
  const { world, foe, vars } = run(
    `a["vars.it = ref(objects.foe); vars.list.push(objects.foe); wait(50)"] --> b["vars.it.state.hp -= 2; vars.n = vars.it.x"]`,
  );
  foe.setPosition(7, 0);
  const later = reopen(world).world;
  for (const each of [world, later]) {
    each.step(3);
    expect([each.get('foe').state.hp, each.objects()[2].getFlowStatus().vars.n]).toEqual([3, 7]);
  }
  expect(vars().list).toEqual([{ x: 0, y: 30, rotation: 0, name: 'foe', state: { hp: 5 } }]);
});

test("another object's state is set through its name, an event or state, and its subscribers hear", () => {
  const { hero, foe, errors } = run(
    `a["objects.foe.state.hp -= 1; self.state.me = ref(self); self.state.me.state.hp = 9; idle()"]
     a -.->|on hit| b["event.by.state.hp *= 10"] -->|error| c["world.why = event.message"] --> a
     b --> a`,
  );
  const states = collect(foe.state$);
  hero.process('hit', { by: foe });
  expect([states.map(({ hp }) => hp), hero.state.hp, errors]).toEqual([[4, 40, 39], 9, []]);
});

test('setting a copy that came in an event is an error, since nobody would see it', () => {
  const { errors } = run(`a["emit('hi', { by: self }); idle()"] -.->|on hi| b["event.by.state.hp = 0"]`);
  expect(errors[0].message).toContain('send ref(self) in place of self');
});

test.each([
  ["vars.it = spawn('bullet', 1, 2, { power: 4 })", [1, 2, 4, 0]],
  ["vars.it = spawn('bullet', { y: 2, state: { power: 3 }, rotation: 1 })", [0, 2, 3, 1]],
  ['vars.list.push(spawn(objects.bullet, 1)); vars.it = vars.list[0]', [1, 0, 1, 0]],
])('%s gives the new object', (label, wanted) => {
  const { world, vars, errors } = run(`a["${label}"]`);
  const { it } = vars();
  expect([errors, it]).toEqual([[], world.get('bullet#4')]);
  expect([it.getPosition().x, it.getPosition().y, it.state.power, it.getRotation()]).toEqual(wanted);
});

test.each(["'foe'", 'objects.foe', 'ref(objects.foe)', 'vars.it', '{ x: 0, y: 30 }'])(
  'moveTo and face take %s',
  (it) => {
    const { world, hero, errors } = run(`a["vars.it = objects.foe; face(${it}, 100)"] --> b["moveTo(${it}, 60)"]`);
    world.step(31);
    expect([errors, hero.getRotation(), hero.getPosition()]).toEqual([[], Math.PI / 2, { x: 0, y: 30 }]);
  },
);

test('self is a target even with no name, and a stored copy of it says why it is not', () => {
  const { hero, errors } = run(`a["setPosition(4, 0, self); vars.it = self; remove(vars.it)"]`);
  expect([hero.getPosition().x, errors[0].message]).toEqual([
    4,
    expect.stringContaining('keep ref(self), and not self'),
  ]);
});

test.each(['ref(objects.foe)', 'objects.foe'])('a removed object, kept as %s, is passed over or interrupts', (kept) => {
  const { world, vars, errors } = run(
    `a["vars.it = ${kept}; remove(vars.it); emit('hi', 1, vars.it); remove(vars.it); fadeOut(1, vars.it)"]
     a -->|interrupted| b["vars.list.push(ref(vars.it)?.exists ?? false, objects.foe.exists, self.exists)"]`,
  );
  expect([errors, vars().list, world.get('foe')]).toEqual([[], [false, false, true], undefined]);
});

test("a game's own node gets the name of an object that it is given", () => {
  const seen = [];
  const args = { who: { type: 'string', names: 'object' } };
  run(`a["greet(ref('foe'))"]`, {
    nodes: [defineNode({ name: 'greet', args, run: ({ who }) => void seen.push(who) })],
  });
  expect(seen).toEqual(['foe']);
});

test('lists grow, and are searched', () => {
  const { world, vars } = run(
    `a["world.bag.push('key'); world.bag.push('鍵', ref(self)); vars.list = [0, ...world.bag]; setVelocity(3, 4)"]
     a --> b["vars.it = [world.bag.includes('鍵'), world.bag.includes(self), 'abc'.includes('d'), world.no?.includes(1), self.velocity.y]"]`,
  );
  expect([world.state.bag.length, vars().list.length, vars().it]).toEqual([3, 4, [true, true, false, undefined, 4]]);
});

test('the statements of a box stop when its object has gone', () => {
  const { world, errors } = run(`a["world.a = 1; remove(); world.b = 1"]`);
  expect([errors, world.state]).toEqual([[], { bag: [], a: 1 }]);
});

test('an edit to an early statement starts its box again', () => {
  const version = (n) => ({ ...chart(`a["world.n = ${n}; wait(500)"]`), name: 'box' });
  const { world } = stage();
  world.add(new SceneObject({ flowChart: version(1) }));
  world.reloadFlow(version(2));
  expect(world.state.n).toBe(2);
});

test.each([
  "vars.n += 1; log('a'); vars.n = 2; vars.n = 3; wait(5)",
  "world.bag.push('key', 2)",
  'moveTo(vars.it, 60)',
  "moveTo('foe', 60, { target: 'door' })",
  'moveTo(vars.n, vars.n, 60)',
  'vars.list = [1, ...vars.list]',
])('%s is written as it was read', (label) => {
  expect(toMermaid(chart(`a["${label}"]`))).toContain(`a["${label}"]`);
});

test('a line break ends a statement only where that is complete', () => {
  expect(box('vars.n = 1 +<br>random(2)<br>log(1)<br>vars.n++')).toEqual({
    first: [
      { do: 'set', with: { 'vars.n': '=1 +\nrandom(2)' } },
      { do: 'log', with: { text: 1 } },
    ],
    do: 'set',
    with: { 'vars.n': '=vars.n + 1' },
  });
});

test.each([
  ['wait(5); log(1)', 'wait takes time, so it must be the last statement of its box'],
  ['finish(); log(1)', 'finish decides what comes next'],
  ['log(vars.m); log(1)', 'undeclared variable vars.m'],
  ["log(spawn('bullet'))", 'spawn changes the scene'],
  ['objects.foe.x = 1', 'use a node such as setPosition'],
  ['moveTo(100, 200)', 'missing argument speed of moveTo(x, y, speed, target)'],
  ["moveTo(1, 2, 3, { to: 'foe' })", 'moveTo takes to or x, and not both'],
  ['vars.n = vars.list.push(1)', 'push is a statement'],
])('%s is refused', (label, message) => {
  expect(checkFlow(chart(`a["${label}"]`))[0].message).toContain(message);
});

test('world.spawn clones a template, and refuses a misspelt option', () => {
  const { world } = run('a["idle()"]');
  const shot = world.spawn('bullet', { position: { x: 1, y: 2 }, state: { by: 'me' } });
  expect([shot.getName(), shot.getPosition(), shot.state]).toEqual([
    'bullet#4',
    { x: 1, y: 2 },
    { power: 1, by: 'me' },
  ]);
  expect(() => world.spawn('bulet')).toThrow('did you mean bullet?');
  expect(() => world.spawn('bullet', { postion: {} })).toThrow('each option of spawn');
  expect(() => world.spawn('bullet', { x: Number.NaN })).toThrow('spawn: x');
});

test('moveTo goes back to where a stored copy was made', () => {
  const { world, foe, errors } = run(
    `a["vars.it = objects.foe; setPosition(50, 50, 'foe'); moveTo(vars.it, 6000, { target: 'foe' })"]`,
  );
  world.step(2);
  expect([errors, foe.getPosition()]).toEqual([[], { x: 0, y: 30 }]);
});

test("setting the state of a call's result says what to write", () => {
  expect(() => box("nearest('foe').state.hp -= 1")).toThrow('keep the object in a variable first');
});
