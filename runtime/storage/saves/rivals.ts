import type { Action } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import type { ActionForms } from '../../scene/stored.ts';

/** Throws if an object has two actions of which the newer would have replaced the older, such as two moves. */
export function refuseRivals(actions: readonly Action[], forms: ActionForms): void {
  const channelsOf = ({ kind, channels }: Action): number => forms[kind].channels ?? channels;
  const byEntity = new Map<Entity, Action[]>();
  for (const action of actions.filter(channelsOf)) {
    const earlier = byEntity.get(action.entity) ?? [];
    const isRival = (older: Action) =>
      older.phase === action.phase && channelsOf(older) & channelsOf(action) && older.yieldsTo(action);
    const rival = earlier.find(isRival);
    if (rival) throw new Error(`"${action.entity.label}" has a ${rival.kind} and a ${action.kind} at once`);
    earlier.push(action);
    byEntity.set(action.entity, earlier);
  }
}
