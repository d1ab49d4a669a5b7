import type { ObjectView, Scope, WorldView } from '../../../flows/expressions/scope.ts';
import { messageOf } from '../../kernel/errors.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { BoundValue, SpriteRecord } from '../../scene/sprite-record.ts';
import { awaitsImage, type BoundKey, boundValue, compileFormula, type Formula, show } from './binding.ts';

/** What a sprite's bindings have read: an object's state, or a key of the world's. */
type Source = Entity | string | null;

/** Keeps bound sprites up to date. It notes what each has read, and looks at it again only when one of those changes. */
export class Binder {
  readonly #engine: Engine;
  readonly #formulas = new Map<string, Formula>();
  readonly #readers = new Map<Source, Set<SpriteRecord>>();
  readonly #sources = new Map<SpriteRecord, Set<Source>>();
  /** The sources that are keys of the world's state. */
  readonly #worldKeys = new Set<string | null>();
  readonly #polled = new Set<SpriteRecord>();
  readonly #due = new Set<SpriteRecord>();
  #world: object;
  #isWaiting = false;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#world = engine.state;
  }

  formulaOf(source: string): Formula {
    const formula = this.#formulas.get(source) ?? compileFormula(source, this.#engine.flows.dialect);
    this.#formulas.set(source, formula);
    return formula;
  }

  /** For a sprite that has come, or whose bindings have changed. */
  watch(sprite: SpriteRecord): void {
    this.#engine.stateWatcher = this.changed;
    this.#due.add(sprite);
    this.#updateSoon();
  }

  forget(sprite: SpriteRecord): void {
    for (const source of this.#sources.get(sprite) ?? []) {
      const readers = this.#readers.get(source);
      if (readers?.delete(sprite) && readers.size === 0) {
        this.#readers.delete(source);
        this.#worldKeys.delete(source as string);
      }
    }
    this.#sources.delete(sprite);
    this.#polled.delete(sprite);
  }

  /** After a restore or a rewind. What is shown stays, unless its value has changed. */
  startOver(): void {
    for (const sprite of [...this.#sources.keys()]) this.forget(sprite);
    for (const { sprites } of this.#engine.scene.entities.values()) {
      for (const sprite of sprites) if (sprite.bound !== null) this.watch(sprite);
    }
  }

  get isUsed(): boolean {
    return this.#engine.stateWatcher !== null;
  }

  /** An object has a new state or has gone; or, with `null`, the world has a new state. */
  readonly changed = (entity: Entity | null): void => {
    const readers = entity && this.#readers.get(entity);
    for (const sprite of readers ?? []) this.#due.add(sprite);
    if (entity === null ? this.#worldKeys.size > 0 : readers) this.#updateSoon();
  };

  endStep(): void {
    if (this.#polled.size > 0) for (const sprite of this.#polled) this.#due.add(sprite);
    this.#update();
  }

  #updateSoon(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.#engine.queue.whenAtRest(() => {
      this.#isWaiting = false;
      this.#update();
    });
  }

  #update(): void {
    const { state } = this.#engine;
    for (const key of state === this.#world ? NOTHING : this.#worldKeys) {
      if (key !== null && Reflect.get(state, key) === Reflect.get(this.#world, key)) continue;
      for (const sprite of this.#readers.get(key) ?? []) this.#due.add(sprite);
    }
    this.#world = state;
    if (this.#due.size === 0) return;
    const due = [...this.#due].sort((a, b) => a.order - b.order);
    this.#due.clear();
    for (const sprite of due) this.#refresh(sprite);
  }

  #refresh(sprite: SpriteRecord): void {
    const { entity, bound } = sprite;
    this.forget(sprite);
    if (bound === null || !entity?.live || entity.engine !== this.#engine) return;
    const sources = new Set<Source>();
    const scope = this.#scopeFor(entity, sources, () => this.#polled.add(sprite));
    for (const [key, source] of Object.entries(bound.sources) as [BoundKey, string][]) {
      let value: BoundValue = null;
      let failure: unknown;
      try {
        const { evaluate, worldKeys, isPolled } = this.formulaOf(source);
        for (const worldKey of worldKeys) sources.add(worldKey);
        if (isPolled) this.#polled.add(sprite);
        value = boundValue(key, evaluate(scope));
      } catch (error) {
        failure = error;
      }
      if (awaitsImage(sprite, key, value)) {
        this.#polled.add(sprite);
        continue;
      }
      // An error that lasts is reported once.
      if (value === sprite.bound?.shown[key]) continue;
      sprite.bound = { sources: bound.sources, shown: { ...sprite.bound?.shown, [key]: value } };
      if (value !== null) show(sprite, key, value);
      else this.#engine.fault(new Error(`bind ${key}: ${messageOf(failure)}`, { cause: failure }), undefined, entity);
    }
    this.#sources.set(sprite, sources);
    for (const source of sources) {
      this.#readers.set(source, (this.#readers.get(source) ?? new Set()).add(sprite));
      if (typeof source === 'string' || source === null) this.#worldKeys.add(source);
    }
  }

  /** A scope that notes whose state is read. Anything else about an object changes unannounced. */
  #scopeFor(entity: Entity, sources: Set<Source>, poll: () => void): Scope {
    const { view, world } = this.#engine.runner.host;
    const views = new Map<ObjectView, ObjectView>();
    const get = (target: Entity, key: keyof Entity): unknown => {
      if (key !== 'state' && key !== 'object' && key !== 'exists') poll();
      return target[key];
    };
    const watched = (found: ObjectView | undefined): ObjectView | undefined => {
      if (found?.exists !== true) poll();
      if (found === undefined) return undefined;
      sources.add(found as Entity);
      return views.get(found) ?? views.set(found, new Proxy(found as Entity, { get: get as never })).get(found);
    };
    const worldView: WorldView = Object.assign(Object.create(view), {
      findView: (name: string) => watched(view.findView(name)),
      viewOf: (value: object) => view.viewOf(value) && watched(view.viewOf(value)),
      call: (name: string, args: object) => view.call(name, args, { ...scope, selfView: entity, worldView: view }),
    });
    const vars = entity.flow?.root.vars ?? entity.chart?.vars ?? {};
    const scope = {
      vars,
      event: undefined,
      selfView: watched(entity) as ObjectView,
      worldView,
      owner: entity.object,
      world,
    };
    return scope;
  }
}

const NOTHING: readonly never[] = [];
