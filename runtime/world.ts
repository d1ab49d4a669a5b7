import type { Observable, SchedulerLike } from 'rxjs';
import { resolveLimits } from '../flows/limits.ts';
import type { FlowChart } from '../flows/model.ts';
import type { FlowStatus } from '../flows/runner/flow-run.ts';
import { View } from './features/camera/view.ts';
import { addSystems, runOf } from './features/game-systems/add-systems.ts';
import type { System } from './features/game-systems/define-system.ts';
import { GameFiles } from './features/game-systems/system-run.ts';
import { Assets } from './features/images/assets.ts';
import { checkedPixels, type Pixels } from './features/images/pixels.ts';
import { Path } from './features/paths/path.ts';
import { ScenePaths } from './features/paths/scene-paths.ts';
import { addSheets } from './features/sheets/add-sheets.ts';
import { SheetError } from './features/sheets/sheet-error.ts';
import { readSheets } from './features/sheets/sources.ts';
import { TagIndex } from './features/tags/tags.ts';
import { type Clock, TOLERANCE } from './kernel/clock.ts';
import { setOwn } from './kernel/copy.ts';
import type { GameError } from './kernel/errors.ts';
import { ON_CREATE, RECORD } from './kernel/internals.ts';
import type { Point } from './kernel/math/geometry.ts';
import { aboveZero, atLeast, finite, oneOf, point, refuse, text, wholeNumber } from './kernel/require.ts';
import { applyRecipe, initialState, type Recipe, type WorldState } from './kernel/state.ts';
import { FRAME_STREAM, hotStream, STATE_STREAM } from './kernel/streams.ts';
import type { TraceEntry } from './kernel/trace.ts';
import { BUILT_IN } from './objects/built-in.ts';
import type { SceneData } from './objects/data.ts';
import { flowStatusOf, SceneObject } from './objects/scene-object.ts';
import { addChartDefinitions } from './scene/chart-definitions.ts';
import { startSceneChart } from './scene/director.ts';
import { dispose } from './scene/dispose.ts';
import { Engine } from './scene/engine.ts';
import type { EventName, Events, Payload } from './scene/event-types.ts';
import { registerCharts, reloadFlow } from './scene/reload-flow.ts';
import { GameScheduler } from './scene/scheduler.ts';
import { type SpawnOptions, spawnByCode } from './scene/spawn.ts';
import { step } from './scene/step.ts';
import type { Snapshot } from './scene/stored.ts';
import { type Checkpoint, type RewindOptions, rewind, takeCheckpoint } from './storage/checkpoints/checkpoint.ts';
import type { RestoreOptions } from './storage/saves/reader.ts';
import { restore } from './storage/saves/restore.ts';
import { findSaveGaps, type SaveGaps, takeSnapshot } from './storage/saves/snapshot.ts';
import { changeScene } from './storage/scene-files/change-scene.ts';
import { loadScene, registerScenes } from './storage/scene-files/load.ts';
import { openEngine, WorldInput } from './world-input.ts';
import { type Definitions, OPTIONS, type WorldOptions } from './world-options.ts';

export type { Definitions, WorldOptions };

/** A chart that belongs to the scene. */
export interface SceneChart {
  /** Its active nodes and its variables, or how it ended. */
  getFlowStatus(): FlowStatus;
  /** Cancels it, with whatever it is in the middle of. */
  stop(): void;
}

const MOST_STEPS_A_CALL = 5;

/** A scene and its time. Any number of worlds can share a process. */
export class World<State extends object = WorldState> extends WorldInput {
  /** @internal */
  override readonly [RECORD]: Engine;
  /** An RxJS scheduler on the main clock, for operators such as `debounceTime`, `delay` and `timer`. */
  readonly scheduler: SchedulerLike;
  /** The part of a step that `advance` has not yet used. */
  #leftover = 0;

