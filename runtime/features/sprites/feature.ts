import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import { RECORD } from '../../kernel/internals.ts';
import { versionsOf } from '../../kernel/outline.ts';
import type { Feature } from '../../scene/feature.ts';
import { listOf } from '../../scene/object-data.ts';
import { builtInNode, subject } from '../../scene/object-nodes.ts';
import { itemsOf } from '../../scene/scene-data.ts';
import { attachSprite, offsetOf, setOffset } from '../../scene/sprite-list.ts';
import type { Playback } from '../animation/playback.ts';
import { rgbOf } from '../pixels/colors.ts';
import { SceneSheets } from '../sheets/feature.ts';
import { ImageRecord } from '../sheets/image-record.ts';
import { sheetFault } from '../sheets/sprite-sheet.ts';
import { TextRecord } from '../text/text-record.ts';
import { provenOwnerFaults } from './check-nodes.ts';
import { ObjectPlayback, PLAY } from './object-playback.ts';
import { declareObject, outlineObject, patchSprites, stemOf } from './patch-sprites.ts';
import type { SavedSprite } from './saved-sprites.ts';
import { LooseSprites, readSprite, referToSprite, resolveSprite, writeSprite } from './saved-sprites.ts';
import { Sprite } from './sprite.ts';
import { writeSprite as writeSpriteData, writeText } from './sprite-data.ts';
import { objectKeys } from './sprite-shape.ts';
import type { ObjectWithSprites, SpriteSource } from './sprite-source.ts';
import { spriteRecordFrom } from './sprite-source.ts';
import { TextSprite } from './text-sprite.ts';

/** An object's sprites, in its data, its clones and its saves. */
export const sprites: Feature = {
  name: 'sprites',
  nodes: [
    builtInNode({
      ...signatures.setScale,
      run: ({ x, y = x, target }, thread) => {
        for (const sprite of subject(thread, target).sprites) sprite.setStretch({ x, y }, 'setScale');
      },
    }),
    builtInNode({
      ...signatures.setTint,
      run: ({ color, target }, thread) => {
        rgbOf(color || '#fff', 'setTint: color');
        for (const sprite of subject(thread, target).sprites) Object.assign(sprite, { tint: color }).changed();
      },
    }),
    builtInNode({
      ...signatures.playAnimation,
      run: ({ name, direction, target }, thread) => new ObjectPlayback(subject(thread, target), name, direction, true),
    }),
  ],

  objectKeys,
  readObject(entity, data: ObjectWithSprites) {
    for (const [index, source] of listOf(data.sprites).entries()) {
      const record = spriteRecordFrom(source);
      setOffset(record, listOf(data.spriteOffsets)[index]);
      attachSprite(entity, record);
      if (data.visible !== undefined) record.visible = Boolean(data.visible);
    }
  },
  writeObject: (entity, exclude) => ({
    sprites: entity.sprites.map((record) =>
      record instanceof TextRecord ? writeText(record, exclude) : writeSpriteData(record as ImageRecord, exclude),
    ),
    spriteOffsets: entity.sprites.map(offsetOf),
  }),
  copyObject(from, to, twins) {
    for (const record of from.sprites) {
      const { clone } = record.sprite instanceof TextSprite ? TextSprite.prototype : Sprite.prototype;
      const copy = (clone as () => Sprite | TextSprite).call(record.sprite)[RECORD];
      attachSprite(to, copy);
      twins.set(record.sprite, copy.sprite);
      for (const [name, clip] of (record as ImageRecord).clips ?? []) {
        const twin = (copy as ImageRecord).clips?.get(name);
        if (twin !== undefined) twins.set(clip.animation, twin.animation);
      }
    }
  },

  // Built one by one, so that an error is placed at its sprite.
  checkObject(data: ObjectWithSprites, at, check) {
    const { library } = check.part(SceneSheets);
    const build = (source: SpriteSource, index: number) =>
      check.attempt([...at, 'sprites', index], () => {
        const record = spriteRecordFrom(source);
        const fault = library && record instanceof ImageRecord ? sheetFault(record, library) : undefined;
        if (fault)
          check.faults.push({
            path: [...at, 'sprites', index, fault.field],
            code: 'unknown-name',
            message: fault.message,
          });
        return record.sprite;
      }) ?? [];
    return { sprites: itemsOf(data.sprites).flatMap(build) };
  },
  checkCharts(data, check) {
    for (const fault of provenOwnerFaults(check, data, check.part(SceneSheets).library)) check.faults.push(fault);
  },

  declareObject,
  stemOf,
  outlineObject,
  patchObject: (entity, data, versions) => patchSprites(entity, data, versionsOf(versions, 'sprites')),

  savedKeys: ['sprites'],
  saveObject: (entity, writer, place) =>
    entity.sprites.length === 0
      ? undefined
      : { sprites: entity.sprites.map((record, index) => writeSprite(writer, record, `${place}, sprite ${index}`)) },
  restoreObject(entity, saved: { sprites?: SavedSprite[] }, reader) {
    if (saved.sprites) entity.sprites = saved.sprites.map((sprite) => readSprite(reader, sprite));
    for (const record of entity.sprites) record.entity = entity;
  },
  restore: (reader) => void reader.part(LooseSprites),
  refer: referToSprite,
  resolve: resolveSprite,
  streams: [PLAY],
  saveActivity(activity, writer) {
    const playing = activity instanceof ObjectPlayback ? activity.playbacks.filter(({ active }) => active) : [];
    const awaited = playing.find(({ watcher }) => watcher !== null);
    return awaited && { kind: 'animation', id: writer.idOf(awaited), all: playing.map((each) => writer.idOf(each)) };
  },
  restoreActivity({ kind, id, all }, watcher, reader) {
    if (kind !== 'animation') return undefined;
    const { entity, clip } = reader.action(id as number) as Playback;
    const playback = new ObjectPlayback(entity, clip.name, undefined, true);
    playback.playbacks = (all as number[]).map((each) => reader.action(each) as Playback);
    reader.watch(id as number, playback.relayTo(watcher));
    return playback;
  },
};
