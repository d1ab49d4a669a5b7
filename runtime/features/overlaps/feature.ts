import { declaredOnly, isNew } from '../../kernel/outline.ts';
import { itemAt } from '../../kernel/saved-fields.ts';
import { shape } from '../../kernel/shapes.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { checkedTags } from '../tags/tags.ts';
import { Overlaps, setSwept } from './overlaps.ts';
import { SpatialIndex } from './spatial-index.ts';

export interface OverlapKeys {
  /** It then hears of overlaps only with objects that have one of these tags, but on any layer. */
  overlapTags?: readonly string[];
  /** True finds overlaps all along its way in each step, so that a fast object cannot pass through a thin one. */
  swept?: boolean;
}

type Data = CoreObjectData & OverlapKeys;
type SavedOverlaps = [object: number, ids: number[]][];

/** `onOverlap`, and the index by which sprites are found in an area. */
export const overlaps: Feature = {
  name: 'overlaps',

  objectKeys: () => ({ overlapTags: shape.list(shape.text), swept: shape.flag }),
  extras: ['overlapTags', 'swept'],
  readObject(entity, { overlapTags, swept }: Data, place) {
    if (overlapTags !== undefined) entity.extras.overlapTags = checkedTags(overlapTags, `${place}: overlapTags`);
    setSwept(entity, swept === true);
  },
  writeObject: ({ rare }) => ({
    ...(rare?.overlapTags && { overlapTags: [...rare.overlapTags] }),
    ...(rare?.swept && { swept: true }),
  }),
  outlineObject: ({ overlapTags, swept }: Data) => ({ overlapTags, swept: swept || undefined }),
  patchObject(entity, { overlapTags }: Data, versions) {
    if (isNew(declaredOnly(versions), 'overlapTags')) entity.extras.overlapTags ??= overlapTags && [...overlapTags];
    if (isNew(declaredOnly(versions), 'swept')) setSwept(entity, true);
  },

  beforeMotion: (engine) => engine.part(Overlaps).beforeMotion(),
  settle: (engine) => engine.part(Overlaps).afterMotion(),
  start: (entity, engine) => engine.part(Overlaps).review(entity),
  endStep: (engine) => engine.part(Overlaps).deliver(),
  halt: (entity, engine) => engine.part(Overlaps).forget(entity),
  leave: (_entity, engine) => engine.part(SpatialIndex).noteRemoval(),

  records: (engine) => [engine.part(Overlaps)],
  savedKeys: ['overlaps'],
  save(writer) {
    const { touching, gone } = writer.engine.part(Overlaps);
    writer.keys.overlaps = Array.from(touching, ([entity, ids]) => [writer.objectIndex(entity), [...ids]]);
    const missed = [...touching].flatMap(([entity, ids]) =>
      entity.hears('onOverlapEnd') ? ids.filter((id) => gone.has(id)) : [],
    );
    if (missed.length > 0)
      writer.keys.overlapsEnded = missed.map((id) => [id, writer.objectIndex(gone.get(id) as Entity)]);
  },
  checkRestored: ({ rare }) => void checkedTags(rare?.overlapTags ?? [], 'overlapTags'),
  restored({ engine }) {
    for (const entity of engine.scene.entities.values()) if (entity.live) engine.part(Overlaps).review(entity);
  },
  restore({ engine, keys, entities, atCommit }) {
    const saved = keys.overlaps as SavedOverlaps;
    const touching = new Map(saved.map(([index, ids]) => [itemAt(entities, index, 'object'), [...ids]]));
    const ended = (keys.overlapsEnded ?? []) as [id: number, object: number][];
    const gone = new Map(ended.map(([id, index]) => [id, itemAt(entities, index, 'object')]));
    atCommit.push(() => Object.assign(engine.part(Overlaps), { touching, gone }));
  },
};
