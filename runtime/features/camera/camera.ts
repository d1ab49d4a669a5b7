import type { Observable } from 'rxjs';
import { pow } from '../../../flows/math/portable.ts';
import { deadlineOf } from '../../kernel/clock.ts';
import { RECORD } from '../../kernel/internals.ts';
import { type Box, clamp, mix, type Point } from '../../kernel/math/geometry.ts';
import { aboveZero, between, finite, point, refuse } from '../../kernel/require.ts';
import { hotStream, type StreamOwner } from '../../kernel/streams.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import { Channel, SteppedAction } from '../../scene/action.ts';
import { actionStream, streamKind } from '../../scene/action-stream.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';

/** `inertia` is given for steps of this rate. */
const INERTIA_RATE = 60;

/** Where the camera is: the point of the world at the centre of the screen, and a distance. */
export interface CameraPosition extends Point {
  /** The distance: 1 is normal, and 2 halves sizes. */
  z: number;
}

/** A camera position in which `z` may be left as it is. */
export type CameraTarget = Point & { z?: number | undefined };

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
  /**
   * Follows an object, whatever moves it; `null` stops. After each 1/60 s of the main clock, the fraction `inertia`
   * (default 0) of the distance is left.
   */
  follow(object: SceneObject<object> | null, options?: { inertia?: number; offset?: Point }): void;
  /** Keeps the camera's centre in a box. A side that is left out is open. */
  setBounds(bounds: Partial<Box> | null): void;
}

export function checkTarget(position: CameraTarget, name: string): CameraTarget {
  const flat = point(position, `${name}: position`);
  return { ...flat, z: position.z === undefined ? undefined : aboveZero(position.z, `${name}: position.z`) };
}

export function checkFollowing({
  object,
  inertia,
  offset,
}: {
  object: SceneObject<object>;
  inertia: number;
  offset: Point;
}): CameraRig['following'] {
  return {
    entity: object?.[RECORD] ?? refuse('camera.follow: object', 'a SceneObject or null', object),
    inertia: between(0, 1, inertia, 'camera.follow: inertia'),
    offset: point(offset, 'camera.follow: offset'),
  };
}

export class CameraMove extends SteppedAction {
  readonly target: CameraTarget;
  readonly speed: number;
  from: CameraPosition = { x: 0, y: 0, z: 1 };

  constructor(engine: Engine, target: CameraTarget, speed: number) {
    super(engine.worldEntity);
    this.target = target;
    this.speed = speed;
  }

  get kind(): string {
    return 'camera';
  }

  protected override lengthInTicks(): number {
    return this.seconds() * this.engine.stepsPerSecond;
  }

  override get channels(): number {
    return Channel.camera;
  }

  protected override begin(): void {
    const camera = this.engine.part(CameraRig);
    camera.following = null;
    this.from = camera.getPosition();
  }

  /** How long it lasts in all. */
  seconds(): number {
    const { from, target } = this;
    const x = target.x - from.x;
    const y = target.y - from.y;
    const z = (target.z ?? from.z) - from.z;
    return Math.sqrt(x * x + y * y + z * z) / this.speed;
  }

  override advance(): boolean {
    const { from, target, engine } = this;
    const camera = engine.part(CameraRig);
    const z = target.z ?? from.z;
    const length = this.seconds() * engine.stepsPerSecond;
    const over = this.entity.clock.ticks >= deadlineOf(this.start, length);
    const fraction = over ? 1 : Math.min(this.elapsed / length, 1);
    camera.x = mix(from.x, target.x, fraction);
    camera.y = mix(from.y, target.y, fraction);
    camera.z = mix(from.z, z, fraction);
    if (over) this.arrive();
    return over || this.wantsProgress;
  }

  deliver(): void {
    const { broadcaster } = this.engine;
    const camera = this.engine.part(CameraRig);
    if (this.wantsProgress) this.report(camera.getPosition());
    if (this.phase !== 'arrived') return;
    broadcaster.emit('onCameraMoveComplete', { cameraPosition: camera.getPosition() });
    this.conclude();
  }
}

export class CameraRig implements Camera {
  static readonly rewinds = true;
  x = 0;
  y = 0;
  z = 1;
  following: { readonly entity: Entity; readonly inertia: number; readonly offset: Point } | null = null;
  bounds: Partial<Box> | null = null;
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
    new CameraMove(this.#engine, target, aboveZero(speed, 'camera.moveTo: speed')).launch();
  }

  moveTo$(position: CameraTarget, speed: number): Observable<CameraPosition> {
    return actionStream(MOVE_CAMERA, this.#engine.worldEntity, position, speed);
  }

  follow(object: SceneObject<object> | null, { inertia = 0, offset = { x: 0, y: 0 } } = {}): void {
    if (object === null) {
      this.following = null;
      return;
    }
    this.following = checkFollowing({ object, inertia, offset });
    this.aimX = Number.NaN;
    this.#stopMove();
  }

  setBounds(bounds: Partial<Box> | null): void {
    for (const [side, value] of Object.entries(bounds ?? {})) finite(value ?? 0, `camera.setBounds: ${side}`);
    this.bounds = bounds && { ...bounds };
    this.#keepInBounds();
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
    const { entity, inertia, offset } = this.following;
    const x = entity.x + offset.x;
    const y = entity.y + offset.y;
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
    const { bounds } = this;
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
  create: ({ engine }, [target, speed]) => new CameraMove(engine as Engine, target, speed),
});
