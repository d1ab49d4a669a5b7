import type { ExportedTag } from './export-schema.ts';
import type { Label } from './frame-labels.ts';

/** One source file. */
export interface Timeline {
  readonly title: string;
  /** For each layer, the position in the export of each frame of the timeline that it has. */
  readonly layers: Map<string, Map<number, number>>;
  readonly tags: Set<ExportedTag>;
  /** The last frame that was exported. */
  last: number;
}

/** Notes where a frame of a file's timeline is in the export. Split tags may repeat it. */
export function place(
  timelines: Map<string, Timeline>,
  key: string,
  { title, layer }: Label,
  frame: number,
  position: number,
) {
  const timeline = timelines.get(key) ?? { title, layers: new Map(), tags: new Set<ExportedTag>(), last: 0 };
  const frames = timeline.layers.get(layer) ?? new Map<number, number>();
  if (!frames.has(frame)) frames.set(frame, position);
  timeline.layers.set(layer, frames);
  timeline.last = Math.max(timeline.last, frame);
  timelines.set(key, timeline);
  return timeline;
}

/** For each frame, how often the numbers under its name have started again. */
export function roundsOf(labels: readonly Label[]): number[] {
  const seen = new Map<string, [number: number, round: number]>();
  return labels.map(({ title, layer, tag, number = 0 }) => {
    const key = [title, layer, tag].join('\n');
    const [last, before] = seen.get(key) ?? [-1, 0];
    const round = number > last ? before : before + 1;
    seen.set(key, [number, round]);
    return round;
  });
}

/** A file lists its tags by their first frame, the longer first, so a tag that is out of that order begins another file. */
export function beginsFile(tags: readonly ExportedTag[], index: number): boolean {
  const [before, tag] = [tags[index - 1], tags[index]];
  return before !== undefined && (tag.from < before.from || (tag.from === before.from && tag.to >= before.to));
}

/** For names that hold a tag, and count from `base`: along the timeline or, if `relative`, within the tag. */
export function byNamedTags(labels: readonly Label[], tags: readonly ExportedTag[], relative: boolean, base: number) {
  const timelines = new Map<string, Timeline>();
  const rounds = roundsOf(labels);
  const named = new Set(labels.map(({ tag }) => tag));
  const files = new Map<ExportedTag | undefined, number>();
  for (const [index, tag] of tags.entries()) {
    files.set(tag, (files.get(tags[index - 1]) ?? 0) + Number(named.has(tag.name) && beginsFile(tags, index)));
  }
  const uses = new Map<string, string[]>();
  for (const [position, label] of labels.entries()) {
    // Tags of one name come in the order of their frames.
    const namesakes = tags.filter(({ name }) => name !== '' && name === label.tag);
    const use = `${rounds[position]} ${label.title}`;
    const known = uses.get(label.tag) ?? [];
    uses.set(label.tag, known.includes(use) ? known : [...known, use]);
    const turn = (uses.get(label.tag) as string[]).indexOf(use) % namesakes.length;
    const number = label.number === undefined ? 0 : label.number - base;
    const frameIn = (tag?: ExportedTag): number => number + (relative && tag ? tag.from : 0);
    const tag = namesakes.slice(turn).find((each) => frameIn(each) >= each.from && frameIn(each) <= each.to);
    if (label.tag !== '' && (tag === undefined || rounds[position] >= namesakes.length)) return undefined;
    // With --tagname-format, the file's name is part of the tag's, and no title is left.
    const timeline = place(timelines, label.title || `\n${files.get(tag) ?? 0}`, label, frameIn(tag), position);
    if (tag) timeline.tags.add(tag);
  }
  const all = [...timelines.values()];
  // A tag whose frames all bear the names of the tags inside it.
  for (const tag of tags.filter(({ name }) => !named.has(name))) {
    const owners = all.filter((each) => [...each.tags].some((other) => files.get(other) === files.get(tag)));
    for (const timeline of all.length === 1 ? all : owners) timeline.tags.add(tag);
  }
  return all;
}
