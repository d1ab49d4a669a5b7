import type { FlowChart } from '../../flows/model.ts';
import type { FlowStatus } from '../../flows/runner/flow-run.ts';
import { type Alignment, alignmentOf, setAlignment } from '../features/camera/alignment.ts';
import { setParent } from '../features/family/feature.ts';
import { setSwept } from '../features/overlaps/overlaps.ts';
import { SpriteBase } from '../features/sprites/sprite-base.ts';
import type { SpriteSource } from '../features/sprites/sprite-source.ts';
import { checkedTags, setTag, tagsOf } from '../features/tags/tags.ts';
import { type Properties, type Serialized, serialized } from '../kernel/copy.ts';
import { RECORD } from '../kernel/internals.ts';
import { finite, refuse, text } from '../kernel/require.ts';
import type { ObjectState } from '../kernel/state.ts';
import type { SettingsFor } from '../scene/behavior-settings.ts';
import { addBehavior, type BehaviorData, type BehaviorSource, isNamed, removeBehavior } from '../scene/behaviors.ts';
import { cloneEntity } from '../scene/clone.ts';
import type { BehaviorClass } from '../scene/define-behavior.ts';
import { Entity } from '../scene/entity.ts';
import { takeExtraStep } from '../scene/extra-step.ts';
import { childrenOf } from '../scene/family.ts';
import { OWN_METHODS } from '../scene/handlers.ts';
import { setChart, setTemplate } from '../scene/life-cycle.ts';
import { useObjectClass } from '../scene/object-class.ts';
import { readObject, writeObject } from '../scene/object-data.ts';
import { persists, setPersistent } from '../scene/scene.ts';
import { type FunctionSources, functionsScriptOf, importFunctions } from '../scene/source-functions.ts';
import { BUILT_IN } from './built-in.ts';
import type { SceneObjectData, SerializedObject } from './data.ts';
import { gridPositions } from './grid.ts';
import { ObjectEvents } from './object-events.ts';
import { ObjectMotion } from './object-motion.ts';
import { ObjectSprites } from './object-sprites.ts';

export function flowStatusOf(entity: Entity): FlowStatus {
  return entity.flow?.status() ?? { running: false, active: [], vars: { ...entity.chart?.vars }, outcome: undefined };
}

/**
 * A thing in a scene, with a position, sprites, behaviours, state and perhaps a chart.
 * It has no world until `world.add`; actions that were started earlier begin then.
 */
export class SceneObject<State extends object = ObjectState> extends ObjectSprites<State> {
  /** @internal */
  override readonly [RECORD]: Entity = new Entity(this as unknown as SceneObject);

  /** With `allowCode`, the source text in the data's `functions` runs. */
  constructor(data?: SceneObjectData<State>, options?: { allowCode?: boolean });
  /** From its parts, in WADE's order. */
  constructor(
    sprites?: SpriteSource | readonly SpriteSource[] | null,
    behaviors?: BehaviorSource | readonly BehaviorSource[] | null,
    posX?: number,
    posY?: number,
    name?: string,
  );
  constructor(first?: unknown, second?: unknown, x = 0, y = 0, name?: string) {
    super();
    if (first === undefined && second === undefined && x === 0 && y === 0 && name === undefined) return;
    const { type } = (first ?? {}) as { type?: unknown };
    const isSprite = first instanceof SpriteBase || type === 'Sprite' || type === 'TextSprite';
    if (typeof first === 'object' && first !== null && !Array.isArray(first) && !isSprite) {
      readObject(this[RECORD], first, BUILT_IN, (second as { allowCode?: boolean } | undefined)?.allowCode === true);
    } else {
      readObject(
        this[RECORD],
        { sprites: first, behaviors: second, position: { x: x ?? 0, y: y ?? 0 }, name } as SceneObjectData,
        BUILT_IN,
        false,
      );
    }
  }

  /** Empty if it has none. */
  getName(): string {
    return this[RECORD].name;
  }

