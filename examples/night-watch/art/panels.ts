import { lettering } from './lettering.ts';
import { Picture } from './picture.ts';

const INK = 0x0e0f22;

interface Panel {
  title: string;
  colors: [light: number, dark: number];
  lines: string[];
  prompt: string;
  /** A walk-cycle sheet, whose figure stands on each side of the title. */
  figures: [Picture, Picture];
}

export function drawPanel({ title, colors, lines, prompt, figures }: Panel): Picture {
  const picture = new Picture(284, 116);
  const centred = (text: Picture, top: number, zoom = 1): void =>
    picture.paste(text, Math.round((280 - (text.width - 1) * zoom) / 2), top, { zoom });
  picture.rect(4, 4, 280, 112, 0x000000, 0.45);
  picture.rect(0, 0, 280, 112, INK, 0.96);
  picture.frame(0, 0, 280, 112, colors[1]);
  picture.frame(3, 3, 274, 106, 0x353858);
  for (const x of [2, 275]) for (const y of [2, 107]) picture.rect(x, y, 3, 3, colors[0]);

  centred(lettering(title, 0x353858), 17, 3);
  centred(lettering(title, ...colors), 15, 3);
  for (const [side, figure] of figures.entries()) {
    const facingIn = new Picture(18, 26);
    facingIn.paste(figure, -18, side * -52);
    picture.oval(23 + side * 234, 27, 14, 14, 0x353858);
    picture.paste(facingIn, 14 + side * 234, 13);
  }
  picture.rect(40, 45, 200, 1, 0x353858);
  for (const [i, line] of lines.entries()) centred(lettering(line, 0xc4c9e8), 54 + i * 12);
  picture.rect(60, 85, 160, 15, colors[1]);
  picture.rect(60, 85, 160, 13, colors[0]);
  centred(lettering(prompt, INK), 88);
  return picture;
}

/** The bar along the top: the game's name, and a slot for each treasure. */
export function drawHud(): Picture {
  const picture = new Picture(480, 21);
  picture.rect(0, 0, 480, 21, INK);
  picture.paste(lettering('NIGHT WATCH', 0xffe27a, 0xe8a83a), 16, 7);
  for (let slot = 0; slot < 4; slot++) {
    picture.rect(386 + slot * 20, 2, 18, 17, 0x1c1e38);
    picture.frame(386 + slot * 20, 2, 18, 17, 0x353858);
  }
  return picture;
}
