import type { FlowChart } from '../../flows/model.ts';
import type { FlowRun } from '../../flows/runner/flow-run.ts';
import type { Actor } from '../../flows/runner/host.ts';
import type { Receiver } from '../kernel/event-queue.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { EMPTY_STATE, frozen } from '../kernel/state.ts';
import { POSITION_STREAM, STATE_STREAM, type StreamOwner, type Streams } from '../kernel/streams.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import { type Action, Channel, type Motion } from './action.ts';
import type { Columns } from './columns.ts';
import type { Effect } from './effects.ts';
import type { Engine } from './engine.ts';
import type { Family } from './family.ts';
import type { GameClock } from './game-clock.ts';
import { callHandlers, hasHandler } from './handlers.ts';
import { showPosition } from './object-class.ts';

import type { SpriteRecord } from './sprite-record.ts';

/** What few objects have. It is kept apart so that the others stay small. Features add fields of their own. */
export interface Extras {
  /** `listenFor` sets true and `stopListeningFor` false. Either overrides what handlers and streams imply. */
  listening?: Map<string, boolean>;
  /** False if handlers alone do not make it listen. */
  autoListen?: boolean;
  /** What `onAddToScene` was given. */
  params?: unknown;
  /** As its data form gave it. */
  addToScene?: { autoListen?: boolean; params?: unknown };
  effects?: Set<Effect>;
  family?: Family;
  /** The `parent` of its data, until a scene has that object. */
  parentName?: string | undefined;
  /** Member name to source text. */
  functions?: Record<string, string>;
  /** Set while `functions` has text that nobody has allowed to run. */
  codeWithheld?: boolean;
}

/** A straight line at a steady velocity, in units a second. */
export interface Course {
  readonly kind: string;
  readonly velocityX: number;
  readonly velocityY: number;
  /** Called when the object was put somewhere else. */
  displaced(): void;
}

/** A class of its own, so that an engine knows its fields for numbers, and reading a position boxes none. */
class Spot {
  declare readonly x: number;
  declare readonly y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }
}

const ORIGIN: Spot = Object.freeze(new Spot(0, 0));
const NONE: readonly never[] = Object.freeze([]);

/** The record behind a SceneObject. */
export class Entity implements Actor, Receiver, StreamOwner {
  static readonly rewinds = true;
  static readonly notRewound = ['streams', 'listedIn', 'changedIn'];
  // What each action and event reads comes first, so that it shares the fewest cache lines.
  readonly object: SceneObject;
  /** In a scene, its position is kept there, from the index `at`. Outside one it is kept in `loose`. */
  columns: Columns | null = null;
  at = 0;
  /** Set while it is in a scene. */
  engine: Engine | null = null;
  /** In a scene, not a template, and not being removed: only then do its actions run. */
  live = false;
  /** Only while it is in a scene. */
  clock = null as unknown as GameClock;
  /** The straight move that it is on, which carries on from wherever it is put. */
  move: Course | null = null;
  /** One bit for each change feed that already lists it; and for each that lists more than a new animation frame. */
  listedIn = 0;
  changedIn = 0;
  /** The head of the list of its actions. */
  newest: Action | null = null;
  flow: FlowRun | null = null;
  streams: Streams | null = null;
  state: object = EMPTY_STATE;
  /** Counts up with each `add` in a world. */
  id = 0;
  /** It stands for the world or for a chart of the scene, and no query finds it. */
  hidden = false;
  /** Both lists are replaced, never edited, so that a handler may change them in mid-walk. */
  behaviors: readonly object[] = NONE;
  sprites: readonly SpriteRecord[] = NONE;

  private loose = ORIGIN;
  rotation = 0;
  name = '';
  /** Set while its effects start. Their actions hold back their first events until after `onAddToScene`. */
  entering = false;
  /** It has been in a scene, and is not now. */
  removed = false;
  template = false;
  clockName = 'main';
  /** The key of the object in a scene's data that it was made or cloned from, for a patch to find it by. */
  origin = '';
  chart: FlowChart | null = null;
  rare: Extras | null = null;

