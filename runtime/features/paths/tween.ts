import { EASINGS, type Easing, type TweenType } from '../../../flows/nodes/easing-names.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { deadlineOf, TOLERANCE } from '../../kernel/clock.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { FULL_TURN, wrapAngle } from '../../kernel/math/geometry.ts';
import { atLeast, oneOf } from '../../kernel/require.ts';
import type { Bucket, Timed } from '../../kernel/timer-queue.ts';
import { type Action, Channel } from '../../scene/action.ts';
import type { Columns } from '../../scene/columns.ts';
import type { Entity } from '../../scene/entity.ts';
import { spareOf } from '../../scene/spares.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { noteProportions } from '../motion/fade.ts';
import type { Fraction } from './easing.ts';
import { NodeRun } from './node-run.ts';
import {
  channelsOfNode,
  durationOf,
  mergedProperties,
  type PathNode,
  type PathValues,
  presentValues,
} from './path-node.ts';
import { spriteStarts } from './sprite-starts.ts';
import { TweenTable } from './tween-table.ts';
import {
  checkedValues,
  clash,
  hasAxis,
  hasLook,
  mixAxes,
  mixLook,
  presentExtras,
  type TweenValues,
} from './tween-values.ts';

/** Tweens replace one another on these too, which no other action sets alone. */
const SPRITES_OR_FIELDS = 1 << 8;

/** The curve and the eased ends of each easing, by its name. */
const TIMINGS = new Map(
  EASINGS.map((easing) => {
    const [type, ...ends] = easing.split('-');
    const [easeIn, easeOut] = ['in', 'out'].map((end) => ends.length === 0 || ends.includes(end));
    return [easing, { tweenType: type as TweenType, easeIn, easeOut }];
  }),
);

/** The two nodes of a tween. The first has only its timing, until the tween begins. */
export function tweenNodes(to: TweenValues, ms: number, easing: Easing): [PathNode, PathNode] {
  const end = plainValues(to) ?? checkedValues(to);
  const { tweenType, easeIn, easeOut } = TIMINGS.get(easing) ?? (oneOf(EASINGS, easing, 'tween: easing') as never);
  return [{ duration: atLeast(0, ms, 'tween: ms') / 1000, tweenType, easeIn, easeOut }, end];
}

/** A quick copy of what most tweens are given: a sound position, rotation and opacity, and no more. */
function plainValues(to: TweenValues): PathValues | undefined {
  if (!isPlainObject(to as unknown)) return undefined;
  const end: PathValues = {};
  for (const key in to) {
    if (key === 'opacity' && Number.isFinite(to.opacity)) end.opacity = to.opacity;
    else if (key === 'rotation' && Number.isFinite(to.rotation)) end.rotation = to.rotation;
    else if (key === 'position' && isPoint(to.position)) end.position = { x: to.position.x, y: to.position.y };
    else return undefined;
  }
  return end;
}

const isPoint = (point: Point | undefined): point is Point => Number.isFinite(point?.x) && Number.isFinite(point?.y);

/**
 * The number to start from, of the two for the way that an object looks: its rotation, and the same within half a turn
 * of 0. Turns leave a lean of -0.2 as 6.08, from which a tween to 0.2 would go all the way round.
 */
function startAngle(rotation: number, target: number): number {
  if (Math.abs(rotation) <= Math.PI) return rotation;
  const wrapped = wrapAngle(rotation);
  const lean = wrapped > Math.PI ? wrapped - FULL_TURN : wrapped;
  const way = Math.abs(target - lean);
  // No turn leaves such a number, so the game is undoing whole spins of its own.
  const unwinds = wrapped !== rotation && way < TOLERANCE;
  return way < Math.abs(target - rotation) && !unwinds ? lean : rotation;
}

/** A path of two nodes that starts from the object's present values, and sends no events. */
export class Tween extends NodeRun implements Timed {
  /** `null` while its row of a table holds all that they do. Kept so long, they would burden the garbage collector. */
  private ownNodes: [PathNode, PathNode] | null = null;
  /** These four are for while a table steps it. */
  row = -1;
  deadline = 0;
  bucket: Bucket | null = null;
  /** The object's only sprite, if it has one and the tween sets opacity. */
  private fading: SpriteRecord | null = null;

  constructor(entity: Entity, to: TweenValues, ms: number, easing: Easing) {
    super(entity);
    this.aim(to, ms, easing);
  }

  /** As `new`, but with a spare record if there is one. */
  static of(entity: Entity, to: TweenValues, ms: number, easing: Easing): Tween {
    return spareOf(Tween, entity)?.aim(to, ms, easing) ?? new Tween(entity, to, ms, easing);
  }

