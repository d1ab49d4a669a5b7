import type { FontMetrics } from '../images/assets.ts';
import { type Line, type LineFinder, unicodeLine } from './lines.ts';
import { widthIn } from './pieces.ts';
import type { TextStyle } from './text-record.ts';

/** The lines that a text sprite shows, and their measures. */
export interface TextLayout {
  readonly lines: readonly string[];
  readonly lineWidths: readonly number[];
  /** Of the widest line. */
  readonly width: number;
  readonly height: number;
  /** From one baseline to the next. */
  readonly lineAdvance: number;
  /** From the top down to the first baseline. */
  readonly ascent: number;
}

/** Measures text in one font. */
export interface FontRuler extends Omit<FontMetrics, 'widths'> {
  readonly widthOf: (text: string) => number;
}

// Typical proportions of a sans-serif font, used where no host has measured it.
const LINE_HEIGHT = 1.15;
const ASCENT = 0.9;
const PIXELS_PER_UNIT: Readonly<Record<string, number>> = { px: 1, pt: 4 / 3, em: 16, rem: 16 };

function fontSizeOf(font: string): number {
  const match = /(\d{1,6}(?:\.\d{1,6})?)(px|pt|r?em)/.exec(font);
  return match === null ? 12 : Number(match[1]) * PIXELS_PER_UNIT[match[2]];
}

/** Measures from a table of widths, so that the result is the same with or without a browser. */
export function tableRuler(font: string, metrics: FontMetrics | undefined): FontRuler {
  const size = fontSizeOf(font);
  const { lineHeight = size * LINE_HEIGHT, ascent = size * ASCENT, widths = {} } = metrics ?? {};
  return { lineHeight, ascent, widthOf: (text) => widthIn(widths, size, text) };
}

/** Where a line ends depends on the next line's first word and the letters just after it, so on fewer lines than this. */
const UNSETTLED_LINES = 4;

/** Lays texts out in one font and width. Of a text that grows, it wraps only the end again. */
export class Typesetter {
  readonly #ruler: FontRuler;
  readonly #maxWidth: number;
  readonly #findLine: LineFinder;
  #text = '';
  #lines: readonly Line[] = [];

  /** A `maxWidth` of 0 never wraps. */
  constructor(ruler: FontRuler, maxWidth: number, findLine = unicodeLine) {
    this.#ruler = ruler;
    this.#maxWidth = maxWidth || Infinity;
    this.#findLine = findLine;
  }

  lineAt(text: string, start: number): Line {
    return this.#findLine(text, start, this.#maxWidth, this.#ruler.widthOf);
  }

  /** All of them, hidden ones included. */
  lines(text: string): readonly Line[] {
    // Typing changes the end of the last line but one.
    const shared = Math.max(this.#lines.length - 2, 0);
    const length = this.#lines[shared]?.start ?? 0;
    const kept = text.slice(0, length) === this.#text.slice(0, length) ? Math.max(shared - UNSETTLED_LINES, 0) : 0;
    const lines = this.#lines.slice(0, kept);
    for (let at = lines.at(-1)?.next ?? 0; at <= text.length; at = lines[lines.length - 1].next) {
      lines.push(this.lineAt(text, at));
    }
    this.#text = text;
    this.#lines = lines;
    return lines;
  }

  layOut({ text, firstLine, maxLines, lineSpacing }: TextStyle): TextLayout {
    const { lineHeight, ascent } = this.#ruler;
    const shown = this.lines(text).slice(firstLine, maxLines > 0 ? firstLine + maxLines : undefined);
    const lines = shown.map((line) => line.text);
    const lineWidths = shown.map((line) => line.width);
    const lineAdvance = lineHeight * lineSpacing;
    const height = lineHeight + Math.max(lines.length - 1, 0) * lineAdvance;
    return { lines, lineWidths, width: lineWidths.reduce((a, b) => Math.max(a, b), 0), height, lineAdvance, ascent };
  }
}
