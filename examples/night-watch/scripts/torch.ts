import { cos, defineBehavior, type SceneObject, Sprite, type SpriteData, sin, type World } from 'flowstage';
import { filter, tap } from 'rxjs';
import { bearing, turnBetween, Walker } from './walker.ts';
import { gap, isClear, reach } from './walls.ts';

const RANGE = 150;
const HALF_ANGLE = 0.48;
const ARMS_LENGTH = 20;
/** The cone is a fan of thin rays, so that each can stop at a wall. These are their angles from its middle. */
const RAYS = Array.from({ length: 17 }, (_, i) => (i / 8 - 1) * HALF_ANGLE);
const RAY: SpriteData = { image: 'assets/ray.png', layer: 5, drawModifiers: [{ type: 'additive' }] };

const gazeOf = (guard: SceneObject): number => guard.getBehavior(Walker)?.state.gaze ?? 0;

/** A guard's senses. It only reports; the guard's chart decides what to do. */
export const Torch = defineBehavior({
  name: 'Torch',
  exact: true,
  on: {
    onAddToScene(_, { owner }) {
      for (const i of RAYS.keys()) owner.addSprite(new Sprite({ ...RAY, name: `ray${i}` }));
      aimRays(owner);
    },
    onUpdate: (_, { owner }) => aimRays(owner),
  },
  effects: ({ owner, world }) => [
    owner.interval$(100).pipe(
      filter(() => world.state.phase === 'playing'),
      tap(() => lookForThief(owner, world)),
    ),
  ],
});

function lookForThief(guard: SceneObject, world: World): void {
  const eye = guard.getPosition();
  const thief = world.get('thief')?.getPosition();
  if (!thief || gap(eye, thief) > RANGE || !isClear(eye, thief)) return;
  if (gap(eye, thief) < ARMS_LENGTH) world.emit('caught');
  else if (Math.abs(turnBetween(gazeOf(guard), bearing(eye, thief))) < HALF_ANGLE) guard.process('sighting', thief);
}

function aimRays(guard: SceneObject): void {
  const eye = guard.getPosition();
  for (const [i, spread] of RAYS.entries()) {
    const angle = gazeOf(guard) + spread;
    const way = { x: cos(angle), y: sin(angle) };
    // The last part of the image fades out, and so may overshoot.
    const length = 1.08 * reach(eye, { x: eye.x + way.x * RANGE, y: eye.y + way.y * RANGE });
    guard.getSprite(`ray${i}`)?.setSize(length, length / 4);
    guard.setSpriteOffset(`ray${i}`, { x: (way.x * length) / 2, y: (way.y * length) / 2, angle });
  }
}
