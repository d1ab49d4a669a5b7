import { createWorld, Path, SceneObject } from 'flowstage';
import { stepAndRead } from '../positions.js';

const HOUR = 3600;
const TWEEN_TYPES = 'linear quadratic cubic quartic quintic sinusoidal exponential circular'.split(' ');
const paths = TWEEN_TYPES.map(
  (tweenType) =>
    new Path([
      { position: { x: 0.5, y: 0 }, rotation: 0, duration: HOUR, tweenType },
      { position: { x: 900, y: 700.5 }, rotation: 2 },
    ]),
);
const spin = { numCells: { x: 8, y: 1 }, speed: 13, looping: true };

const KINDS = {
  moves: (object) => object.moveTo(HOUR * 10, 7, 3),
  paths: (object, index) => object.setPath(paths[(index >> 2) % paths.length]),
  tweens: (object) => object.tween({ position: { x: 900, y: 0.5 }, opacity: 0 }, HOUR * 1000, 'cubic'),
  animations: (object) => object.playAnimation('spin'),
  waits: (object) => object.setFlowChart({ nodes: { nap: { do: 'wait', with: { ms: HOUR * 1000 } } } }),
};

export function setUp({ count, kind }) {
  const world = createWorld();
  const starts = kind === 'all' ? Object.values(KINDS) : [KINDS[kind]];
  for (let i = 0; i < count; i++) {
    starts[i % starts.length](
      world.add(new SceneObject({ sprites: [{ animations: { spin: { ...spin, stopped: true } } }] })),
      i,
    );
  }
  return { step: stepAndRead(world), work: () => world.stepCount };
}
