import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import { declaredOnly, isNew, versionsOf } from '../../kernel/outline.ts';
import { shape } from '../../kernel/shapes.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { builtInFunction, builtInNode, engineOf, entityIn, subject } from '../../scene/object-nodes.ts';
import { checkedTags, setTag, setTags, TagIndex, tagsOf } from './tags.ts';

export interface TagKeys {
  /** Words by which queries and overlaps find it, such as `enemy`. */
  tags?: readonly string[];
}

type Data = CoreObjectData & TagKeys;

/** Tags, and the queries that find objects by them. */
export const tags: Feature = {
  name: 'tags',
  nodes: [
    builtInNode({ ...signatures.addTag, run: ({ tag, target }, thread) => setTag(subject(thread, target), tag, true) }),
    builtInNode({
      ...signatures.removeTag,
      run: ({ tag, target }, thread) => setTag(subject(thread, target), tag, false),
    }),
  ],
  functions: [
    builtInFunction({
      ...sceneFunctions.tagged,
      run: ({ tag }, scope) =>
        engineOf(scope)
          .part(TagIndex)
          .all(tag)
          .map(({ object }) => object),
    }),
    builtInFunction({ ...sceneFunctions.count, run: ({ tag }, scope) => engineOf(scope).part(TagIndex).count(tag) }),
    builtInFunction({
      ...sceneFunctions.nearest,
      run({ tag, radius = Infinity }, scope) {
        const self = scope.selfView as Entity;
        return engineOf(scope).part(TagIndex).nearest(tag, self.x, self.y, radius, self)?.object ?? null;
      },
    }),
    builtInFunction({
      ...sceneFunctions.hasTag,
      run: ({ object, tag }, scope) => entityIn(scope, object)?.rare?.tags?.includes(tag) === true,
    }),
  ],

  start: (entity, engine) => engine.part(TagIndex).add(entity),
  retire: (entity, engine) => engine.part(TagIndex).remove(entity),

  objectKeys: () => ({ tags: shape.list(shape.text) }),
  extras: ['tags'],
  readObject(entity, data: Data, place) {
    if (data.tags !== undefined) setTags(entity, checkedTags(data.tags, `${place}: tags`));
  },
  writeObject: (entity) => (tagsOf(entity).length > 0 ? { tags: [...tagsOf(entity)] } : {}),

  outlineObject: (data: Data) => ({ tags: data.tags && new Map(data.tags.map((tag) => [tag, 0])) }),
  patchObject(entity, data: Data, versions) {
    const declared = versionsOf(declaredOnly(versions), 'tags');
    for (const tag of data.tags ?? []) if (isNew(declared, tag)) setTag(entity, tag, true);
  },

  hashObject({ rare }, digest) {
    if (rare?.tags) digest.value(rare.tags);
  },
  checkRestored: (entity) => void checkedTags(tagsOf(entity), 'tags'),
  abandon: (engine) => engine.part(TagIndex).forget(),
  restored: ({ engine }) => engine.part(TagIndex).forget(),
  rewound: (engine) => engine.part(TagIndex).forget(),
};
