import type { FlowChart, FlowNode } from '../../../flows/model.ts';
import { describeValue } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import type { Part } from './wsc-file.ts';

/** One of WADE's flow charts, whose boxes hold code. */
export interface BoxChart {
  readonly owner: string;
  readonly part: Part;
  readonly boxes: readonly Part[];
}

export function boxChartsOf(scene: Part): BoxChart[] {
  const objects = scene.at('sceneObjects').parts();
  return [scene, ...objects]
    .map((holder) => ({
      owner: holder === scene ? 'scene' : holder.at('name').text || 'object',
      part: holder.at('flowChart'),
      boxes: holder.at('flowChart').at('boxes').parts(),
    }))
    .filter(({ boxes }) => boxes.length > 0);
}

export function titleOf(box: Part): string {
  return box.at('title').text.replace(/\s+/g, ' ').trim() || box.key;
}

/** A link that is left empty is how a chart ends, and so is no error. */
function linksOf(box: Part): Part[] {
  return box
    .at('children')
    .parts()
    .filter(({ value }) => value !== '');
}

export function brokenLinks({ boxes }: BoxChart): DataFault[] {
  const ids = boxes.map(({ key }) => key);
  const known = new Set(ids);
  return boxes.flatMap((box) =>
    linksOf(box)
      .filter(({ value }) => !known.has(String(value)))
      .map(({ path, value }) => ({
        path,
        message: `box "${titleOf(box)}": there is no box ${describeValue(value)}${hintAmong(String(value), ids)}`,
      })),
  );
}

/** A chart that looks like a box chart, for drawing alone: each box is a caption with its title. */
export function toDrawable({ boxes }: BoxChart, name: string): FlowChart {
  const ids = new Map(
    boxes.map(({ key }, index) => [key, /^[a-z\d]{1,12}$/i.test(key) ? `box_${key}` : `box${index}`]),
  );
  const idOf = (key: unknown) => ids.get(String(key)) as string;
  const nodeOf = (box: Part): FlowNode => {
    const links = linksOf(box).map(({ key, value }) => [key || 'done', idOf(value)]);
    // A text that starts with "=" would be taken for an expression.
    const text = titleOf(box).replace(/^=/, '\u{ff1d}');
    return { do: 'mark', with: { text }, ...(links.length > 0 && { next: Object.fromEntries(links) }) };
  };
  const start = boxes.find((box) => box.at('startNode').value) ?? boxes[0];
  return { name, start: idOf(start.key), nodes: Object.fromEntries(boxes.map((box) => [idOf(box.key), nodeOf(box)])) };
}
