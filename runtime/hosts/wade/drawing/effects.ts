import { RECORD } from '../../../kernel/internals.ts';
import { attempt, engine, isBefore } from '../game.ts';
import { numberOr } from '../lenient.ts';
import { type Drawable, type DrawFunction, drawSettingsOf, steady, unit } from './draw-settings.ts';
import { drawPlain, enter } from './plain.ts';

// The draw functions that wrap another. Time is kept by the function, so sprites that share one share its progress.

const TOLERANCE = 1e-6;

const innerOr = (inner: unknown): DrawFunction => (typeof inner === 'function' ? (inner as DrawFunction) : drawPlain);
const between = (from: unknown, to: unknown, part: number): number =>
  numberOr(from, 0) * (1 - part) + numberOr(to, 0) * part;

/** Each call is one draw later, and tells how many of the periods have passed. With no period, it is over at once. */
function countDraws(seconds: unknown): () => number {
  const period = numberOr(seconds, 0) * engine.stepsPerSecond;
  let draws = 0;
  return () => {
    draws += 1;
    return period <= 0 || Math.abs(draws - period) < TOLERANCE ? 1 : draws / period;
  };
}

function wrap(inner: unknown, change: (context: CanvasRenderingContext2D, sprite: Drawable) => void): DrawFunction {
  const wrapped = innerOr(inner);
  const draw: DrawFunction = function (context) {
    context.save();
    try {
      change(context, this);
      wrapped.call(this, context);
    } finally {
      context.restore();
    }
  };
  if (steady.has(wrapped)) steady.add(draw);
  return draw;
}

function setAlpha(context: CanvasRenderingContext2D, sprite: Drawable, alpha: number): void {
  context.globalAlpha = unit(alpha);
  drawSettingsOf(sprite).drawnAlpha = unit(alpha);
}

function reflect(inner: unknown, signX: number, signY: number): DrawFunction {
  return wrap(inner, (context, sprite) => {
    const rectangle = sprite[RECORD].rectangle();
    enter(context, rectangle);
    context.scale(signX, signY);
    context.rotate(-rectangle.angle);
    context.translate(-rectangle.x, -rectangle.y);
  });
}

/** Draws with `frame` until the time is up, and holds the last frame from then on. */
function once(
  seconds: unknown,
  frame: (part: number) => DrawFunction,
  restored: DrawFunction | null,
  callback: unknown,
): DrawFunction {
  const advance = countDraws(seconds);
  let ended = false;
  const draw: DrawFunction = function (context) {
    const part = unit(advance());
    frame(part).call(this, context);
    if (part < 1) return;
    if (restored !== null && this.draw === draw) this.draw = restored;
    if (ended) return;
    ended = true;
    if (typeof callback === 'function') attempt(() => callback());
  };
  return draw;
}

function sized(width: number, height: number, inner: unknown): DrawFunction {
  return wrap(inner, (_context, sprite) => sprite[RECORD].setSize(width, height));
}

export const effects = {
  alpha_: (alpha: unknown, inner?: unknown): DrawFunction =>
    wrap(inner, (context, sprite) => setAlpha(context, sprite, numberOr(alpha, 1))),
  mirror_: (inner?: unknown): DrawFunction => reflect(inner, -1, 1),
  flip_: (inner?: unknown): DrawFunction => reflect(inner, 1, -1),
  additive_: (inner?: unknown): DrawFunction => effects.composite_('lighter', inner),

  composite_: (operation: GlobalCompositeOperation, inner?: unknown): DrawFunction =>
    wrap(inner, (context) => {
      context.globalCompositeOperation = operation;
    }),

  fadeOpacity_(from: unknown, to: unknown, seconds: unknown, inner?: unknown, callback?: unknown): DrawFunction {
    const end = numberOr(to, 0);
    const reverts = end === 1 || (end === 0 && !isBefore('3.8'));
    const frame = (part: number): DrawFunction => effects.alpha_(between(from, to, part), inner);
    return once(seconds, frame, reverts ? innerOr(inner) : null, callback);
  },

  resizeOverTime_(
    w0: unknown,
    h0: unknown,
    w1: unknown,
    h1: unknown,
    seconds: unknown,
    inner?: unknown,
    callback?: unknown,
  ): DrawFunction {
    const frame = (part: number): DrawFunction => sized(between(w0, w1, part), between(h0, h1, part), inner);
    return once(seconds, frame, innerOr(inner), callback);
  },

  resizePeriodically_(
    w0: unknown,
    h0: unknown,
    w1: unknown,
    h1: unknown,
    seconds: unknown,
    inner?: unknown,
  ): DrawFunction {
    const advance = countDraws(seconds);
    return function (context) {
      const part = 1 - Math.abs((advance() % 2) - 1);
      sized(between(w0, w1, part), between(h0, h1, part), inner).call(this, context);
    };
  },

  blink_(secondsOn: unknown, secondsOff: unknown, inner?: unknown): DrawFunction {
    const [on, off] = [secondsOn, secondsOff].map(
      (seconds) => Math.max(numberOr(seconds, 0), 0) * engine.stepsPerSecond,
    );
    let draws = 0;
    return function (context) {
      if (off === 0 || (draws++ + TOLERANCE) % (on + off) < on) innerOr(inner).call(this, context);
    };
  },
};
