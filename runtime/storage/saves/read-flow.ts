import type { CompiledNode, Program } from '../../../flows/compiler/program.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { isForbiddenKey, isPlainObject } from '../../../flows/plain-data.ts';
import type { Activity, Waiter } from '../../../flows/runner/activity.ts';
import { type Branches, Loop, Parallel, SubChart } from '../../../flows/runner/branches.ts';
import { FlowRun } from '../../../flows/runner/flow-run.ts';
import { SteppedNode } from '../../../flows/runner/stepped-node.ts';
import { Thread } from '../../../flows/runner/thread.ts';
import { ConditionWait, EventWait, Idle } from '../../../flows/runner/waits.ts';
import { isSameNode } from '../../../flows/same-node.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { refuse, text, wholeNumber } from '../../kernel/require.ts';
import type { Entity } from '../../scene/entity.ts';
import { ActionNode, PromiseNode } from '../../scene/user-activities.ts';
import { readStarted } from './activities.ts';
import type { SavedActivity, SavedObject, SavedThread } from './format.ts';
import { readBookmarks, readWatches } from './read-edges.ts';
import type { Reader } from './reader.ts';
import { SaveError } from './save-error.ts';

/** A chart or sub-chart as it was saved, and as it is now. */
interface Frame {
  readonly saved: FlowChart;
  readonly program: Program;
  readonly vars: Record<string, unknown>;
}

function readFrame(reader: Reader, saved: SavedThread): Frame {
  const program = reader.charts.programAt(saved.chart);
  const vars = reader.decoder.value(saved.vars);
  if (!isPlainObject(vars)) refuse("a chart's variables", 'an object', vars);
  if (!Object.isExtensible(vars)) throw new TypeError("a chart's variables are frozen");
  const chart = reader.charts.savedAt(saved.chart);
  // Variables that an edited chart has gained take their first values.
  for (const [name, value] of Object.entries(program.chart.vars ?? {})) {
    if (!Object.hasOwn(vars, name) && !Object.hasOwn(chart.vars ?? {}, name)) vars[name] = value;
  }
  return { saved: chart, program, vars };
}

function nodeFor(reader: Reader, entity: Entity, { program, vars }: Frame, id: string): CompiledNode {
  const { nodes, name } = program;
  const object = entity.hidden ? undefined : entity.label;
  const replacement = nodes.has(id) ? id : reader.options.migrate?.({ chart: name, node: id, object, vars });
  const node = nodes.get(replacement ?? id);
  if (node !== undefined) return node;
  const missing = replacement ?? id;
  const subject = `${object === undefined ? 'a chart of the scene' : `"${object}"`} was at node "${id}" of chart "${name}"`;
  const cause = replacement === undefined ? 'which is gone' : `and migrate gave "${missing}", which is not there`;
  const advice =
    didYouMean(missing, nodes.keys()) ||
    ': give restore a migrate function that names a node, or export migrate from a script of the scene';
  throw new SaveError(`the save cannot be opened: ${subject}, ${cause}${advice}`);
}

function readBranches(
  reader: Reader,
  thread: Thread,
  saved: SavedActivity & { children: SavedThread[] },
  outer: Frame,
) {
  if (saved.children.length === 0) throw new RangeError(`node "${thread.node.id}" has no branches`);
  const frame = saved.kind === 'chart' ? readFrame(reader, saved.children[0]) : outer;
  let branches: Branches;
  if (saved.kind === 'loop') {
    const items = reader.decoder.value(saved.items) as Loop['items'];
    const loop = new Loop(wholeNumber(0, saved.times, 'times'), items);
    if ((items !== null) !== (thread.node.kind.name === 'forEach'))
      refuse("a loop's items", 'those of its node', items);
    if (items !== null && !(Array.isArray(items.list) && items.list.length === loop.times)) {
      refuse('the list of forEach', `a list of ${loop.times}`, items.list);
    }
    if (items !== null && isForbiddenKey(text(items.as, 'forEach: as'))) refuse('forEach: as', 'a variable', items.as);
    loop.passes = wholeNumber(0, saved.passes, 'passes');
    branches = loop;
  } else
    branches = saved.kind === 'chart' ? new SubChart(frame.program, frame.vars) : new Parallel(saved.kind === 'race');
  branches.children = saved.children.map((child) => readThread(reader, thread.run, thread, child, frame));
  return branches;
}

