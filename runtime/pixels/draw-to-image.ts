import type { Engine } from '../core/engine.ts';
import { refuse, text } from '../core/require.ts';
import { clamp, emptyBox, extendBox, type Point } from '../math/geometry.ts';
import { boundsOf, type Rectangle } from '../overlap/shapes.ts';
import type { Assets } from '../sprites/assets.ts';
import type { SpriteBody } from '../sprites/sprite-body.ts';
import type { TextBody } from '../sprites/text-body.ts';
import { NO_KEY, rgbOf } from './colors.ts';
import { settledLook } from './look.ts';
import { type Coat, paint } from './paint.ts';
import { blankPixels, type Pixels } from './pixels.ts';
import { PROCEDURAL_IMAGES } from './procedural.ts';
import { placed, SLACK, type Stencil, showsImage, stencilOf } from './stencil.ts';

const LONGEST_SIDE = 8192;

/** What to draw, and where. */
export interface Drawing {
  readonly sprites: readonly SpriteBody[];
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
  const { assets, view } = engine;
  const visible = sprites.filter((body) => body.visible).sort((a, b) => view.frontFirst(b, a));
  const below = replace || !assets.images.has(name) ? undefined : assets.pixels(name);
  const { width, height } = below ?? sizeFor(visible, centre, name);

  const coats = visible.flatMap((body): Coat[] => {
    const inWorld = body.rectangle();
    const rectangle = { ...inWorld, x: inWorld.x - centre.x + width / 2, y: inWorld.y - centre.y + height / 2 };
    const stencil = showsImage(body)
      ? stencilOf(body, rectangle, assets)
      : textStencil(body as TextBody, rectangle, assets);
    if (stencil === undefined) return [];
    const { alpha, additive } = settledLook(body.modifiers);
    const tint = rgbOf(body.tint || '#fff', `drawToImage: object "${body.entity?.label}": tint`);
    const { smoothing } = view.layer(body.layer);
    return [{ stencil, opacity: clamp(body.opacity, 0, 1) * alpha, tint, additive, smoothing }];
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
function sizeFor(sprites: readonly SpriteBody[], centre: Point, name: string): Omit<Pixels, 'data'> {
  const box = sprites.reduce((all, body) => extendBox(all, boundsOf(body.rectangle())), emptyBox());
  const width = Math.max(Math.ceil(2 * Math.max(box.maxX - centre.x, centre.x - box.minX) - SLACK), 1);
  const height = Math.max(Math.ceil(2 * Math.max(box.maxY - centre.y, centre.y - box.minY) - SLACK), 1);
  if (Math.max(width, height) <= LONGEST_SIDE) return { width, height };
  throw new RangeError(`drawToImage: "${name}" would be ${width} by ${height} pixels; a side may be ${LONGEST_SIDE}`);
}

function textStencil(body: TextBody, rectangle: Rectangle, assets: Assets): Stencil | undefined {
  const picture = assets.textPainters.at(-1)?.(body);
  if (picture === undefined) return undefined;
  const { pixels, originX, originY, resolution } = picture;
  const [size, centre] = [body.size(), body.centreOffset()];
  const window = { minX: 0, minY: 0, maxX: pixels.width, maxY: pixels.height };
  return placed(body, rectangle, { pixels, key: NO_KEY, window }, (column, row) => ({
    x: ((column - originX) / resolution - centre.x) / size.x + 0.5,
    y: ((row - originY) / resolution - centre.y) / size.y + 0.5,
  }));
}
