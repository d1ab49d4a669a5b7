import type { CompiledNode, Program } from '../compiler/program.ts';
import type { FlowNode } from '../model.ts';
import { isSameNode } from '../same-node.ts';
import { Activity } from './activity.ts';
import { Branches, Loop, Parallel, SubChart } from './branches.ts';
import { Thread } from './thread.ts';
import { pruneWatches } from './watches.ts';

/** Where a thread stood when an edge cancelled it. It is plain data that names its nodes, and so outlasts a reload. */
export interface Bookmark {
  readonly node: string;
  readonly event: unknown;
  /** For a node with branches. */
  readonly below?: {
    /** The node as it was. One that has been edited since starts again. */
    readonly source: FlowNode;
    readonly children: readonly Bookmark[];
    readonly loop?: Pick<Loop, 'passes' | 'times' | 'items'>;
    readonly chart?: { readonly name: string; readonly vars: Record<string, unknown> };
  };
  /** For a branch: its own bookmarks. */
  readonly earlier?: readonly Bookmark[];
}

function bookmarkOf({ node, event, activity, program }: Thread): Bookmark {
  if (!(activity instanceof Branches)) return { node: node.id, event };
  const below = {
    source: program.chart.nodes[node.id],
    children: activity.children.map((child) => ({ ...bookmarkOf(child), earlier: child.rare?.bookmarks ?? [] })),
    ...(activity instanceof Loop && {
      loop: { passes: activity.passes, times: activity.times, items: activity.items },
    }),
    ...(activity instanceof SubChart && { chart: { name: activity.program.name, vars: activity.vars } }),
  };
  return { node: node.id, event, below };
}

/** Notes where a thread stands. A node is noted once, so that edges which are never resumed do not pile up. */
export function addBookmark(thread: Thread): void {
  const { extras, node } = thread;
  extras.bookmarks = [...extras.bookmarks.filter((each) => each.node !== node.id), bookmarkOf(thread)];
}

/** What a node with branches was doing, unless it cannot go on as it was. */
function branchesFor(thread: Thread, { below }: Bookmark): Branches | undefined {
  const { node, program, run } = thread;
  if (!below || !node.isBuiltIn || !isSameNode(below.source, program.chart.nodes[node.id])) return undefined;
  const { loop, chart, children } = below;
  const inner: Program = chart ? run.runner.host.subChart(chart.name) : program;
  if (!children.every((child) => inner.nodes.has(child.node))) return undefined;
  if (chart) return new SubChart(inner, { ...inner.chart.vars, ...chart.vars });
  if (!loop) return new Parallel(node.kind.name === 'race');
  if (loop.items) thread.vars[loop.items.as] = loop.items.list[loop.passes - 1];
  return Object.assign(new Loop(loop.times, loop.items), { passes: loop.passes });
}

/** Puts a thread back at its node, and the threads that were below it at theirs. */
function rebuild(thread: Thread, bookmark: Bookmark): void {
  const { run } = thread;
  thread.event = bookmark.event;
  const branches = branchesFor(thread, bookmark);
  if (branches === undefined) {
    run.runner.ready(thread);
    return;
  }
  if (run.runner.host.tracing) run.runner.host.entered(thread);
  pruneWatches(thread, true);
  thread.activity = branches;
  const { program, vars } = branches instanceof SubChart ? branches : thread;
  const marks = bookmark.below?.children ?? [];
  branches.children = marks.map(({ node, earlier }) => {
    const child = new Thread(run, thread, program, vars, program.nodes.get(node) as CompiledNode);
    if (earlier?.length) child.extras.bookmarks = earlier;
    return child;
  });
  // The agenda is a stack, so the first branch goes on last.
  for (let i = marks.length - 1; i >= 0; i--) rebuild(branches.children[i], marks[i]);
  run.runner.watch(thread);
}

/** `resume`. With nothing to go back to, it is `done`. */
export class Resume extends Activity {
  attach(at: Thread): string | undefined {
    let thread: Thread | null = at;
    while (thread !== null && !thread.rare?.bookmarks.length) thread = thread.parentInChart;
    if (thread === null) return 'done';
    const { extras, program, run } = thread;
    const bookmark = extras.bookmarks.at(-1) as Bookmark;
    extras.bookmarks = extras.bookmarks.slice(0, -1);
    // As in a reload, a chart whose node is gone starts again.
    const node = program.nodes.get(bookmark.node) ?? (thread.isChartRoot ? program.start : undefined);
    if (node === undefined) return 'done';
    const { host } = run.runner;
    at.release();
    if (host.tracing) host.left(at, 'resumed', node.id);
    thread.release();
    if (thread !== at && host.tracing) host.left(thread, 'cancelled', undefined);
    thread.node = node;
    rebuild(thread, bookmark);
    return undefined;
  }

  cancel(): void {}
}
