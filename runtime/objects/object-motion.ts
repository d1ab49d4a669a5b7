import type { Observable } from 'rxjs';
import type { Easing } from '../../flows/nodes/easing-names.ts';
import { MoveTo, setVelocity, stopMoving } from '../features/motion/move.ts';
import { checkFace, checkMove, checkTurn, MOVE_BY, MOVE_TO, TURN } from '../features/motion/streams.ts';
import { setAngularVelocity, Turn, turnOf } from '../features/motion/turn.ts';
import type { Path } from '../features/paths/path.ts';
import { checkPath, PathRun, pathRunOf } from '../features/paths/path-run.ts';
import { type SteeringOptions, steeringOf } from '../features/paths/steering.ts';
import { FOLLOW_PATH, STEER, TWEEN } from '../features/paths/streams.ts';
import { Tween } from '../features/paths/tween.ts';
import type { TweenValues } from '../features/paths/tween-values.ts';
import { pointArgument } from '../features/sprites/sprite-base.ts';
import { RECORD } from '../kernel/internals.ts';
import { lengthOf, type Point } from '../kernel/math/geometry.ts';
import { aboveZero, finite } from '../kernel/require.ts';
import { hotStream, POSITION_STREAM } from '../kernel/streams.ts';
import { actionStream } from '../scene/action-stream.ts';
import type { Columns } from '../scene/columns.ts';
import type { Entity } from '../scene/entity.ts';
import { ObjectEvents } from './object-events.ts';

/**
 * The part of a SceneObject that moves and turns. It has one motion and one turn at a time: a new one replaces the old.
 * Speeds are per second, and angles are radians, clockwise.
 */
export abstract class ObjectMotion<State extends object> extends ObjectEvents<State> {
  // Copies of its record's fields. Reading a crowd's positions is several times as fast without a visit to each record.
  #columns: Columns | null = null;
  #at = 0;

