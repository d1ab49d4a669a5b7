import { RECORD } from '../../core/internals.ts';
import { aboveZero, refuse } from '../../core/require.ts';
import type { Point } from '../../math/geometry.ts';
import type { Behavior, BehaviorClass } from '../define-behavior.ts';
import { defineReady } from './define-ready.ts';

/** The settings of `KeyboardControl`, and what it is doing. */
export interface KeyboardControlState {
  enabled: boolean;
  /** Per second, the same on a diagonal. Default 200. */
  speed: number;
  /** The `keyName` of each key that steers this way. Default: the arrow and `a`. */
  left: string[];
  /** Default: the arrow and `d`. */
  right: string[];
  /** Default: the arrow and `w`. */
  up: string[];
  /** Default: the arrow and `s`. */
  down: string[];
  /** What the keys have set; `null` while they do not steer. */
  velocity: Point | null;
}

function steer(_: undefined, { owner, world, state }: Behavior<KeyboardControlState>): void {
  const held = (keys: string[]): number => Number(state.enabled && keys.some((key) => world.isKeyDown(key)));
  const across = held(state.right) - held(state.left);
  const along = held(state.down) - held(state.up);
  if (across !== 0 || along !== 0) {
    const speed = across !== 0 && along !== 0 ? state.speed * Math.SQRT1_2 : state.speed;
    state.velocity = { x: across * speed, y: along * speed };
    owner.setVelocity(state.velocity);
    return;
  }
  const { velocity } = state;
  const { move } = owner[RECORD];
  state.velocity = null;
  if (move?.kind === 'velocity' && move.velocityX === velocity?.x && move.velocityY === velocity.y) owner.stopMoving();
}

/** Steers its object by the arrow keys and WASD. While no key is down, it leaves other motions alone. */
export const KeyboardControl: BehaviorClass<Behavior<KeyboardControlState>> = defineReady<KeyboardControlState>(
  {
    name: 'KeyboardControl',
    state: {
      enabled: true,
      speed: 200,
      left: ['left', 'a'],
      right: ['right', 'd'],
      up: ['up', 'w'],
      down: ['down', 's'],
      velocity: null,
    },
    on: { onUpdate: steer },
  },
  (state) => {
    aboveZero(state.speed, 'KeyboardControl: speed');
    for (const way of ['left', 'right', 'up', 'down'] as const) {
      const keys = state[way];
      if (!Array.isArray(keys) || keys.some((key) => typeof key !== 'string')) {
        refuse(`KeyboardControl: ${way}`, 'a list of key names', keys);
      }
    }
  },
);
