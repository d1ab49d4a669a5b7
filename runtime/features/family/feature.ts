import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { RECORD } from '../../kernel/internals.ts';
import { declaredOnly, isNew } from '../../kernel/outline.ts';
import { refuse, text } from '../../kernel/require.ts';
import { itemAt, readFields, writeFields } from '../../kernel/saved-fields.ts';
import { shape } from '../../kernel/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { childrenOf, FAMILY_KEYS, Family, familyOf } from '../../scene/family.ts';
import type { Feature } from '../../scene/feature.ts';
import { prepare } from '../../scene/life-cycle.ts';
import { objectClass } from '../../scene/object-class.ts';
import { type CoreObjectData, listOf } from '../../scene/object-data.ts';
import { builtInFunction, builtInNode, entityIn, subject } from '../../scene/object-nodes.ts';

/** The objects of a scene that have, or have had, a parent or a child. */
class Families {
  static readonly rewinds = true;
  readonly all = new Set<Family>();

  readonly #carryHead = (family: Family): void => {
    if (!family.parent?.entity.live) family.carry();
  };

  carry(): void {
    if (this.all.size > 0) this.all.forEach(this.#carryHead);
  }
}

function list(entity: Entity, engine: Engine): void {
  if (entity.rare?.family) engine.part(Families).all.add(entity.rare.family);
}

/** It keeps its place in the world. */
export function setParent(entity: Entity, parent: Entity | null, isRelative = false): void {
  if (parent?.engine && entity.engine && parent.engine !== entity.engine) {
    throw new Error(`setParent: "${parent.label}" is in another world`);
  }
  if (parent === null && entity.parent === null) return;
  entity.call(() => familyOf(entity).setParent(parent && familyOf(parent), isRelative));
  if (parent?.engine) list(parent, parent.engine);
}

/** An object that the save had on its own goes where the patch puts it. Its copies stay free. */
function adoptInPatch(entity: Entity, { name = '', parent = '', position, rotation = 0 }: CoreObjectData): void {
  const { engine } = entity;
  const above = engine?.scene.find(parent);
  if (above === undefined || entity.parent !== null || entity.name !== name) return;
  entity.placeQuietly(position?.x ?? 0, position?.y ?? 0);
  entity.rotation = rotation;
  setParent(entity, above, true);
}

const absentChildren = (entity: Entity): Entity[] => childrenOf(entity).filter(({ engine }) => engine === null);

function refuseTwins(entity: Entity, names: Set<string>): void {
  if (names.has(entity.name)) throw new Error(`add: two objects of one family are named "${entity.name}"`);
  if (entity.name !== '') names.add(entity.name);
  for (const child of absentChildren(entity)) refuseTwins(child, names);
}

