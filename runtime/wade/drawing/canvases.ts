import { boxesMeet } from '../../math/geometry.ts';
import { boundsOf } from '../../overlap/shapes.ts';
import { ImageBody } from '../../sprites/image-body.ts';
import type { SpriteBody } from '../../sprites/sprite-body.ts';
import { TextBody } from '../../sprites/text-body.ts';
import { imageChanged$ } from '../assets/index.ts';
import { engine, wade } from '../game.ts';
import { numberOr } from '../lenient.ts';
import { frontFirst, layerOf } from './layers.ts';
import { lookOf, spriteOf, steady } from './look.ts';
import { drawSprite } from './plain.ts';
import { noticeNewFonts } from './text.ts';

/** Each layer has a canvas of its own, so blending stays inside it and a still layer costs no drawing. */
interface Sheet {
  readonly context: CanvasRenderingContext2D;
  /** All that its picture was made from; `null` if it cannot be relied on. */
  shown: unknown[] | null;
}

const { view } = engine;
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
function spritesOnScreen(): Map<number, SpriteBody[]> {
  const found = new Map<number, SpriteBody[]>([...sheets.keys()].map((id) => [id, []]));
  for (const entity of engine.scene.entities.values()) {
    for (const body of entity.sprites) {
      if (!body.shown) continue;
      if (!boxesMeet(boundsOf(body.rectangle()), view.visibleBox(body.layer)) && !lookOf(spriteOf(body)).alwaysDraw)
        continue;
      if (!found.get(body.layer)?.push(body)) found.set(body.layer, [body]);
    }
  }
  return found;
}

/** All that a layer's picture depends on, or `null` if something in it may change unseen. */
function ingredients(id: number, bodies: readonly SpriteBody[]): unknown[] | null {
  const { zoom, x: left, y: top } = view.transform(id);
  const all: unknown[] = [zoom, left, top, screen.width, screen.height, view.layer(id).smoothing];
  for (const body of bodies) {
    const { draw } = spriteOf(body);
    const { alwaysDraw, shader, revision } = lookOf(spriteOf(body));
    if (alwaysDraw || shader !== '' || (typeof draw === 'function' && !steady.has(draw))) return null;
    const { x, y, angle } = body.rectangle();
    all.push(body, draw, revision, x, y, angle, body.opacity);
    if (body instanceof TextBody) all.push(body.layout());
    else if (body instanceof ImageBody) {
      const region = body.region();
      all.push(body.width, body.height, region, imageRevisions.get(region.image));
    }
  }
  return all;
}

function drawLayer(id: number, bodies: SpriteBody[]): void {
  const sheet = sheetOf(id);
  fit(id, sheet);
  const { context, shown } = sheet;
  const { canvas } = context;
  const { opacity, smoothing } = view.layer(id);
  canvas.style.opacity = opacity === 1 ? '' : String(opacity);
  bodies.sort((a, b) => frontFirst(b, a));
  const wanted = ingredients(id, bodies);
  if (wanted && shown?.length === wanted.length && wanted.every((value, index) => value === shown[index])) return;
  sheet.shown = wanted;

  // This also undoes any `save` or clip that a game's draw function has left open.
  context.reset();
  context.imageSmoothingEnabled = smoothing;
  const { zoom, x, y } = view.transform(id);
  context.translate(canvas.width / 2, canvas.height / 2);
  context.scale((zoom * canvas.width) / screen.width, (zoom * canvas.height) / screen.height);
  context.translate(-x, -y);
  for (const body of bodies) {
    // The callback of an earlier sprite's fade may have removed or hidden it.
    if (body.entity?.engine && body.shown) drawSprite(spriteOf(body), context);
    else sheet.shown = null;
  }
}

/** Draws each layer that may look different from the last time. */
export function draw(): void {
  if (container === null) return;
  noticeNewFonts();
  for (const [id, bodies] of spritesOnScreen()) drawLayer(id, bodies);
}