  /** No two objects of a scene share a name. */
  setName(name = ''): void {
    const entity = this[RECORD];
    entity.engine?.scene.rename(entity, text(name, 'setName: name'));
    entity.name = text(name, 'setName: name');
  }

  /** Whether a world has it, as a template or not. */
  isInScene(): boolean {
    return this[RECORD].engine !== null;
  }

  /** Whether it is only there to be cloned. */
  isTemplate(): boolean {
    return this[RECORD].template;
  }

  /** A template is there to be cloned: in a scene it is hidden, does nothing, and gets no events. */
  setAsTemplate(toggle = true): void {
    setTemplate(this[RECORD], Boolean(toggle));
  }

  /** Gives it a tag, by which queries and overlaps find it. */
  addTag(tag: string): void {
    setTag(this[RECORD], tag, true);
  }

  /** One that it does not have is ignored. */
  removeTag(tag: string): void {
    setTag(this[RECORD], tag, false);
  }

  /** Whether it has a tag. */
  hasTag(tag: string): boolean {
    return tagsOf(this[RECORD]).includes(tag);
  }

  /** A copy of its tags. */
  getTags(): string[] {
    return [...tagsOf(this[RECORD])];
  }

  /** It then hears of overlaps only with objects that have one of these tags, but on any layer. `null` undoes that. */
  setOverlapTags(tags: readonly string[] | null): void {
    this[RECORD].extras.overlapTags = tags === null ? undefined : checkedTags(tags, 'setOverlapTags: tags');
  }

  /** True finds overlaps all along its way in each step, so that a fast object cannot pass through a thin one. */
  setSwept(swept = true): void {
    setSwept(this[RECORD], Boolean(swept));
  }

  /** From where it now stands, it follows the parent's position, rotation, visibility and removal. `null` frees it. */
  setParent(parent: SceneObject<object> | null): void {
    if (parent !== null && !(parent instanceof SceneObject))
      refuse('setParent: parent', 'a SceneObject or null', parent);
    setParent(this[RECORD], parent?.[RECORD] ?? null);
  }

  /** Null if it has none. */
  getParent(): SceneObject | null {
    return this[RECORD].parent;
  }

  /** In the order in which they came. */
  getChildren(): SceneObject[] {
    return childrenOf(this[RECORD]).map(({ object }) => object);
  }

  /** Whether it stays through `changeScene`, by itself or as a child. */
  isPersistent(): boolean {
    return persists(this[RECORD]);
  }

  /** A persistent object stays, with its children, through `changeScene`. */
  setPersistent(toggle = true): void {
    setPersistent(this[RECORD], Boolean(toggle));
  }

  /** The edges that `setAlignment` chose; `center` by default. */
  getAlignment(): Alignment {
    return alignmentOf(this[RECORD]);
  }

  /** When the screen is resized, the object keeps its distance from these edges. */
  setAlignment(leftRight?: Alignment['x'], topBottom?: Alignment['y']): void {
    setAlignment(this[RECORD], leftRight, topBottom);
  }

  /** Returns the new instance. A name is looked up among the world's `behaviors`. */
  addBehavior<Instance extends object>(behaviorClass: BehaviorClass<Instance>): Instance;
  /** The same, with settings for a ready behaviour or one that declares them. */
  addBehavior<Instance extends object>(
    behaviorClass: BehaviorClass<Instance>,
    settings: SettingsFor<Instance>,
  ): Instance;
  /** The same, by name or as `{ name, settings, properties }`. */
  addBehavior(behavior: string | BehaviorData): object;
  addBehavior(behavior: BehaviorSource, settings?: Properties): object {
    // `forEach` passes an index.
    return addBehavior(this[RECORD], behavior, typeof settings === 'object' ? settings : undefined);
  }

  /** By class or by name; the first by default. */
  getBehavior<Instance extends object>(behaviorClass: BehaviorClass<Instance>): Instance | undefined;
  /** The same, by name. */
  getBehavior(name?: string): object | undefined;
  getBehavior(wanted?: string | BehaviorClass): object | undefined {
    return this[RECORD].behaviors.find((behavior) =>
      typeof wanted === 'function' ? behavior instanceof wanted : !wanted || isNamed(behavior, wanted),
    );
  }

