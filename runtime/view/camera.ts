import type { Observable } from 'rxjs';
import { deadlineOf } from '../clock/clock.ts';
import { Channel, SteppedAction } from '../core/action.ts';
import type { Engine } from '../core/engine.ts';
import { RECORD } from '../core/internals.ts';
import { aboveZero, between, finite, point, refuse } from '../core/require.ts';
import { type Box, clamp, mix, type Point } from '../math/geometry.ts';
import type { Entity } from '../scene/entity.ts';
import type { SceneObject } from '../scene/scene-object.ts';
import { actionStream } from '../streams/action-stream.ts';

/** `z` is the distance: 1 is normal, and 2 halves sizes. */
export interface CameraPosition extends Point {
  z: number;
}

/** A camera position in which `z` may be left as it is. */
export type CameraTarget = Point & { z?: number | undefined };

/** A world's camera. It runs on the main clock. */
export interface Camera {
  getPosition(): CameraPosition;
  /** Ends any move. */
  setPosition(position: CameraTarget): void;
  /** Moves in a straight line, at `speed` units a second, and then sends the world `onCameraMoveComplete`. */
  moveTo(position: CameraTarget, speed: number): void;
  moveTo$(position: CameraTarget, speed: number): Observable<CameraPosition>;
  /** At each step the camera keeps the fraction `inertia` (default 0) of its distance from the object. `null` stops. */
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
    super(engine.stage);
    this.target = target;
    this.speed = speed;
  }

  get kind(): string {
    return 'camera';
  }

  override get channels(): number {
    return Channel.camera;
  }

  protected override begin(): void {
    const { camera } = this.engine.view;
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
    const { camera } = engine.view;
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
    const { view, broadcaster } = this.engine;
    if (this.wantsProgress) this.report(view.camera.getPosition());
    if (this.phase !== 'arrived') return;
    broadcaster.emit('onCameraMoveComplete', { cameraPosition: view.camera.getPosition() });
    this.conclude();
  }
}

export class CameraRig implements Camera {
  x = 0;
  y = 0;
  z = 1;
  following: { readonly entity: Entity; readonly inertia: number; readonly offset: Point } | null = null;
  bounds: Partial<Box> | null = null;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  getPosition(): CameraPosition {
    return { x: this.x, y: this.y, z: this.z };
  }

  setPosition(position: CameraTarget): void {
    const { x, y, z = this.z } = checkTarget(position, 'camera.setPosition');
    Object.assign(this, { x, y, z });
    this.#keepInBounds();
    this.#stopMove();
  }

  moveTo(position: CameraTarget, speed: number): void {
    const target = checkTarget(position, 'camera.moveTo');
    new CameraMove(this.#engine, target, aboveZero(speed, 'camera.moveTo: speed')).launch();
  }

  moveTo$(position: CameraTarget, speed: number): Observable<CameraPosition> {
    const target = checkTarget(position, 'camera.moveTo$');
    aboveZero(speed, 'camera.moveTo$: speed');
    return actionStream(this.#engine.stage, () => new CameraMove(this.#engine, target, speed));
  }

  follow(object: SceneObject<object> | null, { inertia = 0, offset = { x: 0, y: 0 } } = {}): void {
    if (object === null) {
      this.following = null;
      return;
    }
    this.following = checkFollowing({ object, inertia, offset });
    this.#stopMove();
  }

  setBounds(bounds: Partial<Box> | null): void {
    for (const [side, value] of Object.entries(bounds ?? {})) finite(value ?? 0, `camera.setBounds: ${side}`);
    this.bounds = bounds && { ...bounds };
    this.#keepInBounds();
  }

  /** Called once everything else has moved. */
  settle(): void {
    if (this.following?.entity.removed) this.following = null;
    if (this.following !== null && this.#engine.stage.clock.moved) {
      const { entity, inertia, offset } = this.following;
      this.x = mix(this.x, entity.x + offset.x, 1 - inertia);
      this.y = mix(this.y, entity.y + offset.y, 1 - inertia);
    }
    this.#keepInBounds();
  }

  #keepInBounds(): void {
    const { bounds } = this;
    if (bounds === null) return;
    this.x = clamp(this.x, bounds.minX ?? -Infinity, bounds.maxX ?? Infinity);
    this.y = clamp(this.y, bounds.minY ?? -Infinity, bounds.maxY ?? Infinity);
  }

  #stopMove(): void {
    const { stage } = this.#engine;
    stage.call(() => stage.actionOn(Channel.camera)?.interrupt('replaced'));
  }
}