  /** @internal */
  constructor(options: WorldOptions<State>) {
    super();
    for (const key of Object.keys(options)) oneOf(OPTIONS, key, 'each option of createWorld');
    const { seed = 1, stepsPerSecond = 60 } = options;
    this[RECORD] = new Engine(this as unknown as World, {
      seed: typeof seed === 'string' ? seed : finite(seed, 'createWorld: seed'),
      stepsPerSecond: aboveZero(stepsPerSecond, 'createWorld: stepsPerSecond'),
      limits: resolveLimits(options.limits),
      allowCode: options.allowCode === true,
      state: initialState(options.state === undefined ? {} : options.state, 'createWorld: state'),
      features: BUILT_IN,
    });
    this.scheduler = new GameScheduler(this[RECORD]);
    const { size } = options;
    if (size)
      this[RECORD]
        .part(View)
        .resize(aboveZero(size.x, 'createWorld: size.x'), aboveZero(size.y, 'createWorld: size.y'));
    this.register(options);
    (options as { [ON_CREATE]?: (world: unknown) => void })[ON_CREATE]?.(this);
  }

  /** Adds definitions to those given to `createWorld`. */
  register({
    flows = [],
    behaviors = [],
    nodes = [],
    functions = [],
    sheets = [],
    images = {},
    readPixels,
    systems = [],
    files = {},
    scenes = {},
  }: Definitions): void {
    const engine = openEngine(this, 'register');
    if (typeof sheets !== 'object') refuse('sheets', 'a list of sheets, or an object of sheets by name', sheets);
    const read = readSheets(sheets);
    if (read.faults.length > 0) throw new SheetError(undefined, read.faults);
    registerScenes(engine, scenes);
    addSheets(engine, read.sheets);
    engine.behaviors.add(behaviors);
    addChartDefinitions(engine, { nodes, functions });
    engine.part(GameFiles).add(files);
    addSystems(engine, systems);
    registerCharts(engine, flows);
    for (const [name, image] of Object.entries(images)) engine.part(Assets).register(name, image);
    if (readPixels !== undefined && typeof readPixels !== 'function') refuse('readPixels', 'a function', readPixels);
    engine.part(Assets).readPixels = readPixels ?? engine.part(Assets).readPixels;
  }

  /** One of its systems, with that system's state and objects. It throws if the world does not have it. */
  system<Context>(system: System<Context>): Context {
    return runOf(this[RECORD], system) as Context;
  }

  /** Returns what it was given. An object's `onAddToScene` gets `params`. */
  add<Added extends SceneObject<object> | Path>(objectOrPath: Added, params?: unknown): Added {
    const { scene } = openEngine(this, 'add');
    if (objectOrPath instanceof SceneObject) scene.add(objectOrPath[RECORD], params);
    else if (objectOrPath instanceof Path) this[RECORD].part(ScenePaths).addPath(objectOrPath);
    else refuse('add: its argument', 'a SceneObject or a Path', objectOrPath);
    return objectOrPath;
  }

  /** Adds a clone of a template, named `template#N`, and returns it. */
  spawn<ObjectState extends object = SceneObject['state']>(
    template: SceneObject<ObjectState> | string,
    options: SpawnOptions = {},
  ): SceneObject<ObjectState> {
    return spawnByCode(openEngine(this, 'spawn'), template, options) as SceneObject<object> as SceneObject<ObjectState>;
  }

  /** What is not in the scene is ignored. */
  remove(objectPathOrName: SceneObject<object> | Path | string | null | undefined): void {
    const { scene } = this[RECORD];
    const given = objectPathOrName;
    const found =
      typeof given === 'string' ? (scene.find(given)?.object ?? this[RECORD].part(ScenePaths).findPath(given)) : given;
    if (found instanceof SceneObject) scene.remove(found[RECORD]);
    else if (found instanceof Path) this[RECORD].part(ScenePaths).removePath(found);
    else if (found !== undefined && found !== null)
      refuse('remove: its argument', 'an object, a path or a name', found);
  }

  /** The object of that name, if it is in the scene. */
  get<ObjectState extends object = SceneObject['state']>(name: string): SceneObject<ObjectState> | undefined {
    return this[RECORD].scene.find(name)?.object as SceneObject<ObjectState> | undefined;
  }

  /** The path of that name, if it is in the scene. */
  getPath(name: string): Path | undefined {
    return this[RECORD].part(ScenePaths).findPath(name);
  }

