import { Observable, Subject } from 'rxjs';
import { FlowLibrary } from '../../flows/library.ts';
import type { Limits } from '../../flows/limits.ts';
import type { NodeKind } from '../../flows/nodes/define-node.ts';
import { FlowRunner } from '../../flows/runner/runner.ts';
import { View } from '../features/camera/view.ts';
import { Assets } from '../features/images/assets.ts';
import { Pointer } from '../features/input/pointer.ts';
import { Overlaps } from '../features/overlaps/overlaps.ts';
import { SpatialIndex } from '../features/overlaps/spatial-index.ts';
import { Fraction } from '../features/paths/easing.ts';
import { GameClock } from '../kernel/clock.ts';
import { type FaultPlace, Faults, GameError } from '../kernel/errors.ts';
import { EventQueue } from '../kernel/event-queue.ts';
import { Random } from '../kernel/math/random.ts';
import { Outbox } from '../kernel/outbox.ts';
import { frozen } from '../kernel/state.ts';
import { StepList } from '../kernel/step-list.ts';
import { STATE_STREAM, type StreamOwner, type Streams } from '../kernel/streams.ts';
import type { TraceDetail, TraceEntry } from '../kernel/trace.ts';
import type { Snapshot } from '../storage/saves/format.ts';
import { Declarations } from '../storage/saves/patch/declarations.ts';
import type { World } from '../world.ts';
import type { Action } from './action.ts';
import { Audience } from './audience.ts';
import { BehaviorRegistry } from './behavior-registry.ts';
import { Broadcaster } from './broadcast.ts';
import { Changes } from './changes.ts';
import type { Entity } from './entity.ts';
import { EngineFlowHost } from './flow-host.ts';
import { Inputs } from './inputs.ts';
import { PositionWatch } from './position-watch.ts';
import { Scene } from './scene.ts';

export interface EngineSettings {
  readonly seed: number | string;
  readonly stepsPerSecond: number;
  readonly limits: Limits;
  readonly allowCode: boolean;
  readonly state: object;
  readonly builtInNodes: readonly NodeKind[];
  /** Makes the record of an object that no query finds. */
  readonly createHidden: () => Entity;
}

/** The record behind a World: its parts, and the few services that all of them share. */
export class Engine implements StreamOwner {
  readonly world: World;
  readonly settings: EngineSettings;
  readonly stepsPerSecond: number;
  allowCode: boolean;
  disposed = false;
  /** Whether `trace$` has a subscriber. A field, since every node and action asks. */
  tracing = false;

  stepCount = 0;
  /** The last step that `advance` took. Steps taken by hand are drawn as they are, not interpolated. */
  advancedTo = -1;
  /** How many actions have started. */
  actionCount = 0;
  /** Changes whenever the move tables have been stepped. */
  motionCount = 0;
  state: object;
  readonly generator: Random;
  readonly clocks: GameClock[] = [];
  /** Turns, paths and fades. Straight moves, animations and timers are on their clocks. */
  readonly motions = new StepList();
  /** The straight moves whose every position somebody wants, earliest started first. */
  readonly watchedMoves: Action[] = [];
  /** Lent to each path in turn, as it is applied. */
  readonly fraction = new Fraction(0);
  readonly outbox = new Outbox();

  readonly queue: EventQueue;
  readonly faults = new Faults();
  readonly traceStream = new Subject<TraceEntry>();
  /** The names of sounds to play. */
  readonly soundStream = new Subject<string>();
  /** For a host: its last look at the previous step, and its last chance to give this one input. */
  readonly beforeStep = new Subject<void>();
  /** Each save that is restored, once its scene is in place and before anything starts again. */
  readonly restoreStream = new Subject<Snapshot>();
  streams: Streams | null = null;

  readonly scene = new Scene(this);
  /** Owns the actions that belong to no object: the camera's, and the scheduler's timers. */
  readonly worldEntity: Entity;
  readonly chartAudience = new Audience(this.scene.directorsById);
  readonly audience = new Audience(this.scene.entities, this.chartAudience);
  readonly broadcaster = new Broadcaster(this);
  readonly changes = new Changes(this);
  readonly positions = new PositionWatch();
  readonly index = new SpatialIndex(this);
  readonly overlaps = new Overlaps(this);
  readonly inputs = new Inputs(this);
  readonly pointer = new Pointer(this);
  readonly view = new View(this);
  readonly assets = new Assets(this);
  readonly declared = new Declarations(this);
  readonly behaviors = new BehaviorRegistry();
  readonly flows: FlowLibrary;
  readonly runner: FlowRunner;

  constructor(world: World, settings: EngineSettings) {
    this.world = world;
    this.settings = settings;
    this.stepsPerSecond = settings.stepsPerSecond;
    this.allowCode = settings.allowCode;
    this.state = settings.state;
    this.generator = new Random(settings.seed);
    this.queue = new EventQueue(settings.limits.eventDepth, {
      fault: (error, event) => this.fault(error, event),
      rest: () => this.faults.throwUnheard(),
    });
    this.flows = new FlowLibrary(settings.builtInNodes, settings.limits);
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
    const entity = this.settings.createHidden();
    entity.engine = this;
    entity.id = id;
    entity.clock = this.clock('main');
    entity.hidden = true;
    entity.live = true;
    return entity;
  }

  setState(next: unknown): void {
    if (next === this.state) return;
    this.state = frozen(next as object);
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
    const error = new GameError(cause, this.stepCount, { object, event, ...place });
    if (this.tracing) this.trace(entity, { type: 'error', error });
    this.faults.report(error);
  }

  /** Runs a user's code, and turns a throw into a fault. */
  guard(entity: Entity | null, event: string | undefined, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fault(error, event, entity);
    }
  }

  playSound(name: string): void {
    if (this.tracing) this.trace(null, { type: 'sound', name });
    this.soundStream.next(name);
  }
}
