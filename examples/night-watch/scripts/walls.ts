import type { Point } from 'flowstage';
import { PLAN, TILE } from './floor-plan.ts';

/** Half the side of the square that somebody's feet take up. */
const FOOTPRINT = 8;
/** How far apart the points are at which a line is tested. */
const PROBE = 3;

const columnOf = (x: number): number => Math.floor(x / TILE + PLAN[0].length / 2);
const rowOf = (y: number): number => Math.floor(y / TILE + PLAN.length / 2);

export const tileCentre = ({ x, y }: Point): Point => ({
  x: (columnOf(x) + 0.5 - PLAN[0].length / 2) * TILE,
  y: (rowOf(y) + 0.5 - PLAN.length / 2) * TILE,
});

export const gap = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));

export const isFloor = (x: number, y: number): boolean => PLAN[rowOf(y)]?.[columnOf(x)] === '.';

export const canStand = (x: number, y: number): boolean =>
  [-FOOTPRINT, FOOTPRINT].every((dx) => isFloor(x + dx, y - FOOTPRINT) && isFloor(x + dx, y + FOOTPRINT));

/** How far light gets along a line; or, given `canStand`, how far a walker gets. */
export function reach(from: Point, to: Point, isOpen = isFloor): number {
  const length = gap(from, to);
  for (let along = PROBE; along < length; along += PROBE) {
    const share = along / length;
    if (!isOpen(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)) return along;
  }
  return length;
}

export const isClear = (from: Point, to: Point, isOpen = isFloor): boolean => reach(from, to, isOpen) === gap(from, to);
