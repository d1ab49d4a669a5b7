import { Picture, sheet } from './picture.ts';

const jewels = {
  ...{ w: 0xffffff, Y: 0xfff0a0, y: 0xffc83c, o: 0xc8801c, r: 0xf03c5c, k: 0x30203c, b: 0x3858d8 },
  ...{ C: 0xc8f8ff, c: 0x68d8f8, d: 0x3090d8, G: 0xb0ffc8, g: 0x3cd888, e: 0x189060 },
};

const TREASURES = {
  mask: `...YYyyyy...  ..bYbyybyb..  .yYYyyyyyoy.  .bYyyyyyyob.  yyYkkyykkoyo  bbYyyyyyyobb  yyYyyooyyoyo  bb.Yyyyyo.bb
         yy..yrro..yo  .....bb.....  .....yo.....`,
  crown: `.....ww.....  w....Yy....w  Y...YYyo...o  YY..Yyyo..yo  YYyYYyyyoyyo  YYyyyrryyyyo  YcyyyrryyyGo  Yyyyyyyyyyoo
          oooooooooooo  wwkwwwkwwwkw  .wwwwwwwwww.`,
  diamond: `............  ...wCCCCc...  ..wwCwCCcc..  .wCCwCCcccd.  wwwwwwCCCccd  .CCcCCccddd.  ..CcCCcddd..  ...CcCcdd...
            ....CCcd....  .....Cd.....  ...oyyyyo...`,
  egg: `.....Yy.....  ....GGgg....  ...GwGgge...  ...GGygge...  ..GGyGgyee..  ..YYyrryyo..  ..GgyggyGe..  ..Gggyygee..
        ...gggeee...  ....yyoo....  ...Yyyyoo...`,
};

/** A row for each treasure, in which a glint comes and goes. */
export function drawLoot(): Picture {
  const glints = [0, 0, 0, 0, 1, 2, 3, 1];
  const cell = (shape: string, glint: number): Picture => {
    const treasure = new Picture(18, 18);
    treasure.stamp(3, 5, shape, jewels);
    const result = treasure.outlined(0x30203c);
    if (glint > 0) {
      result.rect(12 - glint, 6, glint * 2 + 1, 1, 0xffffff);
      result.rect(12, 6 - glint, 1, glint * 2 + 1, 0xffffff);
    }
    return result;
  };
  return sheet(
    Object.values(TREASURES).map((shape, row) => glints.map((_, i) => cell(shape, glints[(i + row * 2) % 8]))),
  );
}

/** Three frames: nothing, `?` and `!`. */
export function drawBubbles(): Picture {
  const bubble = (mark: string, paper: number, ink: number): Picture => {
    const picture = new Picture(14, 16);
    picture.rect(2, 1, 10, 12, paper);
    picture.rect(1, 2, 12, 10, paper);
    picture.stamp(5, 13, 'pppp .pp.', { p: paper });
    picture.stamp(4, 3, mark, { x: ink });
    return picture.outlined();
  };
  const doubt = bubble('.xxxx. xx..xx ....xx ...xx. ..xx.. ...... ..xx.. ..xx..', 0xffe27a, 0x30203c);
  const alarm = bubble('..xx.. ..xx.. ..xx.. ..xx.. ..xx.. ...... ..xx.. ..xx..', 0xf03c5c, 0xffffff);
  return sheet([[new Picture(14, 16), doubt, alarm]]);
}

/** One soft wedge of torchlight, pointing right. A fan of them makes a cone that walls can cut into. */
export function drawRay(): Picture {
  const picture = new Picture(80, 24);
  picture.each((x, y) => {
    const along = (x + 0.5) / 80;
    const across = Math.abs(y + 0.5 - 12) / (12 * along);
    const strength = (0.36 - 0.23 * along) * Math.min(1, (1 - along) * 8, along * 12);
    // Clear pixels keep the colour too, so that smoothing leaves no dark fringe.
    picture.at(x, y).set([255, 205, 90, 255 * strength * Math.max(0, 1 - across)]);
  });
  return picture;
}

/** A red glow for the edges of the screen, to be stretched over it. */
export function drawAlarmGlow(): Picture {
  const picture = new Picture(240, 152);
  picture.each((x, y) => {
    const fade = (gap: number): number => 1 - Math.max(0, 1 - gap / 26) ** 2;
    picture.dot(x, y, 0xff2040, 0.6 * (1 - fade(Math.min(x, 239 - x)) * fade(Math.min(y, 151 - y))));
  });
  return picture;
}
