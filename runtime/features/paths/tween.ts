import { EASINGS, type Easing, type TweenType } from '../../../flows/nodes/easing-names.ts';
import { TOLERANCE } from '../../kernel/clock.ts';
import { FULL_TURN, wrapAngle } from '../../kernel/math/geometry.ts';
import { atLeast, oneOf } from '../../kernel/require.ts';
import type { Action } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import { noteProportions } from '../motion/fade.ts';
import { NodeRun } from './node-run.ts';
import {
  channelsOf,
  checkedNode,
  mergedProperties,
  type PathNode,
  type PathValues,
  presentValues,
  VALUE_KEYS,
} from './path-node.ts';
import { spriteStarts } from './sprite-starts.ts';

/** Tweens replace one another on these too, which no other action sets alone. */
const SIZE_OR_PROPERTIES = 1 << 8;

/** The two nodes of a tween. The first has only its timing, until the tween begins. */
export function tweenNodes(to: PathValues, ms: number, easing: Easing): [PathNode, PathNode] {
  const end = checkedNode(to, 'tween: to');
  for (const key of Object.keys(end)) oneOf(VALUE_KEYS, key, 'tween: each key of to');
  const [type, ...ends] = oneOf(EASINGS, easing, 'tween: easing').split('-');
  const start = {
    duration: atLeast(0, ms, 'tween: ms') / 1000,
    tweenType: type as TweenType,
    easeIn: ends.length === 0 || ends.includes('in'),
    easeOut: ends.length === 0 || ends.includes('out'),
  };
  return [start, end];
}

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
export class Tween extends NodeRun {
  nodes: [PathNode, PathNode];

  constructor(entity: Entity, to: PathValues, ms: number, easing: Easing) {
    super(entity);
    this.nodes = tweenNodes(to, ms, easing);
    this.claimed = channelsOf([to]) | (to.size || to.properties ? SIZE_OR_PROPERTIES : 0);
  }

  get kind(): string {
    return 'tween';
  }

  override yieldsTo(newer: Action): boolean {
    if (!(newer instanceof Tween) || (this.claimed & newer.claimed) !== SIZE_OR_PROPERTIES) return true;
    const [mine, theirs] = [this.nodes[1], newer.nodes[1]];
    if (mine.size && theirs.size) return true;
    return Object.keys(mine.properties ?? {}).some((key) => Object.hasOwn(theirs.properties ?? {}, key));
  }

  protected override begin(): void {
    const [start, end] = this.nodes;
    const present = presentValues(this.entity, end);
    // A custom field that the object lacks has nothing to ease from, and takes its last value throughout.
    if (end.properties) present.properties = mergedProperties(end.properties, present.properties);
    if (end.rotation !== undefined) present.rotation = startAngle(this.entity.rotation, end.rotation);
    Object.assign(start, present);
    if (end.opacity === 0) noteProportions(this.entity.sprites);
    this.starts = spriteStarts(this.entity, start, end);
  }

  deliver(): void {
    if (this.wantsProgress) this.report(presentValues(this.entity, this.nodes[1]));
    if (this.phase === 'arrived') this.conclude();
  }
}
