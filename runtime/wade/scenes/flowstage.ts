import * as rxjs from 'rxjs';
import { parseFlow } from '../../../flows/index.ts';
import * as runtime from '../../index.ts';
import { isHeld } from '../assets/index.ts';
import { world } from '../game.ts';
import { members as host } from '../host/index.ts';
import { isPaused } from '../host/time.ts';
import { coreOf } from '../objects/index.ts';

/**
 * `wade.flowstage`: the package's exports and the game's world. A second copy of the package would not recognise that
 * world's objects, so classic scripts, the inspector's among them, take all that they need from here.
 */
export const flowstage = {
  ...runtime,
  parseFlow,
  rxjs,
  world,
  /** The Flowstage object under one of the game's. */
  object: coreOf,
  /** Whether the game is neither loading nor paused. */
  mayStep: (): boolean => host.isAppInitialized() && !isHeld() && !isPaused(),
};
