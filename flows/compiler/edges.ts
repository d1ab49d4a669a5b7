import { compileCondition, compileValue } from '../expressions/index.ts';
import type { Dialect } from '../expressions/own-functions.ts';
import type { WaitingEdges } from '../model.ts';
import { triggerName, triggersOf } from '../triggers.ts';
import type { CompiledEdge, CompiledNode, CompiledTriggers, Overheard, WatchedEdge } from './program.ts';

/** Compiles the `on`, `when` and `after` edges of one chart, and notes what they wait for. */
export class EdgeCompiler {
  readonly events = new Set<string>();
  readonly sideEvents = new Set<string>();
  readonly overheard: Overheard[] = [];
  readonly watchKeys = new Set<string>();
  readonly #nodes: ReadonlyMap<string, CompiledNode>;
  readonly #dialect: Dialect;

  constructor(nodes: ReadonlyMap<string, CompiledNode>, dialect: Dialect) {
    this.#nodes = nodes;
    this.#dialect = dialect;
  }

  compile(id: string, holder: WaitingEdges): CompiledTriggers {
    const [on, also] = [new Map<string, CompiledEdge[]>(), new Map<string, CompiledEdge[]>()];
    const watched: WatchedEdge[] = [];
    for (const trigger of triggersOf(holder)) {
      const { event, from, ms } = trigger;
      const edge = {
        to: this.#nodes.get(trigger.to) as CompiledNode,
        condition: trigger.if === undefined ? null : compileCondition(trigger.if, this.#dialect),
        also: trigger.also === true,
        name: triggerName(trigger),
      };
      if (event === undefined) {
        let key = `${id} ${edge.name}`;
        while (this.watchKeys.has(key)) key += '+';
        this.watchKeys.add(key);
        watched.push({ ...edge, key, ms: ms === undefined ? null : compileValue(ms, this.#dialect) });
        continue;
      }
      const key = from === undefined ? event : `${event}\0${from}`;
      if (from !== undefined && !this.events.has(key)) this.overheard.push({ event, from, key });
      this.events.add(key);
      if (edge.also) this.sideEvents.add(key);
      const table = edge.also ? also : on;
      if (!table.get(key)?.push(edge)) table.set(key, [edge]);
    }
    return { on: on.size > 0 ? on : null, also: also.size > 0 ? also : null, watched: watched[0] ? watched : null };
  }
}
