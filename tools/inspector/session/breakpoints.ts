import { inspectWorld, type World } from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { type Condition, type Occasion, readCondition, testCondition } from './condition.ts';
import type { Breakpoint, BreakpointSpec, Stop } from './session.ts';

function matches(breakpoint: Breakpoint, occasion: Occasion): boolean {
  if (breakpoint.kind === 'event') return occasion.kind === 'event' && occasion.event === breakpoint.event;
  return occasion.kind === 'node' && occasion.node === breakpoint.node && occasion.chart === breakpoint.chart;
}

/** The breakpoints of a session, and the first that has been hit. */
export class Breakpoints {
  /** Replaced on each change. */
  list: readonly Breakpoint[] = [];
  stop: Stop | undefined;
  /** By their text. Each world has its own, since a rewind or a restart may run the game's scripts afresh. */
  readonly #conditions = new WeakMap<World<object>, Map<string | undefined, Condition | undefined>>();
  #count = 0;

  add(spec: BreakpointSpec, world: World<object>): Breakpoint {
    if (!(spec.kind === 'node' ? spec.node : spec.event)) throw new TypeError('a breakpoint needs a node or an event');
    const condition = this.#conditionIn(world, spec.condition);
    const breakpoint = { ...spec, condition: condition && spec.condition, id: ++this.#count, enabled: true, hits: 0 };
    this.list = [...this.list, breakpoint];
    return breakpoint;
  }

  update(
    id: number,
    { enabled, condition: text }: { enabled?: boolean; condition?: string },
    world: World<object>,
  ): void {
    if (!this.list.some((each) => each.id === id)) throw new RangeError(`there is no breakpoint ${id}`);
    if (text !== undefined) this.#change(id, { condition: this.#conditionIn(world, text) && text });
    if (enabled !== undefined) this.#change(id, { enabled });
  }

  remove(id: number): void {
    this.list = this.list.filter((breakpoint) => breakpoint.id !== id);
  }

  /** Called as it happens, so that a condition sees that moment and not the step's end. */
  check(world: World<object>, actorId: number | undefined, occasion: Occasion): void {
    for (const breakpoint of this.list) {
      const watches = breakpoint.actorId === undefined || breakpoint.actorId === actorId;
      if (!breakpoint.enabled || !watches || !matches(breakpoint, occasion)) continue;
      const actor = actorId === undefined ? undefined : inspectWorld(world).actor(actorId);
      let remark = '';
      try {
        const condition = this.#conditionIn(world, breakpoint.condition);
        const holds = !condition || testCondition(condition, world, actor, occasion);
        if (!holds) continue;
        if (holds !== true) remark = `, and the condition holds for ${holds[RECORD].label}`;
      } catch (error) {
        remark = `, and the condition failed: ${error instanceof Error ? error.message : error}`;
      }
      const hits = breakpoint.hits + 1;
      this.#change(breakpoint.id, { hits });
      const who = actor?.object ? actor.object.getName() || `#${actorId}` : 'the scene';
      const what = occasion.kind === 'node' ? `entered ${occasion.node}` : `heard ${occasion.event}`;
      const step = world.stepCount;
      const message = `${who} ${what} at step ${step}${remark}`;
      this.stop ??= { breakpoint: { ...breakpoint, hits }, actorId, step, message };
    }
  }

  #conditionIn(world: World<object>, text: string | undefined): Condition | undefined {
    const known = this.#conditions.get(world) ?? new Map();
    if (!known.has(text))
      this.#conditions.set(world, known.set(text, readCondition(text, world[RECORD].flows.dialect)));
    return known.get(text);
  }

  #change(id: number, change: Partial<Pick<Breakpoint, 'enabled' | 'hits' | 'condition'>>): void {
    this.list = this.list.map((breakpoint) => (breakpoint.id === id ? { ...breakpoint, ...change } : breakpoint));
  }
}
