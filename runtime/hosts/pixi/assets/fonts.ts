import { splitGraphemes } from 'unicode-segmenter/grapheme';
import type { FontMetrics } from '../../../features/images/assets.ts';
import { piecesOf } from '../../../features/text/pieces.ts';
import { type TextLayout, Typesetter, tableRuler } from '../../../features/text/text-layout.ts';
import { DEFAULT_STYLE, type TextRecord, type TextStyle } from '../../../features/text/text-record.ts';
import { FONT_INPUT } from '../../../scene/inputs.ts';
import type { Host } from '../host.ts';
import { createContext } from './canvas.ts';

const PRINTABLE_ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

interface Measured extends FontMetrics {
  /** The step after which the world was last told of it. */
  readonly sentAt: number;
}

/** A canvas ignores a font that it cannot parse, and would keep whichever it had before. */
export function setFont(context: CanvasRenderingContext2D, font: string): void {
  context.font = DEFAULT_STYLE.font;
  context.font = font;
}

/** The browser's normal line box, which a canvas cannot tell. */
function lineHeightOf(font: string): number {
  const line = document.createElement('div');
  Object.assign(line.style, { all: 'initial', font, lineHeight: 'normal', position: 'fixed', visibility: 'hidden' });
  line.textContent = 'x';
  document.documentElement.append(line);
  const height = line.offsetHeight;
  line.remove();
  return height;
}

/** The height of a font's lines, and where the baseline lies in them. */
export function measureLine(context: CanvasRenderingContext2D, font: string): Omit<FontMetrics, 'widths'> {
  setFont(context, font);
  const { fontBoundingBoxAscent: above, fontBoundingBoxDescent: below } = context.measureText('x');
  const lineHeight = lineHeightOf(context.font) || above + below;
  return { lineHeight, ascent: Math.max(above + Math.floor((lineHeight - above - below) / 2), 0) };
}

/** Measures fonts, and tells the world. */
export class Fonts {
  readonly #host: Host;
  readonly #context = createContext();
  readonly #measured = new Map<string, Measured>();
  #version = 0;
  #faceCount = document.fonts.size;
  #faceArrived = false;

  constructor(host: Host) {
    this.#host = host;
    const arrived = (): void => {
      this.#faceArrived = true;
    };
    document.fonts.addEventListener('loadingdone', arrived, { signal: host.signal });
    host.whenOutOfDate(() => {
      for (const [font, { sentAt, ...metrics }] of this.#measured) this.#tell(font, metrics);
    });
  }

  /** Goes up when the page's web fonts change. */
  get version(): number {
    return this.#version;
  }

  /** Waits for the web fonts that the styles use. One that fails gives way to its fallback, as in CSS. */
  async load(styles: readonly Pick<TextStyle, 'font' | 'text'>[]): Promise<void> {
    // A web font may come in several files, each for some of the characters.
    await Promise.allSettled(styles.map(({ font, text }) => document.fonts.load(font, PRINTABLE_ASCII + text)));
  }

  /** Measures again if a web font has arrived. Adding a face that has loaded already fires no event. */
  refresh(): void {
    if (!this.#faceArrived && this.#faceCount === document.fonts.size) return;
    this.#faceArrived = false;
    this.#faceCount = document.fonts.size;
    this.#version += 1;
    for (const [font, known] of this.#measured) {
      const { sentAt, ...before } = known;
      const now = {
        ...measureLine(this.#context, font),
        widths: this.#measureLetters(font, Object.keys(known.widths)),
      };
      if (JSON.stringify(now) !== JSON.stringify(before)) this.#tell(font, now);
    }
  }

  /** Measures whatever in the text is new. Of one that is to be `typed`, also each word as far as each of its letters. */
  measure(font: string, text: string, typed = false): void {
    const known = this.#measured.get(font);
    const pieces = new Set(known ? [] : PRINTABLE_ASCII);
    for (const piece of piecesOf(text)) {
      let part = '';
      for (const letter of typed ? splitGraphemes(piece) : [piece]) {
        part += letter;
        pieces.add(part);
      }
    }
    const unknown = [...pieces].filter((piece) => known?.widths[piece] === undefined && !'\r\n'.includes(piece));
    if (unknown.length === 0) return;
    const { lineHeight, ascent } = known ?? measureLine(this.#context, font);
    this.#tell(font, { lineHeight, ascent, widths: this.#measureLetters(font, unknown) });
  }

  /** The sprite's own layout, or the one that it will have once the world has heard the latest measures. */
  layoutOf(spriteRecord: TextRecord): TextLayout {
    const { style } = spriteRecord;
    const measured = this.#measured.get(style.font);
    if (measured?.sentAt !== this.#host.engine.stepCount) return spriteRecord.layout();
    return new Typesetter(tableRuler(style.font, measured), style.maxWidth, spriteRecord.findLine).layOut(style);
  }

  #tell(font: string, metrics: FontMetrics): void {
    const widths = { ...this.#measured.get(font)?.widths, ...metrics.widths };
    this.#measured.set(font, { ...metrics, widths, sentAt: this.#host.engine.stepCount });
    this.#host.send(FONT_INPUT, { font, ...metrics });
  }

  #measureLetters(font: string, letters: readonly string[]): Record<string, number> {
    setFont(this.#context, font);
    return Object.fromEntries(letters.map((letter) => [letter, this.#context.measureText(letter).width]));
  }
}
