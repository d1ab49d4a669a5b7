import { type CompiledEdges, type CompiledGroup, type CompiledNode, isInGroup } from '../compiler/program.ts';
import type { Evaluate } from '../expressions/scope.ts';
import { Branches } from './branches.ts';
import type { Thread } from './thread.ts';
import type { EventWait } from './waits.ts';

/** What an event does to one thread. */
export interface Match {
  readonly thread: Thread;
  /** The target of an event edge; `null` ends the thread's `waitFor`. */
  readonly to: CompiledNode | null;
  /** The group whose edge it is. */
  readonly group: CompiledGroup | null;
  /** Set if a condition threw. */
  readonly failure: { readonly error: unknown } | null;
}

function holds(thread: Thread, condition: Evaluate<boolean> | null, data: unknown): boolean {
  if (condition === null) return true;
  const before = thread.event;
  thread.event = data;
  try {
    return condition(thread);
  } finally {
    thread.event = before;
  }
}

function targetOf(thread: Thread, on: CompiledEdges | null, name: string, data: unknown): CompiledNode | null {
  const edges = on?.get(name);
  if (edges === undefined) return null;
  for (let i = 0; i < edges.length; i++) {
    if (holds(thread, edges[i].condition, data)) return edges[i].to;
  }
  return null;
}

/** A group that also holds a node above the thread is that node's to answer for. */
function reachesAbove(thread: Thread, group: CompiledGroup): boolean {
  return thread.isBelow((node) => isInGroup(node, group));
}

function innermostMatch(thread: Thread, name: string, data: unknown): Match | null {
  const { activity, node } = thread;
  if (activity?.awaitedEvent === name && holds(thread, (activity as EventWait).condition, data)) {
    return { thread, to: null, group: null, failure: null };
  }
  let to = targetOf(thread, node.on, name, data);
  if (to !== null) return { thread, to, group: null, failure: null };

  const isRoot = thread.parentInChart === null;
  for (let group = node.group; group !== null; group = group.parent) {
    if (!isRoot && reachesAbove(thread, group)) break;
    to = targetOf(thread, group.on, name, data);
    if (to !== null) return { thread, to, group, failure: null };
  }
  to = isRoot ? targetOf(thread, thread.program.on, name, data) : null;
  return to === null ? null : { thread, to, group: null, failure: null };
}

/** The match of a thread itself, whatever runs below it. */
export function matchOf(thread: Thread, name: string, data: unknown): Match | null {
  try {
    return innermostMatch(thread, name, data);
  } catch (error) {
    return { thread, to: null, group: null, failure: { error } };
  }
}

/** Every parallel branch gets its innermost match. A thread is asked only if nothing below it matched. */
export function collectMatches(thread: Thread, name: string, data: unknown, matches: Match[] = []): Match[] {
  const before = matches.length;
  if (thread.activity instanceof Branches) {
    for (const child of thread.activity.children) collectMatches(child, name, data, matches);
  }
  const match = matches.length === before ? matchOf(thread, name, data) : null;
  if (match !== null) matches.push(match);
  return matches;
}
