import { Sprite } from 'flowstage';
import { expect, it } from 'vitest';
import { ModifierEffect as Look } from '../../../runtime/scene/draw-modifiers.ts';

function lookOf(modifiers, seconds = 0) {
  const look = new Look();
  look.evaluate(modifiers, seconds);
  return look;
}

it('the first alpha wins, and two mirrors cancel', () => {
  const alphas = [0.2, 0.9].map((alpha) => ({ type: 'alpha', alpha }));
  expect(lookOf([...alphas, { type: 'mirror' }, { type: 'mirror' }])).toMatchObject({ alpha: 0.2, signX: 1 });
});

it('a fade stays at its end, and then needs no more frames', () => {
  const fade = [{ type: 'fadeOpacity', start: 0, end: 0.8, time: 2 }];
  expect(lookOf(fade, 1)).toMatchObject({ alpha: 0.4, changing: true });
  expect(lookOf(fade, 5)).toMatchObject({ alpha: 0.8, changing: false });
});

it('a modifier that lacks a number is refused by name', () => {
  expect(() => new Sprite({ drawModifiers: [{ type: 'blink', timeOn: 1 }] })).toThrow('blink: timeOff');
});
