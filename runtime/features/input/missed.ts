import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';

/** A press or a release that a pause has kept from the objects of a clock. */
export interface MissedEdge {
  readonly clock: string;
  /** The key, button or control. */
  readonly what: string;
  /** Only a release is made up for. */
  readonly release?: { readonly name: string; readonly data: unknown; readonly ids: readonly number[] };
}

/** Objects that heard a press must hear its release, so one that comes during a pause is kept for when that ends. */
export class Missed {
  static readonly rewinds = true;
  /** The list is replaced, never edited. */
  edges: readonly MissedEdge[] = [];
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Notes a press or, with its event, a release. One of each cancel out. */
  note(what: string, name?: string, data?: unknown, listeners?: readonly Entity[]): void {
    const { inputs, audience } = this.#engine;
    for (const clock of inputs.blocked) {
      const last = this.edges.find((edge) => edge.clock === clock && edge.what === what);
      if (last !== undefined) {
        if (!last.release !== !name) this.edges = this.edges.filter((edge) => edge !== last);
      } else if (name === undefined) this.edges = [...this.edges, { clock, what }];
      else {
        const ids = (listeners ?? audience.of(name)).filter((each) => each.clock.name === clock).map(({ id }) => id);
        this.edges = [...this.edges, { clock, what, release: { name, data, ids } }];
      }
    }
  }

  /** Sends the releases of the pauses that have ended. */
  deliver(): void {
    if (this.edges.length === 0) return;
    const engine = this.#engine;
    for (let i = 0; i < this.edges.length; i++) {
      const edge = this.edges[i];
      if (engine.clock(edge.clock).blocksInput) continue;
      this.edges = this.edges.filter((other) => other !== edge);
      i -= 1;
      const { name = '', data, ids = [] } = edge.release ?? {};
      for (const id of ids) engine.scene.withId(id)?.notify(name, data);
      engine.queue.flush();
    }
  }
}