/** Parents and children: their keys, nodes and saved form. */
export const family: Feature = {
  name: 'family',
  nodes: [
    builtInNode({
      ...signatures.setParent,
      run: ({ parent, target }, thread) => setParent(subject(thread, target), parent ? subject(thread, parent) : null),
    }),
  ],
  functions: [
    builtInFunction({
      ...sceneFunctions.child,
      run({ name }, scope) {
        const children = (scope.selfView as Entity).rare?.family?.children;
        const found = children?.find((child) => child.name === name || child.entity === entityIn(scope, name));
        // `spawn` names a copy after its template.
        return (found ?? children?.find(({ entity }) => entity.name.startsWith(`${name}#`)))?.entity.object ?? null;
      },
    }),
  ],

  settle: (engine) => engine.part(Families).carry(),
  endStep: (engine) => engine.part(Families).carry(),
  sceneChanged: (engine) => engine.part(Families).carry(),

  prepare(entity, engine) {
    if (entity.rare?.parentName !== undefined) engine.scene.named(entity.rare.parentName);
    if (entity.rare?.family === undefined) return;
    refuseTwins(entity, new Set());
    for (const child of absentChildren(entity)) {
      if (engine.scene.find(child.name)) throw new Error(`the scene already has an object named "${child.name}"`);
      prepare(engine, child);
    }
  },
  enter(entity, engine) {
    const { rare } = entity;
    if (rare?.parentName !== undefined) {
      setParent(entity, engine.scene.named(rare.parentName), true);
      rare.parentName = undefined;
    }
    for (const child of rare?.family ? absentChildren(entity) : []) {
      if (entity.engine !== engine) return;
      const { name } = familyOf(child);
      if (child.name === '' && name !== '') child.name = `${name}#${engine.scene.entityCount + 1}`;
      // A handler of an earlier child may have added it, or taken it away.
      if (child.engine === null && child.parent === entity.object)
        engine.scene.add(child, child.rare?.addToScene?.params ?? undefined);
    }
    if (entity.engine === engine) list(entity, engine);
    if (rare?.family?.parent?.entity.engine === engine) list(rare.family.parent.entity, engine);
  },
  leave({ rare }, engine) {
    if (rare?.family) engine.part(Families).all.delete(rare.family);
  },

  objectKeys: () => ({ parent: shape.text }),
  extras: ['parentName'],
  readObject(entity, data: CoreObjectData & { visible?: boolean; sprites?: unknown }, place) {
    const { parent, children = [] } = data;
    if (parent !== undefined) entity.extras.parentName = text(parent, `${place}: parent`);
    if (!Array.isArray(children) || children.some((child) => typeof child !== 'object' || child === null))
      refuse(`${place}: children`, 'a list of objects', children);
    if (data.visible === false && !listOf(data.sprites).length) familyOf(entity).hidden = true;
    const Class = objectClass() as new (data: object) => Entity['object'];
    for (const child of children)
      setParent((RECORD in child ? (child as Entity['object']) : new Class(child))[RECORD], entity, true);
  },
  writeObject(entity, exclude, withFunctions) {
    const own = entity.rare?.family;
    const relative = (member: Family) => {
      const { x, y, angle } = member.offset();
      return { position: { x, y }, rotation: angle };
    };
    const children = own?.children.map((child) => {
      const { parent: _parent, ...data } = child.entity.object.serialize(false, exclude, withFunctions);
      return { ...data, ...relative(child) };
    });
    return {
      ...(entity.rare?.parentName !== undefined && { parent: entity.rare.parentName }),
      ...(own?.parent?.entity.name && { parent: own.parent.entity.name, ...relative(own) }),
      ...(own?.hidden && entity.sprites.length === 0 && { visible: false }),
      ...(children?.length && { children }),
    };
  },

  outlineObject: ({ parent }) => ({ parent }),
  patchObject(entity, data, versions) {
    const engine = entity.engine as Engine;
    // Queued, since the parent may be new too.
    if (isNew(declaredOnly(versions), 'parent'))
      engine.queue.later('restore', () => engine.guard(entity, 'restore', () => adoptInPatch(entity, data)));
  },

  hashObject({ rare }, digest) {
    if (rare?.family?.parent) digest.number(rare.family.parent.entity.id);
  },
  records: (engine) => [engine.part(Families)],
  saveObject(entity, writer, place) {
    const own = entity.rare?.family;
    if (own === undefined) return undefined;
    // Each is found from the other.
    if (own.parent) writer.objectIndex(own.parent.entity);
    const children = childrenOf(entity).map((child) => writer.objectIndex(child));
    // Its base is kept up only while it has children to carry.
    const keys = FAMILY_KEYS.filter((key) => children.length > 0 || !key.startsWith('base'));
    return { family: { ...writeFields(writer.encoder, own, keys, place, new Family(entity)), children } };
  },
  restoreObject(entity, { family: saved }: { family?: Fields }, reader) {
    if (saved === undefined) return;
    const own = readFields(reader.decoder, familyOf(entity), FAMILY_KEYS, saved);
    reader.whenObjectsExist(() => {
      own.children = (saved.children as number[]).map((index) => familyOf(itemAt(reader.entities, index, 'object')));
      for (const child of own.children) {
        let above: Family | null = own;
        while (above !== null && above !== child) above = above.parent;
        if (above !== null || child.parent !== null)
          throw new Error(`"${child.entity.label}" has two parents, or is its own`);
        child.parent = own;
      }
    });
  },
  restored({ engine }) {
    for (const entity of engine.scene.entities.values()) list(entity, engine);
  },
};
