import { deadlineOf } from '../../kernel/clock.ts';
import { lengthOf } from '../../kernel/math/geometry.ts';
import type { Bucket, Timed } from '../../kernel/timer-queue.ts';
import { Action, Channel, type Motion } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import { spareOf } from '../../scene/spares.ts';
import { MoveTable } from './move-table.ts';

const ARRIVED = Object.freeze({ arrived: true });
const STOPPED = Object.freeze({ arrived: false });

/** A straight line at a steady velocity: `setVelocity`, and the base of `moveTo`. */
export class Move extends Action implements Motion, Timed {
  bucket: Bucket | null = null;
  /** Its place in the move table, or -1. */
  row = -1;
  fromX = 0;
  fromY = 0;
  velocityX: number;
  velocityY: number;
  deadline = Infinity;

  constructor(entity: Entity, velocityX: number, velocityY: number) {
    super(entity);
    this.velocityX = velocityX;
    this.velocityY = velocityY;
  }

  get kind(): string {
    return 'velocity';
  }

  override get isSteady(): boolean {
    return this.kind === 'velocity';
  }

  override get channels(): number {
    return Channel.position;
  }

  protected override begin(): void {
    this.fromX = this.entity.x;
    this.fromY = this.entity.y;
  }

  enlist(): void {
    const { clock } = this.entity;
    clock.arrivals.add(this);
    clock.table(MoveTable).add(this);
    this.writeRow();
    this.entity.move = this;
  }

  delist(): void {
    const { entity } = this;
    entity.move = null;
    entity.clock.table(MoveTable).remove(this);
    entity.clock.arrivals.remove(this);
    entity.touch();
  }

  /** Carries on from the new place. */
  override displaced(): void {
    if (this.phase !== 'running') return;
    const { ticks, arrivals } = this.entity.clock;
    this.start = ticks;
    this.begin();
    this.writeRow();
    if (this.deadline === Infinity) return;
    arrivals.remove(this);
    arrivals.add(this);
  }

  override shift(ticks: number): void {
    super.shift(ticks);
    this.deadline += ticks;
  }

  /** It is filed under its times, so it leaves its lists while those change. */
  override hurry(ticks: number): boolean {
    const { entity, engine } = this;
    this.delist();
    this.shift(-ticks);
    entity.x = this.fromX + (this.velocityX / engine.stepsPerSecond) * this.elapsed;
    entity.y = this.fromY + (this.velocityY / engine.stepsPerSecond) * this.elapsed;
    this.enlist();
    return this.advance();
  }

  deliver(): void {}

  protected override catchUp(): void {
    const seconds = Math.min(this.elapsed, this.deadline - this.start) / this.engine.stepsPerSecond;
    if (seconds > 0) this.entity.place(this.fromX + this.velocityX * seconds, this.fromY + this.velocityY * seconds);
  }

  private writeRow(): void {
    this.entity.clock.table(MoveTable).write(this, this.engine.stepsPerSecond);
  }
}

/** `moveTo`. */
export class MoveTo extends Move {
  toX: number;
  toY: number;
  speed: number;

  constructor(entity: Entity, x: number, y: number, speed: number) {
    super(entity, 0, 0);
    this.toX = x;
    this.toY = y;
    this.speed = speed;
    if (!entity.live) this.aim();
  }

  /** As `new`, but with a spare record if there is one. */
  static of(entity: Entity, x: number, y: number, speed: number): MoveTo {
    const move = spareOf(MoveTo, entity);
    if (move === undefined) return new MoveTo(entity, x, y, speed);
    move.toX = x;
    move.toY = y;
    move.speed = speed;
    return move;
  }

  override get kind(): string {
    return 'move';
  }

  /** Points the velocity at the target, and returns the seconds that it takes to get there. */
  private aim(): number {
    const x = this.toX - this.entity.x;
    const y = this.toY - this.entity.y;
    const distance = lengthOf(x, y);
    this.velocityX = distance === 0 ? 0 : (x / distance) * this.speed;
    this.velocityY = distance === 0 ? 0 : (y / distance) * this.speed;
    return distance / this.speed;
  }

  protected override begin(): void {
    super.begin();
    this.deadline = deadlineOf(this.start, this.aim() * this.engine.stepsPerSecond);
  }

  protected override lengthInTicks(): number {
    return this.deadline - this.start;
  }

  override activate(): void {
    super.activate();
    if (this.wantsProgress) this.engine.watched.push(this);
  }

  override rejoin(): void {
    super.rejoin();
    if (this.wantsProgress) this.engine.watched.push(this);
  }

  override advance(): boolean {
    if (this.entity.clock.ticks < this.deadline) return this.wantsProgress;
    this.arrive();
    this.entity.x = this.toX;
    this.entity.y = this.toY;
    return true;
  }

  override deliver(): void {
    if (this.wantsProgress) this.report({ x: this.entity.x, y: this.entity.y });
    if (this.phase === 'arrived') this.conclude('onMoveComplete', ARRIVED);
  }
}

export function stopMoving(entity: Entity): void {
  const motion = entity.motion;
  if (motion === null) return;
  entity.call(() => {
    const isOfOneAxis = motion.axes !== 3;
    motion.interrupt('stopped');
    // Each axis may have a tween of its own.
    if (isOfOneAxis && entity.motion?.axes !== 3) entity.motion?.interrupt('stopped');
    entity.notify('onMoveComplete', STOPPED);
  });
}

export function setVelocity(entity: Entity, x: number, y: number): void {
  if (x === 0 && y === 0) {
    stopMoving(entity);
    return;
  }
  // Games set the same velocity at every step; starting afresh each time would only cost.
  const { move } = entity;
  if (move?.kind === 'velocity' && move.velocityX === x && move.velocityY === y) return;
  new Move(entity, x, y).launch();
}
