import { didYouMean } from '../../../flows/suggest.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { attachSprite } from '../../scene/sprite-list.ts';
import type { Clip } from '../animation/clip.ts';
import { ImageRecord } from '../animation/image-record.ts';
import { Sprite } from '../sprites/sprite.ts';
import { followSheets } from './follow-sheets.ts';
import type { Sheet } from './sheet.ts';
import { ambiguity, animationNames, bindSheet, clipOf, isBlank, lackingPack } from './sprite-sheet.ts';

export function imageRecordsOf({ sprites }: Entity): ImageRecord[] {
  return sprites.filter((spriteRecord) => spriteRecord instanceof ImageRecord);
}

/** Sprites that are in the scene already find the new sheets too. */
export function addSheets({ assets, scene, queue }: Engine, sheets: readonly Sheet[]): void {
  if (sheets.length === 0) return;
  queue.call(() => {
    assets.addSheets(sheets);
    const records = [...scene.entities.values()].flatMap(imageRecordsOf);
    for (const spriteRecord of records) {
      followSheets(spriteRecord, assets.sheets);
      const natural = spriteRecord.frame === '' && !spriteRecord.clip?.frames ? spriteRecord.naturalSize() : undefined;
      // It took the size of the whole image, and now takes that of its frame.
      if (natural?.x === spriteRecord.width && natural.y === spriteRecord.height)
        Object.assign(spriteRecord, { sized: false, scaleX: 1, scaleY: 1 });
      bindSheet(spriteRecord, assets.sheets);
      spriteRecord.assetArrived(null);
    }
  });
}

/** What to say after "has no animation named ...". */
export function adviceOn(entity: Entity, name: string): string {
  const sheets = entity.engine?.assets.sheets;
  const records = imageRecordsOf(entity);
  const mayBorrow = records.length === 0 || records.some((spriteRecord) => sheets && isBlank(spriteRecord, sheets));
  const known = records.flatMap((spriteRecord) => animationNames(spriteRecord, sheets));
  return lackingPack(name, sheets) || (mayBorrow && ambiguity(name, sheets)) || didYouMean(name, known);
}

/** The object's animations of that name: one for each sprite that has it, or else one that it gets from a sheet. */
export function clipsNamed(entity: Entity, name: string): Clip[] {
  const records = imageRecordsOf(entity);
  const clips = records.flatMap((spriteRecord) => clipOf(spriteRecord, name) ?? []);
  const sheets = entity.engine?.assets.sheets;
  if (clips.length > 0 || sheets === undefined || records.some(({ sheet }) => sheet !== '')) return clips;
  if (records.length === 0 && sheets.withAnimation(name).length === 1) {
    records.push(new Sprite()[RECORD]);
    attachSprite(entity, records[0]);
  }
  const blank = records.find((spriteRecord) => isBlank(spriteRecord, sheets));
  const borrowed = blank && clipOf(blank, name, true);
  return borrowed ? [borrowed] : [];
}
