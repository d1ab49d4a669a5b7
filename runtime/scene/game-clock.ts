import { TickClock } from '../kernel/clock.ts';
import { MoveTable } from './move-table.ts';

/** A clock of a world, with the positions of the objects that move in straight lines on it. */
export class GameClock extends TickClock {
  readonly moves = new MoveTable();
}
