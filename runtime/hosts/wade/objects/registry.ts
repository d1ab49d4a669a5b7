import { boxesMeet } from '../../../kernel/math/geometry.ts';
import { boundsOf } from '../../../kernel/math/shapes.ts';
import { Entity } from '../../../scene/entity.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { attempt, engine, isBefore } from '../game.ts';
import { fieldsOf, type Loose, listOf, numberOr } from '../lenient.ts';
import { WadeEntity } from './entity.ts';
import { recordOf } from './facade.ts';
import { found, type Group, groupName, groups } from './group.ts';
import { claimName, freeName, holderOf } from './names.ts';
import { pathMembers } from './path.ts';
import { reclaimSprites } from './sprite-kinds.ts';

/** Filled by the part that runs charts of code boxes. `start` is called each time an object that has one is added. */
export const boxCharts: { start: (object: Loose, chart: Loose) => void } = { start() {} };

/** Returns the record, unless there was nothing to add. */
function add(object: unknown, autoListen: unknown, params: unknown, quiet: boolean): WadeEntity | undefined {
  const wadeEntity = recordOf(object, WadeEntity);
  if (wadeEntity === undefined || wadeEntity.engine !== null) {
    console.warn(
      `addSceneObject: ${wadeEntity ? `"${wadeEntity.title}" is in the scene already` : 'that is no SceneObject'}.`,
    );
    return undefined;
  }
  wadeEntity.added = { autoListen: autoListen === undefined ? !isBefore('3.5') : Boolean(autoListen), params };
  reclaimSprites(wadeEntity);
  wadeEntity.quiet = quiet;
  attempt(() => engine.scene.add(wadeEntity, params));
  wadeEntity.quiet = false;
  return wadeEntity;
}

function startBoxChart({ live, boxChart, object }: WadeEntity): void {
  if (live && boxChart !== null) boxCharts.start(object as unknown as Loose, boxChart);
}

export function addSceneObject<Added>(object: Added, autoListen?: unknown, params?: unknown): Added {
  const wadeEntity = add(object, autoListen, params, false);
  if (wadeEntity !== undefined) startBoxChart(wadeEntity);
  return object;
}

/** Adds an object, and returns a function that sends its `onAddToScene`, unless it has left by then. */
export function addQuietly(object: unknown, autoListen?: unknown, params?: unknown): () => void {
  const wadeEntity = add(object, autoListen, params, true);
  const id = wadeEntity?.id;
  return () => {
    if (!wadeEntity?.live || wadeEntity.id !== id) return;
    wadeEntity.call(() => wadeEntity.callHandlers('onAddToScene', params));
    startBoxChart(wadeEntity);
  };
}

function removeSceneObject(objectOrName: unknown): void {
  const entity = recordOf(typeof objectOrName === 'string' ? holderOf(objectOrName) : objectOrName, Entity);
  if (entity !== undefined) attempt(() => engine.scene.remove(entity));
}

function wadeEntities(): WadeEntity[] {
  return [...engine.scene.entities.values()].filter((entity) => entity instanceof WadeEntity);
}

function missing(): null | undefined {
  return isBefore('3.2') ? undefined : null;
}

function spritesInArea(area: unknown, layer: unknown): SpriteRecord[] {
  const { minX, minY, maxX, maxY } = fieldsOf(area);
  const box = { minX: Number(minX), minY: Number(minY), maxX: Number(maxX), maxY: Number(maxY) };
  const id = numberOr(layer, Number.NaN);
  return wadeEntities()
    .flatMap((wadeEntity) => wadeEntity.sprites)
    .filter(
      (spriteRecord) =>
        (Number.isNaN(id) || spriteRecord.layer === id) && boxesMeet(boundsOf(spriteRecord.rectangle()), box),
    );
}

function getSceneObjectGroup(name: unknown): Group | null {
  const group = holderOf(name) as Group;
  return groups.has(group) ? group : null;
}

function removeSceneObjectGroup(groupOrName: unknown): void {
  const group = (typeof groupOrName === 'string' ? holderOf(groupOrName) : groupOrName) as Group;
  if (groups.delete(group)) freeName(groupName(group));
}

export const registryMembers = {
  addSceneObject,
  removeSceneObject,
  removeSceneObjects(objects: unknown): void {
    for (const object of [...listOf(objects)]) removeSceneObject(object);
  },
  clearScene(): void {
    for (const entity of [...engine.scene.entities.values()].reverse()) removeSceneObject(entity.object);
    for (const path of pathMembers.getPaths()) pathMembers.removePath(path);
    for (const group of [...groups]) removeSceneObjectGroup(group);
  },
  getSceneObject(name: unknown): unknown {
    return recordOf(holderOf(name), Entity)?.object ?? missing();
  },
  getObjectByName(name: unknown): unknown {
    return holderOf(name) ?? missing();
  },
  getSceneObjects(property?: unknown, value?: unknown): unknown[] {
    const matches = ({ object }: WadeEntity): boolean => {
      const own = Reflect.get(object, String(property));
      // biome-ignore lint/suspicious/noDoubleEquals: games rely on the loose comparison
      return value === undefined ? own !== undefined : own == value;
    };
    return found(property ? wadeEntities().filter(matches) : wadeEntities());
  },
  getSpritesInArea(area: unknown, layer?: unknown): unknown[] {
    return spritesInArea(area, layer).map((spriteRecord) => spriteRecord.sprite);
  },
  getObjectsInArea(area: unknown, layer?: unknown): unknown[] {
    return found(new Set(spritesInArea(area, layer).map((spriteRecord) => spriteRecord.entity as Entity)));
  },
  addSceneObjectGroup(group: Group): Group {
    if (!Array.isArray(group) || groups.has(group)) return group;
    groups.add(group);
    claimName(groupName(group), group);
    return group;
  },
  removeSceneObjectGroup,
  getSceneObjectGroup,
  getSceneObjectGroups: (): Group[] => [...groups],
};
