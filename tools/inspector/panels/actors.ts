import { type ActorReport, inspectWorld } from '../../../runtime/index.ts';
import type { Session } from '../session/session.ts';

export function nameOf({ id, object, chart }: ActorReport): string {
  return object ? object.getName() || `#${id}` : chart?.name || 'scene';
}

/** Also for an actor that has left the scene. */
export function nameById(session: Session, id: number): string {
  const actor = inspectWorld(session.world).actor(id);
  return actor ? nameOf(actor) : (id === session.selectedId && session.lastSeen?.name) || `#${id}`;
}
