import { atan2, cos, createWorld, exp, log, Path, pow, SceneObject, sin, type World } from 'flowstage';

/** Many results of each portable function. */
export function mathsSample(): number[] {
  const world = createWorld({ seed: 3 });
  return Array.from({ length: 3000 }, () => {
    const [a, b] = [world.random() * 200 - 100, world.random() * 20];
    return [sin(a), cos(a), atan2(a, b - 10), pow(b, a / 10), exp(a), log(b)];
  }).flat();
}

/** Objects that wander, turn and follow an eased path, all by the seed. */
export function seededWorld(): World {
  const world = createWorld({ seed: 'same everywhere' });
  const anywhere = () => world.random() * 400 - 200;
  for (let i = 0; i < 30; i++) {
    const sprites = [{ image: 'procedural_star' }];
    const object = world.add(new SceneObject({ sprites, spriteOffsets: [{ x: 9, y: 4 }] }));
    const wander = () => {
      object.moveTo(anywhere(), anywhere(), 100 + 300 * world.random());
      object.face(atan2(object.getVelocity().y, object.getVelocity().x), 3);
    };
    const node = () => ({ position: { x: anywhere(), y: anywhere() }, tweenType: 'sinusoidal' as const });
    if (i % 3 === 0) object.setPath(new Path({ nodes: [node(), node(), node(), node()] }));
    else wander();
    object.event$('onMoveComplete').subscribe(wander);
  }
  return world;
}

export function placesIn(world: World): number[] {
  return world
    .objects()
    .flatMap((object) => [...Object.values(object.getSprite().getPosition()), object.getRotation()]);
}
