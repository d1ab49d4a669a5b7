import { concat, isObservable, merge, type Observable, type ObservedValueOf, repeat } from 'rxjs';
import { Activity } from '../../flows/runner/activity.ts';
import { refuse, text, wholeNumber } from '../kernel/require.ts';
import { ActionStream, INTERVAL, type StreamKind, streamKind, WAIT } from './action-stream.ts';
import { Combination, kindOf, type Plan } from './combination.ts';
import type { Entity } from './entity.ts';
import { newEntity } from './object-class.ts';

const checkTimes = (times: number): number => (times === Infinity ? times : wholeNumber(0, times, 'loop: times'));

const COMBINATION = streamKind<Plan>({
  name: 'combination',
  check: (parts, times, together) => [Object.freeze(parts), together ? 1 : checkTimes(times), together === true],
  create: (entity, plan) => new Combination(entity, plan),
});

export class CombinedStream<Value = unknown> extends ActionStream<Value> {
  declare readonly args: Plan;

  constructor(...plan: Plan) {
    // One of no parts needs no object.
    super(COMBINATION, plan[0][0]?.entity ?? newEntity(), plan);
  }

  override outline(): string {
    const [parts, times, together] = this.args;
    return `${kindOf(times, together)}(${parts.map((part) => part.outline())})`;
  }
}

function areActions(name: string, parts: readonly unknown[]): parts is ActionStream[] {
  for (const part of parts)
    if (!isObservable(part)) refuse(`${name}: each action`, 'a $ action or an Observable', part);
  return parts.every((part) => part instanceof ActionStream);
}

/**
 * Plays actions one after another, as `concat` does. Unpiped, it runs as records, and so is saved and rewound exactly.
 * Any other Observable among them works too, but makes the whole plain RxJS.
 */
export function sequence<Actions extends readonly Observable<unknown>[]>(
  ...actions: Actions
): Observable<ObservedValueOf<Actions[number]>> {
  return areActions('sequence', actions) ? new CombinedStream(actions, 1, false) : (concat(...actions) as never);
}

/** Plays actions side by side, as `merge` does, until the last is done. If one is interrupted, the rest are cancelled. */
export function together<Actions extends readonly Observable<unknown>[]>(
  ...actions: Actions
): Observable<ObservedValueOf<Actions[number]>> {
  return areActions('together', actions) ? new CombinedStream(actions, 1, true) : (merge(...actions) as never);
}

/** Plays an action again each time that it is done, as `repeat` does: `times` in all, or by default for ever. */
export function loop<Value>(action: Observable<Value>, times = Infinity): Observable<Value> {
  checkTimes(times);
  if (!areActions('loop', [action])) return action.pipe(repeat(times));
  // A looping sequence is the commonest case, and needs only one record.
  const isSequence = action instanceof CombinedStream && action.args[1] === 1 && !action.args[2];
  return new CombinedStream(isSequence ? action.args[0] : [action as ActionStream], times, false);
}

/** `process$`, which takes no time. */
class Processing extends Activity {
  readonly kind = 'process';
  readonly entity: Entity;
  readonly #call: readonly [name: string, data: unknown];

  constructor(entity: Entity, call: readonly [name: string, data: unknown]) {
    super();
    this.entity = entity;
    this.#call = call;
  }

  attach(): string {
    this.entity.process(...this.#call, true);
    return 'done';
  }

  cancel(): void {}
}

export const PROCESS = streamKind({
  name: 'process',
  check: (name: string, data: unknown) => [text(name, 'process$: functionName'), data],
  create: (entity, call) => new Processing(entity, call),
});

/** The `$` actions that need no feature. */
export const coreStreams: readonly StreamKind[] = [WAIT, INTERVAL, PROCESS];
