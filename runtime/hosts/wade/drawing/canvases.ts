import { View } from '../../../features/camera/view.ts';
import { ImageRecord } from '../../../features/sheets/image-record.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import { boxesMeet } from '../../../kernel/math/geometry.ts';
import { boundsOf } from '../../../kernel/math/shapes.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { imageChanged$ } from '../assets/index.ts';
import { engine, wade } from '../game.ts';
import { numberOr } from '../lenient.ts';
import { drawSettingsOf, spriteOf, steady } from './draw-settings.ts';
import { frontFirst, layerOf } from './layers.ts';
import { drawSprite } from './plain.ts';
import { noticeNewFonts } from './text.ts';

/** Each layer has a canvas of its own, so blending stays inside it and a still layer costs no drawing. */
interface Sheet {
  readonly context: CanvasRenderingContext2D;
  /** All that its picture was made from; `null` if it cannot be relied on. */
  shown: unknown[] | null;
}

const view = engine.part(View);
const sheets = new Map<number, Sheet>();
const imageRevisions = new Map<string, number>();
const screen = { width: view.width, height: view.height, cssWidth: view.width, cssHeight: view.height };
let container: HTMLElement | null = null;

imageChanged$.subscribe((name) => imageRevisions.set(name, (imageRevisions.get(name) ?? 0) + 1));

function fit(id: number, sheet: Sheet): void {
  const { canvas } = sheet.context;
  const { resolutionFactor } = layerOf(id);
  const [width, height] = [screen.width, screen.height].map((side) => Math.max(Math.round(side * resolutionFactor), 1));
  if (canvas.width === width && canvas.height === height) return;
  Object.assign(canvas, { width, height });
  sheet.shown = null;
}

function place({ style }: HTMLCanvasElement): void {
  // Automatic margins centre it only while it fits between its edges, so those lie far outside the div.
  Object.assign(style, { position: 'absolute', inset: '-10000px', margin: 'auto' });
  Object.assign(style, { width: `${screen.cssWidth}px`, height: `${screen.cssHeight}px` });
}

function sheetOf(id: number): Sheet {
  const known = sheets.get(id);
  if (known !== undefined) return known;
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d');
  if (context === null) throw new Error(`this browser gave no 2D canvas for layer ${id}`);
  const sheet = { context, shown: null };
  canvas.id = `wade_layer_${id}`;
  place(canvas);
  fit(id, sheet);
  sheets.set(id, sheet);
  stack();
  return sheet;
}

/** Hindmost first, and all under whatever the page has put in the div. */
function stack(): void {
  container?.prepend(...[...sheets].sort(([a], [b]) => b - a).map(([, sheet]) => sheet.context.canvas));
}

export function canvasOfLayer(id: number): HTMLCanvasElement {
  return sheetOf(id).context.canvas;
}

/** Makes the div the home of the layers' canvases. */
export function openCanvas(div: HTMLElement): void {
  container = div;
  if (getComputedStyle(div).position === 'static') div.style.position = 'relative';
  sheetOf(numberOr(wade.defaultLayer, 1));
  stack();
}

/** The canvases have the logical size, and CSS scales them. */
export function resizeCanvas(width: number, height: number, cssWidth: number, cssHeight: number): void {
  Object.assign(screen, { width, height, cssWidth, cssHeight });
  for (const [id, sheet] of sheets) {
    place(sheet.context.canvas);
    fit(id, sheet);
  }
}

export function forceRedraw(): void {
  for (const sheet of sheets.values()) sheet.shown = null;
}

/** The sprites that show, by layer. */
function spritesOnScreen(): Map<number, SpriteRecord[]> {
  const found = new Map<number, SpriteRecord[]>([...sheets.keys()].map((id) => [id, []]));
  for (const entity of engine.scene.entities.values()) {
    for (const spriteRecord of entity.sprites) {
      if (!spriteRecord.shown) continue;
      if (
        !boxesMeet(boundsOf(spriteRecord.rectangle()), view.visibleBox(spriteRecord.layer)) &&
        !drawSettingsOf(spriteOf(spriteRecord)).alwaysDraw
      )
        continue;
      if (!found.get(spriteRecord.layer)?.push(spriteRecord)) found.set(spriteRecord.layer, [spriteRecord]);
    }
  }
  return found;
}

/** All that a layer's picture depends on, or `null` if something in it may change unseen. */
function ingredients(id: number, records: readonly SpriteRecord[]): unknown[] | null {
  const { zoom, x: left, y: top } = view.transform(id);
  const all: unknown[] = [zoom, left, top, screen.width, screen.height, view.layer(id).smoothing];
  for (const spriteRecord of records) {
    const { draw } = spriteOf(spriteRecord);
    const { alwaysDraw, shader, revision } = drawSettingsOf(spriteOf(spriteRecord));
    if (alwaysDraw || shader !== '' || (typeof draw === 'function' && !steady.has(draw))) return null;
    const { x, y, angle } = spriteRecord.rectangle();
    all.push(spriteRecord, draw, revision, x, y, angle, spriteRecord.opacity);
    if (spriteRecord instanceof TextRecord) all.push(spriteRecord.layout());
    else if (spriteRecord instanceof ImageRecord) {
      const region = spriteRecord.region();
      all.push(spriteRecord.width, spriteRecord.height, region, imageRevisions.get(region.image));
    }
  }
  return all;
}

function drawLayer(id: number, records: SpriteRecord[]): void {
  const sheet = sheetOf(id);
  fit(id, sheet);
  const { context, shown } = sheet;
  const { canvas } = context;
  const { opacity, smoothing } = view.layer(id);
  canvas.style.opacity = opacity === 1 ? '' : String(opacity);
  records.sort((a, b) => frontFirst(b, a));
  const wanted = ingredients(id, records);
  if (wanted && shown?.length === wanted.length && wanted.every((value, index) => value === shown[index])) return;
  sheet.shown = wanted;

  // This also undoes any `save` or clip that a game's draw function has left open.
  context.reset();
  context.imageSmoothingEnabled = smoothing;
  const { zoom, x, y } = view.transform(id);
  context.translate(canvas.width / 2, canvas.height / 2);
  context.scale((zoom * canvas.width) / screen.width, (zoom * canvas.height) / screen.height);
  context.translate(-x, -y);
  for (const spriteRecord of records) {
    // The callback of an earlier sprite's fade may have removed or hidden it.
    if (spriteRecord.entity?.engine && spriteRecord.shown) drawSprite(spriteOf(spriteRecord), context);
    else sheet.shown = null;
  }
}

/** Draws each layer that may look different from the last time. */
export function draw(): void {
  if (container === null) return;
  noticeNewFonts();
  for (const [id, records] of spritesOnScreen()) drawLayer(id, records);
}
