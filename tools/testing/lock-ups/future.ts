import { compileSyntax } from '../../../flows/expressions/compile.ts';
import { VIEW_FIELDS } from '../../../flows/expressions/read.ts';
import type { Scope } from '../../../flows/expressions/scope.ts';
import type { Syntax } from '../../../flows/expressions/syntax.ts';
import type { FlowRun } from '../../../flows/runner/flow-run.ts';
import type { Engine } from '../../../runtime/scene/engine.ts';
import type { Entity } from '../../../runtime/scene/entity.ts';
import { persists } from '../../../runtime/scene/scene.ts';
import { GameScenes } from '../../../runtime/storage/scene-files/game-scenes.ts';
import { actorsOf } from '../charts.ts';
import { hasCode, isRuntimeEvent } from '../listeners.ts';
import { pathOf, readsOf } from '../reads.ts';
import { systemEvent } from '../system-events.ts';
import type { CodeWords } from '../types.ts';
import { mayPass, type Prospect } from './may-pass.ts';
import { isExact, type Write } from './node-facts.ts';
import { anyRunOf, type Place, type Way } from './places.ts';

const ANYTHING: readonly Write[] = [{ path: [], how: 'unknown' }];

/** Whether one path lies inside the other. */
export function overlaps(a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, at) => at >= b.length || key === b[at]);
}

/**
 * Works out all that may yet happen, starting from what is under way and what can come from outside.
 * Every doubt counts as a way out, so a way that is left closed is closed for certain.
 */
export class Future {
  /** False if a chart was too large to follow. */
  isKnown = true;
  /** The game may go to another scene, where anything may happen to the world's state and to persistent objects. */
  mayLeave: boolean;
  readonly #engine: Engine;
  readonly isCoded: boolean;
  readonly #code: Omit<CodeWords, 'strings'>;
  readonly isOutside: (event: string) => boolean;
  readonly #entered = new Set<Place>();
  /** `undefined` stands for any event. */
  readonly #sent = new Set<string | undefined>();
  /** To the world's state and to objects', each with the charts that may make it. */
  readonly #writes = new Map<Write, Set<FlowRun | null>>();
  readonly #closed = new Set<Way>();
  #sceneChanges: boolean;
  #chartsMove = false;
  #hasStartedDormant = false;

