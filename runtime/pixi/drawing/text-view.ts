import { CanvasSource, Texture } from 'pixi.js';
import type { Entity } from '../../scene/entity.ts';
import type { TextBody, TextStyle } from '../../sprites/text-body.ts';
import type { TextLayout } from '../../sprites/text-layout.ts';
import type { Typing } from '../../sprites/typing.ts';
import { createContext } from '../assets/canvas.ts';
import type { Layer } from './layers.ts';
import { SpriteView, type Studio } from './sprite-view.ts';
import { drawText, type TextPicture } from './text-picture.ts';

interface Drawn extends TextPicture {
  readonly style: TextStyle;
  readonly layout: TextLayout;
  readonly wantedResolution: number;
  readonly fontsVersion: number;
}

/** Draws a TextSprite, from a canvas with as many pixels as the screen has for it. */
export class TextView extends SpriteView<TextBody> {
  #sheet: { context: CanvasRenderingContext2D; texture: Texture } | null = null;
  #drawn: Drawn | null = null;
  #measured: TextStyle | null = null;
  #typing: Typing | undefined;

  constructor(body: TextBody, studio: Studio) {
    super(body, studio);
    this.node.roundPixels = true;
  }

  /** Hidden text is measured too: it has a size, and it may be a template's. */
  override refresh(entity: Entity): boolean {
    const { style } = this.body;
    const typing = this.body.typing();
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
    const { body } = this;
    if (body.style.text === '') return false;
    let drawn = this.#drawn;
    if (
      drawn?.style !== body.style ||
      drawn.layout !== body.layout() ||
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
    this.sortOffset = body.sortPoint.y === 0 ? 0 : body.sortPoint.y * body.size().y;
    this.scaleX = this.scaleY = 1 / drawn.resolution;
    return true;
  }

  override destroy(): void {
    super.destroy();
    this.#sheet?.texture.destroy(true);
  }

  #redraw(wantedResolution: number): Drawn {
    const { body, node } = this;
    const { fonts } = this.studio;
    if (this.#sheet === null) {
      const context = createContext();
      const source = new CanvasSource({ resource: context.canvas });
      this.#sheet = { context, texture: new Texture({ source, dynamic: true }) };
    }
    const { context, texture } = this.#sheet;
    const picture = drawText(context, body.style, fonts.layoutOf(body), wantedResolution);
    const { width, height } = context.canvas;
    texture.source.resize(width, height);
    texture.source.update();
    node.texture = texture;

    ({ x: this.pivotX, y: this.pivotY } = body.centreOffset());
    const { originX, originY, resolution } = picture;
    node.anchor.set((originX + this.pivotX * resolution) / width, (originY + this.pivotY * resolution) / height);
    this.#drawn = {
      ...picture,
      style: body.style,
      layout: body.layout(),
      wantedResolution,
      fontsVersion: fonts.version,
    };
    return this.#drawn;
  }
}
