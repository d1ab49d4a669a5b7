import { noise, Picture } from './picture.ts';

const stone = { w: 0xfaf6ee, l: 0xdcd6cc, m: 0xaaa4a8, d: 0x767288 };
const GOLD = 0xe8b84a;

/** Draws an exhibit that is some tiles wide. Its bottom row stands on the bottom edge of its tiles. */
function exhibit(tiles: number, height: number, draw: (picture: Picture) => void): Picture {
  const picture = new Picture(tiles * 16, height);
  draw(picture);
  return picture.outlined(0x1c1828);
}

function plinth(picture: Picture, top: number): void {
  picture.rect(2, top + 6, 12, 9, stone.m);
  picture.rect(3, top + 7, 3, 7, stone.l);
  picture.rect(1, top, 14, 6, stone.w);
  picture.rect(2, top + 6, 12, 1, stone.d);
  picture.rect(1, top + 13, 14, 2, stone.l);
  picture.rect(6, top + 9, 5, 2, GOLD);
}

const pedestal = exhibit(1, 18, (picture) => {
  plinth(picture, 2);
  picture.rect(3, 2, 10, 4, 0xb02848);
  picture.rect(3, 6, 10, 1, 0x701838);
});

const statue = exhibit(1, 36, (picture) => {
  plinth(picture, 20);
  const figure = `
    ....wwl.....  ...wwwlm....  ...wlwlm....  ...wwllm..w.  ....llm...wm  ..wwwllmm.lm  .wwlwwllmllm  .wmwlwlmmmm.
    .wmwwllm....  .lmwwwlm....  .lmlwllm....  ..wwlllmm...  ..wwwlmlm...  ..wlwlmlm...  ..wlwlmlm...  ..wlwlmlm...
    ..wlwllmm...  ..wlwllmm...  .wwlwllmmm..  .llmllmmdd..`;
  picture.stamp(3, 4, figure, stone);
});

const column = exhibit(1, 34, (picture) => {
  for (const [x, shade] of [...'lwlwlmlmdm'].entries()) picture.stamp(3 + x, 6, `${shade} `.repeat(23), stone);
  picture.rect(1, 1, 14, 6, stone.w);
  picture.rect(1, 7, 14, 2, stone.m);
  picture.rect(3, 9, 10, 1, GOLD);
  picture.rect(2, 27, 12, 2, stone.w);
  picture.rect(1, 29, 14, 4, stone.m);
  picture.rect(1, 29, 14, 1, stone.l);
});

const plant = exhibit(1, 26, (picture) => {
  picture.rect(4, 18, 8, 7, 0xb8643c);
  picture.rect(9, 18, 3, 7, 0x8a4430);
  picture.rect(3, 17, 10, 2, 0xdc8a58);
  const leaves = `
    ......G.......  ..G...Gg..GG..  ..GG.GGg.GGg..  ...GgGgd.Ggd..  GG.GgGgdGgd...  .GGdgdgdGgdGG.  ..GgdGdGgdGggd
    ...gGGgdgGgd..  .GGGggdgdgd...  GGggddGGdgGGg.  Gg.ddGGgddgggd  g..dGggdgdd.gd  ...Ggddddgd..d  ...gd.dd.gd...
    ......dd......`;
  picture.stamp(1, 2, leaves, { G: 0x7fd66a, g: 0x3f9e58, d: 0x246648 });
});

const displayCase = exhibit(2, 22, (picture) => {
  picture.rect(1, 14, 30, 7, 0x7a4a30);
  picture.rect(1, 14, 30, 1, 0xb47a4a);
  for (const x of [3, 17]) picture.frame(x, 16, 12, 4, 0x54301f);
  picture.rect(1, 2, 30, 12, 0x2c6478);
  const relics = `
    .oo............ww.......  ..o....yy.....wwww...y..  .ooo..y..y....wkwk..yyy.
    ooOoo.y..y.yy.wwww...y..  ooooo..cc..yy..ww....y..  .ooo.................y..`;
  picture.stamp(4, 6, relics, { o: 0xe8864a, O: 0x402020, y: GOLD, c: 0x7af0e0, w: stone.w, k: 0x303040 });
  picture.frame(1, 2, 30, 12, 0xb8ecf8);
  for (let i = 0; i < 10; i++) {
    picture.rect(13 - i, 3 + i, 3, 1, 0xffffff, 0.28);
    picture.dot(27 - i, 3 + i, 0xffffff, 0.28);
  }
});

const dinosaur = exhibit(6, 54, (picture) => {
  picture.rect(1, 23, 94, 24, 0x6a5648);
  for (let i = 0; i < 70; i++)
    picture.rect(3 + noise(i, 1) * 88, 25 + noise(i, 2) * 20, 2, 1, i % 2 ? 0x86705a : 0x54443c);
  picture.frame(1, 23, 94, 24, 0xb47a4a);
  picture.rect(1, 47, 94, 6, 0x6a3e28);
  picture.rect(41, 49, 14, 3, GOLD);
  picture.oval(48, 41, 34, 3, 0x201820, 0.4);

  const bones = new Picture(96, 54);
  const spine = (x: number): number => Math.round(13 + (x - 24) * 0.06 + Math.max(0, x - 52) ** 2 * 0.009);
  for (let x = 24; x < 92; x++) {
    bones.rect(x, spine(x), 1, x < 78 ? 2 : 1, stone.w);
    if (x % 3 !== 0 || x > 84) continue;
    bones.rect(x, spine(x) - 2, 1, x > 60 ? 6 : 2, stone.l);
    const rib = x > 30 && x < 54 ? 5 + 8 * Math.sin((x - 30) / 7.6) : 0;
    for (let y = 0; y < rib; y++) bones.dot(x + (y > rib - 4 ? 1 : 0), spine(x) + 2 + y, stone.l);
  }
  const skull = `
    ........wwwwwww...  ..wwwwwwwwwwwwww..  .wwwwwwwww...wwww.  ww.www..ww...wwwl.  wwwwwwwwwww.wwwlll
    lllllllllllllllllw  .w.w.w.w.w...lllww  .w...w......llll..  ..........wlllm...  ....w.w.wllllm....
    ..wllllllllm......  ...mmmmmm.........`;
  const leg = `
    ..wwwww.  .wwwwwwl  .wwwwwl.  ..wwwl..  ..wwl...  .wwl....  .wwl....  wwl.....  wwl.....  wwl.....  .wl.....
    .wwl....  ..wl....  ..wwl...  ...wl...  ...wwl..  ....wl..  ....wl..  ...wl...  ...wl...  ..wwl...  wwwwl...`;
  bones.stamp(7, 6, skull, stone);
  bones.stamp(27, 17, '...wl ...wl ..wl. wwl.. w.w..', stone);
  bones.stamp(47, 17, leg, { w: stone.m, l: stone.d });
  bones.stamp(53, 15, leg, stone);
  picture.paste(bones.outlined(0x2c2430), 0, 2);
});

/** What stands on each run of characters of the floor plan. */
export const exhibits: Record<string, Picture> = {
  o: pedestal,
  s: statue,
  I: column,
  p: plant,
  '==': displayCase,
  DDDDDD: dinosaur,
};
