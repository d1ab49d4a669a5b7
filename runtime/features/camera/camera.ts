import type { Observable } from 'rxjs';
import { pow } from '../../../flows/math/portable.ts';
import { RECORD } from '../../kernel/internals.ts';
import { type Box, clamp, type Point } from '../../kernel/math/geometry.ts';
import { aboveZero, atLeast, between, finite, point, refuse } from '../../kernel/require.ts';
import { hotStream, type StreamOwner } from '../../kernel/streams.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import { Channel } from '../../scene/action.ts';
import { actionStream, streamKind } from '../../scene/action-stream.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { CameraMove } from './camera-move.ts';
import { ScreenSize } from './screen-size.ts';
import { offsetOf, type Shake, strengthOf } from './shake.ts';

/** `inertia` is given for steps of this rate. */
const INERTIA_RATE = 60;

/** Where the camera is: the point of the world at the centre of the screen, and a distance. */
export interface CameraPosition extends Point {
  /** The distance: 1 is normal, and 2 halves sizes. */
  z: number;
}

/** A camera position in which `z` may be left as it is. */
export type CameraTarget = Point & { z?: number | undefined };

/** How the camera follows an object. */
export interface FollowOptions {
  /** The fraction of the distance that is left after each 1/60 s of the main clock. Default 0. */
  readonly inertia?: number;
  /** From the object to the point that is followed. */
  readonly offset?: Point;
  /** The width and height of a box in the middle of the view, inside which the object moves without moving the camera. */
  readonly deadZone?: Point;
}

/** A world's camera. It runs on the main clock. */
export interface Camera {
  /** A copy of its position, in world units. */
  getPosition(): CameraPosition;
  /** Puts it there at once, within its bounds, and ends any move. */
  setPosition(position: CameraTarget): void;
  /** Moves in a straight line, at `speed` units a second, and then sends the world `onCameraMoveComplete`. */
  moveTo(position: CameraTarget, speed: number): void;
  /** `moveTo`, on subscription. Emits the position at each step. */
  moveTo$(position: CameraTarget, speed: number): Observable<CameraPosition>;
  /** Follows an object, whatever moves it; `null` stops. */
  follow(object: SceneObject<object> | null, options?: FollowOptions): void;
  /** Keeps the camera's centre in a box. A side that is left out is open. */
  setBounds(bounds: Partial<Box> | null): void;
  /** Keeps all that it shows in a box, at any distance and size of screen. A view that is too large for it is centred. */
  setViewBounds(bounds: Partial<Box> | null): void;
  /** Shakes the picture by up to `amount` units, dying away over `ms`. Only the drawing moves, so it cannot change a run. */
  shake(amount: number, ms?: number): void;
}

export function checkTarget(position: CameraTarget, name: string): CameraTarget {
  const flat = point(position, `${name}: position`);
  return { ...flat, z: position.z === undefined ? undefined : aboveZero(position.z, `${name}: position.z`) };
}

export function checkFollowing(
  object: SceneObject<object>,
  options: FollowOptions,
): NonNullable<CameraRig['following']> {
  const { inertia = 0, offset = { x: 0, y: 0 }, deadZone } = options;
  const zone = deadZone && point(deadZone, 'camera.follow: deadZone');
  if (zone) atLeast(0, Math.min(zone.x, zone.y), 'camera.follow: deadZone');
  return {
    entity: object?.[RECORD] ?? refuse('camera.follow: object', 'a SceneObject or null', object),
    inertia: between(0, 1, inertia, 'camera.follow: inertia'),
    offset: point(offset, 'camera.follow: offset'),
    ...(zone && { deadZone: zone }),
  };
}

function checkedBounds(bounds: Partial<Box> | null, name: string): Partial<Box> | null {
  for (const [side, value] of Object.entries(bounds ?? {})) finite(value ?? 0, `${name}: ${side}`);
  return bounds && { ...bounds };
}

/** Where the centre of a view may be, to keep the view between two edges. */
function within(centre: number, half: number, min = -Infinity, max = Infinity): number {
  return max - min < 2 * half ? (min + max) / 2 : clamp(centre, min + half, max - half);
}

