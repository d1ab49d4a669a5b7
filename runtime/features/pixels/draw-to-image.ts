import { clamp, emptyBox, extendBox, type Point } from '../../kernel/math/geometry.ts';
import { boundsOf, type Rectangle } from '../../kernel/math/shapes.ts';
import { refuse, text } from '../../kernel/require.ts';
import { settledEffect } from '../../scene/draw-modifiers.ts';
import type { Engine } from '../../scene/engine.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { View } from '../camera/view.ts';
import { Assets } from '../images/assets.ts';
import { blankPixels, type Pixels } from '../images/pixels.ts';
import { PROCEDURAL_IMAGES } from '../images/procedural.ts';
import type { TextRecord } from '../text/text-record.ts';
import { NO_KEY, rgbOf } from './colors.ts';
import { type Coat, paint } from './paint.ts';
import { placed, SLACK, type Stencil, showsImage, stencilOf } from './stencil.ts';

const LONGEST_SIDE = 8192;

/** What to draw, and where. */
export interface Drawing {
  readonly sprites: readonly SpriteRecord[];
  /** The point of the world that falls on the image's centre. */
  readonly centre: Point;
  readonly name: string;
  readonly replace: boolean;
}

/** Draws the visible sprites as the screen would, a pixel to a world unit. On an error no image changes. */
export function drawToImage(engine: Engine | null | undefined, { sprites, centre, name, replace }: Drawing): void {
  if (text(name, 'drawToImage: imageName') === '' || PROCEDURAL_IMAGES.includes(name))
    refuse('drawToImage: imageName', 'a name other than those of the procedural images, and not empty', name);
  if (!engine) throw new Error(`drawToImage: images belong to a world, so add the object to one to draw "${name}"`);
  const assets = engine.part(Assets);
  const view = engine.part(View);
  const visible = sprites.filter((spriteRecord) => spriteRecord.visible).sort((a, b) => view.frontFirst(b, a));
  const below = replace || !assets.images.has(name) ? undefined : assets.pixels(name);
  const { width, height } = below ?? sizeFor(visible, centre, name);

  const coats = visible.flatMap((spriteRecord): Coat[] => {
    const inWorld = spriteRecord.rectangle();
    const rectangle = { ...inWorld, x: inWorld.x - centre.x + width / 2, y: inWorld.y - centre.y + height / 2 };
    const stencil = showsImage(spriteRecord)
      ? stencilOf(spriteRecord, rectangle, assets)
      : textStencil(spriteRecord as TextRecord, rectangle, assets);
    if (stencil === undefined) return [];
    const { alpha, additive } = settledEffect(spriteRecord.modifiers);
    const tint = rgbOf(spriteRecord.tint || '#fff', `drawToImage: object "${spriteRecord.entity?.label}": tint`);
    const { smoothing } = view.layer(spriteRecord.layer);
    return [{ stencil, opacity: clamp(spriteRecord.opacity, 0, 1) * alpha, tint, additive, smoothing }];
  });

  // In place where it can be, so that a small stamp on a large image costs little.
  const inPlace = assets.images.get(name)?.drawn && coats.every(({ stencil }) => stencil.pixels.data !== below?.data);
  const target = below
    ? { width, height, data: inPlace ? below.data : below.data.slice() }
    : blankPixels(width, height);
  for (const coat of coats) paint(target, coat);
  assets.setImage(name, { ...target, drawn: true });
}

/** The least that holds the sprites, with `centre` in its middle. */
function sizeFor(sprites: readonly SpriteRecord[], centre: Point, name: string): Omit<Pixels, 'data'> {
  const box = sprites.reduce((all, spriteRecord) => extendBox(all, boundsOf(spriteRecord.rectangle())), emptyBox());
  const width = Math.max(Math.ceil(2 * Math.max(box.maxX - centre.x, centre.x - box.minX) - SLACK), 1);
  const height = Math.max(Math.ceil(2 * Math.max(box.maxY - centre.y, centre.y - box.minY) - SLACK), 1);
  if (Math.max(width, height) <= LONGEST_SIDE) return { width, height };
  throw new RangeError(`drawToImage: "${name}" would be ${width} by ${height} pixels; a side may be ${LONGEST_SIDE}`);
}

function textStencil(spriteRecord: TextRecord, rectangle: Rectangle, assets: Assets): Stencil | undefined {
  const picture = assets.textPainters.at(-1)?.(spriteRecord);
  if (picture === undefined) return undefined;
  const { pixels, originX, originY, resolution } = picture;
  const [size, centre] = [spriteRecord.size(), spriteRecord.centreOffset()];
  const window = { minX: 0, minY: 0, maxX: pixels.width, maxY: pixels.height };
  return placed(spriteRecord, rectangle, { pixels, key: NO_KEY, window }, (column, row) => ({
    x: ((column - originX) / resolution - centre.x) / size.x + 0.5,
    y: ((row - originY) / resolution - centre.y) / size.y + 0.5,
  }));
}
