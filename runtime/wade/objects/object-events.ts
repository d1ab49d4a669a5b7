import { RECORD } from '../../core/internals.ts';
import { SceneObject as CoreObject } from '../../scene/scene-object.ts';
import { engine } from '../game.ts';
import type { Actor } from './entity.ts';
import { methodsOver } from './facade.ts';
import { nameOf, numberOr } from './lenient.ts';
import { listeners } from './listeners.ts';

/** The core's types know only declared events, and a game has its own. */
const core = CoreObject.prototype as unknown as Record<string, (...args: unknown[]) => void>;

export const identityMethods = methodsOver<Actor>()({
  getName() {
    return this[RECORD].title;
  },
  setName(name?: unknown) {
    this[RECORD].rename(nameOf(name));
  },
  listenFor(event: unknown) {
    listeners.add(this[RECORD], String(event));
  },
  stopListeningFor(event: unknown) {
    listeners.remove(this[RECORD], String(event));
  },
  isListeningFor(event: unknown) {
    return listeners.has(this[RECORD], String(event));
  },
});

export const eventMethods = methodsOver<Actor>()({
  process(name: unknown, data?: unknown) {
    return this[RECORD].process(String(name), data, true);
  },
  processEvent(name: unknown, data?: unknown) {
    return this[RECORD].process(String(name), data, true);
  },
  schedule(time: unknown, name: unknown, data?: unknown) {
    core.schedule.call(this, Math.max(numberOr(time, 0), 0), String(name), data);
  },
  /** It fires at most once a step. */
  interval(time: unknown, name: unknown, data?: unknown, variance?: unknown) {
    const ms = Math.max(numberOr(time, 0), 1000 / engine.stepsPerSecond);
    core.interval.call(this, ms, String(name), data, Math.abs(numberOr(variance, 0)));
  },
  unschedule(name: unknown) {
    core.unschedule.call(this, String(name));
  },
});
