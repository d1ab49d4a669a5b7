import { Subject } from 'rxjs';
import type { Receiver } from '../kernel/event-queue.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

/** An event on the world, and the ids of the objects and charts of the scene that listen for it. */
export interface Broadcast {
  readonly name: string;
  readonly data: unknown;
  readonly objectIds: readonly number[];
}

/** Sends an event to the world's stream and to every object that listens. */
export class Broadcaster implements Receiver {
  /** For tools. */
  readonly announced = new Subject<Broadcast>();
  readonly #engine: Engine;
  /** For each queued broadcast, in order, the last id given out when it was sent. What came later must not hear it. */
  readonly #lastIds: number[] = [];
  readonly #fromPlayer: boolean[] = [];
  #sent = 0;
  #received = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** With `fromPlayer`, a pause may keep it from some objects. */
  emit(name: string, data: unknown, fromPlayer = false): void {
    const engine = this.#engine;
    const { queue } = engine;
    queue.enter();
    try {
      if (!queue.admits(name)) return;
      if (engine.tracing) engine.trace(null, { type: 'event', name, data });
      queue.post(this, name, data);
      this.#fromPlayer[this.#sent] = fromPlayer;
      this.#lastIds[this.#sent++] = engine.scene.entityCount;
      const listeners = this.#listeners(name, fromPlayer);
      if (this.announced.observed) this.#announce(name, data, listeners);
      queue.reached += listeners.length;
      for (let i = 0; i < listeners.length; i++) {
        if (listeners[i].live) listeners[i].handle(name, data, false);
      }
    } finally {
      queue.leave();
    }
  }

  /** To the world's stream and the scene's own charts, but to no object. */
  emitToScene(name: string, data: unknown): void {
    const engine = this.#engine;
    if (!engine.queue.admits(name)) return;
    if (engine.tracing) engine.trace(null, { type: 'event', name, data });
    if (this.announced.observed) this.#announce(name, data, []);
    if (engine.streams?.has(name)) engine.queue.post(engine.streams, name, data);
    for (const director of engine.chartAudience.of(name)) engine.queue.post(director, name, data);
  }

  #listeners(name: string, fromPlayer: boolean): readonly Entity[] {
    const { audience, inputs } = this.#engine;
    return fromPlayer ? audience.of(name).filter(inputs.reaches, inputs) : audience.of(name);
  }

  #announce(name: string, data: unknown, listeners: readonly Entity[]): void {
    const directors = this.#engine.chartAudience.of(name);
    this.announced.next({ name, data, objectIds: [...directors, ...listeners].map(({ id }) => id) });
  }

  /** Listeners are looked up again here, so that a chart which has moved on since `emit` is not missed. */
  receive(name: string, data: unknown): void {
    const engine = this.#engine;
    const fromPlayer = this.#fromPlayer[this.#received];
    const lastId = this.#lastIds[this.#received++];
    if (this.#received === this.#sent) {
      this.#received = 0;
      this.#sent = 0;
    }
    if (engine.queue.isRunaway(name)) return;
    engine.streams?.receive(name, data);
    const directors = engine.chartAudience.of(name);
    for (let i = 0; i < directors.length; i++) {
      if (directors[i].id <= lastId) directors[i].receive(name, data);
    }
    const listeners = this.#listeners(name, fromPlayer);
    for (let i = 0; i < listeners.length; i++) {
      if (listeners[i].live && listeners[i].id <= lastId) listeners[i].receive(name, data);
    }
  }
}
