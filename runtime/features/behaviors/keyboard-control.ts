import { RECORD } from '../../kernel/internals.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { aboveZero, refuse } from '../../kernel/require.ts';
import type { Behavior, BehaviorClass } from '../../scene/define-behavior.ts';
import { defineReady } from '../../scene/define-ready.ts';

/** The settings of `KeyboardControl`, and what it is doing. */
export interface KeyboardControlState {
  /** While it is false, the keys do nothing. Default true. */
  enabled: boolean;
  /** Per second, the same on a diagonal. Default 200. */
  speed: number;
  /** The `keyName` or `code` of each key that steers this way. Default: the arrow and `a`, which here means `KeyA`. */
  left: string[];
  /** Default: the arrow and `d`, which here means `KeyD`. */
  right: string[];
  /** Default: the arrow and `w`, which here means `KeyW`. */
  up: string[];
  /** Default: the arrow and `s`, which here means `KeyS`. */
  down: string[];
  /** What the keys have set; `null` while they do not steer. */
  velocity: Point | null;
}

function steer(_: undefined, { owner, world, state }: Behavior<KeyboardControlState>): void {
  // WASD is a shape, so it goes by place. The lists say it in letters, as scenes, saves and checksums have it.
  const isWasd =
    state.up.includes('w') && state.left.includes('a') && state.down.includes('s') && state.right.includes('d');
  const hears = state.enabled && world[RECORD].inputs.reaches(owner[RECORD]);
  const held = (keys: string[], letter: string, code: string): number =>
    Number(hears && keys.some((key) => world.isKeyDown(isWasd && key === letter ? code : key)));
  const across = held(state.right, 'd', 'KeyD') - held(state.left, 'a', 'KeyA');
  const along = held(state.down, 's', 'KeyS') - held(state.up, 'w', 'KeyW');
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

/** Steers its object by the arrow keys and WASD, by place. While no key is down, it leaves other motions alone. */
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
