import { PLAN } from '../scripts/floor-plan.ts';
import { exhibits } from './exhibits.ts';
import { lettering } from './lettering.ts';
import { channels, Picture } from './picture.ts';
import { isWall, isWallTop, paintRooms, paintWindows, WINDOWS } from './rooms.ts';

const NIGHT = 0x525c92;
const MOON = 0x6884a0;

interface Lamp {
  x: number;
  y: number;
  radius: number;
  color: number;
}

/** Each exhibit of the floor plan, with the left, top and bottom edges of its tiles. */
function placeExhibits() {
  return Object.entries(exhibits).flatMap(([letters, picture]) =>
    PLAN.flatMap((line, row) =>
      [...line.matchAll(new RegExp(letters, 'g'))]
        .filter(({ index }) => PLAN[row + 1][index] !== letters[0])
        .map(({ index }) => {
          const top = (PLAN[row - 1][index] === letters[0] ? row - 1 : row) * 16;
          return { letters, picture, left: index * 16, top, bottom: row * 16 + 16 };
        }),
    ),
  );
}

/** How much moonlight falls on a pixel: slanting panes under the windows, and skylights in the south rooms. */
function moonlight(x: number, y: number): number {
  const panes = (left: number, top: number, columns: number, rows: number): boolean => {
    const across = x - left - Math.floor((y - top) / 2);
    const down = y - top;
    return across >= 0 && across < columns * 10 && down >= 0 && down < rows * 14 && across % 10 < 8 && down % 14 < 12;
  };
  if (isWall(x, y)) return 0;
  if (WINDOWS.some((left) => panes(left + 4, 54, 2, 2))) return 0.8;
  return panes(22, 204, 3, 3) || panes(150, 200, 3, 3) || panes(306, 206, 3, 3) ? 0.55 : 0;
}

function light(picture: Picture, lamps: Lamp[]): void {
  picture.each((x, y) => {
    if (isWallTop(x, y)) return;
    const sources: [number, number][] = [
      [NIGHT, 1],
      [MOON, moonlight(x, y)],
    ];
    for (const lamp of lamps) {
      const glow = Math.max(0, 1 - Math.hypot(x - lamp.x, (y - lamp.y) * 1.2) / lamp.radius);
      // Bands with a chequered edge keep the light in the style of the pixels.
      sources.push([lamp.color, Math.floor(glow * 7 + ((x + y) % 2) * 0.3) / 7]);
    }
    const pixel = picture.at(x, y);
    for (const i of [0, 1, 2]) {
      pixel[i] *= sources.reduce((sum, [color, amount]) => sum + channels(color)[i] * amount, 0) / 255;
    }
  });
}

/** The whole museum, and the tops of its exhibits alone, which are drawn in front of whoever walks behind them. */
export function drawMuseum(): { museum: Picture; foreground: Picture } {
  const museum = new Picture(PLAN[0].length * 16, PLAN.length * 16);
  const placed = placeExhibits();
  const lamps: Lamp[] = [{ x: 80, y: 288, radius: 44, color: 0x20b050 }];
  paintRooms(museum);
  for (const { letters, picture, left, bottom } of placed) {
    museum.rect(left + 2, bottom - 8, picture.width, 10, 0x100820, 0.3);
    museum.paste(picture, left, bottom - picture.height);
    const centre = { x: left + picture.width / 2, y: bottom - 12 };
    if (letters === 'o') lamps.push({ ...centre, radius: 44, color: 0xc89848 });
    if (letters === '==') lamps.push({ ...centre, radius: 30, color: 0x508880 });
    if (letters === 's' || letters === 'I') lamps.push({ ...centre, y: bottom - 22, radius: 22, color: 0x485058 });
    if (letters[0] === 'D') lamps.push({ ...centre, y: bottom - 30, radius: 66, color: 0x988860 });
  }
  for (const x of [34, 112, 162, 188, 280, 332, 428]) lamps.push({ x, y: 160, radius: 22, color: 0x806838 });
  light(museum, lamps);
  paintWindows(museum);
  museum.rect(64, 288, 32, 14, 0x0c2a20);
  museum.frame(64, 288, 32, 14, 0x3fae74);
  museum.paste(lettering('EXIT', 0x8affb8), 68, 291);

  // Pedestals are left out, so as not to cover their treasures.
  const foreground = new Picture(museum.width, museum.height);
  for (const { picture, left, top, bottom } of placed.filter(({ letters }) => letters !== 'o')) {
    picture.each((x, row) => {
      const y = bottom - picture.height + row;
      if (y < top && picture.at(x, row)[3] === 255) foreground.at(left + x, y).set(museum.at(left + x, y));
    });
  }
  return { museum, foreground };
}
