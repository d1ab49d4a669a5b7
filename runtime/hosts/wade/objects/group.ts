import { serialized } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { type Box, emptyBox, extendBox, type Point } from '../../../kernel/math/geometry.ts';
import { boundsOf } from '../../../kernel/math/shapes.ts';
import { Entity } from '../../../scene/entity.ts';
import { isBefore } from '../game.ts';
import { isLoose, type Loose, listOf, nameOf, numberOr, pointOr } from '../lenient.ts';
import { giveRecord, recordOf } from './facade.ts';
import { claimName, freeName, holderOf } from './names.ts';
import { callSetRotation } from './placing.ts';

/** An array of objects, on which every method of an object can be called. */
export type Group = unknown[] & { readonly [RECORD]?: { name: string } };

/** Those that have been added to the scene. */
export const groups = new Set<Group>();

export function groupName(group: Group): string {
  return group[RECORD]?.name ?? '';
}

function entitiesOf(group: Group): Entity[] {
  return group.flatMap((member) => recordOf(member, Entity) ?? []);
}

function boxOf(group: Group): Box {
  const sprites = entitiesOf(group).flatMap((entity) => entity.sprites);
  if (sprites.length === 0) return { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  return sprites.reduce((box, sprite) => extendBox(box, boundsOf(sprite.rectangle())), emptyBox());
}

/** The average of the members' positions. */
function centreOf(group: Group): Point {
  const entities = entitiesOf(group);
  const mean = (axis: 'x' | 'y') => entities.reduce((sum, entity) => sum + entity[axis], 0) / (entities.length || 1);
  return { x: mean('x'), y: mean('y') };
}

function translate(group: Group, by: Point): void {
  for (const entity of entitiesOf(group)) entity.place(entity.x + by.x, entity.y + by.y);
}

const methods: Loose & ThisType<Group> = {
  getName() {
    return groupName(this);
  },
  setName(name: unknown) {
    if (groups.has(this)) freeName(groupName(this));
    giveRecord(this, { name: nameOf(name) });
    if (groups.has(this)) claimName(groupName(this), this);
  },
  getGroupBoundingBox() {
    return boxOf(this);
  },
  getGroupSize() {
    const { minX, minY, maxX, maxY } = boxOf(this);
    return { x: maxX - minX, y: maxY - minY };
  },
  getGroupCenter() {
    return centreOf(this);
  },
  setGroupCenter(x: unknown, y?: unknown) {
    const from = centreOf(this);
    const to = pointOr(x, y, from);
    translate(this, { x: to.x - from.x, y: to.y - from.y });
  },
  translateGroup(x: unknown, y?: unknown) {
    translate(this, pointOr(x, y));
  },
  rotateGroup(radians: unknown, pivot?: unknown) {
    const angle = numberOr(radians, 0);
    const centre = pointOr(pivot, undefined, centreOf(this));
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const entity of entitiesOf(this)) {
      const [x, y] = [entity.x - centre.x, entity.y - centre.y];
      entity.place(centre.x + x * cos - y * sin, centre.y + x * sin + y * cos);
      callSetRotation(entity, entity.rotation + angle);
    }
  },
  serialize(stringify?: unknown) {
    const sceneObjectNames = entitiesOf(this).map(({ object }) => object.getName());
    return serialized({ type: 'SceneObjectGroup', name: groupName(this), sceneObjectNames }, stringify);
  },
};

/** Takes a list of objects or their names, and a name; or a record with `name` and `sceneObjectNames`. */
export function SceneObjectGroup(first?: unknown, name?: unknown): Group {
  const data = isLoose(first) && !recordOf(first, Entity) ? first : { sceneObjectNames: first, name };
  const group: Group = Reflect.construct(Array, [], SceneObjectGroup);
  for (const given of listOf(data.sceneObjectNames)) {
    const member = typeof given === 'string' ? holderOf(given) : given;
    if (member) group.push(member);
  }
  if (data.name) giveRecord(group, { name: nameOf(data.name) });
  return group;
}

// With no `constructor` of its own, `map`, `filter` and `slice` give plain arrays.
SceneObjectGroup.prototype = Object.create(Array.prototype);

/** Not enumerable, since games walk the results of queries with `for...in`. */
function addMethod(name: string, value: unknown): void {
  Object.defineProperty(SceneObjectGroup.prototype, name, { value, writable: true, configurable: true });
}

for (const [name, method] of Object.entries(methods)) addMethod(name, method);

/** Lets groups pass calls of these methods on to their members. */
export function forwardToMembers(names: readonly string[]): void {
  for (const name of names.filter((candidate) => !(candidate in SceneObjectGroup.prototype))) {
    addMethod(name, function (this: Record<string, (...args: unknown[]) => unknown>[], ...args: unknown[]) {
      return this.map((member) => member[name](...args));
    });
  }
}

/** The result of a query. */
export function found(entities: Iterable<Entity>): unknown[] {
  const objects = [...entities].map((entity) => entity.object);
  return isBefore('4.0') ? objects : SceneObjectGroup(objects);
}
