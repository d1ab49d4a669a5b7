import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

/** Lists, for one reader such as a renderer, the objects that were added, changed or removed since it last looked. */
export interface ChangeFeed {
  /**
   * Visits each such object, perhaps twice. One that has left has no `engine`, or another one.
   * `onlyFrames` says that its animations have moved on, and no more.
   * With `skipMoves` it leaves out what motion tables change, for a reader that walks them itself.
   */
  drain(visit: (entity: Entity, onlyFrames: boolean) => void, skipMoves?: boolean): void;
  close(): void;
}

const MOST_FEEDS = 30;

/** Change tracking, which costs nothing until somebody opens a feed. */
export class Changes {
  /** One bit for each open feed. */
  open = 0;
  readonly #engine: Engine;
  readonly #lists: Entity[][] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  note(entity: Entity): void {
    entity.changedIn |= this.open;
    this.list(entity);
  }

  list(entity: Entity): void {
    const missing = this.open & ~entity.listedIn;
    entity.listedIn |= missing;
    for (let index = 0; missing >> index !== 0; index++) {
      if ((missing >> index) & 1) this.#lists[index].push(entity);
    }
  }

  /** The first `drain` visits the whole scene. */
  openFeed(): ChangeFeed {
    const engine = this.#engine;
    let index = 0;
    while ((this.open >> index) & 1) index += 1;
    if (index >= MOST_FEEDS) throw new RangeError(`a world can have at most ${MOST_FEEDS} views`);
    const bit = 1 << index;
    const list: Entity[] = [];
    let drainedAt = engine.motionCount;
    let closed = false;
    this.#lists[index] = list;
    this.open |= bit;
    for (const entity of engine.scene.entities.values()) {
      entity.listedIn &= ~bit;
      this.note(entity);
    }

    const drain: ChangeFeed['drain'] = (visit, skipMoves = false) => {
      if (list.length === 0 && drainedAt === engine.motionCount) return;
      for (let i = 0; i < list.length; i++) {
        const entity = list[i];
        const onlyFrames = (entity.changedIn & bit) === 0;
        // The bits of one that has gone to another world are that world's.
        if (entity.engine === engine) {
          entity.listedIn &= ~bit;
          entity.changedIn &= ~bit;
        }
        visit(entity, onlyFrames);
      }
      list.length = 0;
      if (drainedAt === engine.motionCount || closed || skipMoves) return;
      drainedAt = engine.motionCount;
      for (const { entities } of engine.clocks.flatMap((clock) => clock.tables)) {
        for (const entity of entities) if (entity !== null && !entity.hidden) visit(entity, false);
      }
    };
    const close = (): void => {
      if (closed) return;
      closed = true;
      drain(() => {});
      this.open &= ~bit;
    };
    return { drain, close };
  }
}
