import { TickClock } from '../kernel/clock.ts';
import type { MotionTable } from './motion-table.ts';

/** A clock of a world, with the tables of what moves on it. */
export class GameClock extends TickClock {
  readonly tables: MotionTable[] = [];

  /** Its one table of a kind, which is made on first use. */
  table<Table extends MotionTable>(Kind: new () => Table): Table {
    const { tables } = this;
    for (let i = 0; i < tables.length; i++) if (tables[i].constructor === Kind) return tables[i] as Table;
    tables.push(new Kind());
    return tables.at(-1) as Table;
  }
}
