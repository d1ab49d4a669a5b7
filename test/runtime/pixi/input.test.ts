import { expect, it } from 'vitest';
import { identifyKey } from '../../../runtime/hosts/pixi/input/key-names.ts';
import { Swipe } from '../../../runtime/hosts/pixi/input/swipe.ts';

const MOVES = { r: [5, 1], u: [1, -5], '.': [0, 0] };

it.each([
  ['rrrrrr', ['2 onSwipeRight']],
  ['u....uu', ['6 onSwipeUp']],
  ['u.....uu', []],
  ['rruuuu', []],
])('the moves %s swipe as %j', (moves, expected) => {
  let at = { x: 0, y: 0 };
  const swipe = new Swipe(at);
  const sent = [...moves].flatMap((move, index) => {
    at = { x: at.x + MOVES[move][0], y: at.y + MOVES[move][1] };
    const name = swipe.move(at);
    return name ? [`${index} ${name}`] : [];
  });
  expect(sent).toEqual(expected);
});

it.each([
  [90, 'Z', 90, 'z'],
  [105, '9', 105, 'num_nine'],
  [111, '/', 111, 'num_division'],
  [123, 'F12', 123, 'f12'],
  [173, '-', 189, 'minus'],
  [91, 'Meta', 91, 'meta'],
  [0, 'ArrowUp', 38, 'up'],
  [0, ' ', 32, 'space'],
])('code %i with key "%s" is %i, %s', (code, key, keyCode, keyName) => {
  expect(identifyKey({ keyCode: code, key })).toEqual({ keyCode, keyName });
});
