import { Picture, sheet } from './picture.ts';

/** A figure from the hips up, seen from three sides. The legs are drawn for each frame. */
interface Costume {
  down: string;
  right: string;
  up: string;
  palette: Record<string, number> & { legs: number; shoes: number; sleeve: number; hand: number };
}

const face = { f: 0xf6c9a0, F: 0xd29873, w: 0xffffff, k: 0x16162a };

export const thief: Costume = {
  down: `
    .....rr.....  ...rRRrrr...  ..rRrrrrrr..  .rrrrrrrrrr.  .dddddddddd.  .kkkkkkkkkk.  .kkwkkkkwkk.  .fkwkffkwkf.
    .FffffffffF.  ..FffFFffF..  ...kkkkbk...  ..sssssbss..  ..ggggbggg..  ..sssbssss..  ..ggbggggg..  ..kkkkkkkk..`,
  right: `
    ....rr......  ...rRRrrr...  ..rRrrrrrr..  .rrrrrrrrr..  .dddddddddd.  kkkkkkkkkkk.  .kFFkkkkwkk.  .kFffffkwkff
    ..Ffffffff..  .bbFffffFf..  bBBbkkkk....  bBbbsssss...  bbbbggggg...  bbbbsssss...  .bbgggggg...  ...kkkkkk...`,
  up: `
    .....rr.....  ...rRRrrr...  ..rRrrrrrr..  .rrrrrrrrrr.  .dddddddddd.  .kkkkkkkkkk.  .FkkkggkkkF.  .fkkgkkgkkf.
    .FkkkkkkkkF.  ..FFFbbFFF..  ...kbBBbk...  ..sbBBbbbs..  ..bbBbbbbb..  ..bbbbbbbb..  ..gbbbbbbg..  ..kkkkkkkk..`,
  palette: {
    ...face,
    ...{ r: 0xe0485a, R: 0xff8a8a, d: 0xa32c4a, s: 0xeef0fa, g: 0x33344f, b: 0xa87844, B: 0xd9ab6a },
    ...{ legs: 0x3c3e5e, shoes: 0xc9cde0, sleeve: 0xc9cde0, hand: 0x33344f },
  },
};

export const guard: Costume = {
  down: `
    ..uuuuuuuu..  .uUUUyyUUUu.  .uuuuyyuuuu.  ..nnnnnnnn..  .kkkkkkkkkk.  .FFFFFFFFFF.  .ffkffffkff.  .ffkfFFfkff.
    .FfmmmmmmfF.  ..FmffffmF..  .yyuwkkwuyy.  ..UUukkuyU..  ..UuukkuuU..  ..uuuuuuuu..  ..kkkyykkk..  ..nnnnnnnn..`,
  right: `
    ..uuuuuuuu..  .uUUUUUUUyy.  .uuuuuuuuuy.  ..nnnnnnnn..  ..nnnnkkkkkk  ..mmmFFFFF..  ..mmffffkf..  ..mFffffkfff
    ..FFffffmmm.  ...FFffmff..  ...uyyuwk...  ...uUUUuyu..  ...uUUUuuu..  ...uuuuuuu..  ...kkkkkky..  ...nnnnnn...`,
  up: `
    ..uuuuuuuu..  .uUUUUUUUUu.  .uUUUUUUUUu.  .uuuuuuuuuu.  .nnnnnnnnnn.  .mmmmmmmmmm.  .fmmmmmmmmf.  .fmmmmmmmmf.
    .FFmmmmmmFF.  ..FFFFFFFF..  .yyuwwwwuyy.  ..UUUUUUUU..  ..uUUUUUUu..  ..uuuuuuuu..  ..kkkkkkkk..  ..nnnnnnnn..`,
  palette: {
    ...face,
    ...{ u: 0x3f6fd1, U: 0x6b9bf0, n: 0x27408b, y: 0xffd45e, m: 0x6b4230 },
    ...{ legs: 0x27408b, shoes: 0x16162a, sleeve: 0x3358b0, hand: face.f },
  },
};

/** `stride` is -1, 0 or 1: which foot is forward. */
function pose({ palette, ...views }: Costume, view: 'down' | 'right' | 'up', stride: number): Picture {
  const figure = new Picture(18, 26);
  const top = 3 + Math.abs(stride);
  const limb = (x: number, y: number, length: number, color: number, tip: number, width: number): void => {
    figure.rect(x, y, width, length, color);
    figure.rect(x, y + length - 1, width, 1, tip);
  };
  for (const side of [-1, 1]) {
    const swing = side * stride;
    if (view === 'right') {
      limb(8 + swing, 18, 3, palette.legs, palette.legs, 3);
      limb(8 + swing * 3, 20, swing < 0 ? 2 : 3, palette.legs, palette.shoes, 3);
    } else {
      limb(side < 0 ? 5 : 10, 18, swing < 0 ? 3 : 5 + swing, palette.legs, palette.shoes, 3);
      limb(side < 0 ? 3 : 13, top + 11, 4 - swing, palette.sleeve, palette.hand, 2);
    }
  }
  figure.stamp(3, top, views[view], palette);
  if (view === 'right') limb(8 - stride * 2, top + 11, 4, palette.sleeve, palette.hand, 2);

  const cell = new Picture(18, 26);
  cell.oval(9, 23, 7, 3, 0x05050f, 0.45);
  cell.paste(figure.outlined(), 0, 0);
  return cell;
}

function mirrored(source: Picture): Picture {
  const result = new Picture(source.width, source.height);
  result.paste(source, 0, 0, { mirror: true });
  return result;
}

/** Four rows, facing right, down, left and up. Each row starts with the standing frame. */
export function walkCycles(costume: Costume): Picture {
  const cycle = (view: 'down' | 'right' | 'up') => [0, 1, 0, -1].map((stride) => pose(costume, view, stride));
  return sheet([cycle('right'), cycle('down'), cycle('right').map(mirrored), cycle('up')]);
}
