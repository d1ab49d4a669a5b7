import type { Feature } from '../../scene/feature.ts';
import { ClickToMove } from './click-to-move.ts';
import { Draggable } from './draggable.ts';
import { Follow } from './follow.ts';
import { FourWayWalker } from './four-way-walker.ts';
import { KeyboardControl } from './keyboard-control.ts';

/** The behaviours that data may name in any world. */
export const readyBehaviors: Feature = {
  name: 'behaviors',
  behaviors: [ClickToMove, Draggable, Follow, FourWayWalker, KeyboardControl],
};
