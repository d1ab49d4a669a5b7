import { RECORD } from '../../../kernel/internals.ts';
import { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import { engine } from '../game.ts';
import { nameOf, numberOr } from '../lenient.ts';
import type { WadeEntity } from './entity.ts';
import { methodsOver } from './facade.ts';
import { listeners } from './listeners.ts';

/** The core's types know only declared events, and a game has its own. */
const core = CoreObject.prototype as unknown as Record<string, (...args: unknown[]) => void>;

export const identityMethods = methodsOver<WadeEntity>()({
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

/** The core's timers wait for their object to be in the scene. Games schedule a removed object's return. */
function scheduleOnWorld(wadeEntity: WadeEntity, ms: number, name: string, data: unknown): void {
  const call = { name };
  wadeEntity.worldCalls.add(call);
  CoreObject.prototype.wait$
    .call(engine.worldEntity.object, ms)
    .subscribe(() => wadeEntity.worldCalls.delete(call) && wadeEntity.execute(name, data));
}

export const eventMethods = methodsOver<WadeEntity>()({
  process(name: unknown, data?: unknown) {
    return this[RECORD].execute(String(name), data);
  },
  processEvent(name: unknown, data?: unknown) {
    return this[RECORD].process(String(name), data, true);
  },
  schedule(time: unknown, name: unknown, data?: unknown) {
    const ms = Math.max(numberOr(time, 0), 0);
    if (this[RECORD].live) core.schedule.call(this, ms, String(name), data);
    else scheduleOnWorld(this[RECORD], ms, String(name), data);
  },
  /** It fires at most once a step. */
  interval(time: unknown, name: unknown, data?: unknown, variance?: unknown) {
    const ms = Math.max(numberOr(time, 0), 1000 / engine.stepsPerSecond);
    core.interval.call(this, ms, String(name), data, Math.abs(numberOr(variance, 0)));
  },
  unschedule(name: unknown) {
    core.unschedule.call(this, String(name));
    for (const call of this[RECORD].worldCalls) if (call.name === String(name)) this[RECORD].worldCalls.delete(call);
  },
});