  constructor(object: SceneObject) {
    this.object = object;
  }

  get extras(): Extras {
    this.rare ??= {};
    return this.rare;
  }

  get label(): string {
    return this.name === '' ? `#${this.id}` : this.name;
  }

  get parent(): SceneObject | null {
    return this.rare?.family?.parent?.entity.object ?? null;
  }

  get exists(): boolean {
    return this.engine !== null;
  }

  /** The action that sets its position, unless that only keeps it where it is. */
  get motion(): Motion | null {
    const motion = (this.move ?? this.actionOn(Channel.position)) as Motion | null;
    return motion?.resting ? null : motion;
  }

  get velocity(): Point {
    const { motion } = this;
    motion?.refresh();
    return { x: motion?.velocityX ?? 0, y: motion?.velocityY ?? 0 };
  }

  // The setters tell nobody, and a straight move takes no notice of them: `place` is for that.

  get x(): number {
    return this.columns !== null ? this.columns.values[this.at] : this.loose.x;
  }

  set x(x: number) {
    if (this.columns !== null) this.columns.values[this.at] = x;
    else this.loose = new Spot(x, this.y);
  }

  get y(): number {
    return this.columns !== null ? this.columns.values[this.at + 1] : this.loose.y;
  }

  set y(y: number) {
    if (this.columns !== null) this.columns.values[this.at + 1] = y;
    else this.loose = new Spot(this.x, y);
  }

  /** Takes its position to a scene's columns or, with `null`, out of them. */
  keepPositionIn(columns: Columns | null): void {
    const { x, y } = this;
    this.columns?.remove(this.at);
    this.columns = columns;
    this.at = columns?.add(x, y) ?? 0;
    this.loose = columns === null ? new Spot(x, y) : ORIGIN;
    showPosition(this);
  }

  /** Notes that it looks different, or covers another area, than before. */
  touch(): void {
    const changes = this.engine?.changes;
    if (changes !== undefined && (changes.open & ~this.changedIn) !== 0 && !this.hidden) changes.note(this);
  }

  /** `touch`, for when an animation has moved on and nothing else has changed. */
  touchFrame(): void {
    const changes = this.engine?.changes;
    if (changes !== undefined && (changes.open & ~this.listedIn) !== 0 && !this.hidden) changes.list(this);
  }

  /** Puts it somewhere by hand. A move carries on from there. */
  place(x: number, y: number): void {
    this.placeQuietly(x, y);
    if (this.rare?.family !== undefined) this.call(() => this.tellPosition(true));
    else if (this.streams?.has(POSITION_STREAM)) this.tellPosition();
  }

  tellPosition(withChildren = false): void {
    this.call(() => this.publish(POSITION_STREAM, { x: this.x, y: this.y }));
    if (withChildren) this.carry();
  }

  /** Brings its children along, after it has been moved, turned, shown or hidden by hand. */
  carry(): void {
    const family = this.rare?.family;
    if (family !== undefined) this.call(() => family.carry());
  }

  /** Turns it by hand. A turn carries on from there. */
  turnTo(rotation: number): void {
    this.rotation = rotation;
    this.actionOn(Channel.rotation)?.displaced();
    this.touch();
    this.carry();
  }

  setVisible(visible: boolean): void {
    if (this.rare?.family !== undefined) this.rare.family.hidden = !visible;
    for (const sprite of this.sprites) sprite.setVisible(visible);
    this.carry();
  }

  /** `place`, for the motion phase, which tells `position$` itself. */
  placeQuietly(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.move?.displaced();
    this.touch();
  }

  setState(next: unknown): void {
    if (next === this.state) return;
    this.state = frozen(next as object);
    this.engine?.stateWatcher?.(this);
    if (this.engine?.tracing) this.engine.trace(this, { type: 'state', state: next });
    if (this.streams?.has(STATE_STREAM)) this.call(() => this.publish(STATE_STREAM, next));
  }

  /** Runs `work` as one call into its world, if it has one. */
  call<Result>(work: () => Result): Result {
    return this.engine === null ? work() : this.engine.queue.call(work);
  }

