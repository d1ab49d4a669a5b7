import { type Serialized, serialized } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import { type TextAlignment, TextRecord } from '../text/text-record.ts';
import { SpriteBase } from './sprite-base.ts';
import { copyText, readText, type TextSpriteData, writeText } from './sprite-data.ts';

/** Text. Its position is on the baseline of the first line, at the end or middle that its alignment names. */
export class TextSprite extends SpriteBase {
  /** @internal */
  override readonly [RECORD]: TextRecord = new TextRecord(this);

  /** From plain data, as in a scene file. */
  constructor(data?: TextSpriteData);
  /** The defaults are `12px Arial`, `#000` and `left`. */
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

  /** The whole text, hidden lines included. During `typeText`, what has been typed so far. */
  getText(): string {
    return this[RECORD].style.text;
  }

  /** Replaces the text, and interrupts a `typeText`. */
  setText(text: { toString(): string }): void {
    this[RECORD].setText(text ?? '');
  }

  /** A CSS font, such as `bold 24px Georgia`. */
  setFont(font: string): void {
    this[RECORD].restyle({ font });
  }

  /** The CSS colour of the letters. */
  setColor(color: string): void {
    this[RECORD].restyle({ color });
  }

  /** Which part of each line is at its position: `left`, `center` or `right`. */
  setAlignment(alignment: TextAlignment): void {
    this[RECORD].restyle({ alignment });
  }

  /** A drop shadow in a CSS colour. The blur and offsets are in world units. */
  setShadow(color: string, blur = 0, offsetX = 0, offsetY = 0): void {
    this[RECORD].restyle({ shadowColor: color, shadowBlur: blur, shadowOffset: { x: offsetX, y: offsetY } });
  }

  /** The outline is drawn behind the letters, so half of its width shows. 0 removes it. */
  setOutline(width: number, color?: string): void {
    this[RECORD].restyle({ outlineWidth: width, outlineColor: color });
  }

  /** Above 0, lines wrap by Unicode's rules to stay within this width, in world units. */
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

  /** One of the lines shown, counted from 0. Empty if there is no such line. */
  getLine(index: number): string {
    return this[RECORD].layout().lines[index] ?? '';
  }

  /** The width of a line shown, in world units. 0 if there is no such line. */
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

  /** Its data, as a scene file holds it. With `stringify`, as JSON text. */
  serialize<Stringify extends boolean = false>(
    stringify?: Stringify,
    propertiesToExclude?: readonly string[] | null,
  ): Serialized<TextSpriteData, Stringify> {
    return serialized(writeText(this[RECORD], propertiesToExclude), stringify);
  }
}
