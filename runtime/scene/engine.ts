import { Observable, Subject } from 'rxjs';
import { FlowLibrary } from '../../flows/library.ts';
import type { Limits } from '../../flows/limits.ts';
import { FlowRunner } from '../../flows/runner/runner.ts';
import { type FaultPlace, Faults, GameError } from '../kernel/errors.ts';
import { EventQueue } from '../kernel/event-queue.ts';
import { Random } from '../kernel/math/random.ts';
import { Outbox } from '../kernel/outbox.ts';
import { Parts } from '../kernel/parts.ts';
import { frozen } from '../kernel/state.ts';
import { StepList } from '../kernel/step-list.ts';
import { STATE_STREAM, type StreamOwner, type Streams } from '../kernel/streams.ts';
import type { TraceDetail, TraceEntry } from '../kernel/trace.ts';
import type { World } from '../world.ts';
import type { Action } from './action.ts';
import { Audience } from './audience.ts';
import { BehaviorRegistry } from './behavior-registry.ts';
import { Broadcaster } from './broadcast.ts';
import { Changes } from './changes.ts';
import type { Entity } from './entity.ts';
import type { Features } from './feature.ts';
import { EngineFlowHost } from './flow-host.ts';
import { GameClock } from './game-clock.ts';
import { Inputs } from './inputs.ts';
import { newEntity } from './object-class.ts';
import { Overhearing } from './overhearing.ts';
import { PositionWatch } from './position-watch.ts';
import { Scene } from './scene.ts';
import { Spares } from './spares.ts';
import type { Snapshot } from './stored.ts';
import type { OutsideWait } from './user-activities.ts';

export interface EngineSettings {
  readonly seed: number | string;
  readonly stepsPerSecond: number;
  readonly limits: Limits;
  readonly allowCode: boolean;
  readonly state: object;
  readonly features: Features;
}

/** The record behind a World: the scene, and the services that all features share. Each keeps its own as a `part`. */
export class Engine extends Parts<Engine> implements StreamOwner {
  static readonly rewinds = true;
  static readonly notRewound = [
    'settings',
    'features',
    'allowCode',
    'disposed',
    'tracing',
    'streams',
    'replayUntil',
    'stateWatcher',
    'motionCount',
  ];
  readonly world: World;
  readonly settings: EngineSettings;
  readonly stepsPerSecond: number;
  /** The built-in ones, and then the game's systems. */
  features: Features;
  allowCode: boolean;
  disposed = false;
  /** Whether `trace$` has a subscriber. A field, since every node and action asks. */
  tracing = false;

  stepCount = 0;
  /** The last step that `advance` took. Steps taken by hand are drawn as they are, not interpolated. */
  advancedTo = -1;
  /** After a rewind, the last step that had been taken before, until it has been taken again. Otherwise -1. */
  replayUntil = -1;
  /** How many actions have started. */
  actionCount = 0;
  /** Changes whenever the move tables have been stepped. */
  motionCount = 0;
  state: object;
  readonly generator: Random;
  readonly clocks: GameClock[] = [];
  /** The actions that the motion phase advances at every step. Those that only have a deadline are on their clocks. */
  readonly motions = new StepList();
  /** Actions of the second kind whose progress somebody wants at every step, earliest started first. */
  readonly watched: Action[] = [];
  readonly outbox = new Outbox();
  readonly spares = new Spares();

  readonly queue: EventQueue;
  readonly faults = new Faults();
  readonly traceStream = new Subject<TraceEntry>();
  /** For a host: its last look at the previous step, and its last chance to give this one input. */
  readonly beforeStep = new Subject<void>();
  /** Each save that is restored, once its scene is in place and before anything starts again. */
  readonly restoreStream = new Subject<Snapshot>();
  /** Each checkpoint as it is made, and each that the world has gone back to. */
  readonly checkpointStream = new Subject<object>();
  readonly rewindStream = new Subject<object>();
  streams: Streams | null = null;
  /** Hears at once of each new state of an object, or with `null` of the world. */
  stateWatcher: ((entity: Entity | null) => void) | null = null;

