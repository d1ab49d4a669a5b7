import { ImageRecord } from '../../../features/sheets/image-record.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import { deepCopy } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { unsupported } from '../game.ts';
import { numberOr } from '../lenient.ts';
import { type Drawable, type DrawFunction, type DrawSettings, drawSettingsOf, type Modifier } from './draw-settings.ts';
import { effects } from './effects.ts';
import { drawPlain } from './plain.ts';
import { prepareShaders } from './shaders.ts';
import { measureInBrowser } from './text.ts';
import { bake, drawToImage } from './to-image.ts';

/** The fields of a sprite's record that concern drawing. */
export interface DrawingData {
  drawModifiers?: unknown;
  alwaysDraw?: unknown;
  pixelShader?: unknown;
  pixelShaderUniforms?: unknown;
}

function modify(inner: DrawFunction, modifier: Modifier): DrawFunction {
  switch (modifier.type) {
    case 'alpha':
      return effects.alpha_(modifier.alpha, inner);
    case 'fadeOpacity':
      return effects.fadeOpacity_(modifier.start, modifier.end, modifier.time, inner);
    case 'blink':
      return effects.blink_(modifier.timeOn, modifier.timeOff, inner);
    case 'mirror':
    case 'flip':
    case 'additive':
      return effects[`${modifier.type}_`](inner);
    default:
      unsupported(`the draw modifier "${modifier.type}"`);
      return inner;
  }
}

/** The prototype's, which a game may have replaced. */
function usualDraw(sprite: Drawable): DrawFunction {
  return Object.getPrototypeOf(sprite).draw ?? drawPlain;
}

function setModifiers(sprite: Drawable, list: unknown): void {
  const modifiers: Modifier[] = Array.isArray(list) ? deepCopy(list.filter(Boolean)) : [];
  drawSettingsOf(sprite).modifiers = modifiers;
  if (modifiers.length === 0) delete sprite.draw;
  else sprite.draw = modifiers.reduce(modify, usualDraw(sprite));
}

function setShader(sprite: Drawable, source: unknown, uniforms: unknown): void {
  const look = drawSettingsOf(sprite);
  look.shader = typeof source === 'string' ? source.trim() : '';
  look.uniforms =
    typeof uniforms === 'object' && uniforms !== null ? ({ ...uniforms } as DrawSettings['uniforms']) : null;
  look.revision += 1;
  if (look.shader !== '') prepareShaders();
  if (Object.values(look.uniforms ?? {}).includes('sampler2D')) unsupported('sampler2D uniforms in pixel shaders');
}

function fade(sprite: Drawable, to: 0 | 1, seconds: unknown, callback: unknown): void {
  const usual = usualDraw(sprite);
  const fading = effects.fadeOpacity_(1 - to, to, numberOr(seconds, 1), usual, () => {
    if (sprite.draw === fading) sprite.draw = usual;
    if (to === 0) sprite[RECORD].setVisible(false);
    if (typeof callback === 'function') setTimeout(callback, 0);
  });
  sprite.draw = fading;
}

const methods = {
  draw: drawPlain,
  drawToImage,
  getDrawFunction(): DrawFunction | undefined {
    return this.draw;
  },
  setDrawFunction(draw?: unknown): void {
    this.draw = typeof draw === 'function' ? (draw as DrawFunction) : usualDraw(this);
  },
  getDrawModifiers(): readonly Modifier[] {
    return deepCopy(drawSettingsOf(this).modifiers);
  },
  setDrawModifiers(list?: unknown): void {
    setModifiers(this, list);
  },
  getOpacity(): number {
    return drawSettingsOf(this).drawnAlpha;
  },
  setOpacity(alpha: unknown): void {
    setModifiers(this, [{ type: 'alpha', alpha }]);
  },
  fadeIn(seconds?: unknown, callback?: unknown): void {
    this[RECORD].setVisible(true);
    fade(this, 1, seconds, callback);
  },
  fadeOut(seconds?: unknown, callback?: unknown): void {
    fade(this, 0, seconds, callback);
  },
  cache(): void {
    if (!bake(this)) return;
    setModifiers(this, []);
    setShader(this, '', null);
  },
  setPixelShader(source?: unknown, uniforms?: unknown): void {
    setShader(this, source, uniforms);
  },
  getPixelShader(): string {
    return drawSettingsOf(this).shader;
  },
  getPixelShaderUniforms(): DrawSettings['uniforms'] {
    return deepCopy(drawSettingsOf(this).uniforms);
  },
  alwaysDraw(on: unknown = true): void {
    drawSettingsOf(this).alwaysDraw = Boolean(on);
  },
  isAlwaysDrawing(): boolean {
    return drawSettingsOf(this).alwaysDraw;
  },
  setDirtyArea(): void {
    drawSettingsOf(this).revision += 1;
  },
} satisfies ThisType<Drawable> & Record<string, unknown>;

/** Gives the sprite classes their drawing methods. */
export function installDrawing(...prototypes: object[]): void {
  for (const prototype of prototypes) Object.assign(prototype, methods);
}

/** Sets up a new sprite, from its record if it has one. */
export function startDrawing(sprite: Drawable, record?: DrawingData | null): void {
  const spriteRecord = sprite[RECORD];
  if (spriteRecord instanceof TextRecord) measureInBrowser(spriteRecord);
  if (!record) return;
  if (Array.isArray(record.drawModifiers) && record.drawModifiers.length > 0)
    setModifiers(sprite, record.drawModifiers);
  if (record.pixelShader) setShader(sprite, record.pixelShader, record.pixelShaderUniforms);
  drawSettingsOf(sprite).alwaysDraw = Boolean(record.alwaysDraw);
}

/** A clone shares its original's draw function. */
export function copyDrawing(from: Drawable, to: Drawable): void {
  startDrawing(to);
  const look = Object.assign(drawSettingsOf(to), drawSettingsOf(from));
  if (Object.hasOwn(from, 'draw')) to.draw = from.draw;
  const [original, clone] = [from[RECORD], to[RECORD]];
  if (original instanceof ImageRecord && clone instanceof ImageRecord && look.baked?.region === original.region()) {
    look.baked = { canvas: look.baked.canvas, region: clone.region() };
  }
}

/** The drawing fields of a sprite's record. */
export function drawingData(sprite: Drawable): DrawingData {
  const { modifiers, alwaysDraw, shader, uniforms } = drawSettingsOf(sprite);
  const shading = sprite[RECORD] instanceof ImageRecord && { pixelShader: shader, pixelShaderUniforms: uniforms };
  return deepCopy({ drawModifiers: modifiers, alwaysDraw, ...shading });
}
