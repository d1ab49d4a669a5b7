import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import { familyOf } from '../../../scene/family.ts';
import { newEntity } from '../../../scene/object-class.ts';
import { type CoreObjectData, readObject } from '../../../scene/object-data.ts';
import { copyOf, type DeclaredScene } from '../../scene-files/declared-scene.ts';
import { addDeclared } from '../../scene-files/load.ts';

/** Adds an object that is new in a patch. A child goes to its parent, unless play has removed that, and to each copy of it. */
export function addGained(engine: Engine, key: string, objects: DeclaredScene['objects'], allowCode: boolean): void {
  const { features, scene } = engine;
  const { parent: parentKey, ...data } = objects.get(key) as CoreObjectData;
  const build = (): Entity => {
    const entity = newEntity();
    readObject(entity, copyOf(data, features, engine), features, allowCode);
    return entity;
  };
  if (parentKey === undefined) {
    addDeclared(engine, build(), key);
    return;
  }
  const parents = [...scene.entities.values()].filter(({ name, origin }) => name === parentKey || origin === parentKey);
  // A parent that has no name is known by its key in the scene's data.
  const original = scene.find(parentKey) ?? (objects.get(parentKey)?.name ? undefined : parents[0]);
  for (const parent of parents) {
    if (parent.engine === null) continue;
    const child = build();
    if (parent !== original && child.name !== '') {
      familyOf(child).name = child.name;
      child.name += `#${scene.entityCount + 1}`;
    }
    familyOf(child).setParent(familyOf(parent), true);
    addDeclared(engine, child, key);
  }
}
