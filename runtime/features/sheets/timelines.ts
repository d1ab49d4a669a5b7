import { describeValue } from '../../../flows/plain-data.ts';
import type { ExportedTag } from './export-schema.ts';
import { areDefaultNames, isAseFile, type Label, labelsOf, wordIn } from './frame-labels.ts';
import { beginsFile, byNamedTags, place, roundsOf, type Timeline } from './source-files.ts';

// Aseprite's tags count the frames of their own source file. An export may leave frames out, repeat them for each layer
// or tag, and hold several files, and only the frames' names tell.

/** Why a tag's frames cannot be told. */
export interface TagDoubt {
  readonly tag: ExportedTag;
  readonly key: 'from' | 'to';
  readonly text: string;
}

const SPLIT_TAGS = 'export with --split-tags, which puts the tags in the names of the frames';

/** Gives each tag to its file. Taking the earliest and the latest file that will do must come to the same. */
function shareOut(timelines: readonly Timeline[], tags: readonly ExportedTag[]): TagDoubt | undefined {
  const titles = timelines.map(({ title }) => title);
  const titled = tags.map(({ name }) => (titles.includes(name) ? name : wordIn(name, titles).word));
  const isTitled = titled.every(Boolean);
  const sweep = (step: 1 | -1): number[] => {
    const owners: number[] = [];
    let at = step > 0 ? 0 : timelines.length - 1;
    for (let index = step > 0 ? 0 : tags.length - 1; index in tags; index += step) {
      if (isTitled) at = titles.indexOf(titled[index]);
      else if (index - step in tags && beginsFile(tags, Math.max(index, index - step))) at += step;
      while (!isTitled && at in timelines && timelines[at].last < tags[index].to) at += step;
      owners[index] = at;
    }
    return owners;
  };
  const [earliest, latest] = [sweep(1), sweep(-1)];
  for (const [index, tag] of tags.entries()) {
    const timeline = timelines[earliest[index]];
    if (timeline === undefined || earliest[index] !== latest[index]) {
      const text = `could belong to any of ${titles
        .slice(0, 5)
        .map((title) => describeValue(title))
        .join(', ')}: ${SPLIT_TAGS}`;
      return { tag, key: 'from', text };
    }
    timeline.tags.add(tag);
  }
  return undefined;
}

/** For names that count along the timeline. */
function byNumbers(labels: readonly Label[], tags: readonly ExportedTag[], isDefault: boolean): Timeline[] | TagDoubt {
  const numbers = labels.map(({ number = 0 }) => number);
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const hasGaps = last - first >= sorted.length;
  const end = tags.reduce((most, { to }) => Math.max(most, to), -1);
  let base = 0;
  if (first === 1 && end >= 0 && end < last) {
    if (!isDefault && !hasGaps) base = 1;
    else if (!isDefault || (!hasGaps && tags[0].from === 0)) {
      const text = `cannot be placed, since the frames may count from 1 or lack frame 0: ${SPLIT_TAGS}`;
      return { tag: tags[0], key: 'from', text };
    }
  } else if (!isDefault && !hasGaps && end < first) base = first;

  const isOneRun = !isDefault && numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
  const rounds = roundsOf(labels);
  const found = new Map<string, Timeline>();
  for (const [position, label] of labels.entries()) {
    const again = rounds[position] > 0 ? `#${rounds[position] + 1}` : '';
    const part =
      label.layer === '' ? { ...label, title: label.title + again } : { ...label, layer: label.layer + again };
    place(found, isOneRun ? '' : part.title, part, numbers[position] - base, position);
  }
  const timelines = [...found.values()];
  if (timelines.length > 1) return shareOut(timelines, tags) ?? timelines;
  const [timeline] = timelines;
  // --frame-range numbers its frames from 0 again, which looks the same as empty frames at the end.
  const beyond = tags.find(({ from, to }) => (hasGaps ? from : to) > timeline.last);
  if (beyond && first - base <= 1) return pastTheEnd(beyond, timeline.last);
  for (const tag of tags) timeline.tags.add(tag);
  return timelines;
}

function pastTheEnd(tag: ExportedTag, last: number): TagDoubt {
  const text = `ends at frame ${tag.to}, but the last frame is ${last}: if frames were left out, ${SPLIT_TAGS}`;
  return { tag, key: 'to', text };
}

/** Works out which frames of an export each tag means. The tags of other tools count by position. */
export function timelinesOf(
  names: readonly string[],
  tags: readonly ExportedTag[],
  meta: { app?: unknown; layers?: unknown },
): Timeline[] | TagDoubt {
  // Plain images that are packed beside Aseprite's own files have no tags, and no place on a timeline.
  const own = [...names.keys()].filter((position) => !/\.(png|gif|jpe?g|bmp|webp|tga)$/i.test(names[position]));
  if (own.length < names.length && names.some(isAseFile)) {
    const found = timelinesOf(
      own.map((position) => names[position]),
      tags,
      meta,
    );
    for (const positions of Array.isArray(found) ? found.flatMap(({ layers }) => [...layers.values()]) : []) {
      for (const [frame, at] of positions) positions.set(frame, own[at]);
    }
    return found;
  }
  const last = names.length - 1;
  const beyond = tags.find(({ to }) => to > last);
  const byPosition = beyond
    ? pastTheEnd(beyond, last)
    : [{ title: '', layers: new Map([['', new Map(names.map((_, i) => [i, i]))]]), tags: new Set(tags), last }];
  const isAseprite = /(ase|libre)s?prite/i.test(String(meta.app)) || names.every(isAseFile);
  if (!isAseprite || (last === 0 && !beyond)) return byPosition;

  const isDefault = areDefaultNames(names);
  const layers = Array.isArray(meta.layers) ? meta.layers.map((layer) => String(layer?.name)) : [];
  const labels = labelsOf(names, tags, layers);
  const isUnnumbered = labels.some(({ number }) => number === undefined);
  const isOneName = names.every((name) => name === names[0]);
  if (isUnnumbered && (!isDefault || isOneName)) return byPosition;
  if (labels.some(({ tag }) => tag !== '')) {
    for (const base of [0, 1]) {
      const found = byNamedTags(labels, tags, isDefault, base) ?? byNamedTags(labels, tags, !isDefault, base);
      if (found) return found;
    }
  }
  const found = byNumbers(labels, tags, isDefault);
  // Names that make no sense do no harm where the tags span the export exactly.
  const isWhole = (!isDefault || isUnnumbered) && tags.some(({ to }) => to === last) && !beyond;
  return !Array.isArray(found) && isWhole ? byPosition : found;
}