  /** A copy of an image's pixels; `undefined` for an unknown name. It throws if only the size is known. */
  getImage(name: string): Pixels | undefined {
    const assets = this[RECORD].part(Assets);
    return assets.has(text(name, 'getImage: name')) ? checkedPixels(assets.pixels(name), name) : undefined;
  }

  /** In the order in which they were added, templates included. */
  objects(): SceneObject[] {
    return Array.from(this[RECORD].scene.entities.values(), (entity) => entity.object);
  }

  /** The objects that have a tag, oldest first, but for templates. */
  tagged(tag: string): SceneObject[] {
    return this[RECORD]
      .part(TagIndex)
      .all(text(tag, 'tagged: tag'))
      .map(({ object }) => object);
  }

  /** The nearest of those to a point, or to an object other than itself; undefined if none is within the radius. */
  nearest(tag: string, from: SceneObject<object> | Point, radius = Infinity): SceneObject | undefined {
    const self = from instanceof SceneObject ? from[RECORD] : null;
    const { x, y } = self ?? point(from, 'nearest: from');
    if (radius !== Infinity) atLeast(0, radius, 'nearest: radius');
    return this[RECORD].part(TagIndex).nearest(text(tag, 'nearest: tag'), x, y, radius, self)?.object;
  }

  /** Removes every object and path, and stops the scene's charts. State, clocks, layers and the camera stay. */
  clear(): void {
    this[RECORD].scene.clear();
  }

  /** Clears the scene, ends all that is scheduled, and completes every stream. The world cannot be used again. */
  dispose(): void {
    dispose(this[RECORD]);
  }

  /** Adds a scene's paths and objects to those already there, and starts its chart. */
  load(sceneData: SceneData<FlowChart | string>, options?: { allowCode?: boolean }): void {
    loadScene(openEngine(this, 'load'), sceneData, options);
  }

  /**
   * Swaps to one of the game's `scenes` at the end of the step, or of the next. The state and persistent objects stay.
   * It throws at once for an unknown name, or a scene with errors.
   */
  changeScene(name: string): void {
    changeScene(openEngine(this, 'changeScene'), text(name, 'changeScene: name'));
  }

  /** The name of the present scene among the game's `scenes`. Empty if it has none. */
  getSceneName(): string {
    return this[RECORD].scene.name;
  }

  /** Starts a chart that belongs to the scene. It hears the world's events; its scene nodes need a `target`. */
  runFlowChart(chart: FlowChart): SceneChart {
    const engine = openEngine(this, 'runFlowChart');
    const director = startSceneChart(engine, chart, false);
    return { getFlowStatus: () => flowStatusOf(director), stop: () => engine.scene.remove(director) };
  }

  /** The whole world as JSON. From a handler, call it through `afterStep`. What it cannot hold is listed in `unsaved`. */
  snapshot(): Snapshot {
    return takeSnapshot(this[RECORD]);
  }

  /**
   * Carries on from a snapshot, or its JSON text, with new objects: look them up again with `get`.
   * On an error it throws a `SaveError`, and changes nothing.
   */
  restore(snapshot: Snapshot | string, options: RestoreOptions = {}): void {
    restore(this[RECORD], snapshot, options);
  }

  /** What a save would list in `unsaved` and `restarted` now. With both empty, a save or a rewind is exact. */
  saveGaps(): SaveGaps {
    return findSaveGaps(this[RECORD]);
  }

  /** A cheap mark in memory, of all that a save holds. From a handler, call it through `afterStep`. */
  checkpoint(): Checkpoint {
    return takeCheckpoint(this[RECORD]);
  }

  /**
   * Goes back, or forward, to one of its checkpoints, in place. Objects keep their identity and their subscribers.
   * Those removed since come back, and those added since go. No handler hears of it.
   */
  rewind(checkpoint: Checkpoint, options: RewindOptions = {}): void {
    rewind(this[RECORD], checkpoint, options);
  }

  /** True after a rewind, until the steps that had been taken have been taken again. Their sounds are not played twice. */
  get replaying(): boolean {
    return this[RECORD].replayUntil >= 0;
  }

  /** A game may keep a field of its own under this name, which then hides the flag. */
  set replaying(value: boolean) {
    setOwn(this, 'replaying', value);
  }