  constructor(engine: Engine, standing: readonly Place[], isOutside: (event: string) => boolean, code?: CodeWords) {
    const isCoded = hasCode(engine);
    this.#engine = engine;
    this.isCoded = isCoded;
    this.isOutside = isOutside;
    this.#code = code ?? { hasString: () => isCoded, hasWord: () => isCoded };
    const actions = actorsOf(engine).flatMap((entity) => entity.actions());
    this.#sceneChanges = isCoded || actions.some(({ kind }) => kind !== 'timer');
    const scenes = engine.part(GameScenes);
    this.mayLeave = scenes.next !== null || (scenes.names.length > 0 && this.#code.hasWord('changeScene'));
    for (const place of standing) this.#enter(place);
    // Code may start any chart that it can get at.
    if (isCoded) this.#startDormant();
    for (let moved = true; moved; ) {
      moved = false;
      for (const way of this.#closed) {
        if (!this.mayTake(way)) continue;
        this.#closed.delete(way);
        this.#chartsMove = moved = true;
        if (way.to) this.#enter(way.to);
      }
    }
  }

  canCome(event: string | null): boolean {
    if (event === null || event === 'onUpdate' || event.startsWith('onOverlap')) return true;
    if (systemEvent(this.#engine, event) !== undefined) return true;
    if (isRuntimeEvent(event) && (this.#sceneChanges || (event === 'onFlowChartEnd' && this.#chartsMove))) return true;
    return this.isOutside(event) || this.#sent.has(event) || this.#sent.has(undefined) || this.#code.hasString(event);
  }

  /** Every way by which some chart may yet hear an event. */
  waysOn(event: string): Way[] {
    return [...this.#entered].flatMap(({ ways }) => ways.filter((way) => way.event === event || way.event === null));
  }

  /** Whether a chart may find itself in another scene. */
  travels(run: FlowRun | null): boolean {
    return this.mayLeave && run !== null && persists(run.actor as Entity);
  }

  /** Whether a chart that stood at the way's start could ever take it. */
  mayTake({ from, event, test }: Way): boolean {
    if (this.travels(from.frame.run)) return true;
    if (event !== undefined && !this.canCome(event)) return false;
    return !test || mayPass(test, (syntax) => this.#foresee(syntax, from, event !== undefined));
  }

  #enter(place: Place): void {
    if (this.#entered.has(place)) return;
    this.#entered.add(place);
    const { facts, frame } = place;
    for (const way of place.ways) this.#closed.add(way);
    if (place.lane.isTooLarge) this.isKnown = false;
    for (const event of facts.sends) this.#sent.add(event);
    if (facts.changesScene) this.#sceneChanges = true;
    if (facts.leavesScene) this.mayLeave = true;
    if (facts.spawns) this.#startDormant();
    for (const write of facts.writes) {
      if (write.path[0] !== 'vars') this.#writes.set(write, (this.#writes.get(write) ?? new Set()).add(frame.run));
      else frame.writes.add(write);
    }
    // A loop that is under way goes on writing its variable, and catching errors.
    for (let above = place.thread && place.lane.parent; above; above = above.lane.parent) {
      for (const write of above.facts.writes) above.frame.writes.add(write);
      for (const way of above.ways) if (way.kind === 'mishap') this.#closed.add(way);
    }
    for (const { frame: sub } of place.subCharts()) {
      for (const [name, value] of Object.entries(sub.chart.vars ?? {})) {
        sub.writes.add({ path: ['vars', name], how: 'constant', value });
      }
      for (const write of facts.given) sub.writes.add(write);
    }
  }

  #startDormant(): void {
    if (this.#hasStartedDormant) return;
    this.#hasStartedDormant = true;
    const engine = this.#engine;
    const templates = actorsOf(engine).flatMap(({ live, chart }) => (chart && !live ? [chart] : []));
    for (const chart of new Set([...templates, ...engine.flows.registered()])) {
      this.#enter(anyRunOf(engine, chart).start);
    }
  }

  #foresee(syntax: Syntax, place: Place, hasNewEvent: boolean): Prospect | undefined {
    const writes = readsOf(syntax).flatMap((path) => this.#writesTo(path, place, hasNewEvent));
    const depth = isExact(syntax) ? pathOf(syntax).length : -1;
    const isFollowed = ({ how, path }: Write) =>
      how !== 'unknown' && path.length === depth && path[0] === pathOf(syntax)[0];
    if (!writes.every(isFollowed)) return undefined;
    const { run, vars } = place.frame;
    const scope = { vars, event: place.thread?.event, selfView: run?.actor, worldView: this.#engine.runner.host.view };
    try {
      const now = compileSyntax(syntax, '')(scope as Scope);
      return {
        values: [now, ...writes.flatMap(({ how, value }) => (how === 'constant' ? [value] : []))],
        rises: writes.some(({ how }) => how === 'up'),
        falls: writes.some(({ how }) => how === 'down'),
      };
    } catch {
      // An error moves the chart too.
      return undefined;
    }
  }

  #writesTo(path: string[], { frame, thread }: Place, hasNewEvent: boolean): readonly Write[] {
    const [root, name] = path;
    const isStirring = this.#sceneChanges || this.#chartsMove;
    if (root === 'PI') return [];
    if (this.mayLeave && (root === 'world' || root === 'objects')) return ANYTHING;
    if (root === 'time' || root === 'random' || root === 'call') return ANYTHING;
    // An event's data, or a variable, may hold an object of the scene.
    if (root === 'event') return hasNewEvent || !thread || isStirring ? ANYTHING : [];
    if (root === 'vars') {
      const held = frame.vars[name];
      if (name === undefined || (typeof held === 'object' && held !== null && isStirring)) return ANYTHING;
      return [...frame.writes].filter((write) => overlaps(write.path, path));
    }
    // State may hold a reference to any object.
    if (isStirring && path.slice(root === 'world' ? 2 : 3).some((key) => VIEW_FIELDS.includes(key))) return ANYTHING;
    const field = root === 'world' ? path : ['self', ...path.slice(root === 'self' ? 1 : 2)];
    if (root !== 'world') {
      if (root === 'self' && !frame.run) return ANYTHING;
      const isAbsent = root === 'objects' && name !== undefined && !this.#engine.scene.find(name);
      // Only code can bring an object back. A spawned one has a # in its name.
      if (isAbsent && !this.isCoded && !name.includes('#')) return [];
      if (this.#sceneChanges && (field[1] !== 'state' || isAbsent || name === undefined)) return ANYTHING;
      if (field.length > 1 && field[1] !== 'state') return [];
    }
    if (this.#code.hasWord(field[root === 'world' ? 1 : 2] ?? '')) return ANYTHING;
    return [...this.#writes].flatMap(([write, runs]) => {
      const isOthers = root === 'self' && !write.toAny && !runs.has(frame.run) && !runs.has(null);
      return !isOthers && overlaps(write.path, field) ? [write] : [];
    });
  }
}
