import { deadlineOf, TOLERANCE } from '../../kernel/clock.ts';
import { FULL_TURN, wrapAngle } from '../../kernel/math/geometry.ts';
import { finite, refuse } from '../../kernel/require.ts';
import { Channel, SteppedAction } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';

/** `setAngularVelocity`, `rotateTo` and `face`. */
export class Turn extends SteppedAction {
  from = 0;
  /** Radians a second; positive is clockwise. */
  velocity: number;
  /** `null` turns for ever. */
  readonly to: number | null;
  readonly shorterWay: boolean;
  /** In ticks. */
  length = Infinity;

  constructor(entity: Entity, velocity: number, to: number | null, shorterWay: boolean) {
    super(entity);
    this.velocity = velocity;
    this.to = to === null ? null : wrapAngle(to);
    this.shorterWay = shorterWay;
  }

  get kind(): string {
    return 'turn';
  }

  protected override lengthInTicks(): number {
    return this.length;
  }

  override get isSteady(): boolean {
    return this.to === null;
  }

  override get channels(): number {
    return Channel.rotation;
  }

  protected override begin(): void {
    this.from = this.entity.rotation;
    if (this.to === null) return;
    const clockwise = wrapAngle(this.to - this.from);
    if (this.shorterWay) this.velocity = Math.abs(this.velocity) * (clockwise <= Math.PI ? 1 : -1);
    const angle = this.velocity > 0 ? clockwise : FULL_TURN - clockwise;
    // A rounding error must not become a whole extra turn.
    const way = angle > FULL_TURN - TOLERANCE ? 0 : angle;
    this.length = (way / Math.abs(this.velocity)) * this.engine.stepsPerSecond;
  }

  override displaced(): void {
    if (this.phase !== 'running') return;
    this.start = this.entity.clock.ticks;
    this.begin();
  }

  override advance(): boolean {
    const { entity } = this;
    entity.touch();
    if (entity.clock.ticks >= deadlineOf(this.start, this.length)) {
      entity.rotation = this.to as number;
      this.arrive();
      return true;
    }
    entity.rotation = wrapAngle(this.from + (this.velocity * this.elapsed) / this.engine.stepsPerSecond);
    return this.wantsProgress;
  }

  deliver(): void {
    if (this.wantsProgress) this.report(this.entity.rotation);
    if (this.phase === 'arrived') this.conclude('onRotationComplete');
  }
}

export function turnVelocity(velocity: unknown, name: string): number {
  return finite(velocity, name) === 0 ? refuse(name, 'above or below 0', velocity) : (velocity as number);
}

export function turnOf(entity: Entity): Turn | null {
  const action = entity.actionOn(Channel.rotation);
  return action instanceof Turn ? action : null;
}

export function setAngularVelocity(entity: Entity, velocity: number): void {
  if (velocity !== 0) new Turn(entity, velocity, null, false).launch();
  else entity.call(() => entity.actionOn(Channel.rotation)?.interrupt('stopped'));
}
