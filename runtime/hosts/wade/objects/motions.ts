import { Turn } from '../../../features/motion/turn.ts';
import { PathRun } from '../../../features/paths/path-run.ts';
import { TOLERANCE } from '../../../kernel/clock.ts';
import { FULL_TURN, lengthOf, type Point, wrapAngle } from '../../../kernel/math/geometry.ts';
import type { Motion } from '../../../scene/action.ts';
import { Action, Channel } from '../../../scene/action.ts';
import type { Entity } from '../../../scene/entity.ts';
import { callSetPosition, callSetRotation } from './placing.ts';
import { type Paced, paced, stepSeconds } from './stepping.ts';

// The core works positions out from the time. WADE adds to them at each step, through the object's own methods.

/** Rounding errors add up over the steps of a move. This share of a step forgives them. */
const REACH = 1 + 1e-6;

/** `moveTo` and `setVelocity`. It keeps its heading wherever the object is put, and so can miss its target. */
export class Glide extends Action implements Motion, Paced {
  velocityX: number;
  velocityY: number;
  target: Point | null;

  constructor(entity: Entity, velocityX: number, velocityY: number, target: Point | null = null) {
    super(entity);
    this.velocityX = velocityX;
    this.velocityY = velocityY;
    this.target = target;
  }

  get kind(): string {
    return this.target === null ? 'velocity' : 'move';
  }

  override get channels(): number {
    return Channel.position;
  }

  enlist(): void {
    paced.add(this);
  }

  delist(): void {
    paced.delete(this);
  }

  takeStep(): void {
    const { entity, target } = this;
    const [x, y] = [this.velocityX * stepSeconds(entity), this.velocityY * stepSeconds(entity)];
    if (target === null || lengthOf(target.x - entity.x, target.y - entity.y) > lengthOf(x, y) * REACH) {
      callSetPosition(entity, entity.x + x, entity.y + y);
      return;
    }
    callSetPosition(entity, target.x, target.y);
    this.deliver();
  }

  deliver(): void {
    if (this.entity.live) this.conclude('onMoveComplete', { arrived: true });
    else if (this.end('done')) this.entity.process('onMoveComplete', { arrived: true }, false);
  }
}

export function glideOf(entity: Entity): Glide | null {
  const motion = entity.motion;
  return motion instanceof Glide ? motion : null;
}

/** `rotateTo` and `setAngularVelocity`. */
export class Spin extends Turn implements Paced {
  override enlist(): void {
    paced.add(this);
  }

  override delist(): void {
    paced.delete(this);
  }

  takeStep(): void {
    const { entity, to } = this;
    const turn = this.velocity * stepSeconds(entity);
    const left = to === null ? Infinity : wrapAngle((to - entity.rotation) * Math.sign(turn));
    // A rounding error must not become a whole extra turn.
    if (to === null || (left > Math.abs(turn) * REACH && left < FULL_TURN - TOLERANCE)) {
      callSetRotation(entity, wrapAngle(entity.rotation + turn));
      return;
    }
    callSetRotation(entity, to);
    if (entity.live) this.conclude('onRotationComplete');
    else if (this.end('done')) entity.process('onRotationComplete', undefined, false);
  }
}

/** `setPath`. */
export class Walk extends PathRun implements Paced {
  /** The time that its steps have given it. */
  #ticks = 0;

  override enlist(): void {
    paced.add(this);
  }

  override delist(): void {
    paced.delete(this);
  }

  takeStep(): void {
    const { entity } = this;
    if (this.phase !== 'running') return;
    const { x, y, rotation } = entity;
    this.#ticks += entity.clock.scale;
    this.start = entity.clock.ticks - this.#ticks;
    const hasNews = this.advance();
    // The core has written the new values, which only the object's own methods may do.
    const next = { x: entity.x, y: entity.y, rotation: entity.rotation };
    Object.assign(entity, { x, y, rotation });
    if ((this.claimed & Channel.position) !== 0) callSetPosition(entity, next.x, next.y);
    if ((this.claimed & Channel.rotation) !== 0) callSetRotation(entity, next.rotation);
    if (hasNews) this.deliver();
  }
}
