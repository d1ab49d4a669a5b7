import * as rxjs from 'rxjs';
import { parseFlow } from '../../../../flows/index.ts';
import * as runtime from '../../../index.ts';
import { isHeld } from '../assets/index.ts';
import { world } from '../game.ts';
import { members as host } from '../host/index.ts';
import { isPaused } from '../host/time.ts';
import { coreOf } from '../objects/index.ts';

/** Tools get Flowstage's view of each object, since a game may have put anything in the place of its members. */
function inspectWorld(subject: runtime.World<object>): runtime.WorldReport {
  const report = runtime.inspectWorld(subject);
  const viewOf = (actor: runtime.ActorReport) => ({ ...actor, object: actor.object && coreOf(actor.object) });
  return {
    ...report,
    actors: () => report.actors().map(viewOf),
    actor(id) {
      const actor = report.actor(id);
      return actor && viewOf(actor);
    },
  };
}

/**
 * `wade.flowstage`: the package's exports and the game's world. A second copy of the package would not recognise that
 * world's objects, so classic scripts, the inspector's among them, take all that they need from here.
 */
export const flowstage = {
  ...runtime,
  inspectWorld,
  parseFlow,
  rxjs,
  world,
  /** The Flowstage object under one of the game's. */
  object: coreOf,
  /** Whether the game is neither loading nor paused. */
  mayStep: (): boolean => host.isAppInitialized() && !isHeld() && !isPaused(),
};
