import { type Serialized, serialized } from '../core/copy.ts';
import { RECORD } from '../core/internals.ts';
import { SpriteBase } from './sprite-base.ts';
import { copyText, readText, type TextSpriteData, writeText } from './sprite-data.ts';
import { type TextAlignment, TextBody } from './text-body.ts';

/** Text. Its position is on the baseline of the first line, at the end or middle that its alignment names. */
export class TextSprite extends SpriteBase {
  /** @internal */
  override readonly [RECORD]: TextBody = new TextBody(this);

  constructor(data?: TextSpriteData);
  constructor(text?: string | number, font?: string, color?: string, alignment?: TextAlignment, layer?: number);
  constructor(
    text?: TextSpriteData | string | number,
    font?: string,
    color?: string,
    alignment?: TextAlignment,
    layer?: number,
  ) {
    super();
    const isData = typeof text === 'object' && text !== null;
    readText(this[RECORD], isData ? text : { text: String(text ?? ''), font, color, alignment, layer });
  }

  getText(): string {
    return this[RECORD].style.text;
  }

  setText(text: { toString(): string }): void {
    this[RECORD].setText(text ?? '');
  }

  /** A CSS font, such as `bold 24px Georgia`. */
  setFont(font: string): void {
    this[RECORD].restyle({ font });
  }

  setColor(color: string): void {
    this[RECORD].restyle({ color });
  }

  setAlignment(alignment: TextAlignment): void {
    this[RECORD].restyle({ alignment });
  }

  setShadow(color: string, blur = 0, offsetX = 0, offsetY = 0): void {
    this[RECORD].restyle({ shadowColor: color, shadowBlur: blur, shadowOffset: { x: offsetX, y: offsetY } });
  }

  /** The outline is drawn over the fill. */
  setOutline(width: number, color?: string): void {
    this[RECORD].restyle({ outlineWidth: width, outlineColor: color });
  }

  /** Above 0, lines break at spaces to stay within it. */
  setMaxWidth(maxWidth: number): void {
    this[RECORD].restyle({ maxWidth });
  }

  /** A factor on the line height. */
  setLineSpacing(lineSpacing: number): void {
    this[RECORD].restyle({ lineSpacing });
  }

  /** 0 shows all. */
  setMaxLines(maxLines: number): void {
    this[RECORD].restyle({ maxLines });
  }

  /** Hides the lines before this one. */
  setFirstLine(firstLine: number): void {
    this[RECORD].restyle({ firstLine });
  }

  /** True keeps the box as it is when the text changes. */
  setFixedSize(fixedSize = true): void {
    this[RECORD].restyle({ fixedSize });
  }

  /** Sets a factor on the size of its box. */
  scaleBounds(x: number, y: number = x): void {
    this[RECORD].restyle({ boundsScale: { x, y } });
  }

  /** How many lines it shows. */
  getNumLines(): number {
    return this[RECORD].layout().lines.length;
  }

  getLine(index: number): string {
    return this[RECORD].layout().lines[index] ?? '';
  }

  getLineWidth(index: number): number {
    return this[RECORD].layout().lineWidths[index] ?? 0;
  }

  /** Does nothing: it is here so that code can treat all sprites alike. */
  playAnimation(_name: string): void {}

  /** The copy belongs to no object. */
  clone(): TextSprite {
    const copy = new TextSprite();
    copyText(this[RECORD], copy[RECORD]);
    return copy;
  }

  serialize<Stringify extends boolean = false>(
    stringify?: Stringify,
    propertiesToExclude?: readonly string[] | null,
  ): Serialized<TextSpriteData, Stringify> {
    return serialized(writeText(this[RECORD], propertiesToExclude), stringify);
  }
}
