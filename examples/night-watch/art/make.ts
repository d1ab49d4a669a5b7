// Writes every file in ../assets. Run it with `npx tsx examples/night-watch/art/make.ts`.
import { writeFileSync } from 'node:fs';
import { drawAlarmGlow, drawBubbles, drawLoot, drawRay } from './items.ts';
import { drawMuseum } from './museum.ts';
import { drawHud, drawPanel } from './panels.ts';
import * as costumes from './people.ts';
import { sheet } from './picture.ts';
import { tune } from './sounds.ts';

const thief = costumes.walkCycles(costumes.thief);
const guard = costumes.walkCycles(costumes.guard);

const title = drawPanel({
  title: 'NIGHT WATCH',
  colors: [0xffe27a, 0xe8a83a],
  lines: ['STEAL FOUR TREASURES. DODGE THE TORCHES.', 'WALK WITH THE ARROWS, WASD OR A TAP.'],
  prompt: 'SPACE OR TAP TO BEGIN',
  figures: [thief, guard],
});
const won = drawPanel({
  title: 'GOT AWAY!',
  colors: [0x8affb8, 0x3fae74],
  lines: ['FOUR EMPTY PEDESTALS,', 'AND THREE GUARDS WITH A LOT TO EXPLAIN.'],
  prompt: 'SPACE OR TAP TO REPLAY',
  figures: [thief, thief],
});
const caught = drawPanel({
  title: 'CAUGHT!',
  colors: [0xff8a8a, 0xe0485a],
  lines: ['YOU ARE FASTER THAN THEY ARE.', 'GET OUT OF SIGHT, AND THEY GIVE UP.'],
  prompt: 'SPACE OR TAP TO RETRY',
  figures: [guard, guard],
});

const pictures = {
  ...drawMuseum(),
  thief,
  guard,
  loot: drawLoot(),
  bubbles: drawBubbles(),
  ray: drawRay(),
  glow: drawAlarmGlow(),
  hud: drawHud(),
  panels: sheet([[title], [won], [caught]]),
};

const sounds = {
  steal: tune([10, 14, 17, 22], 0.06),
  doubt: tune([-9, -4], 0.09, 0.2),
  alarm: tune([8, 2, 8, 2, 8, 2], 0.11, 0.4),
  won: tune([3, 7, 10, 15, 10, 15, 19], 0.11, 0.1),
  caught: tune([-2, -3, -4, -9], 0.18, 0.4),
};

const save = (name: string, bytes: Uint8Array): void =>
  writeFileSync(new URL(`../assets/${name}`, import.meta.url), bytes);
for (const [name, picture] of Object.entries(pictures)) save(`${name}.png`, picture.toPng());
for (const [name, bytes] of Object.entries(sounds)) save(`${name}.wav`, bytes);
