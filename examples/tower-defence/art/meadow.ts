import { createWorld, type Point } from 'flowstage';
import { castle, tree } from './figures.ts';
import { at, box, line, oval } from './svg.ts';

/** The ground, with trees wherever they hide neither the road nor a plot. */
export function drawMeadow(road: Point[], plots: Point[]): string {
  const dice = createWorld({ seed: 4 });
  const scatter = (count: number): Point[] =>
    Array.from({ length: count }, () => ({
      x: Math.round(dice.random() * 960 - 480),
      y: Math.round(dice.random() * 530 - 300),
    })).sort((a, b) => a.y - b.y);
  const gate = road[road.length - 1];
  const keep = { x: gate.x, y: gate.y - 50 };
  const legs = [...road.slice(1).map((to, i) => [road[i], to]), ...plots.map((plot) => [plot, plot])];
  const isOpen = (point: Point) =>
    legs.every(([from, to]) => gapToLeg(point, from, to) > 68) && gapToLeg(point, keep, keep) > 105;
  const route = `M${road.map(({ x, y }) => `${x} ${y}`).join('L')}`;

  return [
    box(0, 0, 960, 600, '#7cc362', 0),
    ...scatter(36).map(({ x, y }, i) => oval(x, y, 50 + (i % 5) * 12, 26 + (i % 3) * 9, i % 2 ? '#85ca68' : '#75bc5e')),
    ...scatter(110).map(({ x, y }) => line(`M${x - 4} ${y - 4}l2 4m2 0v-6m2 6l2-4`, '#5da64f', 1.5)),
    ...scatter(60).map(({ x, y }, i) => oval(x, y, 2.5, 2.5, ['#fff', '#ffe07a', '#ffb3d1'][i % 3])),
    line(route, '#5da64f', 60) + line(route, '#c9a469', 52) + line(route, '#ebd09a', 44),
    ...scatter(500)
      .filter((point) => legs.slice(0, road.length - 1).some(([from, to]) => gapToLeg(point, from, to) < 18))
      .map(({ x, y }) => oval(x, y, 3, 2, '#d5b67d')),
    at(keep.x, keep.y, castle),
    ...scatter(150)
      .filter(isOpen)
      .map(({ x, y }, i) => at(x, y, tree, 0.85 + (i % 4) / 8)),
  ].join('');
}

/** Every leg of the road is level or upright. */
function gapToLeg(point: Point, from: Point, to: Point): number {
  const outside = (axis: 'x' | 'y') =>
    Math.max(0, Math.min(from[axis], to[axis]) - point[axis], point[axis] - Math.max(from[axis], to[axis]));
  return Math.hypot(outside('x'), outside('y'));
}
