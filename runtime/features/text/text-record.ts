import type { Point } from '../../kernel/math/geometry.ts';
import type { Rectangle } from '../../kernel/math/shapes.ts';
import { atLeast, finite, oneOf, point, text, wholeNumber } from '../../kernel/require.ts';
import { Channel } from '../../scene/action.ts';
import { SpriteRecord } from '../../scene/sprite-record.ts';
import { Assets } from '../images/assets.ts';
import type { LineFinder } from './lines.ts';
import { type FontRuler, type TextLayout, Typesetter, tableRuler } from './text-layout.ts';
import { Typing } from './typing.ts';

const ALIGNMENTS = ['left', 'center', 'right'] as const;

/** Which part of a line is at its sprite's position. */
export type TextAlignment = (typeof ALIGNMENTS)[number];

/** A text and how it looks. */
export interface TextStyle {
  /** What it says. A newline starts a new line. */
  text: string;
  /** A CSS font. Default `12px Arial`. */
  font: string;
  /** A CSS colour. Default `#000`. */
  color: string;
  /** Which part of the first line's baseline is at the sprite's position. Default `left`. */
  alignment: TextAlignment;
  /** Above 0, lines wrap to stay within this width, in world units. */
  maxWidth: number;
  /** Above 0, the most lines shown. */
  maxLines: number;
  /** How many lines are hidden at the start. Default 0. */
  firstLine: number;
  /** A factor on the line height. */
  lineSpacing: number;
  /** A CSS colour. Default `#000`. */
  shadowColor: string;
  /** In world units. Default 0. */
  shadowBlur: number;
  /** In world units. With no offset and no blur, the default, there is no shadow. */
  shadowOffset: Point;
  /** A CSS colour. Default `#000`. */
  outlineColor: string;
  /** In world units. The outline is behind the letters, so half of it shows. Default 0. */
  outlineWidth: number;
  /** A factor on the size of its box. */
  boundsScale: Point;
  /** True keeps the box as it is when the text changes. */
  fixedSize: boolean;
}

export const DEFAULT_STYLE: Readonly<TextStyle> = Object.freeze({
  text: '',
  font: '12px Arial',
  color: '#000',
  alignment: 'left',
  maxWidth: 0,
  maxLines: 0,
  firstLine: 0,
  lineSpacing: 1,
  shadowColor: '#000',
  shadowBlur: 0,
  shadowOffset: Object.freeze({ x: 0, y: 0 }),
  outlineColor: '#000',
  outlineWidth: 0,
  boundsScale: Object.freeze({ x: 1, y: 1 }),
  fixedSize: false,
});

const notNegative = (value: unknown, name: string): number => atLeast(0, value, name);
const count = (value: unknown, name: string): number => wholeNumber(0, value, name);
const frozenPoint = (value: unknown, name: string): Point => Object.freeze(point(value, name));

const CHECKS: { readonly [Key in keyof TextStyle]: (value: unknown, name: string) => TextStyle[Key] } = {
  text: (value) => String(value),
  font: text,
  color: text,
  alignment: (value, name) => oneOf(ALIGNMENTS, value, name),
  maxWidth: notNegative,
  maxLines: count,
  firstLine: count,
  lineSpacing: finite,
  shadowColor: text,
  shadowBlur: notNegative,
  shadowOffset: frozenPoint,
  outlineColor: text,
  outlineWidth: notNegative,
  boundsScale: frozenPoint,
  fixedSize: Boolean,
};

/** The record behind a TextSprite. */
export class TextRecord extends SpriteRecord {
  /** Replaced, never edited, so a renderer sees a change by comparing. */
  style = DEFAULT_STYLE;
  /** The layout from which the box comes, while `fixedSize` holds it. */
  fixedLayout: TextLayout | null = null;
  /** For a host that measures text at once, and gives up getting the same result on every machine. */
  rulerFor: ((font: string) => FontRuler) | null = null;
  /** For a host with rules of its own for wrapping. */
  findLine: LineFinder | undefined;
  private laidOut: TextLayout | null = null;
  #setting: { measures: unknown; font: string; maxWidth: number; typesetter: Typesetter } | null = null;

  /** Values that are undefined or null stay as they are. */
  restyle(changes: { readonly [Key in keyof TextStyle]?: unknown }): void {
    const style: Record<string, unknown> = { ...this.style };
    let changed = false;
    for (const key of Object.keys(changes) as (keyof TextStyle)[]) {
      if (changes[key] === undefined || changes[key] === null || !Object.hasOwn(CHECKS, key)) continue;
      style[key] = CHECKS[key](changes[key], `TextSprite: ${key}`);
      changed ||= style[key] !== this.style[key];
    }
    if (!changed) return;
    if (this.style.fixedSize) this.fixedLayout ??= this.layout();
    this.style = Object.freeze(style) as unknown as TextStyle;
    if (!this.style.fixedSize) this.fixedLayout = null;
    this.assetArrived(null);
  }

  /** It replaces a text that is being typed. */
  setText(text: unknown): void {
    this.restyle({ text });
    const typing = this.typing();
    typing?.entity.call(() => typing.interrupt('replaced'));
  }

  /** The `typeText` that is filling it, if any. */
  typing(): Typing | undefined {
    const action = this.entity?.actionOn(Channel.text);
    return action instanceof Typing && action.settings.sprite === this ? action : undefined;
  }

  layout(): TextLayout {
    this.laidOut ??= this.typesetter().layOut(this.style);
    return this.laidOut;
  }

  /** The same one for as long as its font, the font's measures and its width stay the same. */
  typesetter(): Typesetter {
    const { font, maxWidth } = this.style;
    const ruler = this.rulerFor?.(font);
    const metrics = this.entity?.engine?.part(Assets).fonts.get(font);
    const measures = ruler ?? metrics;
    const known = this.#setting;
    if (known?.font === font && known.maxWidth === maxWidth && known.measures === measures) return known.typesetter;
    const typesetter = new Typesetter(ruler ?? tableRuler(font, metrics), maxWidth, this.findLine);
    this.#setting = { measures, font, maxWidth, typesetter };
    return typesetter;
  }

  /** The text's extent, and room for its shadow and outline. */
  size(): Point {
    const { width, height } = this.fixedLayout ?? this.layout();
    const { shadowBlur, shadowOffset, outlineWidth, boundsScale } = this.style;
    const padding = 3 + Math.max(8, 2 * shadowBlur) + outlineWidth;
    return {
      x: (width + padding + Math.abs(shadowOffset.x)) * boundsScale.x,
      y: (height + padding + Math.abs(shadowOffset.y)) * boundsScale.y,
    };
  }

  /** Text takes its size from its font. */
  setSize(): void {}

  /** From its position to the centre of its box, about which it turns. */
  centreOffset(): Point {
    const { width, height, ascent } = this.fixedLayout ?? this.layout();
    return { x: { left: width / 2, center: 0, right: -width / 2 }[this.style.alignment], y: height / 2 - ascent };
  }

  rectangle(): Rectangle {
    const [position, offset, size] = [this.position(), this.centreOffset(), this.size()];
    return {
      x: position.x + offset.x,
      y: position.y + offset.y,
      halfWidth: Math.abs(size.x * this.stretch.x) / 2,
      halfHeight: Math.abs(size.y * this.stretch.y) / 2,
      angle: this.angle,
    };
  }

  assetArrived(name: string | null): void {
    if (name !== null && name !== this.style.font) return;
    this.laidOut = null;
    this.changed();
  }
}