  /** Puts a chart in place of every one of its name, with their variables and their unchanged running nodes. */
  reloadFlow(chart: FlowChart): void {
    reloadFlow(openEngine(this, 'reloadFlow'), chart);
  }

  /** How many steps it has taken. */
  get stepCount(): number {
    return this[RECORD].stepCount;
  }

  /** The fixed rate of its steps. Default 60. */
  get stepsPerSecond(): number {
    return this[RECORD].stepsPerSecond;
  }

  /** In milliseconds, from whole steps. No clock's scale or pause changes it. */
  get time(): number {
    return this[RECORD].time;
  }

  /** Takes whole steps, whatever the real time. */
  step(count = 1): void {
    const engine = openEngine(this, 'step');
    const { queue } = engine;
    wholeNumber(0, count, 'step: count');
    if (queue.busy || queue.resting)
      throw new Error('step: a world cannot be stepped from inside one of its own handlers or streams');
    queue.enter();
    try {
      for (let i = 0; i < count && !engine.disposed; i++) step(engine);
    } finally {
      queue.leave();
    }
  }

  /**
   * Calls a function once, when the present step has ended. It may then `snapshot`, `restore` or change the scene, as no
   * handler can. Outside a step it runs when the present event has been handled, or at once.
   */
  afterStep(callback: () => void): void {
    if (typeof callback !== 'function') refuse('afterStep: callback', 'a function', callback);
    openEngine(this, 'afterStep').queue.whenAtRest(callback);
  }

  /** Turns real time into whole steps, and returns how many. It takes 5 at most, and drops the backlog. */
  advance(elapsedMs: number): number {
    const due = this.#leftover + this[RECORD].ticksIn(atLeast(0, elapsedMs, 'advance: elapsedMs'));
    const whole = Math.floor(due + TOLERANCE);
    const count = Math.min(whole, MOST_STEPS_A_CALL);
    this.#leftover = whole > count ? 0 : Math.max(due - whole, 0);
    if (count > 0) this[RECORD].advancedTo = this.stepCount + count;
    this.step(count);
    return count;
  }

  /** How far `advance` has come towards the next step, from 0 to 1: what a renderer interpolates by. */
  get stepFraction(): number {
    return this.#leftover;
  }

  /** Clocks are made on first use. An object's `clock` field names its own. */
  clock(name = 'main'): Clock {
    return this[RECORD].clock(text(name, 'clock: name'));
  }

  /** The number of each step, just after `onUpdate`. */
  get frame$(): Observable<number> {
    return hotStream(this[RECORD], FRAME_STREAM);
  }

  /** Seeded; from 0 up to, but not including, 1. */
  random(): number {
    return this[RECORD].random();
  }

  /** Immutable. Change it with `update`. */
  get state(): Readonly<State> {
    return this[RECORD].state as State;
  }

  /** The present state, and then each new one. */
  get state$(): Observable<Readonly<State>> {
    return hotStream(this[RECORD], STATE_STREAM, () => this.state);
  }

  /** Changes the state through an immer draft. */
  update(recipe: Recipe<State>): void {
    this[RECORD].setState(applyRecipe(this[RECORD].state as State, recipe));
  }

  /** Sends an event now, to the world's stream and to every object that listens. */
  emit<Name extends EventName>(name: Name, ...data: Payload<Name>): void;
  emit(name: string, data?: unknown): void {
    this[RECORD].broadcaster.emit(text(name, 'emit: name'), data);
  }

  /** The payloads of an event that is emitted, or comes as input. */
  event$<Name extends EventName>(name: Name): Observable<Events[Name]> {
    return hotStream(this[RECORD], text(name, 'event$: name'));
  }

  /** Throws in handlers, effects and nodes. With no subscriber, the outermost call finishes its work and then throws. */
  get error$(): Observable<GameError> {
    return this[RECORD].faults.stream.asObservable();
  }

  /** All that happens, as it happens. For tools: a subscriber must not change the world. */
  get trace$(): Observable<TraceEntry> {
    return this[RECORD].trace$;
  }
}

/** Makes a world with an empty scene, at step 0. */
export function createWorld<State extends object = WorldState>(options: WorldOptions<State> = {}): World<State> {
  return new World(options);
}
