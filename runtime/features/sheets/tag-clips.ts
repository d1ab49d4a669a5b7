import { describeValue } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import type { AnimationData } from '../animation/animation-data.ts';
import type { ExportedSheet, ExportedTag } from './export-schema.ts';
import { LONGEST_ORDER, playingsOf } from './tag-order.ts';
import { timelinesOf } from './timelines.ts';

/** A clip that is yet to be cut. */
export interface ClipPlan {
  readonly name: string;
  /** Its frames' positions in the export. A layer that lacks a frame shows nothing for as long as another's lasts. */
  readonly slots: readonly { position: number; isEmpty?: boolean }[];
  readonly playing?: AnimationData;
}

export interface TagReading {
  readonly plans: ClipPlan[];
  /** By position, the layer or source file of each frame, where the export has several. */
  readonly parts: string[];
  readonly faults: DataFault[];
}

/** The clips of an export's tags. Without any, each split layer plays whole under the sheet's name. */
export function readTags(names: readonly string[], meta: ExportedSheet['meta'], sheetName: string): TagReading {
  const tags = meta?.frameTags ?? [];
  const reading: TagReading = { plans: [], parts: [], faults: [] };
  const report = (tag: ExportedTag, key: string, text: string): TagReading => {
    const path = ['meta', 'frameTags', tags.indexOf(tag), key];
    reading.faults.push({ path, message: `tag ${describeValue(tag.name)} ${text}` });
    return reading;
  };
  for (const tag of tags)
    if (tag.from > tag.to) report(tag, 'from', `starts at frame ${tag.from}, after its end at ${tag.to}`);
  if (reading.faults.length > 0) return reading;
  const timelines = timelinesOf(names, tags, { app: meta?.app, layers: meta?.layers });
  if (!Array.isArray(timelines)) return report(timelines.tag, timelines.key, timelines.text);

  const whole: ExportedTag = { name: sheetName, from: 0, to: Infinity };
  const plain = new Map<ExportedTag, ClipPlan>();
  const ofParts: ClipPlan[] = [];
  for (const { title, layers, tags: own } of timelines) {
    const anyLayer = new Map([...layers.values()].flatMap((positions) => [...positions]));
    const frames = [...anyLayer.keys()].sort((a, b) => a - b);
    const playings = playingsOf(tags.length === 0 && layers.size > 1 ? [whole] : own, frames);
    for (const [layer, positions] of layers) {
      const part = [timelines.length > 1 && title, layers.size > 1 && layer].filter(Boolean).join('/');
      for (const position of positions.values()) reading.parts[position] = part;
      for (const tag of [...tags, whole]) {
        const playing = playings.get(tag);
        if (playing === undefined) continue;
        if (Number(playing.order?.length) > LONGEST_ORDER) {
          return report(tag, 'repeat', `would show more than ${LONGEST_ORDER} frames: leave out "repeat" to loop`);
        }
        const slots = frames
          .filter((frame) => frame >= tag.from && frame <= tag.to)
          .map((frame) => ({
            position: positions.get(frame) ?? (anyLayer.get(frame) as number),
            isEmpty: !positions.has(frame),
          }));
        if (!plain.has(tag)) plain.set(tag, { name: tag.name, slots, playing });
        if (part !== '') ofParts.push({ name: `${part}/${tag.name}`, slots, playing });
      }
    }
  }
  return { ...reading, plans: [...[...tags, whole].flatMap((tag) => plain.get(tag) ?? []), ...ofParts] };
}
