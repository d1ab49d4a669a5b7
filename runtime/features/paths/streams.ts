import type { Easing } from '../../../flows/nodes/easing-names.ts';
import { aboveZero } from '../../kernel/require.ts';
import { type StreamKind, streamKind } from '../../scene/action-stream.ts';
import type { Path } from './path.ts';
import { checkPath, PathRun } from './path-run.ts';
import { Steering, type SteeringOptions, steeringSettings } from './steering.ts';
import { Tween, tweenNodes } from './tween.ts';
import type { TweenValues } from './tween-values.ts';

export const FOLLOW_PATH = streamKind({
  name: 'followPath',
  check: (path: Path | string, speed: number, fromPresent: boolean) => [
    checkPath(path, 'followPath$'),
    aboveZero(speed, 'followPath$: speedMultiplier'),
    Boolean(fromPresent),
  ],
  create: (entity, [path, speed, fromPresent]) => new PathRun(entity, path, speed, fromPresent),
});

export const STEER = streamKind({
  name: 'steer',
  check(path: Path | string, given: number, options: SteeringOptions | undefined) {
    const { speed, ...rest } = steeringSettings(given, options, 'steer$');
    return [checkPath(path, 'steer$'), speed, rest];
  },
  create: (entity, [path, speed, options]) =>
    new Steering(entity, path, steeringSettings(speed, options, 'steer$'), false),
});

export const TWEEN = streamKind({
  name: 'tween',
  check: (to: TweenValues, ms: number, easing: Easing) => [tweenNodes(to, ms, easing)[1], ms, easing],
  create: (entity, [to, ms, easing]) => Tween.of(entity, to, ms, easing),
});

export const pathStreams: readonly StreamKind[] = [FOLLOW_PATH, STEER, TWEEN];
