import { cos, type Point, sin } from 'flowstage';

const TURN = 2 * Math.PI;

export type Figure = 'galaxy' | 'flower' | 'knot';

const polar = (radius: number, angle: number): Point => ({ x: radius * cos(angle), y: radius * sin(angle) });

/** Each gives a place for a firefly. `hue` is its colour, from 0 to 1, so the colours sort themselves. */
export const FIGURES: Record<Figure, (hue: number, random: () => number) => Point> = {
  galaxy(hue, random) {
    const arm = Math.floor(random() * 3) / 3;
    const { x, y } = polar(10 + 540 * hue, TURN * (arm + 0.95 * hue));
    const dust = polar((25 + 75 * hue) * random() * random(), TURN * random());
    return { x: x + dust.x, y: 0.58 * y + dust.y };
  },
  flower(hue, random) {
    const whorl = Math.floor(hue * 5);
    const angle = TURN * random();
    const petal = Math.abs(cos(4 * angle + (whorl * Math.PI) / 2));
    return polar((60 + 68 * whorl) * (0.62 + 0.38 * petal) * (1 - 0.2 * random() * random()), angle);
  },
  knot(hue, random) {
    const dust = polar(40 * random() * random(), TURN * random());
    return { x: 520 * sin(3 * TURN * hue) + dust.x, y: 280 * sin(4 * TURN * hue) + dust.y };
  },
};
