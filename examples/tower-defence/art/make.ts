// Writes every file in ../assets. Run it with `npx tsx examples/tower-defence/art/make.ts`.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Point } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { coin, creeps, flag, heart, towers } from './figures.ts';
import { drawMeadow } from './meadow.ts';
import { at, box, CREAM, GOLD, INK, label, line, outlined, oval, shape, svg } from './svg.ts';

const read = (file: string): string => readFileSync(new URL(`../${file}`, import.meta.url), 'utf8');
const scene = JSON.parse(read('tower-defence.scene.json'));
const road = scene.paths[0].nodes.map((node: { position: Point }) => node.position);
const plots = parseFlow(read('flows/game.mmd')).vars?.plots as [number, number][];

const edged = (color: string, width: number, body: string): string =>
  `<g stroke="${color}" stroke-width="${width}">${body}</g>`;

const walk = (size: number, draw: (swing: number) => string): string =>
  svg(4 * size, size, [0, 1, 0, -1].map((swing, i) => at((i - 1.5) * size, 0, draw(swing))).join(''));

function card(kind: keyof typeof towers, title: string, knack: string): string {
  const words = label(-30, -8, title, 16, CREAM, 'start') + label(-30, 18, knack, 12, '#b4bce0', 'start');
  const price = at(42, 14, coin, 0.6) + label(53, 20, scene.state.prices[kind], 16, GOLD, 'start');
  return svg(172, 62, box(0, 0, 172, 62, '#3d4668', 10) + at(-58, 1, towers[kind], 0.64) + words + price);
}

const panel = (title: string, color: string, lines: string[], prompt: string): string =>
  edged(color, 4, box(0, 0, 550, 230, INK, 22)) +
  label(0, -48, title, 40, color) +
  lines.map((text, i) => label(0, -8 + 26 * i, text, 16, CREAM)).join('') +
  box(0, 68, 230, 44, color, 22) +
  label(0, 75, prompt, 18, INK) +
  at(-205, 62, towers.archer, 0.9) +
  at(205, 72, creeps.slime(0), 1.4);

const panels = [
  panel(
    'Tower Defence',
    GOLD,
    ['Pick a tower below, then a plot to build it on.', 'Keep five waves from the castle.'],
    'Click to begin',
  ),
  panel('The castle stands!', '#8be59b', ['All five waves are beaten.'], 'Click to play again'),
  panel('The castle falls', '#ff8a94', ['Build at the bends, and slow them with frost.'], 'Click to try again'),
];

const pictures = {
  meadow: svg(
    960,
    600,
    drawMeadow(
      road,
      plots.map(([x, y]) => ({ x, y })),
    ),
  ),
  plot: svg(
    64,
    52,
    oval(0, 5, 30, 20, '#5da64f') +
      edged('#8d8fa3', 3, oval(0, 2, 26, 17, '#d9d6cc')) +
      line('M-7 2H7M0-4V8', '#8d8fa3', 3),
  ),
  ring: svg(300, 300, edged('#fffc', 3, oval(0, 0, 148, 148, '#ffffff26'))),
  archer: svg(64, 88, towers.archer),
  cannon: svg(64, 88, towers.cannon),
  frost: svg(64, 88, towers.frost),
  slime: walk(44, creeps.slime),
  bat: walk(44, creeps.bat),
  golem: walk(64, creeps.golem),
  arrow: svg(
    28,
    10,
    line('M-12 0H8', '#5a3a22', 2.5) + shape('M6-4L14 0L6 4Z', INK) + line('M-13-3l3 3l-3 3', '#fff', 2),
  ),
  shell: svg(16, 16, outlined(oval(0, 0, 6, 6, '#4b5370')) + oval(-2, -2, 2, 2, '#fff9')),
  blast: svg(84, 84, oval(0, 0, 41, 41, '#ff7a3d99') + oval(0, 0, 29, 29, '#ffb347cc') + oval(0, 0, 16, 16, CREAM)),
  chill: svg(
    200,
    200,
    edged('#effcff', 3, oval(0, 0, 98, 98, '#9fe6ff55')) + edged('#effcff88', 2, oval(0, 0, 72, 72, 'none')),
  ),
  hud: svg(
    960,
    80,
    box(0, 0, 960, 80, INK, 0) +
      box(0, -38, 960, 4, '#3d4668', 0) +
      at(-436, 2, coin) +
      at(-312, 2, heart) +
      at(-204, 2, flag),
  ),
  'archer-card': card('archer', 'Archer', 'Quick'),
  'cannon-card': card('cannon', 'Cannon', 'Splash'),
  'frost-card': card('frost', 'Frost', 'Slows'),
  highlight: svg(180, 70, edged(GOLD, 3, box(0, 0, 174, 64, 'none', 11))),
  panels: svg(560, 720, panels.map((body, i) => at(0, (i - 1) * 240, body)).join('')),
};

for (const [name, text] of Object.entries(pictures))
  writeFileSync(new URL(`../assets/${name}.svg`, import.meta.url), text);
