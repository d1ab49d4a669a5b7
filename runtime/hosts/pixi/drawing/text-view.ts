import { CanvasSource, Texture } from 'pixi.js';
import type { TextLayout } from '../../../features/text/text-layout.ts';
import type { TextRecord, TextStyle } from '../../../features/text/text-record.ts';
import type { Typing } from '../../../features/text/typing.ts';
import type { Entity } from '../../../scene/entity.ts';
import { createContext } from '../assets/canvas.ts';
import type { Layer } from './layer.ts';
import { SpriteView, type Studio } from './sprite-view.ts';
import { drawText, type TextPicture } from './text-picture.ts';

interface Drawn extends TextPicture {
  readonly style: TextStyle;
  readonly layout: TextLayout;
  readonly wantedResolution: number;
  readonly fontsVersion: number;
}

/** Pixels to a world unit, below which a text that had to be shrunk is blurred past use. */
const LEAST_RESOLUTION = 0.5;
const COLORS = ['color', 'outlineColor', 'shadowColor'] as const;

/** Draws a TextSprite, from a canvas with as many pixels as the screen has for it. */
export class TextView extends SpriteView<TextRecord> {
  #context: CanvasRenderingContext2D | null = null;
  #texture: Texture | null = null;
  #drawn: Drawn | null = null;
  #measured: TextStyle | null = null;
  #typing: Typing | undefined;
  #problem = '';

  constructor(spriteRecord: TextRecord, studio: Studio) {
    super(spriteRecord, studio);
    this.node.roundPixels = true;
  }

  /** Hidden text is measured too: it has a size, and it may be a template's. */
  override refresh(entity: Entity): boolean {
    const { style } = this.spriteRecord;
    const typing = this.spriteRecord.typing();
    // All that will be typed is measured at once, so that the world knows where its lines will break.
    if (
      typing === undefined ? style !== this.#measured : typing !== this.#typing || style.font !== this.#measured?.font
    ) {
      this.studio.fonts.measure(style.font, typing?.settings.text ?? style.text, typing !== undefined);
    }
    this.#measured = style;
    this.#typing = typing;
    return super.refresh(entity);
  }

  protected dress({ textResolution, settings }: Layer): boolean {
    const { spriteRecord } = this;
    if (spriteRecord.style.text === '') return false;
    let drawn = this.#drawn;
    if (
      drawn?.style !== spriteRecord.style ||
      drawn.layout !== spriteRecord.layout() ||
      drawn.wantedResolution !== textResolution ||
      drawn.fontsVersion !== this.studio.fonts.version
    ) {
      drawn = this.#redraw(textResolution);
    }
    const { source } = this.node.texture;
    const scaleMode = settings.smoothing ? 'linear' : 'nearest';
    if (source.scaleMode !== scaleMode) {
      source.scaleMode = scaleMode;
      source.style.update();
    }
    this.sortOffset = spriteRecord.sortPoint.y === 0 ? 0 : spriteRecord.sortPoint.y * spriteRecord.size().y;
    this.scaleX = this.scaleY = 1 / drawn.resolution;
    return true;
  }

  override destroy(): void {
    super.destroy();
    this.#texture?.destroy(true);
  }

  #upload(canvas: HTMLCanvasElement): void {
    const old = this.#texture;
    const source = old?.source ?? new CanvasSource({ resource: canvas });
    if (old?.width !== canvas.width || old.height !== canvas.height) {
      // Early versions of pixi 8 miss a change of size, both on the graphics card and in the sprite.
      source.unload();
      source.resize(canvas.width, canvas.height);
      this.node.texture = this.#texture = new Texture({ source });
      old?.destroy();
    }
    source.update();
  }

  /** A canvas draws a colour that it cannot read as black. Each problem is reported once. */
  #report(isTooLarge: boolean): void {
    const { style, entity } = this.spriteRecord;
    const key = COLORS.find((each) => style[each] !== '' && !CSS.supports('color', style[each]));
    let problem = isTooLarge
      ? 'its text is too large for a texture, and is blurred: use maxLines, or several sprites'
      : '';
    if (key !== undefined) problem = `its text's ${key} must be a CSS colour, not "${style[key]}"`;
    if (problem !== '' && problem !== this.#problem) {
      this.studio.host.reportLater(new Error(`object "${entity?.label}": ${problem}`));
    }
    this.#problem = problem;
  }

  #redraw(wantedResolution: number): Drawn {
    const { spriteRecord, node } = this;
    const { fonts, host } = this.studio;
    this.#context ??= createContext();
    const context = this.#context;
    const picture = drawText(
      context,
      spriteRecord.style,
      fonts.layoutOf(spriteRecord),
      wantedResolution,
      host.textureLimit,
    );
    this.#report(picture.resolution < Math.min(wantedResolution, LEAST_RESOLUTION));
    const { width, height } = context.canvas;
    this.#upload(context.canvas);

    ({ x: this.pivotX, y: this.pivotY } = spriteRecord.centreOffset());
    const { originX, originY, resolution } = picture;
    node.anchor.set((originX + this.pivotX * resolution) / width, (originY + this.pivotY * resolution) / height);
    this.#drawn = {
      ...picture,
      style: spriteRecord.style,
      layout: spriteRecord.layout(),
      wantedResolution,
      fontsVersion: fonts.version,
    };
    return this.#drawn;
  }
}
