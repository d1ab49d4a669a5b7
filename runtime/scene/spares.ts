import type { Action } from './action.ts';
import type { Entity } from './entity.ts';

type Kind<Made extends Action> = new (entity: Entity, ...rest: never[]) => Made;

/** Enough for a large crowd that swings between two kinds of action. */
const MOST_OF_A_KIND = 4096;

/**
 * Actions that are done, and that nothing refers to any more. One that has just ended is in the processor's cache, and
 * using it again leaves the garbage collector nothing to copy.
 */
export class Spares {
  static readonly rewinds = true;
  /** Only of the classes that have been asked for. */
  private readonly lists = new Map<unknown, Action[]>();

  /** `keeper` takes the place of its object, which must be free to leave. */
  keep(action: Action, keeper: Entity): void {
    const list = this.lists.get(action.constructor);
    if (list === undefined || list.length >= MOST_OF_A_KIND) return;
    action.entity = keeper;
    list.push(action);
  }

  take(kind: Kind<Action>): Action | undefined {
    const list = this.lists.get(kind);
    if (list === undefined) this.lists.set(kind, []);
    return list?.pop();
  }
}

/** An unstarted action for an object, if there is a spare one. The caller sets the fields of its class. */
export function spareOf<Made extends Action>(kind: Kind<Made>, entity: Entity): Made | undefined {
  const action = entity.live ? entity.engine?.spares.take(kind) : undefined;
  if (action === undefined) return undefined;
  action.entity = entity;
  action.phase = 'new';
  return action as Made;
}
