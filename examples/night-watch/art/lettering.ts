import { Picture } from './picture.ts';

/** Seven rows of five pixels a letter. Each row is one digit in base 32. */
const GLYPHS = new Map(
  `A:ehhvhhh B:uhhuhhu C:ehggghe D:uhhhhhu E:vgguggv F:vgguggg G:ehgnhhf H:hhhvhhh I:e44444e J:72222ic K:hikokih
   L:ggggggv M:hrllhhh N:hppljjh O:ehhhhhe P:uhhuggg Q:ehhhlid R:uhhukih S:fgge11u T:v444444 U:hhhhhhe V:hhhhaa4
   W:hhhllrh X:hha4ahh Y:hha4444 Z:v1248gv .:0000004 ,:0000048 !:4444404 ?:eh12404`
    .split(/\s+/)
    .map((entry) => [entry[0], entry.slice(2)]),
);

/** One line of capitals. With a second colour, their lower half is in that one. */
export function lettering(text: string, color: number, lowerColor = color): Picture {
  const picture = new Picture(text.length * 6, 7);
  picture.each((x, y) => {
    const row = Number.parseInt(GLYPHS.get(text[Math.floor(x / 6)])?.[y] ?? '0', 32);
    if ((row << (x % 6)) & 16) picture.dot(x, y, y < 4 ? color : lowerColor);
  });
  return picture;
}
