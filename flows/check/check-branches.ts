import type { CheckContext } from './context.ts';
import { type Edge, type Graph, isFork } from './graph.ts';

/** Nested and shared branches are walked once for each fork. A budget of edges keeps that linear. */
const MOST_WALKS = 8;
const SPARE_STEPS = 200_000;

interface Walk {
  readonly faults: Map<Edge, string>;
  /** How many of the walked edges lead to each node. */
  readonly entries: Map<string, number>;
}

/** Checks that each branch of an `all` or a `race` keeps to itself. */
export function checkBranches(context: CheckContext, graph: Graph): void {
  const forks = [...context.nodes.keys()].filter((id) => isFork(context, context.nodes.get(id)));
  if (forks.length > 0) new BranchCheck(context, graph).run(forks);
}

class BranchCheck {
  private readonly context: CheckContext;
  private readonly graph: Graph;
  private readonly entries = new Map<string, number>();
  private stepsLeft = SPARE_STEPS;

  constructor(context: CheckContext, graph: Graph) {
    this.context = context;
    this.graph = graph;
    for (const edges of graph.edges.values()) {
      for (const edge of edges) if (!edge.also) increment(this.entries, edge.to);
      this.stepsLeft += MOST_WALKS * edges.length;
    }
  }

  run(forks: readonly string[]): void {
    const reported = new Set<Edge>();
    for (const fork of forks) {
      if (this.stepsLeft < 0) {
        const message = 'branches nest or are shared too much to be checked from here on: move some into sub-charts';
        this.context.warn('not-checked', { path: ['nodes', fork], atKey: true }, message);
        return;
      }
      let walk = this.walk(fork, new Set());
      // What follows `done` may be most of the chart, so it is walked only if something else leads into a branch.
      if (walk.faults.size > 0 || [...walk.entries].some(([id, count]) => count !== this.entries.get(id))) {
        walk = this.walk(fork, this.after(fork));
      }
      for (const [edge, message] of walk.faults) {
        if (!reported.has(edge)) this.context.error('crossed-branches', { path: edge.path }, message);
        reported.add(edge);
      }
    }
  }

  private edgesOf(id: string): readonly Edge[] {
    const edges = this.graph.edges.get(id) ?? [];
    this.stepsLeft -= edges.length;
    // A side branch is no part of the branch that starts it.
    return edges.filter(({ also }) => !also);
  }

  /** The nodes that follow a fork's `done`. A later fork may run the same branches again. */
  private after(fork: string): Set<string> {
    const found = new Set([fork]);
    for (const id of found) {
      const forks = isFork(this.context, this.context.nodes.get(id));
      for (const { to, outcome } of this.edgesOf(id)) {
        if (id === fork ? outcome === 'done' : !(forks && outcome === 'each')) found.add(to);
      }
    }
    return found;
  }

  private walk(fork: string, after: ReadonlySet<string>): Walk {
    const walk: Walk = { faults: new Map(), entries: new Map() };
    /** Each node or group, with the first node of its branch. */
    const owners = new Map<string, string>();
    const membersSeen = new Map<string, Map<string, number>>();
    const follow = (edge: Edge, branch: string, isHead: boolean): void => {
      const { to } = edge;
      const owner = owners.get(to);
      increment(walk.entries, to);
      const fault = (text: string) => walk.faults.set(edge, `a parallel branch of ${fork} ${text}`);
      if (to === fork) fault(`leads back to it: let the branch end, and loop from the done of ${fork}`);
      else if (after.has(to)) fault(`leads to ${to}, which follows its done: let the branch end instead`);
      else if (owner === undefined) owners.set(to, branch);
      else if (isHead) fault(`is listed twice (${to})`);
      else if (owner !== branch) {
        fault(`crosses into another at ${to}: let both end, and go on from the done of ${fork}`);
      }
    };
    for (const edge of this.edgesOf(fork)) if (edge.outcome === 'each') follow(edge, edge.to, true);
    for (const [id, branch] of owners) {
      for (const edge of this.edgesOf(id)) follow(edge, branch, false);
      // A group's event edges belong to a branch only if all of the group does.
      const group = this.graph.parents.get(id);
      if (group === undefined || owners.has(group)) continue;
      const counts = membersSeen.get(branch) ?? new Map<string, number>();
      membersSeen.set(branch, counts);
      if (increment(counts, group) === this.context.groups.get(group)?.nodes.length) owners.set(group, branch);
    }
    return walk;
  }
}

function increment(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}
