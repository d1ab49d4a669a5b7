/** The curves that a path node's `tweenType` may name. */
export const TWEEN_TYPES = [
  'linear',
  'quadratic',
  'cubic',
  'quartic',
  'quintic',
  'sinusoidal',
  'exponential',
  'circular',
  'back',
  'elastic',
  'bounce',
] as const;

/** The curve of a path's segment or a tween. */
export type TweenType = (typeof TWEEN_TYPES)[number];

/** A tween type eases in and out; a suffix keeps one end only. */
export type Easing = TweenType | `${TweenType}-${'in' | 'out' | 'in-out'}`;

export const EASINGS: readonly Easing[] = TWEEN_TYPES.flatMap(
  (type) => [type, `${type}-in`, `${type}-out`, `${type}-in-out`] as const,
);
