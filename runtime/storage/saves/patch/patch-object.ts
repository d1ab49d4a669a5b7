import { Animation } from '../../../features/animation/animation.ts';
import { ImageRecord } from '../../../features/animation/image-record.ts';
import { PathRun } from '../../../features/paths/path-run.ts';
import type { SpriteData } from '../../../features/sprites/sprite-data.ts';
import { deepCopy, type Properties } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { addNewKeys, isNew, isSame, type Versions, versionsOf } from '../../../kernel/outline.ts';
import { pairKeys, shortened, spriteStem } from '../../../kernel/outline-keys.ts';
import { Channel } from '../../../scene/action.ts';
import { classNameOf, instantiate } from '../../../scene/behaviors.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import { handlerOf } from '../../../scene/handlers.ts';
import { setChart, setClock } from '../../../scene/life-cycle.ts';
import type { SceneObjectData } from '../../../scene/object-data.ts';
import { itemsOf } from '../../../scene/scene-data.ts';
import { importFunctions } from '../../../scene/source-functions.ts';
import { attachSprite, setOffset, spriteRecordFrom } from '../../../scene/sprite-list.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { behaviorNameOf } from './declared-scene.ts';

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

function patchSprites(entity: Entity, object: SceneObjectData, versions: Versions): void {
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
  for (const [index, spriteRecord] of records.entries()) {
    if (spriteRecord?.entity !== null) continue;
    setOffset(spriteRecord, object.spriteOffsets?.[index]);
    spriteRecord.visible = object.visible ?? spriteRecord.visible;
    const later = records.slice(index + 1).filter((other) => other?.entity) as SpriteRecord[];
    attachSprite(entity, spriteRecord, later.length > 0 ? entity.sprites.indexOf(later[0]) : index);
    const inFront = later.find(({ layer }) => layer === spriteRecord.layer);
    if (inFront) spriteRecord.sprite.putBehindSprite(inFront.sprite);
  }
}

/** The restore starts the effects of new behaviours along with the others'. */
function patchBehaviors(entity: Entity, object: SceneObjectData, versions: Versions): void {
  const engine = entity.engine as Engine;
  for (const [index, key] of [...versions.now.keys()].entries()) {
    const source = itemsOf(object.behaviors)[index];
    const name = behaviorNameOf(source);
    const { properties } = source as { properties?: Properties };
    const Class = typeof source === 'function' ? source : engine.behaviors.named(name);
    const { behaviors } = entity;
    const present = behaviors.filter((each) => classNameOf(each) === name)[Number(key.split('\n')[1])];
    const own = versionsOf(versions, key);
    if (present) {
      if (!isSame(own)) addNewKeys(present, properties, own, instantiate(entity, Class, undefined));
    } else if (isNew(versions, key)) {
      const behavior = instantiate(entity, Class, properties);
      entity.behaviors = [...behaviors.slice(0, index), behavior, ...behaviors.slice(index)];
      const welcome = () => handlerOf(behavior, 'onAddToScene', false)?.call(behavior, entity.rare?.params);
      engine.queue.later('onAddToScene', () => entity.live && engine.guard(entity, 'onAddToScene', welcome));
    }
  }
}

/** Gives a restored object, or a clone of it, the parts that its data has gained. */
export function patchObject(entity: Entity, object: SceneObjectData, versions: Versions): void {
  const { scene } = entity.engine as Engine;
  // These go by what was declared alone: a chart that says "path" does not ask for one.
  const own = { ...versions, wanted: undefined };
  entity.setState(addNewKeys(entity.state, object.state, versionsOf(versions, 'state')));
  addNewKeys(entity.object, object.properties, versionsOf(versions, 'properties'));
  const functions = Object.entries(object.functions ?? {}).filter(
    ([name]) => isNew(versionsOf(versions, 'functions'), name) && !Object.hasOwn(entity.object, name),
  );
  if (functions.length > 0) importFunctions(entity, Object.fromEntries(functions));
  if (isNew(own, 'clock') && entity.clockName === 'main') setClock(entity, object.clock as string);
  patchSprites(entity, object, versionsOf(versions, 'sprites'));
  patchBehaviors(entity, object, versionsOf(own, 'behaviors'));
  entity.listeningChanged();
  const { path = '', flowChart = null } = object;
  if (isNew(own, 'path') && scene.findPath(path)) {
    entity.extras.pathName ??= path;
    const isFree = entity.live && entity.actionOn(Channel.path | Channel.position) === null;
    if (isFree) new PathRun(entity, path, 1, false).launch();
  }
  if (isNew(own, 'flowChart') && entity.chart === null) {
    // Queued, as the chart of a new object is, so that it finds all the rest of the patch.
    (entity.engine as Engine).queue.later('restore', () => setChart(entity, flowChart));
  }
}
