import type { Observable, Subscription } from 'rxjs';
import { RECORD } from '../kernel/internals.ts';
import { atLeast, text } from '../kernel/require.ts';
import { applyRecipe, type Recipe } from '../kernel/state.ts';
import { hotStream, STATE_STREAM } from '../kernel/streams.ts';
import { actionStream, INTERVAL, WAIT } from '../scene/action-stream.ts';
import { PROCESS } from '../scene/combinators.ts';
import { runEffect } from '../scene/effects.ts';
import type { Entity } from '../scene/entity.ts';
import type { EventName, Events, Payload } from '../scene/event-types.ts';
import { setClock } from '../scene/life-cycle.ts';
import { Interval, ScheduledCall, SHORTEST_INTERVAL_MS, unschedule } from '../scene/timer.ts';

function setListening(entity: Entity, name: string, listens: boolean): void {
  entity.extras.listening ??= new Map();
  entity.extras.listening.set(text(name, 'eventName'), listens);
  entity.listeningChanged();
}

/** The part of a SceneObject that deals with state, events, streams and timers. */
export abstract class ObjectEvents<State extends object> {
  /** @internal */
  declare readonly [RECORD]: Entity;

  /** Immutable. Change it with `update`. */
  get state(): Readonly<State> {
    return this[RECORD].state as State;
  }

  /** The present state, and then each new one. */
  get state$(): Observable<Readonly<State>> {
    const entity = this[RECORD];
    return hotStream(entity, STATE_STREAM, () => entity.state as State);
  }

  /** Changes the state through an immer draft. */
  update(recipe: Recipe<State>): void {
    this[RECORD].setState(applyRecipe(this[RECORD].state as State, recipe));
  }

  /** The name of its clock. What it is in the middle of carries on under the new one. */
  get clock(): string {
    return this[RECORD].clockName;
  }

  /** Moves it to another clock, which is made on first use. */
  set clock(name: string) {
    setClock(this[RECORD], text(name, 'clock'));
  }

  /** The payloads of one of its events, broadcasts included. */
  event$<Name extends EventName>(name: Name): Observable<Events[Name]> {
    return hotStream(this[RECORD], text(name, 'event$: name'));
  }

  /**
   * Subscribes for as long as the object is in the scene; outside one, from when it is added.
   * `ActionInterrupted` ends the subscription quietly, and other errors go to `world.error$`.
   * An unpiped `$` action, `sequence`, `together` or `loop` is saved and rewound exactly.
   */
  run(source$: Observable<unknown>): Subscription {
    return runEffect(this[RECORD], source$);
  }

  /**
   * Calls the function of that name on the object and on every behaviour; its streams and chart get it as an event.
   * Returns whether any function returned a truthy value.
   */
  process<Name extends EventName>(functionName: Name, ...data: Payload<Name>): boolean;
  process(functionName: string, data?: unknown): boolean {
    return this[RECORD].process(text(functionName, 'process: functionName'), data, true);
  }

  /** `process`, on subscription: a step of a `sequence` that calls a handler or sends an event, and takes no time. */
  process$<Name extends EventName>(functionName: Name, ...data: Payload<Name>): Observable<never>;
  process$(functionName: string, data?: unknown): Observable<never> {
    return actionStream(PROCESS, this[RECORD], functionName, data);
  }

  /** The same as `process`. */
  processEvent<Name extends EventName>(eventName: Name, ...data: Payload<Name>): boolean;
  processEvent(eventName: string, data?: unknown): boolean {
    return this[RECORD].process(text(eventName, 'processEvent: eventName'), data, true);
  }

  /** Makes broadcasts of an event reach it. Needed only for a handler that is assigned long after it was added. */
  listenFor(eventName: EventName): void {
    setListening(this[RECORD], eventName, true);
  }

  /** Keeps broadcasts and input of that name from it, whatever handlers, streams and chart it has. */
  stopListeningFor(eventName: EventName): void {
    setListening(this[RECORD], eventName, false);
  }

  /** Whether broadcasts and input of that name reach it. */
  isListeningFor(eventName: EventName): boolean {
    return this[RECORD].hears(eventName);
  }

  /** Calls `process` after a time in milliseconds, unless the object is removed first. */
  schedule<Name extends EventName>(time: number, functionName: Name, ...data: Payload<Name>): void;
  schedule(time: number, functionName: string, data?: unknown): void {
    const call = { name: text(functionName, 'schedule: functionName'), data };
    new ScheduledCall(this[RECORD], atLeast(0, time, 'schedule: time'), call).launch();
  }

  /** Calls `process` every so many milliseconds, give or take up to `variance`, until the object is removed. */
  interval<Name extends EventName>(time: number, functionName: Name, ...data: Payload<Name>): void;
  /** The same, with each interval up to `variance` milliseconds longer or shorter, at random. */
  interval<Name extends EventName>(time: number, functionName: Name, data: Events[Name], variance: number): void;
  interval(time: number, functionName: string, data?: unknown, variance = 0): void {
    const call = { name: text(functionName, 'interval: functionName'), data };
    const ms = atLeast(SHORTEST_INTERVAL_MS, time, 'interval: time');
    new Interval(this[RECORD], ms, call, atLeast(0, variance, 'interval: variance')).launch();
  }

  /** Cancels every `schedule` and `interval` of that name. */
  unschedule(eventName: EventName): void {
    this[RECORD].call(() => unschedule(this[RECORD], eventName));
  }

  /** Emits once and completes, after a time on the object's clock. */
  wait$(ms: number): Observable<void> {
    return actionStream(WAIT, this[RECORD], ms);
  }

  /** Emits 0, 1, 2 and so on, every so many milliseconds on the object's clock, give or take up to `varianceMs`. */
  interval$(ms: number, varianceMs = 0): Observable<number> {
    return actionStream(INTERVAL, this[RECORD], ms, varianceMs);
  }
}
