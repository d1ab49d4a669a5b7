import { Channel } from '../../scene/action.ts';
import { NOWHERE } from '../../scene/columns.ts';
import type { Entity } from '../../scene/entity.ts';
import { AT, MotionTable } from '../../scene/motion-table.ts';
import { ease, Fraction, timingOf } from './easing.ts';
import { channelsOfNode, durationOf, easingOf, type PathNode } from './path-node.ts';
import type { Tween } from './tween.ts';

// The columns of a row. A value has two: where it starts, and where it ends.
/** Its channels, with its easing in the bits above them. */
const FLAGS = 1;
const EASING_SHIFT = 8;
/** Where the opacity of its object's only sprite is in `Columns`, or -1. */
const OPACITY_AT = 2;
const START = 3;
const SECONDS = 4;
const X = 5;
const Y = 7;
const ROTATION = 9;
const OPACITY = 11;
/** How far it went in its last step, in x and then y. NaN before its first. */
const STRIDE = 13;
const WIDTH = 15;

/** The tweens on one clock that set no more than position, rotation and opacity. */
export class TweenTable extends MotionTable<Tween> {
  #stepsPerSecond = Number.NaN;
  /** The clock's scale at the last step. */
  private scale = 1;
  readonly #fraction = new Fraction(0);

  constructor() {
    super(WIDTH);
  }

  channelsOf(row: number): number {
    return this.rows[row * WIDTH + FLAGS] & ((1 << EASING_SHIFT) - 1);
  }

  override opacityIndexOf(row: number): number {
    return this.rows[row * WIDTH + OPACITY_AT] | 0;
  }

  write({ row, nodes: { 0: from, 1: to }, start }: Tween, stepsPerSecond: number, opacityAt: number): void {
    const { rows } = this;
    const first = row * WIDTH;
    this.#stepsPerSecond = stepsPerSecond;
    rows[first + FLAGS] = (channelsOfNode(from) & channelsOfNode(to)) | (easingOf(from) << EASING_SHIFT);
    rows[first + OPACITY_AT] = opacityAt;
    rows[first + START] = start;
    rows[first + SECONDS] = durationOf(from);
    rows[first + X] = from.position?.x ?? 0;
    rows[first + X + 1] = to.position?.x ?? 0;
    rows[first + Y] = from.position?.y ?? 0;
    rows[first + Y + 1] = to.position?.y ?? 0;
    rows[first + ROTATION] = from.rotation ?? 0;
    rows[first + ROTATION + 1] = to.rotation ?? 0;
    rows[first + OPACITY] = from.opacity ?? 0;
    rows[first + OPACITY + 1] = to.opacity ?? 0;
    rows[first + STRIDE] = Number.NaN;
  }

  /** The opposite of `write`. */
  nodesOf(row: number): [PathNode, PathNode] {
    const cells = this.rows.subarray(row * WIDTH);
    const flags = cells[FLAGS];
    const valuesAt = (end: 0 | 1): PathNode => ({
      ...(flags & Channel.position && { position: { x: cells[X + end], y: cells[Y + end] } }),
      ...(flags & Channel.rotation && { rotation: cells[ROTATION + end] }),
      ...(flags & Channel.opacity && { opacity: cells[OPACITY + end] }),
    });
    return [{ duration: cells[SECONDS], ...timingOf(flags >> EASING_SHIFT), ...valuesAt(0) }, valuesAt(1)];
  }

  /** Gives a row's object its last values, which rounding may have kept `step` from. */
  finish(row: number, values: Float64Array): void {
    const { rows } = this;
    const first = row * WIDTH;
    const flags = rows[first + FLAGS];
    const entity = this.entities[row] as Entity;
    if ((flags & Channel.position) !== 0) {
      values[entity.at] = rows[first + X + 1];
      values[entity.at + 1] = rows[first + Y + 1];
    }
    if ((flags & Channel.rotation) !== 0) entity.rotation = rows[first + ROTATION + 1];
    if ((flags & Channel.opacity) === 0) return;
    for (let i = 0; i < entity.sprites.length; i++) entity.sprites[i].opacity = rows[first + OPACITY + 1];
  }

  /** Gives a tween the velocity of its last step in the table. */
  readVelocity(tween: Tween): void {
    const at = tween.row * WIDTH + STRIDE;
    if (Number.isNaN(this.rows[at])) return;
    tween.velocityX = (this.rows[at] * this.#stepsPerSecond) / this.scale || 0;
    tween.velocityY = (this.rows[at + 1] * this.#stepsPerSecond) / this.scale || 0;
  }

  protected step(values: Float64Array, ticks: number, scale: number): void {
    const { rows, entities } = this;
    const fraction = this.#fraction;
    const stepsPerSecond = this.#stepsPerSecond;
    this.scale = scale;
    for (let row = 0, first = 0; row < entities.length; row++, first += WIDTH) {
      const at = rows[first + AT] | 0;
      if (at === NOWHERE || ticks <= rows[first + START]) continue;
      fraction.value = (ticks - rows[first + START]) / stepsPerSecond / rows[first + SECONDS];
      const flags = rows[first + FLAGS] | 0;
      ease(flags >> EASING_SHIFT, fraction);
      const { value } = fraction;
      if ((flags & Channel.position) !== 0) {
        const x = mixed(rows, first + X, value);
        const y = mixed(rows, first + Y, value);
        rows[first + STRIDE] = x - values[at];
        rows[first + STRIDE + 1] = y - values[at + 1];
        values[at] = x;
        values[at + 1] = y;
      }
      if ((flags & Channel.rotation) !== 0) (entities[row] as Entity).rotation = mixed(rows, first + ROTATION, value);
      if ((flags & Channel.opacity) !== 0) {
        // An easing may overshoot, but an opacity cannot.
        const opacity = mixed(rows, first + OPACITY, Math.min(Math.max(value, 0), 1));
        const opacityAt = rows[first + OPACITY_AT] | 0;
        if (opacityAt >= 0) values[opacityAt] = opacity;
        else {
          const { sprites } = entities[row] as Entity;
          for (let i = 0; i < sprites.length; i++) sprites[i].opacity = opacity;
        }
      }
    }
  }
}

function mixed(rows: Float64Array, at: number, fraction: number): number {
  return fraction === 1 ? rows[at + 1] : rows[at] + (rows[at + 1] - rows[at]) * fraction;
}
