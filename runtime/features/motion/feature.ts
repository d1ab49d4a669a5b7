import { atan2 } from '../../../flows/math/portable.ts';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import type { Thread } from '../../../flows/runner/thread.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInNode, placeOf, subject } from '../../scene/object-nodes.ts';
import { Fade } from './fade.ts';
import { MoveTo, setVelocity } from './move.ts';
import { motionForms } from './saved-motion.ts';
import { motionStreams } from './streams.ts';
import { setAngularVelocity, Turn, turnVelocity } from './turn.ts';

function angleFor(thread: Thread, entity: Entity, angle: number | string | object): number {
  if (typeof angle === 'number') return angle;
  const { x, y } = placeOf(thread, angle, 'angle');
  return atan2(y - entity.y, x - entity.x);
}

/** Straight moves, turns and fades. */
export const motion: Feature = {
  name: 'motion',
  actions: motionForms,
  streams: motionStreams,
  nodes: [
    builtInNode({
      ...signatures.moveTo,
      run: ({ x, y, speed, target, to }, thread) => {
        if (to === undefined) return MoveTo.of(subject(thread, target), x, y, speed);
        const place = placeOf(thread, to, 'moveTo: to');
        return MoveTo.of(subject(thread, target), place.x, place.y, speed);
      },
    }),
    builtInNode({
      ...signatures.moveBy,
      run: ({ x, y, speed, target }, thread) => {
        const entity = subject(thread, target);
        return MoveTo.of(entity, entity.x + x, entity.y + y, speed);
      },
    }),
    builtInNode({
      ...signatures.rotateTo,
      run: ({ angle, velocity, target }, thread) =>
        new Turn(subject(thread, target), turnVelocity(velocity, 'rotateTo: velocity'), angle, false),
    }),
    builtInNode({
      ...signatures.face,
      run: ({ angle, speed, target }, thread) => {
        const entity = subject(thread, target);
        return new Turn(entity, speed, angleFor(thread, entity, angle), true);
      },
    }),
    builtInNode({
      ...signatures.setRotation,
      run: ({ angle, target }, thread) => {
        const entity = subject(thread, target);
        entity.turnTo(angleFor(thread, entity, angle));
      },
    }),
    builtInNode({
      ...signatures.setAngularVelocity,
      run: ({ velocity, target }, thread) => setAngularVelocity(subject(thread, target), velocity),
    }),
    builtInNode({
      ...signatures.fadeIn,
      run: ({ seconds, target }, thread) => new Fade(subject(thread, target), { to: 1, seconds, sprite: null }),
    }),
    builtInNode({
      ...signatures.fadeOut,
      run: ({ seconds, target }, thread) => new Fade(subject(thread, target), { to: 0, seconds, sprite: null }),
    }),
    builtInNode({
      ...signatures.setVelocity,
      run: ({ x, y, target }, thread) => setVelocity(subject(thread, target), x, y),
    }),
  ],
};
