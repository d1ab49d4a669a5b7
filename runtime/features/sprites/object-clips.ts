import { didYouMean } from '../../../flows/suggest.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Entity } from '../../scene/entity.ts';
import { attachSprite } from '../../scene/sprite-list.ts';
import type { Clip } from '../animation/clip.ts';
import { imageRecordsOf } from '../sheets/image-record.ts';
import { ambiguity, animationNames, clipOf, isBlank, lackingPack } from '../sheets/sprite-sheet.ts';
import { Sheets } from '../sheets/world-sheets.ts';
import { Sprite } from './sprite.ts';

/** What to say after "has no animation named ...". */
export function adviceOn(entity: Entity, name: string): string {
  const sheets = entity.engine?.part(Sheets).library;
  const records = imageRecordsOf(entity);
  const mayBorrow = records.length === 0 || records.some((spriteRecord) => sheets && isBlank(spriteRecord, sheets));
  const known = records.flatMap((spriteRecord) => animationNames(spriteRecord, sheets));
  return lackingPack(name, sheets) || (mayBorrow && ambiguity(name, sheets)) || didYouMean(name, known);
}

/** The object's animations of that name: one for each sprite that has it, or else one that it gets from a sheet. */
export function clipsNamed(entity: Entity, name: string): Clip[] {
  const records = imageRecordsOf(entity);
  const clips = records.flatMap((spriteRecord) => clipOf(spriteRecord, name) ?? []);
  const sheets = entity.engine?.part(Sheets).library;
  if (clips.length > 0 || sheets === undefined || records.some(({ sheet }) => sheet !== '')) return clips;
  if (records.length === 0 && sheets.withAnimation(name).length === 1) {
    records.push(new Sprite()[RECORD]);
    attachSprite(entity, records[0]);
  }
  const blank = records.find((spriteRecord) => isBlank(spriteRecord, sheets));
  const borrowed = blank && clipOf(blank, name, true);
  return borrowed ? [borrowed] : [];
}
