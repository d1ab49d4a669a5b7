import type { Program } from '../../../flows/compiler/program.ts';
import { isForbiddenKey, isPlainObject } from '../../../flows/plain-data.ts';
import type { Bookmark } from '../../../flows/runner/resume.ts';
import type { Thread } from '../../../flows/runner/thread.ts';
import { Watch, watchedEdges } from '../../../flows/runner/watches.ts';
import { refuse, text, wholeNumber } from '../../kernel/require.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SavedThread } from './format.ts';
import type { Reader } from './reader.ts';

/** A `when` or `after` edge that the chart still has carries on. One that it has gained starts after the restore. */
export function readWatches(reader: Reader, thread: Thread, saved: SavedThread['watches'] = []): void {
  const byKey = new Map(saved.map((each) => [text(each.key, 'the key of an edge'), each]));
  for (const [edge, group] of watchedEdges(thread)) {
    const found = byKey.get(edge.key);
    if (found === undefined) continue;
    const watch = new Watch(thread, edge, group);
    watch.spent = found.spent === true;
    if (found.timer !== undefined || edge.ms === null) watch.timer = reader.watch(found.timer as number, watch);
    thread.extras.watches.push(watch);
  }
}

function checkBelow({ source, children, loop, chart }: NonNullable<Bookmark['below']>): void {
  const kinds = chart ? ['run'] : loop ? [loop.items === null ? 'repeat' : 'forEach'] : ['all', 'race'];
  const isSound =
    kinds.includes(source.do) &&
    (source.first ?? []).every(isPlainObject) &&
    (chart || loop ? children.length === 1 : children.length > 0) &&
    (!chart || (typeof chart.name === 'string' && isPlainObject(chart.vars))) &&
    (!loop || wholeNumber(1, loop.passes, 'passes') <= wholeNumber(1, loop.times, 'times')) &&
    (!loop?.items || (loop.items.list.length === loop.times && !isForbiddenKey(text(loop.items.as, 'forEach: as'))));
  if (!isSound) refuse('what resume goes back to', 'a loop, a fork or a sub-chart', source.do);
}

/** `migrate` is asked about nodes that are gone, but need not know them: `resume` copes. */
export function readBookmarks(reader: Reader, thread: Thread, saved: SavedThread['bookmarks']): void {
  const entity = thread.selfView as Entity;
  const object = entity.hidden ? undefined : entity.label;
  const read = (list: readonly Bookmark[], chart: Program['chart'] | undefined, vars: Thread['vars']): Bookmark[] =>
    list.map((bookmark) => {
      const { below, earlier } = bookmark;
      let node = text(bookmark.node, 'a node id');
      if (chart && !Object.hasOwn(chart.nodes, node)) {
        node = reader.options.migrate?.({ chart: chart.name ?? '', node, object, vars }) ?? node;
      }
      if (below) checkBelow(below);
      const sub = below?.chart;
      const inner = sub ? reader.charts.library.find(sub.name) : chart;
      return {
        ...bookmark,
        node,
        ...(below && { below: { ...below, children: read(below.children, inner, sub?.vars ?? vars) } }),
        ...(earlier && { earlier: read(earlier, chart, vars) }),
      };
    });
  if (saved === undefined) return;
  thread.extras.bookmarks = read(reader.decoder.value(saved) as Bookmark[], thread.program.chart, thread.vars);
}
