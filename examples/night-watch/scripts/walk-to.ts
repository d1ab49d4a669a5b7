import { defineNode, type Point, sequence } from 'flowstage';
import { TILE } from './floor-plan.ts';
import { canStand, gap, isClear, isFloor, tileCentre } from './walls.ts';

/** A node for charts: like `moveTo`, but round the walls. An event edge cancels it in mid-stride. */
export const walkTo = defineNode({
  name: 'walkTo',
  args: { x: 'number', y: 'number', speed: 'number' },
  run: ({ x, y, speed }, { owner }) => {
    const from = owner.getPosition();
    const corners = cutCorners(from, findTrail(from, { x, y }));
    return sequence(...corners.map((corner) => owner.moveTo$(corner.x, corner.y, speed)));
  },
});

/** The tiles on the shortest way to the goal, or to the floor that is nearest to it. */
function findTrail(from: Point, goal: Point): Point[] {
  let best = [tileCentre(from)];
  // A Map's loop also visits what is added on the way, which makes this a breadth-first search.
  const trails = new Map([[`${best[0].x},${best[0].y}`, best]]);
  for (const trail of trails.values()) {
    const end = trail[trail.length - 1];
    if (gap(end, goal) < gap(best[best.length - 1], goal)) best = trail;
    const beside = [-TILE, TILE].flatMap((side) => [
      { x: end.x + side, y: end.y },
      { x: end.x, y: end.y + side },
    ]);
    for (const { x, y } of beside) {
      if (isFloor(x, y) && !trails.has(`${x},${y}`)) trails.set(`${x},${y}`, [...trail, { x, y }]);
    }
  }
  return canStand(goal.x, goal.y) ? [...best, goal] : best;
}

/** Skips every point of a trail that a straight walk can do without. */
function cutCorners(from: Point, trail: Point[]): Point[] {
  if (trail.length === 0) return [];
  const inView = trail.findLastIndex((point) => isClear(from, point, canStand));
  const next = Math.max(inView, 0);
  return [trail[next], ...cutCorners(trail[next], trail.slice(next + 1))];
}
