import { deadlineOf } from '../../kernel/clock.ts';
import { mix } from '../../kernel/math/geometry.ts';
import { Channel, SteppedAction } from '../../scene/action.ts';
import type { CameraPosition, CameraRig, CameraTarget } from './camera.ts';

export class CameraMove extends SteppedAction {
  readonly #camera: CameraRig;
  readonly target: CameraTarget;
  readonly speed: number;
  from: CameraPosition = { x: 0, y: 0, z: 1 };

  constructor(camera: CameraRig, target: CameraTarget, speed: number) {
    super(camera.engine.worldEntity);
    this.#camera = camera;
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
    const camera = this.#camera;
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
    const { from, target } = this;
    const camera = this.#camera;
    const z = target.z ?? from.z;
    const length = this.lengthInTicks();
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
    const camera = this.#camera;
    if (this.wantsProgress) this.report(camera.getPosition());
    if (this.phase !== 'arrived') return;
    broadcaster.emit('onCameraMoveComplete', { cameraPosition: camera.getPosition() });
    this.conclude();
  }
}
