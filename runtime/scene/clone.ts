import { PathRun, pathRunOf } from '../features/paths/path-run.ts';
import { Sprite } from '../features/sprites/sprite.ts';
import { TextSprite } from '../features/sprites/text-sprite.ts';
import { copyFields, deepCopy } from '../kernel/copy.ts';
import { RECORD } from '../kernel/internals.ts';
import { frozen, stateForClone } from '../kernel/state.ts';
import { cloneBehaviors } from './behaviors.ts';
import type { Entity } from './entity.ts';
import { attachSprite } from './sprite-list.ts';

/** The object, its sprites and their animations, each with its copy: a field that holds one must hold the other. */
function pairsOfParts(from: Entity, to: Entity): [object, object][] {
  const pairs: [object, object][] = [[from.object, to.object]];
  for (const [index, record] of from.sprites.entries()) {
    const copy = to.sprites[index];
    pairs.push([record.sprite, copy.sprite]);
    for (const [name, clip] of record.clips ?? []) {
      const twin = copy.clips?.get(name);
      if (twin !== undefined) pairs.push([clip.animation, twin.animation]);
    }
  }
  return pairs;
}

/**
 * Makes a blank object like another. The copy has no name, is no template, and does nothing that the original
 * was in the middle of, apart from playing its animations. Only what is frozen is shared.
 */
export function cloneEntity(from: Entity, to: Entity): Entity {
  const own = from.ownClone();
  if (own !== null) return own;
  // A subclass keeps its methods; its constructor is not run, since its arguments are unknown.
  const prototype = Object.getPrototypeOf(from.object);
  if (prototype !== Object.getPrototypeOf(to.object)) Object.setPrototypeOf(to.object, prototype);
  to.restX = from.x;
  to.restY = from.y;
  to.rotation = from.rotation;
  to.state = stateForClone(from.state);
  to.clockName = from.clockName;
  to.origin = from.origin;
  const { chart } = from;
  if (chart !== null) {
    // The world's own frozen copy, where there is one, spares each clone a copy of the chart.
    to.chart = from.engine?.flows.programOf(chart).chart ?? (Object.isFrozen(chart) ? chart : frozen(deepCopy(chart)));
  }
  if (from.rare !== null) {
    const { effects: _effects, params: _params, ...extras } = from.rare;
    to.rare = deepCopy(extras);
  }
  for (const { sprite } of from.sprites) {
    const { clone } = sprite instanceof TextSprite ? TextSprite.prototype : Sprite.prototype;
    attachSprite(to, (clone as () => Sprite | TextSprite).call(sprite)[RECORD]);
  }
  const parts = pairsOfParts(from, to);
  const twins = new Map<unknown, unknown>(parts);
  if (from.behaviors.length > 0) to.behaviors = cloneBehaviors(from.behaviors, to, twins);
  for (const [original, copy] of parts) copyFields(original, copy, undefined, twins);
  // A path that has been set but has not begun, as on a template, is part of how the object is set up.
  const run = pathRunOf(from);
  if (run?.phase === 'parked' && run.watcher === null) new PathRun(to, run.path, run.speed, run.fromPresent).launch();
  return to;
}
