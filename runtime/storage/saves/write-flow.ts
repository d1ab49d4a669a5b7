import type { Activity } from '../../../flows/runner/activity.ts';
import { Branches, Loop, Parallel } from '../../../flows/runner/branches.ts';
import type { FlowRun } from '../../../flows/runner/flow-run.ts';
import { SteppedNode } from '../../../flows/runner/stepped-node.ts';
import type { Thread, ThreadExtras } from '../../../flows/runner/thread.ts';
import { ConditionWait, EventWait, Idle } from '../../../flows/runner/waits.ts';
import type { Action } from '../../scene/action.ts';
import { ActionNode, ObservableNode, PromiseNode } from '../../scene/user-activities.ts';
import { writeStarted } from './activities.ts';
import type { SavedActivity, SavedObject, SavedThread } from './format.ts';
import type { Writer } from './writer.ts';

function writeBranches(writer: Writer, branches: Branches, place: string): SavedActivity {
  const children = branches.children.map((child) => writeThread(writer, child, place));
  if (branches instanceof Loop) {
    const { passes, times, items } = branches;
    return { kind: 'loop', passes, times, items: writer.encoder.value(items, `${place}: forEach`, 'exact'), children };
  }
  return { kind: branches instanceof Parallel ? (branches.firstWins ? 'race' : 'all') : 'chart', children };
}

/** Undefined for a node that has to start again. */
function writeActivity(writer: Writer, activity: Activity | null, place: string): SavedActivity | undefined {
  if (activity instanceof Branches) return writeBranches(writer, activity, place);
  if (activity instanceof Idle) return { kind: 'idle' };
  const idOf = (action: Activity): number => writer.idOf(action as Action);
  if (activity instanceof SteppedNode) {
    const data = writer.encoder.value(activity.data, `${place}: node "${activity.thread.node.id}": progress`, 'exact');
    return { kind: 'stepped', poll: idOf(activity.poll), data };
  }
  if (activity instanceof ActionNode) {
    const action = writeStarted(writer, activity.action as Activity, place);
    return action && { kind: 'returned', action };
  }
  if (activity instanceof EventWait || activity instanceof ConditionWait) {
    const timeout = activity.timeout && { timeout: idOf(activity.timeout) };
    if (activity instanceof EventWait) return { kind: 'event', event: activity.event, ...timeout };
    return { kind: 'condition', poll: idOf(activity.poll), ...timeout };
  }
  if (activity instanceof PromiseNode && writer.engine.inputs.hasResult(activity.ticket)) {
    return { kind: 'promise', ticket: activity.ticket };
  }
  if (activity instanceof ObservableNode) writer.pipelines.add(activity.subscription);
  return activity ? writeStarted(writer, activity, place) : undefined;
}

function writeExtras(writer: Writer, { watches, sides, bookmarks }: ThreadExtras, place: string): Partial<SavedThread> {
  return {
    ...(watches.length > 0 && {
      watches: watches.map(({ edge, timer, spent }) => ({
        key: edge.key,
        ...(timer && { timer: writer.idOf(timer as Action) }),
        ...(spent && { spent }),
      })),
    }),
    ...(sides.length > 0 && { sides: sides.map((side) => writeThread(writer, side, place)) }),
    ...(bookmarks.length > 0 && { bookmarks: writer.encoder.value(bookmarks, `${place}: resume`, 'exact') }),
  };
}

function writeThread(writer: Writer, thread: Thread, place: string): SavedThread {
  const { encoder } = writer;
  const { program, node } = thread;
  const activity = writeActivity(writer, thread.activity, place);
  if (thread.alive && activity === undefined) {
    writer.restarted.push(`${place}: node "${node.id}"${program.name && ` of chart "${program.name}"`}`);
  }
  return {
    node: node.id,
    ...(thread.isChartRoot && {
      chart: writer.chartIndex(program.chart),
      vars: encoder.value(thread.vars, `${place}: vars`, 'exact'),
    }),
    ...(thread.event !== undefined &&
      thread.alive && { event: encoder.value(thread.event, `${place}: event`, 'exact') }),
    ...(activity && { activity }),
    ...(thread.rare && writeExtras(writer, thread.rare, place)),
  };
}

export function writeFlow(writer: Writer, run: FlowRun, place: string): SavedObject['flow'] {
  writer.constants.add(run.root.program);
  return {
    thread: writeThread(writer, run.root, place),
    ...(!run.running && { ended: true }),
    ...(run.outcome !== undefined && { outcome: run.outcome }),
  };
}
