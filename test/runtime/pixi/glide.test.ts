import { expect, it } from 'vitest';
import { Glide } from '../../../runtime/hosts/pixi/drawing/glide.ts';

/** Whether each step, to the given x, is interpolated. */
function glides(places, velocity = 0) {
  const glide = new Glide();
  glide.reset(0, 0, 0, 0);
  return places.map((x, index) => {
    glide.record(index + 1, x, 0, 0);
    glide.detectJump(60, { velocityX: velocity, velocityY: 0 });
    return glide.movesIn(index + 1);
  });
}

it('a short way is interpolated, and a sudden long one is not', () => {
  expect(glides([10, 20, 500, 510, 0, 0])).toEqual([true, true, false, true, false, false]);
});

it('a long way is interpolated if a velocity or the step before explains it', () => {
  expect(glides([100, 200], 6000)).toEqual([true, true]);
  expect(glides([100, 200, 310])).toEqual([false, true, true]);
});

it('an angle turns the shorter way, and ends exactly', () => {
  const glide = new Glide();
  glide.reset(0, 0, 0, 0.1);
  glide.record(1, 0, 0, 2 * Math.PI - 0.1);
  expect(Math.cos(glide.angleAt(0.5))).toBeCloseTo(1);
  expect(glide.angleAt(1)).toBe(2 * Math.PI - 0.1);
});
