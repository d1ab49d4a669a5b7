import { expect, it } from 'vitest';
import { stage } from '../stage.ts';

function after(inputs, state = {}) {
  const { world, add } = stage();
  const hero = add({ behaviors: [{ name: 'KeyboardControl', properties: { state } }] });
  for (const [name, data] of inputs) world.input(name, data);
  world.step();
  return { world, velocity: hero.getVelocity() };
}
const down = (keyName, code) => ['onKeyDown', { keyName, code }];
const up = (keyName, code) => ['onKeyUp', { keyName, code }];

it.each([
  ['AZERTY', down('q', 'KeyA'), -200, 0],
  ['Russian', down('ы', 'KeyS'), 0, 200],
  ['Dvorak', down('e', 'KeyD'), 200, 0],
  ["AZERTY's letter w", down('w', 'KeyZ'), 0, 0],
  ["Dvorak's letter s", down('s', 'Semicolon'), 0, 0],
  ['input with no code', down('w'), 0, -200],
])('WASD goes by place: %s', (_name, input, x, y) => {
  expect(after([input]).velocity).toEqual({ x, y });
});

it("KeyboardControl's own lists take letters and codes", () => {
  expect(after([down('z', 'KeyY')], { up: ['z'] }).velocity.y).toBe(-200);
  expect(after([down('c', 'KeyI')], { up: ['KeyI'] }).velocity.y).toBe(-200);
});

it.each([
  ['under another letter', [down('z', 'KeyW'), up('ц', 'KeyW')]],
  ['with no code', [down('z', 'KeyW'), up('z')]],
  ['with a code that it went down without', [down('z'), up('z', 'KeyW')]],
  ['by a blur', [down('z', 'KeyW'), ['onBlur']]],
])('a key comes up %s', (_name, inputs) => {
  const { world } = after(inputs);
  expect(['z', 'KeyW', 'KeyZ'].filter((key) => world.isKeyDown(key))).toEqual([]);
});

it('a name is down while either of its keys is, and a save keeps which', () => {
  const { world } = after([down('shift', 'ShiftLeft'), down('shift', 'ShiftRight'), up('shift', 'ShiftLeft')]);
  world.restore(JSON.stringify(world.snapshot()));
  expect(['shift', 'ShiftLeft', 'ShiftRight'].map((key) => world.isKeyDown(key))).toEqual([true, false, true]);
});

it('the keys of a save without codes are on a US keyboard', () => {
  const { world } = after(['w', '7', 'left', 'page_up', 'esc'].map((name) => down(name)));
  world.restore(JSON.stringify(world.snapshot(), (key, value) => (key === 'codes' ? undefined : value)));
  expect(['w', 'KeyW', 'Digit7', 'ArrowLeft', 'PageUp', 'Escape'].filter((key) => !world.isKeyDown(key))).toEqual([]);
});
