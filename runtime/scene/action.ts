import { Activity, type Waiter } from '../../flows/runner/activity.ts';
import { Thread } from '../../flows/runner/thread.ts';
import type { Receiver } from '../kernel/event-queue.ts';
import type { ActionStatus } from '../kernel/trace.ts';
import type { Work } from '../kernel/work.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import type { SpriteRecord } from './sprite-record.ts';

/** Why an action ended before it was done. */
export type InterruptReason = 'replaced' | 'stopped' | 'removed';

/** What an action controls. Two that share a channel replace one another. */
export const Channel = { none: 0, position: 1, rotation: 2, opacity: 4, path: 8, camera: 16, text: 32 } as const;

/** `parked`: its object is not in a scene yet. `arrived`: it has reached its end, but not yet told anybody. */
type Phase = 'new' | 'parked' | 'running' | 'arrived' | 'ended';

/** A waiter that may also want to hear of each step's progress. */
export interface Watcher extends Waiter {
  progress?: ((value: unknown) => void) | undefined;
  /** Reads what its `settle` will, to bring that into the processor's cache. */
  readAhead?(): number;
  /** Set if it only passes the news on. */
  readonly relaysTo?: Watcher | undefined;
}

/**
 * Anything that takes time: a move, turn, path, animation, fade or timer. It is a record that belongs to one object.
 * Plain methods, `$` methods and chart nodes all start these, and each ends exactly once.
 */
export abstract class Action extends Activity implements Receiver, Work {
  entity: Entity;
  phase: Phase = 'new';
  /** Counts up with each start in a world. Events of one phase are delivered in this order. */
  order = 0;
  /** The reading of the object's clock when it began. */
  start = 0;
  /** Its place in whatever list steps it, or -1. */
  slot = -1;
  watcher: Watcher | null = null;
  /** Its neighbours among the actions of its object. */
  older: Action | null = null;
  newer: Action | null = null;
  /** Which search for a checkpoint last met it. */
  noted: symbol | null = null;

  constructor(entity: Entity) {
    super();
    this.entity = entity;
  }

  /** A word for traces and saves. */
  abstract get kind(): string;

  get channels(): number {
    return Channel.none;
  }

  /** Only while it runs. */
  protected get engine(): Engine {
    return this.entity.engine as Engine;
  }

  /** Ticks of its clock since it began. */
  protected get elapsed(): number {
    return this.entity.clock.ticks - this.start;
  }

  /** Whether its clock has moved in this step, and since it began. */
  get hadTime(): boolean {
    const { clock } = this.entity;
    return clock.moved && clock.ticks > this.start;
  }

  /** The phase of a step in which it advances. */
  get stepPhase(): 'motion' | 'animation' | 'timer' {
    return 'motion';
  }

  /** Whether it only keeps up a velocity or a spin, with no end to aim for. */
  get isSteady(): boolean {
    return false;
  }

  /** Of an action that sets position: 1 if it sets only x, 2 if only y, and 3 if both. */
  get axes(): number {
    return 3;
  }

  get active(): boolean {
    return this.phase === 'running' || this.phase === 'parked';
  }

  get wantsProgress(): boolean {
    return this.watcher?.progress !== undefined;
  }

  /** Looks up what it needs in a world, and throws if that is missing. Changes nothing else. */
  prepare(_engine: Engine): void {}

  /** Reads its starting values. */
  protected begin(): void {}

  /** Sends the events of its start. */
  announce(): void {}

  /** Joins the list that steps it. */
  abstract enlist(): void;

  /** Joins its lists after a restore. Actions do so in the order of their starts. */
  rejoin(): void {
    this.enlist();
  }

  /** Leaves the list that steps it. */
  abstract delist(): void;

  /** The first half of a phase: changes the scene, and tells nobody. Returns whether there is anything to deliver. */
  advance(): boolean {
    return true;
  }

  /** The second half of a phase. */
  abstract deliver(): void;

  /** Called when the object was put somewhere else, or turned, by hand. */
  displaced(): void {}

  /** Called when its object has gained or lost a sprite. */
  spritesChanged(): void {}

  /** Brings its fields up to date, if a table keeps them. */
  refresh(): void {}

  /** Catches up with edits to its path. */
  findPlace(): void {}

  /** Takes the present step ahead of its phase, and tells nobody. */
  protected catchUp(): void {}

  /** Called when it ends without being done. */
  protected aborted(_status: ActionStatus): void {}

  /** Whether it gives way to a newer action that shares a channel. */
  yieldsTo(_newer: Action): boolean {
    return true;
  }

  /** Whether it ends when the sprite leaves its object. */
  needs(_sprite: SpriteRecord): boolean {
    return false;
  }

  /** How much of it has passed, from 0 to 1; NaN if its end cannot be foreseen. */
  fractionDone(): number {
    return this.elapsed / this.lengthInTicks();
  }

  protected lengthInTicks(): number {
    return Number.NaN;
  }

  /** Makes it older by some ticks, and advances it. Returns whether it has anything to deliver. */
  hurry(ticks: number): boolean {
    this.shift(-ticks);
    return this.advance();
  }

