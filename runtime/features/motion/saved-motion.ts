import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, atLeast, finite } from '../../kernel/require.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import type { ActionForms } from '../../scene/stored.ts';
import { actionForm } from '../../scene/stored.ts';
import { readBySprite, writeBySprite } from './by-sprite.ts';
import type { FadeRange } from './fade.ts';
import { Fade } from './fade.ts';
import { Move, MoveTo } from './move.ts';
import { Turn, turnVelocity } from './turn.ts';

const MOVE = ['fromX', 'fromY', 'velocityX', 'velocityY', 'deadline'] as const;

function readRanges(saved: unknown): Map<SpriteRecord, FadeRange> {
  const check = ({ from, to }: FadeRange) => ({ from: finite(from, 'fade: from'), to: finite(to, 'fade: to') });
  return new Map(readBySprite(saved, "a fade's ranges", check));
}

export const motionForms: ActionForms = {
  velocity: actionForm<Move>({ given: () => ({}), create: (entity) => new Move(entity, 0, 0), progress: MOVE }),
  move: actionForm<MoveTo>({
    given: ({ toX, toY, speed }) => ({ toX, toY, speed }),
    create: (entity, { toX, toY, speed }) =>
      new MoveTo(entity, finite(toX, 'toX'), finite(toY, 'toY'), aboveZero(speed, 'speed')),
    progress: MOVE,
  }),
  turn: actionForm<Turn>({
    given: ({ velocity, to, shorterWay }) => ({ velocity, to, shorterWay }),
    create: (entity, { velocity, to, shorterWay }) =>
      new Turn(entity, turnVelocity(velocity, 'velocity'), to === null ? to : finite(to, 'to'), shorterWay === true),
    progress: ['from', 'length'],
  }),
  fade: actionForm<Fade>({
    given: ({ settings: { to, seconds, sprite }, ranges }) => ({
      to,
      seconds,
      sprite: sprite?.sprite ?? null,
      ...(ranges && { ranges: writeBySprite([...ranges]) }),
    }),
    create: (entity, { to, seconds, sprite, ranges }) => {
      const fade = new Fade(entity, {
        to: to ? 1 : 0,
        seconds: atLeast(0, seconds, 'seconds'),
        sprite: sprite === null ? null : (sprite as { [RECORD]: SpriteRecord })[RECORD],
      });
      if (ranges !== undefined) fade.ranges = readRanges(ranges);
      return fade;
    },
    progress: ['opacity'],
    loses: ({ settings }) => settings.callback && 'the callback of a fade',
  }),
};
