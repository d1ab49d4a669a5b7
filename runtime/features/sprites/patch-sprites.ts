import { deepCopy } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import { addNewKeys, declaredOnly, isNew, type Versions, versionsOf } from '../../kernel/outline.ts';
import { keyMaker, pairKeys, shortened } from '../../kernel/outline-keys.ts';
import type { Entity } from '../../scene/entity.ts';
import { itemsOf } from '../../scene/scene-data.ts';
import { attachSprite, setOffset } from '../../scene/sprite-list.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { Animation } from '../animation/animation.ts';
import { ImageRecord } from '../sheets/image-record.ts';
import type { SpriteBase } from './sprite-base.ts';
import type { SpriteData } from './sprite-data.ts';
import type { ObjectWithSprites, SpriteKeys } from './sprite-source.ts';
import { spriteRecordFrom } from './sprite-source.ts';

const spriteStem = (sprite?: SpriteData): string => shortened(sprite?.image || sprite?.frame || sprite?.sheet);

export const stemOf = ({ sprites }: ObjectWithSprites): string => spriteStem(sprites?.[0] as SpriteData);

/** Data written in code may hold a Sprite or an Animation, which play will change. */
function dataOf<Data extends object>(source: Data): Data {
  return RECORD in source ? (source as unknown as { serialize(): Data }).serialize() : source;
}

export function declareObject(object: ObjectWithSprites): SpriteKeys {
  const sprites = itemsOf(object.sprites as SpriteData[])
    .map(dataOf)
    .map((sprite) => {
      const animations = Object.entries(sprite.animations ?? {}).map(([name, each]) => [name, each && dataOf(each)]);
      return animations.length > 0 ? { ...sprite, animations: Object.fromEntries(animations) } : sprite;
    });
  return { sprites };
}

const namesIn = (table: object | null | undefined) => new Map(Object.keys(table ?? {}).map((name) => [name, 0]));

export function outlineObject(object: ObjectWithSprites): object {
  const keyFor = keyMaker();
  const sprites = new Map<string, object>();
  for (const sprite of object.sprites as SpriteData[]) {
    const { name, animations, properties, bind, anchor, scale } = sprite;
    const key = name && !sprites.has(name) ? name : keyFor(spriteStem(sprite));
    sprites.set(key, {
      animations: namesIn(animations),
      properties,
      bind,
      anchor: anchor && 0,
      scale: scale === undefined ? undefined : 0,
    });
  }
  return { sprites };
}

/** The sprite that was declared under a key, unless play has removed it. */
function findSprite(sprites: readonly SpriteRecord[], keys: readonly string[], key: string): SpriteRecord | undefined {
  const [stem, count] = key.split('\n');
  if (count === undefined) return sprites.find(({ name }) => name === key);
  const stemsOf = (spriteRecord: SpriteRecord) =>
    spriteRecord instanceof ImageRecord
      ? [spriteRecord.still.image, ...[spriteRecord.frame, spriteRecord.sheet].filter(Boolean)]
      : [''];
  const alike = sprites.filter(
    (spriteRecord) => !keys.includes(spriteRecord.name) && stemsOf(spriteRecord).map(shortened).includes(stem),
  );
  // Play may have changed its image.
  return alike[Number(count)] ?? (sprites.length >= keys.length ? sprites[keys.indexOf(key)] : undefined);
}

export function patchSprites(entity: Entity, object: ObjectWithSprites, versions: Versions): void {
  const declared = itemsOf(object.sprites as SpriteData[]);
  const pairs = pairKeys(versions, (name) => spriteStem(declared.find((sprite) => sprite.name === name)));
  const oldKeys = [...versions.before.keys()];
  const saved = entity.sprites;
  const records = [...versions.now.keys()].map((key, index) => {
    const data = declared[index];
    const old = pairs.get(key);
    if (old === undefined) return saved.find(({ name }) => name === key) ?? spriteRecordFrom(deepCopy(data));
    const spriteRecord = findSprite(saved, oldKeys, old);
    const own = versionsOf(versions, key, old);
    if (spriteRecord === undefined) return undefined;
    if (old !== key) spriteRecord.name ||= data.name ?? '';
    const bound = addNewKeys(spriteRecord.bound?.sources ?? {}, data.bind, versionsOf(own, 'bind'));
    if (Object.keys(bound).length > 0 && bound !== spriteRecord.bound?.sources) spriteRecord.bind(bound, 'restore');
    const { x, y } = spriteRecord.stretch;
    if (isNew(declaredOnly(own), 'scale') && x === 1 && y === 1) spriteRecord.setStretch(data.scale ?? 1, 'scale');
    if (isNew(declaredOnly(own), 'anchor') && spriteRecord instanceof ImageRecord)
      spriteRecord.setAnchor(spriteRecord.anchor ?? data.anchor ?? null, 'anchor');
    addNewKeys(spriteRecord.sprite, data.properties, versionsOf(own, 'properties'));
    for (const [name, animation] of Object.entries(data.animations ?? {})) {
      if (
        !(spriteRecord instanceof ImageRecord) ||
        spriteRecord.clips?.has(name) ||
        !isNew(versionsOf(own, 'animations'), name)
      )
        continue;
      spriteRecord.addClip(name, new Animation(deepCopy({ image: data.image, ...animation, name }))[RECORD]);
    }
    return spriteRecord;
  });
  const isShown = saved.some(({ visible }) => visible);
  const wasMeantToShow = records.some(
    (each, at) => each?.entity && declared[at].visible !== false && declared[at].opacity !== 0,
  );
  for (const [index, spriteRecord] of records.entries()) {
    if (spriteRecord?.entity !== null) continue;
    setOffset(spriteRecord, object.spriteOffsets?.[index]);
    // Play may have hidden the whole object, faded it out, or shown it.
    spriteRecord.visible &&= isShown || !(wasMeantToShow || object.visible === false);
    if (wasMeantToShow && saved.every(({ opacity }) => opacity === 0)) {
      Object.assign(spriteRecord, { fullOpacity: spriteRecord.opacity, opacity: 0 });
    }
    const later = records.slice(index + 1).filter((other) => other?.entity) as SpriteRecord[];
    attachSprite(entity, spriteRecord, later.length > 0 ? entity.sprites.indexOf(later[0]) : index);
    const inFront = later.find(({ layer }) => layer === spriteRecord.layer);
    if (inFront) (spriteRecord.sprite as SpriteBase).putBehindSprite(inFront.sprite as SpriteBase);
  }
}
