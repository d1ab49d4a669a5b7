import { at, box, GOLD, INK, line, outlined, oval, shadow, shape } from './svg.ts';

const STONE = '#c9cbd8';

const eyes = (y: number, gap: number, white = '#fff'): string =>
  [-gap, gap].map((x) => oval(x, y, 3.4, 4, white) + oval(x + 0.8, y + 0.6, 1.7, 2.1, INK)).join('');

const turret = (top: number, color: string): string =>
  shadow(34, 26) +
  outlined(shape(`M-19 32L-15 ${top}H15L19 32Q0 41-19 32Z`, color), shape('M-5 36V26a5 5 0 0 1 10 0V36Z', '#6b4a34')) +
  line('M-13 16h7M5 12h8M9 24h5', '#0003', 2);

export const towers = {
  archer:
    turret(-6, '#e3c290') +
    outlined(box(0, -16, 28, 18, '#4a3527'), box(0, -5, 42, 10, '#b07b48'), shape('M-25-20L0-42L25-20Z', '#e8575a')) +
    eyes(-14, 5),
  cannon:
    turret(2, STONE) +
    outlined(
      `<g transform="rotate(-35 0 -10)">${box(12, -10, 30, 15, '#4b5370', 3) + box(26, -10, 6, 20, GOLD)}</g>`,
      oval(-2, -9, 14, 14, '#4b5370'),
      shape('M-22 8V-7h10v6h7v-6h10v6h7v-6h10V8Z', '#e4e6ef'),
    ) +
    oval(-7, -16, 4, 2.5, '#fff6'),
  frost:
    turret(4, '#9db7e0') +
    oval(0, -18, 22, 24, '#c9f3ff55') +
    outlined(box(0, 4, 38, 8, '#e6f4ff', 4), shape('M0-41L13-20L0-1L-13-20Z', '#7fe3ff')) +
    shape('M0-37L-10-20L0-5L-3-20Z', '#effcff'),
};

/** Each draws one frame of a walk, for a `swing` from -1 to 1. */
export const creeps = {
  slime: (swing: number) =>
    shadow(15, 16) +
    at(
      0,
      15,
      outlined(shape('M-16-4C-17-32 17-32 16-4Q16 1 0 1T-16-4Z', '#f77fbe')) +
        oval(-7, -19, 4, 2, '#fff9') +
        eyes(-11, 6),
      `${1 + swing / 10} ${1 - swing / 7}`,
    ),
  bat: (swing: number) =>
    shadow(18, 10) +
    outlined(
      ...['1 1', '-1 1'].map((side) => at(0, 0, shape(`M5-6L20 ${-9 + 8 * swing}L17 6L12 2L6 5Z`, '#6247aa'), side)),
      shape('M-9-5L-8-17L-2-11H2L8-17L9-5C11 10-11 10-9-5Z', '#9775e6'),
    ) +
    eyes(-4, 4, GOLD),
  golem: (swing: number) =>
    shadow(25, 22) +
    outlined(
      ...[-1, 1].map((side) => box(9 * side, 19 + 2 * swing * side, 13, 12, '#6f7590', 4)),
      box(0, -3, 38, 40, '#8f96b0', 11),
      ...[-1, 1].map((side) => box(23 * side, 4 - 3 * swing * side, 12, 24, '#7b829d', 5)),
    ) +
    shape('M-15-17Q0-28 15-17Q6-13 0-16Q-8-12-15-17Z', '#79c267') +
    eyes(-6, 7, '#ff9d4d') +
    line('M-6 6H6', INK, 2),
};

export const coin = outlined(oval(0, 0, 12, 12, GOLD)) + line('M0-5V5', '#c98f1f', 4);
export const heart = outlined(shape('M0 12C-24-4-8-20 0-7C8-20 24-4 0 12Z', '#ff5d6c'));
export const flag = line('M-8 13V-13', STONE, 3) + shape('M-6-14L14-6L-6 2Z', '#7fe3ff');

export const tree =
  shadow(20, 20) +
  outlined(box(0, 14, 8, 14, '#7a5236'), shape('M-20 10L-9-6H-15L0-30L15-6H9L20 10Z', '#35855a')) +
  shape('M0-26L-11-8H-5L-16 8H-2Z', '#4aa56c');

const keep = (x: number): string =>
  box(x, 0, 30, 76, '#dcdee9') + shape(`M${x - 20}-36L${x}-72L${x + 20}-36Z`, '#4f83e0') + box(x, -12, 6, 14, INK, 3);
export const castle =
  shadow(38, 74) +
  outlined(
    box(0, -34, 40, 50, STONE),
    line('M0-88V-108', INK, 2) + shape('M0-108l20 6l-20 6Z', GOLD),
    shape('M-26-56L0-92L26-56Z', '#4f83e0'),
    shape('M-40 36V-24h14v8h10v-8h11v8h10v-8h11v8h10v-8h14V36Z', '#e9ebf3'),
    shape('M-17 36V12a17 17 0 0 1 34 0V36Z', '#4a3527'),
    keep(-48),
    keep(48),
  );
