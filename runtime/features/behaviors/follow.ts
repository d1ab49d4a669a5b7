import { distance } from '../../kernel/distance.ts';
import { mix, type Point } from '../../kernel/math/geometry.ts';
import { aboveZero, atLeast, text } from '../../kernel/require.ts';
import type { Behavior, BehaviorClass } from '../../scene/define-behavior.ts';
import { defineReady } from '../../scene/define-ready.ts';

/** A smaller gap than this is rounding error. */
const LEAST_GAP = 1e-6;

/** The settings of `Follow`, and what it is doing. */
export interface FollowState {
  /** While it is false, it stays where it is. Default true. */
  enabled: boolean;
  /** The name of the object to follow. While the scene has none of that name, it waits. */
  target: string;
  /** How near it comes, centre to centre. Default 0. */
  distance: number;
  /** Per second. Default 200. */
  speed: number;
  /** Where it is heading; `null` while it waits. */
  goal: Point | null;
}

function goalOf({ owner, world, state }: Behavior<FollowState>): Point | null {
  const target = state.enabled ? world.get(state.target) : undefined;
  if (target === undefined || target.isTemplate()) return null;
  const from = owner.getPosition();
  const to = target.getPosition();
  const gap = distance(from, to);
  if (gap - state.distance < LEAST_GAP) return null;
  const share = 1 - state.distance / gap;
  return { x: mix(from.x, to.x, share), y: mix(from.y, to.y, share) };
}

function pursue(_: undefined, behavior: Behavior<FollowState>): void {
  const { owner, state } = behavior;
  const last = state.goal;
  state.goal = goalOf(behavior);
  if (state.goal !== null) owner.moveTo(state.goal.x, state.goal.y, state.speed);
  else if (last !== null) {
    const heading = owner.getTargetPosition();
    if (heading?.x === last.x && heading.y === last.y) owner.stopMoving();
  }
}

/** Moves its object towards another, until it is within a distance. While it is, it leaves other motions alone. */
export const Follow: BehaviorClass<Behavior<FollowState>> = defineReady<FollowState>(
  {
    name: 'Follow',
    state: { enabled: true, target: '', distance: 0, speed: 200, goal: null },
    on: { onUpdate: pursue },
  },
  (state) => {
    text(state.target, 'Follow: target');
    atLeast(0, state.distance, 'Follow: distance');
    aboveZero(state.speed, 'Follow: speed');
  },
);
