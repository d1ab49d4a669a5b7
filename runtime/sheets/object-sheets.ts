import { didYouMean } from '../../flows/suggest.ts';
import type { Clip } from '../animation/clip.ts';
import type { Engine } from '../core/engine.ts';
import { RECORD } from '../core/internals.ts';
import type { Entity } from '../scene/entity.ts';
import { attachSprite } from '../scene/sprite-list.ts';
import { ImageBody } from '../sprites/image-body.ts';
import { Sprite } from '../sprites/sprite.ts';
import { followSheets } from './follow-sheets.ts';
import type { Sheet } from './sheet.ts';
import { ambiguity, animationNames, bindSheet, clipOf, isBlank, lackingPack } from './sprite-sheet.ts';

export function imageBodiesOf({ sprites }: Entity): ImageBody[] {
  return sprites.filter((body) => body instanceof ImageBody);
}

/** Sprites that are in the scene already find the new sheets too. */
export function addSheets({ assets, scene, queue }: Engine, sheets: readonly Sheet[]): void {
  if (sheets.length === 0) return;
  queue.call(() => {
    assets.addSheets(sheets);
    const bodies = [...scene.entities.values()].flatMap(imageBodiesOf);
    for (const body of bodies) {
      followSheets(body, assets.sheets);
      const natural = body.frame === '' && !body.clip?.frames ? body.naturalSize() : undefined;
      // It took the size of the whole image, and now takes that of its frame.
      if (natural?.x === body.width && natural.y === body.height)
        Object.assign(body, { sized: false, scaleX: 1, scaleY: 1 });
      bindSheet(body, assets.sheets);
      body.assetArrived(null);
    }
  });
}

/** What to say after "has no animation named ...". */
export function adviceOn(entity: Entity, name: string): string {
  const sheets = entity.engine?.assets.sheets;
  const bodies = imageBodiesOf(entity);
  const mayBorrow = bodies.length === 0 || bodies.some((body) => sheets && isBlank(body, sheets));
  const known = bodies.flatMap((body) => animationNames(body, sheets));
  return lackingPack(name, sheets) || (mayBorrow && ambiguity(name, sheets)) || didYouMean(name, known);
}

/** The object's animations of that name: one for each sprite that has it, or else one that it gets from a sheet. */
export function clipsNamed(entity: Entity, name: string): Clip[] {
  const bodies = imageBodiesOf(entity);
  const clips = bodies.flatMap((body) => clipOf(body, name) ?? []);
  const sheets = entity.engine?.assets.sheets;
  if (clips.length > 0 || sheets === undefined || bodies.some(({ sheet }) => sheet !== '')) return clips;
  if (bodies.length === 0 && sheets.withAnimation(name).length === 1) {
    bodies.push(new Sprite()[RECORD]);
    attachSprite(entity, bodies[0]);
  }
  const blank = bodies.find((body) => isBlank(body, sheets));
  const borrowed = blank && clipOf(blank, name, true);
  return borrowed ? [borrowed] : [];
}