function readActivity(reader: Reader, thread: Thread, saved: SavedActivity, frame: Frame): Activity {
  const timeoutFor = (wait: Waiter, id: number | undefined) => (id === undefined ? null : reader.watch(id, wait));
  const { condition } = thread.node;
  switch (saved.kind) {
    case 'idle':
      return new Idle();
    case 'stepped': {
      const data = reader.decoder.value(saved.data);
      const node = new SteppedNode(thread, isPlainObject(data) ? data : refuse("a node's progress", 'an object', data));
      node.poll = reader.watch(saved.poll, node);
      return node;
    }
    case 'returned': {
      const node = new ActionNode(reader.engine, thread, null);
      node.action = readStarted(reader, saved.action, node);
      return node;
    }
    case 'event': {
      const wait = new EventWait(thread, text(saved.event, 'event'), undefined, condition);
      wait.timeout = timeoutFor(wait, saved.timeout);
      return wait;
    }
    case 'condition': {
      const wait = new ConditionWait(
        thread,
        condition ?? refuse('the condition of waitUntil', 'there', null),
        undefined,
      );
      wait.poll = reader.watch(saved.poll, wait);
      wait.timeout = timeoutFor(wait, saved.timeout);
      return wait;
    }
    case 'promise': {
      const node = new PromiseNode(reader.engine, thread, wholeNumber(0, saved.ticket, 'ticket'));
      reader.atCommit.push(() => node.attach());
      return node;
    }
    case 'loop':
    case 'all':
    case 'race':
    case 'chart':
      return readBranches(reader, thread, saved, frame);
    default:
      return readStarted(reader, saved, thread);
  }
}

/** Whether a node's kind can be doing what was saved. It may have been replaced, or rewritten, since. */
function suits({ isBuiltIn, kind }: CompiledNode, saved: SavedActivity): boolean {
  const isStepped = typeof kind.step === 'function';
  if (saved.kind === 'stepped') return isStepped;
  return saved.kind === 'promise' || saved.kind === 'returned' ? !isBuiltIn && !isStepped : isBuiltIn;
}

/** With `home`, it is a side branch of that thread's chart. */
function readThread(
  reader: Reader,
  run: FlowRun,
  parent: Thread | null,
  saved: SavedThread,
  frame: Frame,
  home?: Thread,
): Thread {
  const node = nodeFor(reader, run.actor as Entity, frame, text(saved.node, 'a node id'));
  const thread = home?.addSide(node) ?? new Thread(run, parent, frame.program, frame.vars, node);
  thread.event = reader.decoder.value(saved.event);
  const { activity } = saved;
  // As in a hot reload, a node that has been edited starts again.
  if (
    activity &&
    suits(node, activity) &&
    isSameNode(frame.saved.nodes[saved.node], frame.program.chart.nodes[node.id])
  ) {
    thread.activity = readActivity(reader, thread, activity, frame);
  }
  if (thread.activity === null || frame.program.watches) reader.restarting.push(thread);
  if (frame.program.watches) readWatches(reader, thread, saved.watches);
  readBookmarks(reader, thread, saved.bookmarks);
  if (saved.sides !== undefined && !thread.isChartRoot) refuse('a side branch', "a chart's own", saved.node);
  for (const side of saved.sides ?? []) readThread(reader, run, parent, side, frame, thread);
  return thread;
}

export function readFlow(reader: Reader, entity: Entity, saved: NonNullable<SavedObject['flow']>): FlowRun {
  const frame = readFrame(reader, saved.thread);
  const { program, vars } = frame;
  const run = new FlowRun(reader.engine.runner, entity, program);
  if (saved.ended) {
    run.root = new Thread(run, null, program, vars, program.nodes.get(saved.thread.node) ?? program.start);
    run.root.alive = false;
    run.outcome = saved.outcome;
  } else run.root = readThread(reader, run, null, saved.thread, frame);
  return run;
}
