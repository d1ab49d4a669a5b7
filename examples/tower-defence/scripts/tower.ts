import { atan2, defineBehavior, distance, type SceneObject } from 'flowstage';
import { throttle } from 'flowstage/operators';
import { filter, map, tap } from 'rxjs';

/** Takes aim at the oldest creep in range, as often as it can reload. The tower's chart does the shooting. */
export const Tower = defineBehavior({
  name: 'Tower',
  exact: true,
  effects: ({ owner, world }) => {
    const { range, reloadMs, height } = owner.state as Record<string, number>;
    const base = owner.getPosition();
    const isTarget = (other: SceneObject) => Number(other.state.hp) > 0 && distance(owner, other) <= range;
    return [
      world.frame$.pipe(
        map(() => world.objects().find(isTarget)?.getPosition()),
        filter((target) => target !== undefined),
        throttle(reloadMs),
        tap(({ x, y }) => owner.process('fireAt', { x, y, angle: atan2(y - (base.y - height), x - base.x) })),
      ),
    ];
  },
});
