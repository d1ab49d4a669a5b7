import { copyFields, deepCopy } from '../kernel/copy.ts';
import { frozen, stateForClone } from '../kernel/state.ts';
import { cloneBehaviors } from './behaviors.ts';
import type { Entity } from './entity.ts';
import { familyOf } from './family.ts';
import type { Features } from './feature.ts';
import { newEntity } from './object-class.ts';

/**
 * Makes an object like another. The copy has no name, is no template, and does nothing that the original
 * was in the middle of, apart from playing its animations. Only what is frozen is shared.
 */
export function cloneEntity(from: Entity, features: Features): Entity {
  const own = from.ownClone();
  if (own !== null) return own;
  const to = newEntity();
  // A subclass keeps its methods; its constructor is not run, since its arguments are unknown.
  const prototype = Object.getPrototypeOf(from.object);
  if (prototype !== Object.getPrototypeOf(to.object)) Object.setPrototypeOf(to.object, prototype);
  to.x = from.x;
  to.y = from.y;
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
    const { effects: _effects, params: _params, family: _family, ...extras } = from.rare;
    to.rare = deepCopy(extras);
  }
  // Each facade with its copy: a field that holds one must hold the other.
  const parts = new Map<object, object>([[from.object, to.object]]);
  for (const copy of features.each('copyObject')) copy(from, to, parts);
  const twins = new Map<unknown, unknown>(parts);
  if (from.behaviors.length > 0) to.behaviors = cloneBehaviors(from.behaviors, to, twins);
  for (const [original, copy] of parts) copyFields(original, copy, undefined, twins);
  const family = from.rare?.family;
  if (family !== undefined) familyOf(to).hidden = family.hidden;
  for (const child of family?.children ?? []) {
    const copy = familyOf(cloneEntity(child.entity, features));
    const { x, y, angle } = child.offset();
    copy.name = child.name || child.entity.name;
    copy.entity.template = child.entity.template && !from.template;
    copy.entity.place(x, y);
    copy.entity.turnTo(angle);
    copy.setParent(familyOf(to), true);
  }
  return to;
}
