import { deepCopy } from '../../../kernel/copy.ts';
import { cloneEntity } from '../../../scene/clone.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';

/**
 * What the patched charts need of the objects that code has added, which no scene declares: each template that they
 * newly name, and each key of state that they newly use. It looks at the running world, and returns the changes to make
 * once the saved one is in its place.
 */
export function codeMadeAdditions(
  engine: Engine,
  saved: readonly Entity[],
  wanted: ReadonlySet<string>,
): (() => void)[] {
  if (wanted.size === 0) return [];
  const byName = new Map(saved.map((entity) => [entity.name, entity]));
  const made = [...engine.scene.entities.values()].filter(({ name, origin }) => name !== '' && origin === '');
  return made.flatMap((entity) => {
    const { name, state, template } = entity;
    const twin = byName.get(name);
    if (twin === undefined) {
      if (!template || !wanted.has(name)) return [];
      const copy = Object.assign(cloneEntity(entity, engine.features), { name, template });
      return () => engine.scene.add(copy, undefined);
    }
    const keys = Object.entries(state).filter(([key]) => wanted.has(key) && !Object.hasOwn(twin.state, key));
    if (keys.length === 0) return [];
    // `spawn` names a clone after its template.
    const holders = saved.filter((each) => each === twin || (template && each.name.startsWith(`${name}#`)));
    return holders.map((each) => () => each.setState({ ...deepCopy(Object.fromEntries(keys)), ...each.state }));
  });
}
