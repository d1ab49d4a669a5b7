import { createContext } from '../../pixi/assets/canvas.ts';
import { measureLine, setFont } from '../../pixi/assets/fonts.ts';
import { TextBody } from '../../sprites/text-body.ts';
import type { FontRuler } from '../../sprites/text-layout.ts';
import { engine } from '../game.ts';

const rulers = new Map<string, FontRuler>();
let context: CanvasRenderingContext2D | undefined;
let faceCount = 0;

function measureAgain(): void {
  faceCount = document.fonts.size;
  rulers.clear();
  for (const entity of engine.scene.entities.values()) {
    for (const body of entity.sprites) if (body instanceof TextBody) body.assetArrived(null);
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

/** Games read a text's size straight after setting it. Without a browser, the core's estimate stays. */
export function measureInBrowser(body: TextBody): void {
  if (typeof document === 'undefined') return;
  body.rulerFor = rulerFor;
  body.assetArrived(null);
}
