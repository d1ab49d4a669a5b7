import { Animation } from '../../animation/animation.ts';
import { classNameOf, instantiate } from '../../behaviors/attach.ts';
import { Channel } from '../../core/action.ts';
import { deepCopy, type Properties } from '../../core/copy.ts';
import type { Engine } from '../../core/engine.ts';
import { RECORD } from '../../core/internals.ts';
import { handlerOf } from '../../events/handlers.ts';
import { PathRun } from '../../paths/path-run.ts';
import type { Entity } from '../../scene/entity.ts';
import { importFunctions } from '../../scene/functions.ts';
import { setChart, setClock } from '../../scene/life-cycle.ts';
import type { SceneObjectData } from '../../scene/object-data.ts';
import { attachSprite, bodyFrom, setOffset } from '../../scene/sprite-list.ts';
import { itemsOf } from '../../scene-file/scene-data.ts';
import { ImageBody } from '../../sprites/image-body.ts';
import type { SpriteBody } from '../../sprites/sprite-body.ts';
import type { SpriteData } from '../../sprites/sprite-data.ts';
import { behaviorNameOf } from './declared-scene.ts';
import { pairKeys, shortened, spriteStem } from './keys.ts';
import { addNewKeys, isNew, isSame, type Versions, versionsOf } from './outline.ts';

/** The sprite that was declared under a key, unless play has removed it. */
function findSprite(sprites: readonly SpriteBody[], keys: readonly string[], key: string): SpriteBody | undefined {
  const [stem, count] = key.split('\n');
  if (count === undefined) return sprites.find(({ name }) => name === key);
  const stemsOf = (body: SpriteBody) =>
    body instanceof ImageBody ? [body.still.image, ...[body.frame, body.sheet].filter(Boolean)] : [''];
  const alike = sprites.filter((body) => !keys.includes(body.name) && stemsOf(body).map(shortened).includes(stem));
  // Play may have changed its image.
  return alike[Number(count)] ?? (sprites.length >= keys.length ? sprites[keys.indexOf(key)] : undefined);
}

function patchSprites(entity: Entity, object: SceneObjectData, versions: Versions): void {
  const declared = itemsOf(object.sprites as SpriteData[]);
  const pairs = pairKeys(versions, (name) => spriteStem(declared.find((sprite) => sprite.name === name)));
  const oldKeys = [...versions.before.keys()];
  const saved = entity.sprites;
  const bodies = [...versions.now.keys()].map((key, index) => {
    const data = declared[index];
    const old = pairs.get(key);
    if (old === undefined) return saved.find(({ name }) => name === key) ?? bodyFrom(deepCopy(data));
    const body = findSprite(saved, oldKeys, old);
    const own = versionsOf(versions, key, old);
    if (body === undefined) return undefined;
    if (old !== key) body.name ||= data.name ?? '';
    addNewKeys(body.sprite, data.properties, versionsOf(own, 'properties'));
    for (const [name, animation] of Object.entries(data.animations ?? {})) {
      if (!(body instanceof ImageBody) || body.clips?.has(name) || !isNew(versionsOf(own, 'animations'), name))
        continue;
      body.addClip(name, new Animation(deepCopy({ image: data.image, ...animation, name }))[RECORD]);
    }
    return body;
  });
  for (const [index, body] of bodies.entries()) {
    if (body?.entity !== null) continue;
    setOffset(body, object.spriteOffsets?.[index]);
    body.visible = object.visible ?? body.visible;
    const later = bodies.slice(index + 1).filter((other) => other?.entity) as SpriteBody[];
    attachSprite(entity, body, later.length > 0 ? entity.sprites.indexOf(later[0]) : index);
    const inFront = later.find(({ layer }) => layer === body.layer);
    if (inFront) body.sprite.putBehindSprite(inFront.sprite);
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
