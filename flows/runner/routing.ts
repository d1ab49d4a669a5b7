import {
  type CompiledEdge,
  type CompiledEdges,
  type CompiledGroup,
  type CompiledTriggers,
  isInGroup,
} from '../compiler/program.ts';
import type { Evaluate } from '../expressions/scope.ts';
import { Branches, threadsBelow } from './branches.ts';
import type { Thread } from './thread.ts';
import type { EventWait } from './waits.ts';

/** What an event, a condition or a time does to one thread. */
export interface Match {
  readonly thread: Thread;
  /** `null` ends the thread's `waitFor`. */
  readonly edge: CompiledEdge | null;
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

function firstEdge(thread: Thread, on: CompiledEdges | null, name: string, data: unknown): CompiledEdge | null {
  const edges = on?.get(name);
  if (edges === undefined) return null;
  for (let i = 0; i < edges.length; i++) {
    if (holds(thread, edges[i].condition, data)) return edges[i];
  }
  return null;
}

/** A group that also holds a node above the thread is that node's to answer for. So is one that the main branch is in. */
function isAnothers(thread: Thread, group: CompiledGroup): boolean {
  const isIn = (other: Thread): boolean =>
    other.vars === thread.vars &&
    (isInGroup(other.node, group) || (other.activity instanceof Branches && other.activity.children.some(isIn)));
  const home = thread.branchRoot.rare?.home;
  return thread.isBelow((node) => isInGroup(node, group)) || (!!home && isIn(home));
}

/** The node, groups and chart whose edges a thread takes, innermost first, each with itself if it is a group. */
export function scopesOf(thread: Thread): [CompiledTriggers, CompiledGroup | null][] {
  const { node, isChartRoot } = thread;
  const scopes: [CompiledTriggers, CompiledGroup | null][] = [[node, null]];
  for (let group = node.group; group !== null; group = group.parent) {
    if (!isChartRoot && isAnothers(thread, group)) break;
    scopes.push([group, group]);
  }
  if (isChartRoot) scopes.push([thread.program, null]);
  return scopes;
}

/** It walks the scopes without `scopesOf`, which allocates. */
function innermostMatch(thread: Thread, name: string, data: unknown): Match | null {
  const { activity, node } = thread;
  if (activity?.awaitedEvent === name && holds(thread, (activity as EventWait).condition, data)) {
    return { thread, edge: null, group: null, failure: null };
  }
  let edge = firstEdge(thread, node.on, name, data);
  if (edge !== null) return { thread, edge, group: null, failure: null };

  const isRoot = thread.isChartRoot;
  for (let group = node.group; group !== null; group = group.parent) {
    if (!isRoot && isAnothers(thread, group)) break;
    edge = firstEdge(thread, group.on, name, data);
    if (edge !== null) return { thread, edge, group, failure: null };
  }
  edge = isRoot ? firstEdge(thread, thread.program.on, name, data) : null;
  return edge === null ? null : { thread, edge, group: null, failure: null };
}

export function failed(thread: Thread, error: unknown): Match {
  return { thread, edge: null, group: null, failure: { error } };
}

/** The match of a thread itself, whatever runs below it. */
export function matchOf(thread: Thread, name: string, data: unknown): Match | null {
  try {
    return innermostMatch(thread, name, data);
  } catch (error) {
    return failed(thread, error);
  }
}

/** Every parallel branch and side branch gets its innermost match. A thread is asked only if nothing below it matched. */
export function collectMatches(thread: Thread, name: string, data: unknown, matches: Match[] = []): Match[] {
  const before = matches.length;
  if (thread.activity instanceof Branches) {
    for (const child of thread.activity.children) collectMatches(child, name, data, matches);
  }
  const match = matches.length === before ? matchOf(thread, name, data) : null;
  if (match !== null) matches.push(match);
  if (thread.rare !== null) for (const side of thread.rare.sides) collectMatches(side, name, data, matches);
  return matches;
}

/** Every `also` edge that an event matches, once for each chart. They hide no other edge, and none hides them. */
export function sideMatches(root: Thread, name: string, data: unknown): Match[] {
  const matches: Match[] = [];
  for (const thread of threadsBelow(root)) {
    if (!thread.program.sideEvents?.has(name)) continue;
    try {
      for (const edge of scopesOf(thread).flatMap(([{ also }]) => also?.get(name) ?? [])) {
        if (matches.some((match) => match.edge === edge && match.thread.vars === thread.vars)) continue;
        if (holds(thread, edge.condition, data)) matches.push({ thread, edge, group: null, failure: null });
      }
    } catch (error) {
      matches.push(failed(thread, error));
    }
  }
  return matches;
}
