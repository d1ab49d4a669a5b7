import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { RECORD } from '../../kernel/internals.ts';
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

/** A patch names a parent that has no name by its key in the scene's data. */
function parentIn({ scene }: Engine, name: string): Entity {
  return scene.find(name) ?? [...scene.entities.values()].find(({ origin }) => origin === name) ?? scene.named(name);
}

const absentChildren = (entity: Entity): Entity[] => childrenOf(entity).filter(({ engine }) => engine === null);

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
        return (
          children?.find((child) => child.name === name || child.entity === entityIn(scope, name))?.entity.object ??
          null
        );
      },
    }),
  ],

  settle: (engine) => engine.part(Families).carry(),
  endStep: (engine) => engine.part(Families).carry(),
  sceneChanged: (engine) => engine.part(Families).carry(),

  prepare(entity, engine) {
    if (entity.rare?.parentName !== undefined) parentIn(engine, entity.rare.parentName);
    for (const child of entity.rare?.family ? absentChildren(entity) : []) {
      if (engine.scene.find(child.name)) throw new Error(`the scene already has an object named "${child.name}"`);
      prepare(engine, child);
    }
  },
  enter(entity, engine) {
    const { rare } = entity;
    if (rare?.parentName !== undefined) {
      setParent(entity, parentIn(engine, rare.parentName), true);
      rare.parentName = undefined;
    }
    for (const child of rare?.family ? absentChildren(entity) : []) {
      const { name } = familyOf(child);
      if (child.name === '' && name !== '') child.name = `${name}#${engine.scene.entityCount + 1}`;
      // A handler of an earlier child may have added it, or taken it away.
      if (child.engine === null && child.parent === entity.object)
        engine.scene.add(child, child.rare?.addToScene?.params ?? undefined);
    }
    list(entity, engine);
  },
  leave({ rare }, engine) {
    if (rare?.family) engine.part(Families).all.delete(rare.family);
  },

  objectKeys: () => ({ parent: shape.text }),
  extras: ['parentName'],
  readObject(entity, data: CoreObjectData & { visible?: boolean; sprites?: unknown }, place) {
    const { parent, children = [] } = data;
    if (parent !== undefined) entity.extras.parentName = text(parent, `${place}: parent`);
    if (!Array.isArray(children)) refuse(`${place}: children`, 'a list of objects', children);
    if (data.visible === false && !listOf(data.sprites).length) familyOf(entity).hidden = true;
    const Class = objectClass() as new (data: object) => Entity['object'];
    for (const child of children)
      setParent((RECORD in child ? (child as Entity['object']) : new Class(child))[RECORD], entity, true);
  },
  writeObject(entity, exclude) {
    const own = entity.rare?.family;
    const relative = (member: Family) => {
      const { x, y, angle } = member.offset();
      return { position: { x, y }, rotation: angle };
    };
    const children = own?.children.map((child) => {
      const { parent: _parent, ...data } = child.entity.object.serialize(false, exclude);
      return { ...data, ...relative(child) };
    });
    return {
      ...(entity.rare?.parentName !== undefined && { parent: entity.rare.parentName }),
      ...(own?.parent?.entity.name && { parent: own.parent.entity.name, ...relative(own) }),
      ...(own?.hidden && entity.sprites.length === 0 && { visible: false }),
      ...(children?.length && { children }),
    };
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
