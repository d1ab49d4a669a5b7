import type { CompiledNode, Program } from '../compiler/program.ts';
import { isSameNode } from '../same-node.ts';
import { threadsBelow } from './branches.ts';
import type { FlowRun } from './flow-run.ts';
import type { Thread } from './thread.ts';
import { pruneWatches } from './watches.ts';

/** Leaves a thread at a node with nothing to do, ready to enter it. */
function rewind(thread: Thread, node: CompiledNode): void {
  const { host } = thread.run.runner;
  const wasActive = thread.activity !== null;
  thread.release();
  if (wasActive && host.tracing) host.left(thread, 'cancelled', undefined);
  thread.node = node;
}

/** Returns the threads that have to start again, or may have new edges to watch. */
function reloadChart(root: Thread, program: Program): Thread[] {
  const before = root.program.chart;
  const threads = threadsBelow(root).filter((thread) => thread.vars === root.vars);
  for (const [name, value] of Object.entries(program.chart.vars ?? {})) {
    if (!Object.hasOwn(root.vars, name)) root.vars[name] = value;
  }
  // A chart that is still waiting for its turn to start has no place to keep.
  const isLost = root.activity === null || threads.some((thread) => !program.nodes.has(thread.node.id));
  const restarting: Thread[] = [];
  if (isLost) root.dropExtras();
  if (program.sideEvents !== null) root.run.mayHaveSides = true;
  for (const thread of isLost ? [root] : threads) {
    if (!thread.alive) continue;
    const { id } = thread.node;
    const node = isLost ? program.start : (program.nodes.get(id) as CompiledNode);
    if (!isLost && isSameNode(before.nodes[id], program.chart.nodes[id])) thread.node = node;
    else rewind(thread, node);
    thread.program = program;
    pruneWatches(thread, false);
    if (thread.activity === null || program.watches) restarting.push(thread);
  }
  return restarting;
}

/**
 * Moves a run to a new version of one of its charts or sub-charts, with its variables. A running node that is unchanged
 * carries on, and one that changed starts again; if one is gone, so does that chart. Returns the threads to start.
 */
export function reloadRun(run: FlowRun, program: Program): Thread[] {
  const isOutdated = (thread: Thread) =>
    thread.isChartRoot && thread.program !== program && thread.program.name === program.name;
  return run
    .threads()
    .filter(isOutdated)
    .flatMap((root) => (root.alive ? reloadChart(root, program) : []));
}