  /** Sends a value to one of its streams, through the queue if it has one. */
  publish(key: string, value: unknown): void {
    const { engine, streams } = this;
    if (!streams?.has(key)) return;
    if (engine === null) streams.receive(key, value);
    else streams.post(engine.queue, key, value);
  }

  link(action: Action): void {
    action.older = this.newest;
    if (this.newest !== null) this.newest.newer = action;
    this.newest = action;
  }

  unlink(action: Action): void {
    const { older, newer } = action;
    if (older !== null) older.newer = newer;
    if (newer !== null) newer.older = older;
    else this.newest = older;
    action.older = null;
    action.newer = null;
  }

  /** Oldest first. */
  actions(): Action[] {
    const actions: Action[] = [];
    for (let action = this.newest; action !== null; action = action.older) actions.push(action);
    return actions.reverse();
  }

  actionOn(channel: number): Action | null {
    let action = this.newest;
    while (action !== null && !(action.active && (action.channels & channel) !== 0)) action = action.older;
    return action;
  }

  /** Whether a broadcast of the event reaches it. */
  hears(name: string): boolean {
    const chosen = this.rare?.listening?.get(name);
    if (chosen !== undefined) return chosen;
    if (this.streams?.has(name) || this.chartAwaits(name)) return true;
    if (this.engine?.flows.overhears && this.engine.overhearing.wants(this, name)) return true;
    return this.rare?.autoListen !== false && hasHandler(this, name);
  }

  chartAwaits(name: string): boolean {
    const { flow, engine } = this;
    return flow !== null && engine !== null && flow.running && engine.flows.awaits(flow.root.program, name);
  }

  /** Tells the world that it may listen for other events than before. */
  listeningChanged(): void {
    this.engine?.audience.reconsider(this);
  }

  streamsChanged(key: string): void {
    if (key === POSITION_STREAM) this.engine?.positionWatch.reconsider(this);
    else this.listeningChanged();
  }

  /** Calls its handlers. The WADE drop-in's objects replace this and the next two methods. */
  handle(name: string, data: unknown, ownMethods: boolean): boolean {
    return callHandlers(this, name, data, ownMethods);
  }

  /** Called when it has entered or left the books of a scene. */
  sceneChanged(): void {}

  /** Its clone, if the usual way to make one does not suit it. */
  ownClone(): Entity | null {
    return null;
  }

  /** Sends it an event: to its handlers now, and to its streams and chart through the queue. */
  process(name: string, data: unknown, ownMethods: boolean): boolean {
    const { engine } = this;
    if (engine === null) {
      const consumed = this.handle(name, data, ownMethods);
      this.streams?.receive(name, data);
      return consumed;
    }
    if (this.template) return false;
    const { queue } = engine;
    queue.enter();
    try {
      if (!queue.admits(name)) return false;
      if (this.live) this.queueEvent(name, data);
      return this.handle(name, data, ownMethods);
    } finally {
      queue.leave();
    }
  }

  /** Sends it one of the runtime's own events, which reach live objects only. */
  notify(name: string, data: unknown): boolean {
    return this.live && this.process(name, data, false);
  }

  /** `onUpdate`, which is too frequent to trace. */
  update(): void {
    if (!this.live) return;
    this.post('onUpdate', undefined);
    this.handle('onUpdate', undefined, false);
  }

  /** It is queued before the handlers run, so that listeners hear a cause before what the handlers make of it. */
  queueEvent(name: string, data: unknown): void {
    const engine = this.engine as Engine;
    if (engine.tracing) engine.trace(this, { type: 'event', name, data });
    this.post(name, data);
  }

  private post(name: string, data: unknown): void {
    if (this.streams?.has(name) || this.chartAwaits(name)) this.engine?.queue.post(this, name, data);
    if (this.engine?.flows.overhears) this.engine.overhearing.tell(this, name, data);
  }

  receive(name: string, data: unknown): void {
    this.streams?.receive(name, data);
    const { flow } = this;
    if (flow !== null && this.live) flow.runner.receive(flow, name, data);
  }
}
