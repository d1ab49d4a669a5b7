import { fileURLToPath } from 'node:url';

export const SCENE = fileURLToPath(new URL('../../examples/tower-defence/tower-defence.scene.json', import.meta.url));

export const PANEL = { x: 0, y: 28 };
export const CARDS = { archer: { x: 10, y: 262 }, cannon: { x: 194, y: 262 }, frost: { x: 378, y: 262 } };

/** A defence that wins, if each tower is built as soon as there is gold for it. */
export const DEFENCE = [
  { tower: 'archer', x: -190, y: 35 },
  { tower: 'cannon', x: -190, y: -110 },
  { tower: 'archer', x: 0, y: -90 },
  { tower: 'cannon', x: 72, y: 5 },
  { tower: 'frost', x: -378, y: -90 },
  { tower: 'cannon', x: 228, y: 12 },
  { tower: 'archer', x: 312, y: -20 },
  { tower: 'frost', x: -5, y: 90 },
  { tower: 'archer', x: 228, y: -110 },
];