  /** @internal */
  static showPosition({ object, columns, at }: Entity): void {
    if (!(#at in object)) return;
    object.#columns = columns;
    object.#at = at;
  }

  /** A copy of its position, in world units. Given a point, it fills that in and returns it, and allocates nothing. */
  getPosition(out?: Point): Point {
    const point = typeof out === 'object' && out !== null ? out : { x: 0, y: 0 };
    if (#at in this && this.#columns !== null) {
      const { values } = this.#columns;
      point.x = values[this.#at];
      point.y = values[this.#at + 1];
    } else {
      point.x = this[RECORD].x;
      point.y = this[RECORD].y;
    }
    return point;
  }

  /** A move that is under way carries on from the new place. */
  setPosition(positionX: number | Point, positionY?: number): void {
    const { x, y } = pointArgument(positionX, positionY, 'setPosition');
    this[RECORD].place(x, y);
  }

  /** The present position, and then each new one. */
  get position$(): Observable<Point> {
    const entity = this[RECORD];
    return hotStream(entity, POSITION_STREAM, () => ({ x: entity.x, y: entity.y }));
  }

  /** Moves in a straight line, and then sends `onMoveComplete`. */
  moveTo(posX: number, posY: number, speed: number): void {
    checkMove(posX, posY, speed);
    MoveTo.of(this[RECORD], posX, posY, speed).launch();
  }

  /** `moveTo`, on subscription. Emits the position at each step. */
  moveTo$(posX: number, posY: number, speed: number): Observable<Point> {
    return actionStream(MOVE_TO, this[RECORD], posX, posY, speed);
  }

  /** Moves by an offset from where it is when this starts. Emits the position at each step. */
  moveBy$(offsetX: number, offsetY: number, speed: number): Observable<Point> {
    return actionStream(MOVE_BY, this[RECORD], offsetX, offsetY, speed);
  }

  /** A zero velocity is `stopMoving`. */
  setVelocity(velocityX: number | Point, velocityY?: number): void {
    const { x, y } = pointArgument(velocityX, velocityY, 'setVelocity');
    setVelocity(this[RECORD], x, y);
  }

  /** On a path, that of the last step. */
  getVelocity(): Point {
    return this[RECORD].velocity;
  }

  /** The length of its velocity, in units a second. */
  getMovementSpeed(): number {
    const { x, y } = this[RECORD].velocity;
    return lengthOf(x, y);
  }

  /** Whether a move, a velocity, a path or a tween is setting its position. */
  isMoving(): boolean {
    return this[RECORD].motion !== null;
  }

  /** Where `moveTo` is taking it. */
  getTargetPosition(): Point | null {
    const motion = this[RECORD].motion;
    return motion instanceof MoveTo ? { x: motion.toX, y: motion.toY } : null;
  }

  /** If it was moving, sends `onMoveComplete` at once, with `arrived: false`. */
  stopMoving(): void {
    stopMoving(this[RECORD]);
  }

  /** In radians, clockwise. A turn leaves it between 0 and 2π. */
  getRotation(): number {
    return this[RECORD].rotation;
  }

  /** A turn that is under way carries on from the new angle. */
  setRotation(rotation: number): void {
    this[RECORD].turnTo(finite(rotation, 'setRotation: rotation'));
  }

  /** Turns the way of the velocity's sign, and then sends `onRotationComplete`. */
  rotateTo(angle: number, angularVelocity: number): void {
    checkTurn(angle, angularVelocity);
    new Turn(this[RECORD], angularVelocity, angle, false).launch();
  }

  /** `rotateTo`, on subscription. Emits the angle at each step. */
  rotateTo$(angle: number, angularVelocity: number): Observable<number> {
    return actionStream(TURN, this[RECORD], angle, angularVelocity, false);
  }

  /** Turns the shorter way, and then sends `onRotationComplete`. */
  face(angle: number, speed: number): void {
    checkFace(angle, speed);
    new Turn(this[RECORD], speed, angle, true).launch();
  }

  /** `face`, on subscription. Emits the angle at each step. */
  face$(angle: number, speed: number): Observable<number> {
    return actionStream(TURN, this[RECORD], angle, speed, true);
  }

  /** 0 stops any turn. */
  setAngularVelocity(velocity: number): void {
    setAngularVelocity(this[RECORD], finite(velocity, 'setAngularVelocity: velocity'));
  }

  /** In radians a second; 0 unless it is turning. */
  getAngularVelocity(): number {
    return turnOf(this[RECORD])?.velocity ?? 0;
  }

  /** The angle that it is turning to, or else its present one. */
  getTargetRotation(): number {
    return turnOf(this[RECORD])?.to ?? this[RECORD].rotation;
  }

  /**
   * Follows a path, sending `onPathNode` for each node and then `onPathEnd`. `null` stops.
   * With `setInitialValues` it starts from its present values, not the first node's.
   */
  setPath(path: Path | string | null, setInitialValues = false, speedMultiplier = 1): void {
    const entity = this[RECORD];
    if (path) {
      const speed = aboveZero(speedMultiplier, 'setPath: speedMultiplier');
      new PathRun(entity, checkPath(path, 'setPath'), speed, Boolean(setInitialValues)).launch();
    } else entity.call(() => (pathRunOf(entity) ?? steeringOf(entity))?.interrupt('stopped'));
    if (entity.rare !== null) entity.rare.pathName = undefined;
  }

  /** `setPath`, on subscription, with the same arguments. Emits the position at each step. */
  followPath$(path: Path | string, setInitialValues = false, speedMultiplier = 1): Observable<Point> {
    return actionStream(FOLLOW_PATH, this[RECORD], path, speedMultiplier, setInitialValues);
  }

  /** Steers between the nodes of a path, on subscription, at no more than `speed`. Emits the position at each step. */
  steer$(path: Path | string, speed: number, options?: SteeringOptions): Observable<Point> {
    return actionStream(STEER, this[RECORD], path, speed, options);
  }

  /** The path that it is following or steering along. */
  getPath(): Path | null {
    const path = (pathRunOf(this[RECORD]) ?? steeringOf(this[RECORD]))?.path;
    return typeof path === 'object' ? path : null;
  }

  /** Eases properties to new values over `ms` milliseconds. Each sprite starts from its own present ones. */
  tween(to: TweenValues, ms: number, easing: Easing = 'linear'): void {
    Tween.of(this[RECORD], to, ms, easing).launch();
  }

  /** `tween`, on subscription. Emits the values at each step. */
  tween$(to: TweenValues, ms: number, easing: Easing = 'linear'): Observable<TweenValues> {
    return actionStream(TWEEN, this[RECORD], to, ms, easing);
  }
}
