import type { AnimationData } from '../animation/animation-data.ts';
import type { ExportedTag } from './export-schema.ts';

export const LONGEST_ORDER = 100_000;

type Playing = Pick<AnimationData, 'order' | 'looping' | 'loops' | 'endsOnFirst'>;
/** One way through a tag: in its own direction, and against it. */
type Ways = [out: number[], back: number[]];

const isPingPong = ({ direction }: ExportedTag): boolean => direction?.startsWith('pingpong') === true;

/** As in Aseprite, each way of a ping-pong is one repeat, and the frame at the turn shows once. */
function repeated(tag: ExportedTag, ways: readonly number[][], times: number): number[] {
  const order: number[] = [];
  for (let pass = 0; pass < times && order.length <= LONGEST_ORDER; pass++) {
    const way = ways[isPingPong(tag) ? pass % 2 : 0];
    const turns = isPingPong(tag) && way.length > 1 && order.at(-1) === way[0];
    for (let i = turns ? 1 : 0; i < way.length; i++) order.push(way[i]);
  }
  return order;
}

/** The frames of a tag from one end to the other. A tag inside it plays in its own way, mirrored when going back. */
function walk(tag: ExportedTag, step: 1 | -1, inner: readonly [ExportedTag, Ways][]): number[] {
  const order: number[] = [];
  const [start, end] = step > 0 ? (['from', 'to'] as const) : (['to', 'from'] as const);
  // The longest come last, and win.
  const byStart = new Map(inner.map((each) => [each[0][start], each]));
  for (let frame = tag[start]; frame >= tag.from && frame <= tag.to && order.length <= LONGEST_ORDER; frame += step) {
    const [nested, ways = []] = byStart.get(frame) ?? [];
    if (nested === undefined) order.push(frame);
    else {
      const times = Number(nested.repeat);
      for (const each of repeated(nested, step > 0 ? ways : [...ways].reverse(), times)) order.push(each);
      frame = nested[end];
    }
  }
  return order;
}

function playingOf(tag: ExportedTag, ways: Ways): Playing {
  const times = Number(tag.repeat ?? 0);
  const passes = (loops: number): Playing => (loops === 0 ? { looping: true } : { loops });
  const counted = (order: number[]): Playing => ({ order: order.map((frame) => frame - tag.from) });
  const [out] = ways;
  if (!isPingPong(tag) || tag.from === tag.to) {
    const isPlain = out.length === tag.to - tag.from + 1 && out.every((frame, i) => frame === tag.from + i);
    return { ...(!isPlain && counted(out)), ...passes(times) };
  }
  if (times % 2 === 1) return counted(repeated(tag, ways, times));
  const round = repeated(tag, ways, 2);
  const comesHome = round.at(-1) === round[0];
  if (comesHome) round.pop();
  return { ...counted(round), ...passes(times / 2), ...(times > 0 && comesHome && { endsOnFirst: true }) };
}

/**
 * How each tag of one timeline plays, with its frames counted from 0. `frames` are those that were exported, in order.
 * A tag that has none of them is left out.
 */
export function playingsOf(tags: Iterable<ExportedTag>, frames: readonly number[]): Map<ExportedTag, Playing> {
  const playings = new Map<ExportedTag, Playing>();
  const done: [ExportedTag, [ExportedTag, Ways]][] = [];
  for (const given of [...tags].sort((a, b) => a.to - a.from - (b.to - b.from))) {
    const from = frames.findIndex((frame) => frame >= given.from);
    const tag = {
      ...given,
      from,
      to: from + frames.filter((frame) => frame >= given.from && frame <= given.to).length - 1,
    };
    if (tag.to < from) continue;
    // Tags with the same frames are two names for them, and neither is inside the other.
    const inner = done
      .filter(
        ([other]) => other.from >= given.from && other.to <= given.to && other.to - other.from < given.to - given.from,
      )
      .map(([, played]) => played);
    const step = given.direction?.endsWith('reverse') ? -1 : 1;
    const ways: Ways = [walk(tag, step, inner), walk(tag, step > 0 ? -1 : 1, inner)];
    // Without a repeat, a tag only names its frames.
    if (Number(tag.repeat) > 0) done.push([given, [tag, ways]]);
    playings.set(given, playingOf(tag, ways));
  }
  return playings;
}