  private aim(to: TweenValues, ms: number, easing: Easing): this {
    this.ownNodes = tweenNodes(to, ms, easing);
    const end = this.ownNodes[1];
    this.claimed = channelsOfNode(end) | (end.size || end.properties || hasLook(end) ? SPRITES_OR_FIELDS : 0);
    if (hasAxis(end)) this.claimed |= Channel.position;
    this.index = 0;
    this.nodeTime = 0;
    this.velocityX = 0;
    this.velocityY = 0;
    return this;
  }

  get nodes(): [PathNode, PathNode] {
    this.ownNodes ??= this.nodesFromRow();
    return this.ownNodes;
  }

  private nodesFromRow(): [PathNode, PathNode] {
    return this.row < 0 ? [{}, {}] : this.entity.clock.table(TweenTable).nodesOf(this.row);
  }

  get kind(): string {
    return 'tween';
  }

  override get axes(): number {
    const end: TweenValues | undefined = this.ownNodes?.[1];
    return (end?.x === undefined ? 0 : 1) | (end?.y === undefined ? 0 : 2) || 3;
  }

  override yieldsTo(newer: Action): boolean {
    if (!(newer instanceof Tween) || (this.claimed & newer.claimed & (Channel.rotation | Channel.opacity)) !== 0)
      return true;
    return clash(this.nodes[1], newer.nodes[1]);
  }

  protected override begin(): void {
    const { 0: start, 1: end } = this.nodes;
    presentValues(this.entity, end, start);
    if (hasAxis(end)) presentExtras(this.entity, undefined, end, start);
    // A custom field that the object lacks has nothing to ease from, and takes its last value throughout.
    if (end.properties) start.properties = mergedProperties(end.properties, start.properties);
    if (end.rotation !== undefined) start.rotation = startAngle(this.entity.rotation, end.rotation);
    if (end.opacity === 0) noteProportions(this.entity.sprites);
    this.starts = spriteStarts(this.entity, start, end);
  }

  /** A table steps it if it can, and it is then visited only at its end. */
  override enlist(): void {
    const { 0: first, 1: last } = this.nodes;
    const { clock } = this.entity;
    const { stepsPerSecond } = this.engine;
    const isPlain =
      (this.claimed & SPRITES_OR_FIELDS) === 0 &&
      !hasAxis(last) &&
      this.starts === null &&
      this.index === 0 &&
      this.nodeTime === 0;
    if (!isPlain || this.wantsProgress) {
      super.enlist();
      return;
    }
    this.deadline = deadlineOf(this.start, durationOf(first) * stepsPerSecond);
    const table = clock.table(TweenTable);
    table.add(this);
    const { sprites, columns } = this.entity;
    this.fading = last.opacity !== undefined && sprites.length === 1 ? sprites[0] : null;
    table.write(this, stepsPerSecond, this.fading?.keepOpacityIn(columns) ?? -1);
    clock.arrivals.add(this);
    if (channelsOfNode(first) === channelsOfNode(last)) this.ownNodes = null;
  }

  override delist(): void {
    if (this.row < 0) {
      super.delist();
      return;
    }
    this.refresh();
    this.ownNodes = this.nodes;
    this.leaveTable();
  }

  private leaveTable(): void {
    const { clock } = this.entity;
    clock.table(TweenTable).remove(this);
    clock.arrivals.remove(this);
    this.fading?.keepOpacityIn(null);
    this.fading = null;
    this.entity.touch();
  }

  override advance(): boolean {
    const { clock, columns } = this.entity;
    if (this.ownNodes !== null || clock.ticks < this.deadline || this.wantsProgress) return super.advance();
    clock.table(TweenTable).finish(this.row, (columns as Columns).values);
    this.leaveTable();
    this.phase = 'arrived';
    return true;
  }

  protected override applied({ value }: Fraction): void {
    const { 0: first, 1: last } = this.nodes;
    mixAxes(this.entity, first, last, value);
    // Until then each sprite goes from its own start.
    if (value === 1 && hasLook(last)) for (const sprite of this.entity.sprites) mixLook(sprite, last, last, 1);
  }

  override spritesChanged(): void {
    if (this.row < 0) return;
    this.delist();
    this.enlist();
  }

  override refresh(): void {
    if (this.row >= 0) this.entity.clock.table(TweenTable).readVelocity(this);
  }

  override hurry(ticks: number): boolean {
    if (this.row < 0) return super.hurry(ticks);
    const hasNews = super.hurry(ticks);
    if (this.phase === 'running') {
      const { velocityX, velocityY } = this;
      this.delist();
      Object.assign(this, { velocityX, velocityY });
      this.enlist();
    }
    return hasNews;
  }

  deliver(): void {
    if (this.wantsProgress) {
      const { entity, nodes } = this;
      this.report(presentExtras(entity, entity.sprites[0], nodes[1], presentValues(entity, nodes[1])));
    }
    if (this.phase === 'arrived') this.conclude();
  }
}
