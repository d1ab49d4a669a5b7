import type { Json } from '../../../flows/model.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { Thread } from '../../../flows/runner/thread.ts';
import { setOwn } from '../../kernel/copy.ts';
import { Decoder } from '../../kernel/decoder.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { Parts } from '../../kernel/parts.ts';
import { refuse } from '../../kernel/require.ts';
import { itemAt } from '../../kernel/saved-fields.ts';
import { EMPTY_STATE } from '../../kernel/state.ts';
import type { Action, Watcher } from '../../scene/action.ts';
import type { BehaviorClass } from '../../scene/define-behavior.ts';
import type { Effect } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SaveReader } from '../../scene/stored.ts';
import { ChartChoice } from './charts.ts';
import { constantAt } from './constants.ts';
import type { SaveData, SavedAction } from './format.ts';
import { SaveError } from './save-error.ts';

/** An active node of a save that the chart no longer has. */
export interface MissingNode {
  /** The name of the chart. */
  readonly chart: string;
  /** The id that the node had. */
  readonly node: string;
  /** The name of the object. Undefined for a chart of the scene. */
  readonly object: string | undefined;
  /** The chart's variables, which the migration may change. */
  readonly vars: Record<string, unknown>;
}

/** What `world.restore` takes besides the save. */
export interface RestoreOptions {
  /** Gives the id of the node to go to in place of one that is gone. If that does the same, it carries on in mid-action. */
  migrate?(missing: MissingNode): string | undefined;
  /** Lets the source text in objects' `functions` run. Defaults to the world's setting. */
  allowCode?: boolean;
  /** False leaves out the state, objects and other parts that this game declares and the saved one did not. Default true. */
  patch?: boolean;
}

/** What the parts of a restore share while they are built beside the running world, which they do not touch. */
export class Reader extends Parts<SaveReader> implements SaveReader {
  readonly engine: Engine;
  readonly data: SaveData;
  readonly keys: Fields;
  readonly options: RestoreOptions;
  readonly allowCode: boolean;
  readonly decoder: Decoder;
  readonly charts: ChartChoice;
  entities: Entity[] = [];
  /** Threads whose nodes start again, or that may have new edges to watch. */
  readonly restarting: Thread[] = [];
  /** What was given to `run`, and carries on. */
  readonly resuming: Effect[] = [];
  /** Changes to the world, which cannot fail. They are made once all has been read. */
  readonly atCommit: (() => void)[] = [];
  readonly atRefusal: (() => void)[] = [];
  /** Where effects were not subscribed in the order of the scene: each behaviour's place in their order. */
  readonly effectsRanks = new Map<object, number>();
  readonly #actions: [Action, SavedAction][] = [];
  readonly #byId = new Map<number, Action>();
  readonly #unfilled: (() => void)[] = [];

  constructor(engine: Engine, data: SaveData, options: RestoreOptions) {
    super();
    this.engine = engine;
    this.keys = data as unknown as Fields;
    this.data = data;
    this.options = options;
    this.allowCode = options.allowCode ?? engine.allowCode;
    this.decoder = new Decoder(data.shared, (reference) => this.#resolve(reference));
    // Before the charts, whose unknown nodes may only be those of a missing system.
    for (const admit of engine.features.each('admit')) admit(this);
    this.charts = new ChartChoice(engine, data.charts, data.scenes?.visited ?? []);
    for (const entity of engine.scene.entities.values()) {
      for (const behavior of entity.behaviors) engine.behaviors.remember(behavior);
    }
  }

  /** An object outside the scene may name a behaviour that no world has resolved yet. */
  behaviorNamed(name: string, mayBeUnknown: boolean): BehaviorClass | undefined {
    const Class = this.engine.behaviors.recall(name);
    if (Class !== undefined || mayBeUnknown) return Class;
    return this.refuse(`it needs the behaviour "${name}"; add it to the world's behaviors`);
  }

  refuse(reason: string): never {
    throw new SaveError(`the save cannot be opened: ${reason}`);
  }

  /** Custom fields may refer to any object, so they wait for `fill`. */
  fillLater(holder: object, fields: Json | undefined): void {
    if (fields === undefined) return;
    this.whenObjectsExist(() => {
      for (const [key, value] of Object.entries(this.fieldsIn(fields))) setOwn(holder, key, value);
    });
  }

  whenObjectsExist(read: () => void): void {
    this.#unfilled.push(read);
  }

  fill(): void {
    for (const read of this.#unfilled) read();
  }

  fieldsIn(json: Json): Record<string, unknown> {
    const fields = this.decoder.value(json);
    return isPlainObject(fields) ? fields : refuse('fields', 'an object', fields);
  }

  /** The reading that one of the save's clocks has. */
  ticksOf(clockName: string): number {
    return this.data.clocks.find(({ name }) => name === clockName)?.ticks ?? this.data.step;
  }

  addAction(action: Action, saved: SavedAction): void {
    this.#actions.push([action, saved]);
    if (saved.parked && !(saved.id < 0)) return;
    if (this.#byId.has(saved.id)) throw new RangeError(`it has two actions with the id ${saved.id}`);
    this.#byId.set(saved.id, action);
  }

  action(id: number): Action {
    const action = this.#byId.get(id);
    if (action === undefined) throw new RangeError(`a chart waits for action ${id}, which it does not hold`);
    return action;
  }

  watch(id: number, watcher: Watcher): Action {
    const action = this.action(id);
    action.watcher = watcher;
    return action;
  }

  /** Each object's in their order, but for those whose node has started again. */
  keptActions(): Action[] {
    return this.#actions
      .filter(([action, saved]) => !saved.awaited || action.watcher !== null)
      .map(([action]) => action);
  }

  #resolve(reference: Fields): unknown {
    const { $: kind, object, index, chart, path } = reference;
    if (kind === 'constant') return constantAt(this.charts, chart, path);
    if (kind === 'emptyState') return EMPTY_STATE;
    if (kind === 'world') return this.engine.world;
    if (kind === 'object') return itemAt(this.entities, index, 'object').object;
    if (kind === 'behavior') return itemAt(itemAt(this.entities, object, 'object').behaviors, index, 'behaviour');
    return this.engine.features.first('resolve', (resolve) => resolve(reference, this));
  }
}
