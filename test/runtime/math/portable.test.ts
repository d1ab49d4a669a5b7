import { atan2, cos, createWorld, exp, log, pow, sin } from 'flowstage';
import { expect, test } from 'vitest';

const OURS = { sin, cos, exp, log, atan2, pow };
const SPECIAL = [0, -0, 1, -1, 2, -2, 0.5, -0.5, 3, -3, Infinity, -Infinity, Number.NaN];

function ulps(got, want) {
  if (Object.is(got, want)) return 0;
  if (want === 0 || !Number.isFinite(want) || Number.isNaN(got)) return Infinity;
  return Math.abs(got - want) / Math.max(2 ** (Math.floor(Math.log2(Math.abs(want))) - 52), Number.MIN_VALUE);
}

function worst(name, inputs) {
  const errors = inputs.map((args) => ({ args, error: ulps(OURS[name](...args), Math[name](...args)) }));
  return errors
    .filter(({ error }) => error > 4)
    .sort((a, b) => b.error - a.error)
    .slice(0, 3);
}

test.each([
  ['sin', 'small angles', (r) => [r(-7, 7)]],
  ['cos', 'small angles', (r) => [r(-7, 7)]],
  ['sin', 'large angles', (r) => [r(-1e6, 1e6)]],
  ['cos', 'quarter turns', (r) => [(Math.round(r(-99, 99)) * Math.PI) / 2]],
  ['atan2', 'the plane', (r) => [r(-9, 9), r(-9, 9)]],
  ['atan2', 'all sizes', (r) => [10 ** r(-99, 99), -(10 ** r(-99, 99))]],
  ['exp', 'its whole range', (r) => [r(-750, 712)]],
  ['log', 'its whole range', (r) => [10 ** r(-323, 308)]],
  ['log', 'numbers near 1', (r) => [r(0.5, 2)]],
  ['pow', 'fractions', (r) => [r(0, 100), r(-9, 9)]],
  ['pow', 'whole exponents', (r) => [r(-3, 3), Math.round(r(-900, 900))]],
  ['pow', 'its whole range', (r) => [10 ** r(-9, 9), r(-40, 40)]],
  ['pow', 'bases near 1', (r) => [r(0.999, 1.001), r(-1e5, 1e5)]],
])('%s is within 4 ulps of Math for %s', (name, _range, draw) => {
  const world = createWorld();
  const between = (min, max) => min + (max - min) * world.random();
  expect(
    worst(
      name,
      Array.from({ length: 5000 }, () => draw(between)),
    ),
  ).toEqual([]);
});

test.each(Object.keys(OURS))('%s treats zeros, infinities and NaN as Math does', (name) => {
  expect(
    worst(
      name,
      SPECIAL.flatMap((a) => SPECIAL.map((b) => [a, b])),
    ),
  ).toEqual([]);
});

test('powers that a number can hold exactly are exact', () => {
  expect([pow(2, 10), pow(10, 15), pow(-3, 5), pow(2, -1074), pow(2, 1023), pow(9, 0.5), pow(10, -2)]).toEqual([
    1024,
    1e15,
    -243,
    5e-324,
    2 ** 1023,
    3,
    0.01,
  ]);
});
