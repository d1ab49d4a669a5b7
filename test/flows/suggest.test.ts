import { expect, test } from 'vitest';
import { didYouMean } from '../../flows/suggest.ts';

test.each(['movTo', 'moveto', 'mvoeTo', 'moveToo'])('%s suggests the nearest name', (word) => {
  expect(didYouMean(word, ['moveBy', 'moveTo', 'wait'])).toBe(': did you mean moveTo?');
});

test('nothing is suggested for a word that is far from all', () => {
  expect(didYouMean('jump', ['moveTo', 'wait'])).toBe('');
});

test('the work is bounded however many candidates there are', () => {
  function* endless() {
    for (let i = 0; ; i++) yield `node${i}`;
  }
  expect(didYouMean('ndoe12', endless())).toBe(': did you mean node12?');
});

test.each([
  'sin min',
  'tan max',
  'fall call',
  'ball all',
  'sound round',
  'moveUp moveTo',
  'rotateBy rotateTo',
  'onMouseUp onMouseIn',
])('another word is no slip: %s', (pair) => {
  const [word, other] = pair.split(' ');
  expect(didYouMean(word, [other])).toBe('');
});

test('a name that only looks the same is explained', () => {
  expect(didYouMean('hit\u200b', ['hit'])).toBe(': did you mean hit? Yours has an invisible character');
});
