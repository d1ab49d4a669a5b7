import type { FontMetrics } from './assets.ts';
import type { TextStyle } from './text-body.ts';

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

/** A font as a browser measures it: whole lines, so with kerning and ligatures. */
export interface FontRuler extends Omit<FontMetrics, 'widths'> {
  readonly widthOf: (text: string) => number;
}

// Typical proportions of a sans-serif font, used where no host has measured it.
const LINE_HEIGHT = 1.15;
const ASCENT = 0.9;
const LETTER_WIDTH = 0.55;
const PIXELS_PER_UNIT: Readonly<Record<string, number>> = { px: 1, pt: 4 / 3, em: 16, rem: 16 };

function fontSizeOf(font: string): number {
  const match = /(\d{1,6}(?:\.\d{1,6})?)(px|pt|r?em)/.exec(font);
  return match === null ? 12 : Number(match[1]) * PIXELS_PER_UNIT[match[2]];
}

/** Lines break at newlines, and at spaces if `maxWidth` is above 0. Words are never split. */
function breakLines(text: string, maxWidth: number, widthOf: (text: string) => number): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    if (maxWidth <= 0) return [paragraph];
    const [first, ...words] = paragraph.split(' ');
    const lines = [first];
    for (const word of words) {
      const longer = `${lines[lines.length - 1]} ${word}`;
      if (widthOf(longer) > maxWidth) lines.push(word);
      else lines[lines.length - 1] = longer;
    }
    return lines;
  });
}

/** Lays text out from a table of letter widths, so that the result is the same with or without a browser. */
export function layOutText(style: TextStyle, metrics: FontMetrics | undefined): TextLayout {
  const size = fontSizeOf(style.font);
  const { lineHeight = size * LINE_HEIGHT, ascent = size * ASCENT, widths = {} } = metrics ?? {};
  const widthOf = (text: string): number => {
    let width = 0;
    for (const character of text) width += (widths as FontMetrics['widths'])[character] ?? size * LETTER_WIDTH;
    return width;
  };
  return layOutWithRuler(style, { lineHeight, ascent, widthOf });
}

export function layOutWithRuler(style: TextStyle, { lineHeight, ascent, widthOf }: FontRuler): TextLayout {
  const lastLine = style.maxLines > 0 ? style.firstLine + style.maxLines : undefined;
  const lines = breakLines(style.text, style.maxWidth, widthOf).slice(style.firstLine, lastLine);
  const lineWidths = lines.map(widthOf);
  const lineAdvance = lineHeight * style.lineSpacing;
  const height = lineHeight + Math.max(lines.length - 1, 0) * lineAdvance;
  return { lines, lineWidths, width: lineWidths.reduce((a, b) => Math.max(a, b), 0), height, lineAdvance, ascent };
}
