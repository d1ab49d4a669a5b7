import type { AnimationData } from '../animation/animation-data.ts';
import type { ExportedTag } from './export-schema.ts';

type Playing = Pick<AnimationData, 'order' | 'looping' | 'loops' | 'endsOnFirst'>;

/** How a tag plays, with its frames counted from 0. As in Aseprite, each way of a ping-pong is one repeat. */
export function playingOf({ from, to, direction = 'forward', repeat = 0 }: ExportedTag): Playing {
  const times = Number(repeat);
  const passes = (loops: number): Playing => (loops === 0 ? { looping: true } : { loops });
  if (from === to || direction === 'forward') return passes(times);
  const out = Array.from({ length: to - from + 1 }, (_, i) => (direction === 'pingpong' ? i : to - from - i));
  if (direction === 'reverse') return { order: out, ...passes(times) };
  const round = [...out, ...out.slice(1, -1).reverse()];
  if (times % 2 === 0) return { order: round, ...passes(times / 2), ...(times > 0 && { endsOnFirst: true }) };
  return { order: Array.from({ length: times * (to - from) + 1 }, (_, i) => round[i % round.length]) };
}

/** Names such as `walk_01.png` and `walk_02.png` make a clip, `walk`. It lists their positions, by rising number. */
export function numberedRuns(names: readonly string[], fallback: string): [string, number[]][] {
  const runs = new Map<string, { position: number; number: number }[]>();
  for (const [position, name] of names.entries()) {
    const bare = name.replace(/\.[a-z]\w*$/i, '').replace(/\)$/, '');
    let end = bare.length;
    while (/\d/.test(bare.charAt(end - 1))) end -= 1;
    if (end === bare.length) continue;
    const number = Number(bare.slice(end));
    while (/[\s_\-./:#(]/.test(bare.charAt(end - 1))) end -= 1;
    const stem = bare.slice(0, end) || fallback;
    if (!runs.has(stem)) runs.set(stem, []);
    runs.get(stem)?.push({ position, number });
  }
  return [...runs]
    .filter(([, run]) => run.length > 1)
    .map(([stem, run]) => [stem, run.sort((a, b) => a.number - b.number).map(({ position }) => position)]);
}