export class CameraRig implements Camera {
  static readonly rewinds = true;
  x = 0;
  y = 0;
  z = 1;
  following: {
    readonly entity: Entity;
    readonly inertia: number;
    readonly offset: Point;
    readonly deadZone?: Point;
  } | null = null;
  bounds: Partial<Box> | null = null;
  viewBounds: Partial<Box> | null = null;
  shaking: Shake | null = null;
  readonly #heard: StreamOwner = { streams: null, streamsChanged() {} };
  /** At the end of a step in which it has moved since the motion phase. */
  readonly movedLate = hotStream<void>(this.#heard, 'movedLate');
  readonly #engine: Engine;
  /** The part of the distance that a step leaves, and what that was worked out from. */
  readonly #kept = { inertia: 0, span: 1, part: 0 };
  // These hold within one step, and so are not saved. They are not points, whose numbers would be boxed.
  /** The length of the step, in sixtieths of a second of the main clock. */
  private span = 0;
  /** Where it follows from, and the point that it last made for. */
  private fromX = 0;
  private fromY = 0;
  private aimX = Number.NaN;
  private aimY = Number.NaN;
  /** Where it was after the motion phase, or at the last `movedLate`. */
  private toldX = 0;
  private toldY = 0;
  private toldZ = 1;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get engine(): Engine {
    return this.#engine;
  }

  getPosition(): CameraPosition {
    return { x: this.x, y: this.y, z: this.z };
  }

  setPosition(position: CameraTarget): void {
    const { x, y, z = this.z } = checkTarget(position, 'camera.setPosition');
    if (x !== this.x || y !== this.y) [this.fromX, this.fromY] = [x, y];
    Object.assign(this, { x, y, z });
    this.#keepInBounds();
    this.#stopMove();
  }

  moveTo(position: CameraTarget, speed: number): void {
    const target = checkTarget(position, 'camera.moveTo');
    new CameraMove(this, target, aboveZero(speed, 'camera.moveTo: speed')).launch();
  }

  moveTo$(position: CameraTarget, speed: number): Observable<CameraPosition> {
    return actionStream(MOVE_CAMERA, this.#engine.worldEntity, position, speed);
  }

  follow(object: SceneObject<object> | null, options: FollowOptions = {}): void {
    if (object === null) {
      this.following = null;
      return;
    }
    this.following = checkFollowing(object, options);
    this.aimX = Number.NaN;
    this.#stopMove();
  }

  setBounds(bounds: Partial<Box> | null): void {
    this.bounds = checkedBounds(bounds, 'camera.setBounds');
    this.#keepInBounds();
  }

  setViewBounds(bounds: Partial<Box> | null): void {
    this.viewBounds = checkedBounds(bounds, 'camera.setViewBounds');
    this.#keepInBounds();
  }

  /** A weaker one does not cut a stronger short. */
  shake(amount: number, ms = 300): void {
    const { ticks } = this.#engine.worldEntity.clock;
    const length = this.#engine.ticksIn(atLeast(0, ms, 'camera.shake: ms'));
    if (atLeast(0, amount, 'camera.shake: amount') >= strengthOf(this.shaking, ticks))
      this.shaking = { amount, start: ticks, length };
  }

  /** How far the picture is shaken, a fraction of the way from the step before the last to the last. */
  shakeAt(fraction: number): Point {
    const { worldEntity, stepsPerSecond } = this.#engine;
    const { ticks, moved, scale } = worldEntity.clock;
    return offsetOf(this.shaking, ticks - (moved ? (1 - fraction) * scale : 0), stepsPerSecond);
  }

  /** Called before any handler can change the clock's scale. */
  beginStep(): void {
    const { worldEntity, stepsPerSecond } = this.#engine;
    this.span = worldEntity.clock.moved ? (worldEntity.clock.scale * INERTIA_RATE) / stepsPerSecond : 0;
  }

  /** Follows at the end of the motion phase, so that the step's handlers see the camera with its object. */
  settle(): void {
    if (this.following?.entity.removed) this.following = null;
    this.fromX = this.x;
    this.fromY = this.y;
    this.aimX = Number.NaN;
    this.#follow();
    this.#keepInBounds();
    this.#noteTold();
  }

  /** Takes the step's following again, from the same start, if the object has moved since. */
  catchUp(): void {
    this.#follow();
    if (this.x === this.toldX && this.y === this.toldY && this.z === this.toldZ) return;
    this.#noteTold();
    this.#heard.streams?.receive('movedLate', undefined);
    this.#engine.queue.flush();
  }

  #noteTold(): void {
    this.toldX = this.x;
    this.toldY = this.y;
    this.toldZ = this.z;
  }

  #follow(): void {
    if (this.following === null || this.following.entity.removed || this.span === 0) return;
    const { entity, inertia, offset, deadZone } = this.following;
    let x = entity.x + offset.x;
    let y = entity.y + offset.y;
    if (deadZone !== undefined) {
      x = clamp(this.fromX, x - deadZone.x / 2, x + deadZone.x / 2);
      y = clamp(this.fromY, y - deadZone.y / 2, y + deadZone.y / 2);
    }
    if (this.aimX === x && this.aimY === y) return;
    this.aimX = x;
    this.aimY = y;
    const kept = this.#kept;
    if (kept.inertia !== inertia || kept.span !== this.span) {
      Object.assign(kept, { inertia, span: this.span, part: this.span === 1 ? inertia : pow(inertia, this.span) });
    }
    const share = 1 - kept.part;
    // `mix`, spelt out so that no number is boxed.
    this.x = share === 1 ? x : this.fromX + (x - this.fromX) * share;
    this.y = share === 1 ? y : this.fromY + (y - this.fromY) * share;
    this.#keepInBounds();
  }

  #keepInBounds(): void {
    const { bounds, viewBounds } = this;
    if (viewBounds !== null) {
      const { width, height } = this.#engine.part(ScreenSize);
      this.x = within(this.x, (width * this.z) / 2, viewBounds.minX, viewBounds.maxX);
      this.y = within(this.y, (height * this.z) / 2, viewBounds.minY, viewBounds.maxY);
    }
    if (bounds === null) return;
    this.x = clamp(this.x, bounds.minX ?? -Infinity, bounds.maxX ?? Infinity);
    this.y = clamp(this.y, bounds.minY ?? -Infinity, bounds.maxY ?? Infinity);
  }

  #stopMove(): void {
    const { worldEntity } = this.#engine;
    worldEntity.call(() => worldEntity.actionOn(Channel.camera)?.interrupt('replaced'));
  }
}

export const MOVE_CAMERA = streamKind({
  name: 'moveCamera',
  check: (to: CameraTarget, speed: number) => [
    checkTarget(to, 'camera.moveTo$'),
    aboveZero(speed, 'camera.moveTo$: speed'),
  ],
  create: ({ engine }, [target, speed]) => new CameraMove((engine as Engine).part(CameraRig), target, speed),
});
