import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../../flows/problem.ts';
import type { ProblemCode } from '../../../flows/problem-codes.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { messageOf } from '../../kernel/errors.ts';
import { Parts } from '../../kernel/parts.ts';
import { initialState } from '../../kernel/state.ts';
import { readSettings } from '../../scene/behavior-settings.ts';
import { type BehaviorData, resolveBehaviors } from '../../scene/behaviors.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { familyOf } from '../../scene/family.ts';
import { newEntity } from '../../scene/object-class.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { readObject } from '../../scene/object-data.ts';
import { persists } from '../../scene/scene.ts';
import type { SceneCheck } from '../../scene/scene-data.ts';
import { type CoreSceneData, itemsOf, objectSlots } from '../../scene/scene-data.ts';
import { SCENE_VERSION, shapeFaultsWith } from './schema.ts';

/** The parts of a scene, made from its data but in no world yet, and all that is wrong outside their charts. */
export class Assembly extends Parts<SceneCheck> implements SceneCheck {
  readonly engine: Engine;
  readonly atLoad: (() => void)[] = [];
  readonly faults: DataFault[];
  /** False if the data is no scene that this version knows, so that nothing more can be said of it. */
  readonly isScene: boolean;
  readonly replaces: boolean;
  readonly entities: Entity[] = [];
  state: object | undefined;
  mayCreate: SceneCheck['mayCreate'];
  readonly #allowCode: boolean;
  /** Parts with an error of shape. They are not built, since that would only say it again. */
  readonly #misshapen: ReadonlySet<string>;
  readonly #objectNames = new Set<string>();

  constructor(engine: Engine, data: CoreSceneData, allowCode: boolean, replaces: boolean) {
    super();
    this.replaces = replaces;
    this.engine = engine;
    this.#allowCode = allowCode;
    this.faults = shapeFaultsWith(data, engine.features);
    this.#misshapen = new Set(this.faults.map(({ path }) => partOf(path)));
    this.isScene = isPlainObject(data as unknown) && !(typeof data.scene === 'number' && data.scene > SCENE_VERSION);
    if (!this.isScene) return;

    if (data.state) this.state = this.attempt(['state'], () => initialState(data.state, 'state'));
    for (const read of engine.features.each('readScene')) read(data, this);
    const slots = objectSlots(data);
    const built = slots.map(({ object, path }) => this.#addObject({ ...object, children: undefined }, path));
    const byName = new Map(slots.map(({ object }, index) => [object.name, built[index]]));
    // The world's own persistent object is the parent, and not this second declaration of it.
    if (replaces) for (const name of byName.keys()) if (this.findInWorld(name as string)) byName.set(name, undefined);
    for (const [index, { object, path, parent }] of slots.entries()) {
      const above = parent === undefined ? object.parent && byName.get(object.parent) : built[parent];
      const isKnown = parent !== undefined || object.parent === undefined || byName.has(object.parent);
      if (!isKnown) this.#checkParent(object.parent as string, [...path, 'parent'], byName.keys());
      else if (above) this.#catch([...path, 'parent'], () => adopt(above, built[index]));
    }
    this.#checkChartNames(data);
  }

  findInWorld(name: string): Entity | undefined {
    const entity = this.engine.scene.find(name);
    return entity && (!this.replaces || persists(entity)) ? entity : undefined;
  }

  #checkChartNames({ flows }: CoreSceneData): void {
    const names = new Set<unknown>();
    for (const [index, chart] of itemsOf(flows).entries()) {
      if (!isPlainObject(chart as unknown)) continue;
      const path = ['flows', index];
      if (!chart.name)
        this.faults.push({
          path,
          code: 'missing-key',
          message: 'each of "flows" needs a name, by which other charts run it',
        });
      else if (names.has(chart.name)) {
        this.faults.push({
          path: [...path, 'name'],
          code: 'duplicate-name',
          message: `"flows" has two charts named ${describeValue(chart.name)}`,
        });
      }
      names.add(chart.name);
    }
  }

  #checkParent(name: string, path: KeyPath, names: Iterable<string | undefined>): void {
    if (typeof name !== 'string' || this.findInWorld(name)) return;
    const hint = didYouMean(
      name,
      [...names].flatMap((each) => each ?? []),
    );
    this.faults.push({
      path,
      code: 'unknown-name',
      message: `the scene has no object named ${describeValue(name)}${hint}`,
    });
  }

  #addObject(data: CoreObjectData, at: KeyPath): Entity | undefined {
    const { scene } = this.engine;
    const faultsBefore = this.faults.length;
    this.#checkBehaviors(data, at);
    const functions = Object.keys(isPlainObject(data.functions) ? data.functions : {});
    if (functions.length > 0 && !this.#allowCode) {
      const message = `"functions" holds source text (${functions.join(', ')}): if you trust it, pass allowCode, or --allow-code to the command`;
      this.faults.push({ path: [...at, 'functions'], atKey: true, code: 'code-not-allowed', message });
    }
    const built = this.engine.features.merged('checkObject', (check) => check(data, at, this));
    const isSound = this.faults.length === faultsBefore;
    const entity = isSound ? this.attempt(at, () => this.#build({ ...data, ...built })) : undefined;

    this.claim(this.#objectNames, data.name, at, 'an object', (name) => scene.find(name));
    return entity;
  }

  #checkBehaviors({ behaviors }: CoreObjectData, at: KeyPath): void {
    for (const [index, behavior] of itemsOf(behaviors).entries()) {
      const name = isPlainObject(behavior) ? behavior.name : behavior;
      if (typeof name !== 'string') continue;
      const path = [...at, 'behaviors', index];
      const Class = this.#catch(path, () => this.engine.behaviors.named(name), 'unknown-behavior');
      const { settings, properties } = behavior as BehaviorData;
      // Settings of the wrong shape have been noted. Those among the properties are checked as it is built.
      if (Class && (isPlainObject(settings) || (settings === undefined && !properties?.settings)))
        this.faults.push(...readSettings(Class.prototype, settings, [...path, 'settings']).faults);
    }
  }

  #build(data: CoreObjectData): Entity {
    const entity = newEntity();
    readObject(entity, data, this.engine.features, this.#allowCode);
    resolveBehaviors(this.engine, entity);
    this.entities.push(entity);
    return entity;
  }

  claim(names: Set<string>, name: unknown, at: KeyPath, what: string, inWorld: (name: string) => unknown): void {
    if (typeof name !== 'string' || name === '') return;
    if (names.has(name) || (!this.replaces && inWorld(name))) {
      this.faults.push({
        path: [...at, 'name'],
        code: 'duplicate-name',
        message: `the scene already has ${what} named "${name}"`,
      });
    }
    names.add(name);
  }

  attempt<Result>(path: KeyPath, build: () => Result): Result | undefined {
    return this.#misshapen.has(partOf(path)) ? undefined : this.#catch(path, build);
  }

  #catch<Result>(path: KeyPath, work: () => Result, code?: ProblemCode): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.faults.push({ path, code, message: messageOf(error) });
      return undefined;
    }
  }
}

function adopt(parent: Entity, child: Entity | undefined): void {
  if (child === undefined) return;
  child.extras.parentName = undefined;
  familyOf(child).setParent(familyOf(parent), true);
}

/** The object, path or layer through which a place leads. */
function partOf(path: KeyPath): string {
  return path.slice(0, 2).join('.');
}