  /** Moves its timeline, for a change of clock. It is not enlisted meanwhile. */
  shift(ticks: number): void {
    this.start += ticks;
  }

  attach(watcher: Watcher): string | undefined {
    this.watcher = watcher;
    this.launch();
    return undefined;
  }

  /** Starts now, or when the object enters a scene. */
  launch(announce = true): void {
    const { entity } = this;
    if (!entity.live) {
      this.phase = 'parked';
      entity.link(this);
      this.replaceRivals();
      return;
    }
    const { engine } = this;
    this.prepare(engine);
    engine.queue.enter();
    try {
      entity.link(this);
      this.activate();
      if (announce) this.announce();
    } finally {
      engine.queue.leave();
    }
  }

  activate(): void {
    const { engine } = this;
    this.phase = 'running';
    this.replaceRivals();
    this.order = ++engine.actionCount;
    this.start = this.entity.clock.ticks;
    this.begin();
    this.enlist();
    if (engine.tracing) this.trace('start');
  }

  interrupt(reason: InterruptReason): void {
    if (this.end(reason)) this.tell('interrupted', reason);
  }

  cancel(): void {
    // While it has a slot, no outbox holds it.
    const isSpare = this.slot >= 0 && this.watcher instanceof Thread;
    this.watcher = null;
    if (this.end('cancelled') && isSpare) this.retire();
  }

  receive(outcome: string, detail: unknown): void {
    const { watcher } = this;
    this.watcher = null;
    if (outcome === 'done' && watcher?.forgets) this.retire();
    watcher?.settle(this, outcome, detail);
  }

  /** In the first half of a phase: frees its channels, so that every handler of the phase sees it finished. */
  protected arrive(): void {
    this.delist();
    this.phase = 'arrived';
  }

  /** In the second half: ends it as done, with its object's event if it has one. */
  protected conclude(event?: string, data?: unknown): void {
    const { entity, engine } = this;
    if (!this.end('done')) return;
    if (event !== undefined) entity.queueEvent(event, data);
    if (this.watcher === null) this.retire();
    else this.tell('done', undefined);
    if (event !== undefined) entity.handle(event, data, false);
    engine.queue.flush();
  }

  /** In the second half: shows a watcher the progress. */
  protected report(value: unknown): void {
    const { queue } = this.engine;
    queue.depth += 1;
    this.watcher?.progress?.(value);
    queue.depth -= 1;
    queue.flush();
  }

  /** In the second half: sends an event along the way. */
  protected notify(event: string, data: unknown): void {
    // A handler of its last event may have removed the object.
    const { engine } = this.entity;
    this.entity.notify(event, data);
    engine?.queue.flush();
  }

  /** Returns false if it had ended already. */
  protected end(status: ActionStatus): boolean {
    const { phase } = this;
    if (phase === 'new' || phase === 'ended') return false;
    const givesWay = phase === 'running' && (status === 'replaced' || status === 'cancelled');
    if (givesWay && this.engine.inputs.wouldStarve(this.order)) this.catchUp();
    if (this.phase === 'running') this.delist();
    this.phase = 'ended';
    this.entity.unlink(this);
    if (status !== 'done') this.aborted(status);
    if (phase !== 'parked' && this.engine.tracing) this.trace(status);
    return true;
  }

  protected tell(outcome: string, detail: unknown): void {
    if (this.watcher === null) return;
    const { engine } = this.entity;
    if (engine === null) this.receive(outcome, detail);
    else if (this.watcher.limitsItself) engine.queue.postAlongside(this, outcome, detail);
    else engine.queue.postSurely(this, outcome, detail);
  }

  /** From here on its record may be another action's. */
  private retire(): void {
    const { engine } = this.entity;
    engine?.spares.keep(this, engine.worldEntity);
  }

  private trace(status: ActionStatus): void {
    this.engine.trace(this.entity, { type: 'action', kind: this.kind, id: this.order, status });
  }

  private replaceRivals(): void {
    const { channels } = this;
    if (channels === Channel.none) return;
    let rival = this.older;
    while (rival !== null && this.phase !== 'ended') {
      if (rival.phase === this.phase && (rival.channels & channels) !== 0 && rival.yieldsTo(this)) {
        rival.interrupt('replaced');
        // Outside a scene its watcher has already run, and may have changed the list.
        rival = this.older;
      } else rival = rival.older;
    }
  }
}

/** An action that the motion phase advances at every step. */
export abstract class SteppedAction extends Action {
  enlist(): void {
    this.engine.motions.add(this);
  }

  delist(): void {
    this.engine.motions.remove(this);
  }

  protected override catchUp(): void {
    const { entity } = this;
    if (this.elapsed <= 0) return;
    this.advance();
    if ((this.channels & Channel.position) !== 0) entity.place(entity.x, entity.y);
  }
}

/** An action that sets its object's position. */
export interface Motion extends Action {
  /** Units a second. */
  readonly velocityX: number;
  readonly velocityY: number;
  /** Set while it only keeps the object where it is. */
  readonly resting?: boolean;
}
