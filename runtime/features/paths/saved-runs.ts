import { aboveZero } from '../../kernel/require.ts';
import { Channel } from '../../scene/action.ts';
import type { ActionForms } from '../../scene/stored.ts';
import { actionForm } from '../../scene/stored.ts';
import { readBySprite, writeBySprite } from '../motion/by-sprite.ts';
import type { Path } from './path.ts';
import type { PathNode } from './path-node.ts';
import { checkPath, PathRun } from './path-run.ts';
import type { SpriteStart } from './sprite-starts.ts';
import type { SteeringSettings } from './steering.ts';
import { Steering, steeringSettings } from './steering.ts';
import { Tween } from './tween.ts';
import { checkedExtras } from './tween-values.ts';

const NODE_RUN = ['index', 'nodeTime', 'claimed', 'velocityX', 'velocityY'] as const;

function readStarts(saved: unknown): SpriteStart[] {
  return readBySprite<SpriteStart[1]>(saved, "a tween's starts", (values) => checkedExtras(values, 'tween'));
}

export const pathForms: ActionForms = {
  path: actionForm<PathRun>({
    given: ({ path, speed, fromPresent }) => ({ path, speed, fromPresent }),
    create: (entity, { path, speed, fromPresent }) =>
      new PathRun(entity, checkPath(path, 'path'), aboveZero(speed, 'speed'), fromPresent === true),
    progress: [...NODE_RUN, 'reported'],
    // A path that is edited while it runs may come to claim what another action has.
    channels: Channel.path,
  }),
  tween: actionForm<Tween>({
    given: ({ nodes: [first, last], starts }) => ({
      first,
      last,
      ...(starts && { starts: writeBySprite(starts) }),
    }),
    create: (entity, { first, last, starts }) => {
      const tween = new Tween(entity, last as PathNode, 0, 'linear');
      tween.nodes[0] = checkedExtras(first as PathNode, 'tween');
      if (starts !== undefined) tween.starts = readStarts(starts);
      return tween;
    },
    progress: NODE_RUN,
  }),
  steering: actionForm<Steering>({
    given: ({ path, settings, holds }) => ({ path, settings, holds }),
    create: (entity, { path, settings, holds }) => {
      const { speed, ...options } = settings as SteeringSettings;
      const checked = steeringSettings(speed, options, 'steering');
      return new Steering(entity, checkPath(path as Path, 'steering'), checked, holds === true);
    },
    progress: ['target', 'laps', 'ended', 'resting', 'velocityX', 'velocityY'],
    lag: (_steering, elapsed) => elapsed,
  }),
};
