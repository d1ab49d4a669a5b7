import { cloneBehavior } from '../behaviors/attach.ts';
import { copyFields, deepCopy } from '../core/copy.ts';
import { RECORD } from '../core/internals.ts';
import { frozen } from '../core/state.ts';
import { Sprite } from '../sprites/sprite.ts';
import { TextSprite } from '../sprites/text-sprite.ts';
import type { Entity } from './entity.ts';
import { attachSprite } from './sprite-list.ts';

/**
 * Makes a blank object like another. The copy has no name, is no template, and does nothing that the original
 * was in the middle of, apart from playing its animations. Only what is frozen is shared.
 */
export function cloneEntity(from: Entity, to: Entity): Entity {
  // A subclass keeps its methods; its constructor is not run, since its arguments are unknown.
  const prototype = Object.getPrototypeOf(from.object);
  if (prototype !== Object.getPrototypeOf(to.object)) Object.setPrototypeOf(to.object, prototype);
  to.restX = from.x;
  to.restY = from.y;
  to.rotation = from.rotation;
  to.state = from.state;
  to.clockName = from.clockName;
  const { chart } = from;
  if (chart !== null) {
    // The world's own frozen copy, where there is one, spares each clone a copy of the chart.
    to.chart = from.engine?.flows.programOf(chart).chart ?? (Object.isFrozen(chart) ? chart : frozen(deepCopy(chart)));
  }
  if (from.rare !== null) {
    const { effects: _effects, ...extras } = from.rare;
    to.rare = deepCopy(extras);
  }
  for (const { sprite } of from.sprites) {
    const { clone } = sprite instanceof TextSprite ? TextSprite.prototype : Sprite.prototype;
    attachSprite(to, (clone as () => Sprite | TextSprite).call(sprite)[RECORD]);
  }
  if (from.behaviors.length > 0) to.behaviors = from.behaviors.map((behavior) => cloneBehavior(behavior, to));
  copyFields(from.object, to.object);
  return to;
}
