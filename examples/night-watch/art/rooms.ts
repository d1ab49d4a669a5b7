import { PLAN } from '../scripts/floor-plan.ts';
import { noise, type Picture } from './picture.ts';

const GOLD = 0xe8b84a;
const FACE_HEIGHT = 24;

/** The left edges of the windows in the north wall. */
export const WINDOWS = [26, 104, 186, 262, 344, 424];

/** Whether a drawn pixel belongs to a wall. */
export const isWall = (x: number, y: number): boolean => '#E'.includes(PLAN[y >> 4]?.[x >> 4] ?? '#');

/** How far up the face of a wall a pixel is: 0 on the floor, and above `FACE_HEIGHT` on the wall's top. */
function heightAt(x: number, y: number): number {
  let height = 0;
  while (height <= FACE_HEIGHT && isWall(x, y + height)) height++;
  return height;
}

export const isWallTop = (x: number, y: number): boolean => heightAt(x, y) > FACE_HEIGHT;

function paintFloor(picture: Picture, x: number, y: number): void {
  const upstairs = y < 160;
  if (upstairs && (x < 160 || x >= 304)) {
    const along = x + Math.floor(noise(y >> 2, 7) * 24);
    picture.dot(x, y, [0xa9764c, 0x9d6b45, 0xb58254][Math.floor(noise(Math.floor(along / 24), y >> 2) * 3)]);
    if (y % 4 === 3 || along % 24 === 0) picture.dot(x, y, 0x50301f, 0.4);
  } else if (upstairs || x < 136) {
    picture.dot(x, y, ((x >> 3) + (y >> 3)) % 2 ? 0xa5a3b0 : 0x85859a);
    if (noise(x >> 1, y) > 0.95) picture.dot(x, y, 0xffffff, 0.12);
  } else {
    picture.dot(x, y, [0x7f9498, 0x778b92, 0x869b9c][Math.floor(noise(x >> 4, y >> 4) * 3)]);
    if (x % 16 === 15 || y % 16 === 15) picture.dot(x, y, 0x30404c, 0.4);
    else if (x % 16 === 0 || y % 16 === 0 || noise(x, y) > 0.97) picture.dot(x, y, 0xffffff, 0.1);
  }
}

function paintWall(picture: Picture, x: number, y: number): void {
  const height = heightAt(x, y);
  if (height > FACE_HEIGHT) {
    const within = (gap: number) =>
      [-gap, 0, gap].some((dx) => [-gap, 0, gap].some((dy) => !isWallTop(x + dx, y + dy)));
    picture.dot(x, y, within(1) ? 0x6a6f9c : within(3) ? 0x353858 : 0x191a30);
  } else if (height <= 6) {
    picture.dot(x, y, height === 6 ? 0xc08a58 : height === 1 || x % 8 === 0 ? 0x4c2e20 : 0x7a4c32);
  } else {
    const paper = y > 140 ? 0x4f8f86 : x < 144 ? 0xc09a58 : x < 320 ? 0xa8405a : 0x5f72c0;
    picture.dot(x, y, height > 22 ? 0xe0d8c8 : paper);
    if (height === 22 || x % 6 < 2) picture.dot(x, y, 0x100820, height === 22 ? 0.35 : 0.1);
  }
}

function carpet(picture: Picture, left: number, top: number, width: number, height: number, color: number): void {
  picture.rect(left, top, width, height, color);
  picture.frame(left + 2, top + 2, width - 4, height - 4, GOLD);
  for (let y = top + 7; y < top + height - 7; y += 8) {
    for (let x = left + 7; x < left + width - 7; x += 8) {
      picture.rect(x - 1, y, 3, 1, GOLD, 0.22);
      picture.rect(x, y - 1, 1, 3, GOLD, 0.22);
    }
  }
}

function painting(picture: Picture, left: number, top: number, width: number): void {
  picture.rect(left + 1, top + 1, width, 12, 0x100820, 0.4);
  const [sky, land, subject] = [
    [0x8fd0f0, 0x4f9a50, 0xfff0a0],
    [0xf09a60, 0x70386a, 0xfff0d0],
    [0x203878, 0x3a88b8, 0xf8f8e0],
  ][Math.floor(noise(left, top) * 3)];
  if (width < 14) {
    picture.rect(left, top, width, 12, 0x30283c);
    picture.oval(left + width / 2, top + 11, 3.5, 3, land);
    picture.oval(left + width / 2, top + 5.5, 2, 2.5, 0xf6c9a0);
  } else {
    picture.rect(left, top, width, 12, sky);
    picture.oval(left + width - 6, top + 4, 2, 2, subject);
    for (let x = 0; x < width; x++) {
      const hill = Math.round(5 + 1.6 * Math.sin((left + x) / 2.7));
      picture.rect(left + x, top + 12 - hill, 1, hill, land);
    }
  }
  picture.frame(left, top, width, 12, GOLD);
}

/** Floors, carpets, walls and paintings, as they look by day. */
export function paintRooms(picture: Picture): void {
  picture.each((x, y) => (isWall(x, y) ? paintWall : paintFloor)(picture, x, y));
  carpet(picture, 213, 56, 39, 138, 0xb02848);
  carpet(picture, 61, 184, 39, 104, 0xb02848);
  carpet(picture, 29, 56, 55, 39, 0x2a7a70);
  carpet(picture, 397, 56, 55, 39, 0x6a3c9a);
  carpet(picture, 397, 200, 55, 39, 0x2c4c9a);
  for (const left of [52, 76, 211, 235, 371, 395]) painting(picture, left, 28, 18);
  for (const left of [24, 102, 152, 178, 270, 322, 418]) painting(picture, left, 156, 20);
  for (const left of [48, 301, 351, 403]) painting(picture, left, 156, 10);
  picture.each((x, y) => {
    const shadows = [isWall(x, y - 2), isWall(x, y - 5), isWall(x - 3, y)].filter(Boolean).length;
    if (!isWall(x, y)) picture.dot(x, y, 0x100820, shadows * 0.16);
  });
}

export function paintWindows(picture: Picture): void {
  const pane = `
    .....ffffff.....  ...ffbbffbbff...  ..fbbbbffbbbbf..  .fbbsbbffbbbbbf.  .fbbbbbffbbbsbf.  fbbbbbbffbbbbbbf
    fbbbbbbffbbbbbbf  ffffffffffffffff  fccccccffccccccf  fccccccffcsccccf  fcsccccffccccccf  fddddddffddddddf
    fddddddffddddddf  fddddddffddddddf  llllllllllllllll`;
  const palette = { f: 0x232848, b: 0x4a6cc8, c: 0x6f98e8, d: 0xa0c4ff, s: 0xffffff, l: 0xa8b4dc };
  for (const left of WINDOWS) picture.stamp(left, 26, pane, palette);
}
