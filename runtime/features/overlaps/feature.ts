import { itemAt } from '../../kernel/saved-fields.ts';
import type { Feature } from '../../scene/feature.ts';
import { Overlaps } from './overlaps.ts';
import { SpatialIndex } from './spatial-index.ts';

type SavedOverlaps = [object: number, ids: number[]][];

/** `onOverlap`, and the index by which sprites are found in an area. */
export const overlaps: Feature = {
  name: 'overlaps',

  endStep: (engine) => engine.part(Overlaps).deliver(),
  halt: (entity, engine) => engine.part(Overlaps).forget(entity),
  leave: (_entity, engine) => engine.part(SpatialIndex).noteRemoval(),

  records: (engine) => [engine.part(Overlaps)],
  savedKeys: ['overlaps'],
  save(writer) {
    const { touching } = writer.engine.part(Overlaps);
    writer.keys.overlaps = Array.from(touching, ([entity, ids]) => [writer.objectIndex(entity), [...ids]]);
  },
  restore({ engine, keys, entities, atCommit }) {
    const saved = keys.overlaps as SavedOverlaps;
    const touching = new Map(saved.map(([index, ids]) => [itemAt(entities, index, 'object'), [...ids]]));
    atCommit.push(() => Object.assign(engine.part(Overlaps), { touching }));
  },
};
