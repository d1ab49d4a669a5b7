import type { LineFinder } from '../../../features/text/lines.ts';
import type { FontRuler } from '../../../features/text/text-layout.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import { createContext } from '../../pixi/assets/canvas.ts';
import { measureLine, setFont } from '../../pixi/assets/fonts.ts';
import { engine } from '../game.ts';

const rulers = new Map<string, FontRuler>();
let context: CanvasRenderingContext2D | undefined;
let faceCount = 0;

function measureAgain(): void {
  faceCount = document.fonts.size;
  rulers.clear();
  for (const entity of engine.scene.entities.values()) {
    for (const spriteRecord of entity.sprites) if (spriteRecord instanceof TextRecord) spriteRecord.assetArrived(null);
  }
}

/** Adding a face that has loaded already fires no event, so the faces are counted. */
export function noticeNewFonts(): void {
  if (faceCount !== document.fonts.size) measureAgain();
}

function rulerFor(font: string): FontRuler {
  if (context === undefined) document.fonts.addEventListener('loadingdone', measureAgain);
  context ??= createContext();
  const scratch = context;
  noticeNewFonts();
  const ruler = rulers.get(font) ?? {
    ...measureLine(scratch, font),
    widthOf(text: string): number {
      setFont(scratch, font);
      return scratch.measureText(text).width;
    },
  };
  rulers.set(font, ruler);
  return ruler;
}

/** WADE wraps only at spaces, and measures whole lines. */
const lineOfWords: LineFinder = (text, start, maxWidth, widthOf) => {
  const gaps = maxWidth < Infinity ? / |\r?\n|$/g : /\r?\n|$/g;
  const gapFrom = (at: number) => Object.assign(gaps, { lastIndex: at }).exec(text) as RegExpExecArray;
  let gap = gapFrom(start);
  let wrapsAt = 0;
  while (gap[0] === ' ' && wrapsAt === 0) {
    const further = gapFrom(gap.index + 1);
    if (widthOf(text.slice(start, further.index)) > maxWidth) wrapsAt = further.index;
    else gap = further;
  }
  const line = text.slice(start, gap.index);
  return { text: line, width: widthOf(line), start, next: gap.index + (gap[0].length || 1), wrapsAt };
};

/** Games read a text's size straight after setting it. Without a browser, the core's estimate stays. */
export function measureInBrowser(spriteRecord: TextRecord): void {
  spriteRecord.findLine = lineOfWords;
  if (typeof document === 'undefined') return;
  spriteRecord.rulerFor = rulerFor;
  spriteRecord.assetArrived(null);
}
