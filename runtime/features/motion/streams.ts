import { aboveZero, atLeast, finite } from '../../kernel/require.ts';
import { type StreamKind, streamKind } from '../../scene/action-stream.ts';
import { Fade } from './fade.ts';
import { MoveTo } from './move.ts';
import { Turn, turnVelocity } from './turn.ts';

export function checkMove(x: number, y: number, speed: number): void {
  finite(x, 'moveTo: x');
  finite(y, 'moveTo: y');
  aboveZero(speed, 'moveTo: speed');
}

export function checkTurn(angle: number, angularVelocity: number): void {
  finite(angle, 'rotateTo: angle');
  turnVelocity(angularVelocity, 'rotateTo: angularVelocity');
}

export function checkFace(angle: number, speed: number): void {
  finite(angle, 'face: angle');
  aboveZero(speed, 'face: speed');
}

export const MOVE_TO = streamKind({
  name: 'moveTo',
  check(x: number, y: number, speed: number) {
    checkMove(x, y, speed);
    return [x, y, speed];
  },
  create: (entity, args) => MoveTo.of(entity, args[0], args[1], args[2]),
});

export const MOVE_BY = streamKind({
  name: 'moveBy',
  check: (x: number, y: number, speed: number) => [
    finite(x, 'moveBy$: x'),
    finite(y, 'moveBy$: y'),
    aboveZero(speed, 'moveBy$: speed'),
  ],
  create: (entity, args) => MoveTo.of(entity, entity.x + args[0], entity.y + args[1], args[2]),
});

export const TURN = streamKind({
  name: 'turn',
  check(angle: number, velocity: number, shorterWay: boolean) {
    (shorterWay ? checkFace : checkTurn)(angle, velocity);
    return [angle, velocity, shorterWay === true];
  },
  create: (entity, [angle, velocity, shorterWay]) => new Turn(entity, velocity, angle, shorterWay),
});

export const FADE = streamKind({
  name: 'fade',
  check: (to: 0 | 1, seconds: number) => [to ? 1 : 0, atLeast(0, seconds, `${to ? 'fadeIn$' : 'fadeOut$'}: time`)],
  create: (entity, [to, seconds]) => new Fade(entity, { to, seconds, sprite: null }),
});

export const motionStreams: readonly StreamKind[] = [MOVE_TO, MOVE_BY, TURN, FADE];