  readonly scene = new Scene(this);
  /** Owns the actions that belong to no object, such as the scheduler's timers. */
  readonly worldEntity: Entity;
  readonly chartAudience = new Audience(this.scene.directorsById);
  readonly overhearing = new Overhearing(this);
  readonly audience = new Audience(this.scene.entities, this.chartAudience, this.overhearing);
  readonly broadcaster = new Broadcaster(this);
  readonly changes = new Changes(this);
  readonly positionWatch = new PositionWatch();
  readonly inputs = new Inputs(this);
  /** The custom nodes that wait on an Observable or a Promise, which no checkpoint can hold. */
  readonly outsideWaits = new Set<OutsideWait>();
  readonly behaviors: BehaviorRegistry;
  readonly flows: FlowLibrary;
  readonly runner: FlowRunner;

  constructor(world: World, settings: EngineSettings) {
    super();
    this.world = world;
    this.features = settings.features;
    this.behaviors = new BehaviorRegistry(this.features.each('behaviors').flat());
    this.settings = settings;
    this.stepsPerSecond = settings.stepsPerSecond;
    this.allowCode = settings.allowCode;
    this.state = settings.state;
    this.generator = new Random(settings.seed);
    this.queue = new EventQueue(settings.limits.eventDepth, {
      fault: (error, event) => this.fault(error, event),
      rest: () => this.faults.throwUnheard(),
    });
    this.flows = new FlowLibrary(this.features.each('nodes').flat(), settings.limits);
    this.runner = new FlowRunner(new EngineFlowHost(this));
    this.worldEntity = this.createHidden(0);
  }

  /** In milliseconds, from whole steps. */
  get time(): number {
    return (this.stepCount * 1000) / this.stepsPerSecond;
  }

  get trace$(): Observable<TraceEntry> {
    return new Observable((subscriber) => {
      const review = (): void => {
        this.tracing = this.traceStream.observed;
      };
      this.traceStream.subscribe(subscriber);
      review();
      return review;
    });
  }

  ticksIn(ms: number): number {
    return (ms * this.stepsPerSecond) / 1000;
  }

  random(): number {
    return this.generator.next();
  }

  /** Clocks are made on first use. */
  clock(name: string): GameClock {
    for (const clock of this.clocks) if (clock.name === name) return clock;
    const clock = new GameClock(name);
    clock.runFromStart(this.stepCount);
    this.clocks.push(clock);
    return clock;
  }

  createHidden(id: number): Entity {
    const entity = newEntity();
    entity.engine = this;
    entity.id = id;
    entity.keepPositionIn(this.scene.columns);
    entity.clock = this.clock('main');
    entity.hidden = true;
    entity.live = true;
    return entity;
  }

  setState(next: unknown): void {
    if (next === this.state) return;
    this.state = frozen(next as object);
    this.stateWatcher?.(null);
    if (this.tracing) this.trace(null, { type: 'state', state: next });
    const { streams, queue } = this;
    if (streams?.has(STATE_STREAM)) queue.call(() => streams.post(queue, STATE_STREAM, next));
  }

  streamsChanged(): void {}

  /** Callers test `tracing` first, so that nothing is built for nobody. */
  trace(entity: Entity | null, detail: TraceDetail): void {
    const step = this.stepCount;
    let head: Omit<TraceEntry, 'type'> = { step };
    if (entity !== null && entity !== this.worldEntity) {
      head = entity.hidden ? { step, objectId: entity.id } : { step, object: entity.label, objectId: entity.id };
    }
    // Spreading several objects into one is far slower, and a busy scene comes here thousands of times a step.
    this.traceStream.next(Object.assign(head, detail));
  }

  fault(cause: unknown, event?: string, entity: Entity | null = null, place?: FaultPlace): void {
    const object = entity === null || entity.hidden ? undefined : entity.label;
    const error = new GameError(cause, this.stepCount, {
      scene: this.scene.name || undefined,
      object,
      event,
      ...place,
    });
    if (this.tracing) this.trace(entity, { type: 'error', error });
    this.faults.report(error);
  }

  /** Runs a user's code, and turns a throw into an error. */
  guard(entity: Entity | null, event: string | undefined, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fault(error, event, entity);
    }
  }
}