  /** Behaviours are in the order in which they were added. */
  getBehaviorByIndex(index = 0): object | undefined {
    return this[RECORD].behaviors[index];
  }

  /** A copy of the list of its behaviours. */
  getBehaviors(): object[] {
    return [...this[RECORD].behaviors];
  }

  /** Ends its effects too. Returns whether there was one of that name. */
  removeBehavior(name: string): boolean {
    const entity = this[RECORD];
    const behavior = entity.behaviors.find((candidate) => isNamed(candidate, name));
    return removeBehavior(entity, behavior);
  }

  /** Ends its effects too. An index that it does not have is ignored. */
  removeBehaviorByIndex(index: number): void {
    removeBehavior(this[RECORD], this[RECORD].behaviors[index]);
  }

  /** The chart starts now if the object is in a scene, and each time it is added to one. `null` stops it. */
  setFlowChart(flowChartData: FlowChart | null): void {
    setChart(this[RECORD], flowChartData ?? null);
  }

  /** The chart that it was given, whether or not that is running. */
  getFlowChart(): FlowChart | null {
    return this[RECORD].chart;
  }

  /** Its chart's active nodes and variables, or how the chart ended. */
  getFlowStatus(): FlowStatus {
    return flowStatusOf(this[RECORD]);
  }

  /** Runs source text, and makes each function a member of the object. Pass only text that you trust. */
  importFunctions(functionObject: FunctionSources): void {
    importFunctions(this[RECORD], functionObject);
  }

  /** The functions that it has from source text, as one script. */
  getFunctionsScript(): string {
    return functionsScriptOf(this[RECORD]);
  }

  /**
   * One extra step for this object alone, even on a paused clock: its motion, fades, animations and timers advance
   * and send their events. Outside a scene it does nothing.
   */
  step(): void {
    takeExtraStep(this[RECORD]);
  }

  /** The copy has no name, is no template, and is in no scene. */
  clone(positionX?: number, positionY?: number): SceneObject<State> {
    const entity = this[RECORD];
    const x = finite(positionX ?? entity.x, 'clone: positionX');
    const y = finite(positionY ?? entity.y, 'clone: positionY');
    const copy = cloneEntity(entity, BUILT_IN);
    copy.place(x, y);
    return copy.object as unknown as SceneObject<State>;
  }

  /**
   * Makes a grid of clones, with this object at the top left, and returns it by column and then row.
   * If this object is in a scene, the clones join it.
   */
  toGrid(numColumns: number, numRows: number, marginX = 0, marginY = 0): SceneObject<State>[][] {
    const entity = this[RECORD];
    const grid = gridPositions(entity, numColumns, numRows, { x: marginX, y: marginY }).map((cells, column) =>
      cells.map(({ x, y }, row) => (column + row === 0 ? this : SceneObject.prototype.clone.call(this, x, y))),
    );
    const { engine } = entity;
    engine?.queue.call(() => {
      for (const clone of grid.flat().slice(1)) engine.scene.add(clone[RECORD], undefined);
    });
    return grid;
  }

  /** The data from which the constructor makes an object like this. Custom fields that are not plain data are left out. */
  serialize<Stringify extends boolean = false>(
    stringify?: Stringify,
    propertiesToExclude?: readonly string[] | null,
    serializeFunctions = false,
  ): Serialized<SerializedObject<State>, Stringify> {
    const data = writeObject(this[RECORD], BUILT_IN, propertiesToExclude, serializeFunctions);
    return serialized(data as SerializedObject<State>, stringify);
  }
}

for (const { prototype } of [ObjectEvents, ObjectMotion, ObjectSprites, SceneObject]) {
  Object.defineProperty(prototype, OWN_METHODS, { value: true });
}

useObjectClass(SceneObject, ObjectMotion.showPosition);
