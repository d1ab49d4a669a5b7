import { messageOf } from '../../kernel/errors.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { itemsOf } from '../../scene/scene-data.ts';
import type { SpriteData } from '../sprites/sprite-data.ts';
import { Binder } from './binder.ts';

/** Sprites whose text, size, tint, opacity or visibility follow expressions. */
export const bindings: Feature = {
  name: 'bindings',

  endStep: (engine) => engine.part(Binder).endStep(),
  sceneChanged: (engine) => engine.part(Binder).endStep(),
  prepareSprite({ bound }, engine) {
    for (const source of Object.values(bound?.sources ?? {})) engine.part(Binder).formulaOf(source);
  },
  spriteChanged: (sprite, engine) => engine.part(Binder).watch(sprite),
  start({ sprites }, engine) {
    for (const sprite of sprites) if (sprite.bound !== null) engine.part(Binder).watch(sprite);
  },
  halt(entity, engine) {
    const binder = engine.part(Binder);
    if (!binder.isUsed) return;
    for (const sprite of entity.sprites) binder.forget(sprite);
    binder.changed(entity);
  },

  checkObject({ sprites }: CoreObjectData & { sprites?: readonly SpriteData[] }, at, check) {
    for (const [index, sprite] of itemsOf(sprites).entries()) {
      for (const [key, source] of Object.entries(sprite?.bind ?? {})) {
        try {
          if (typeof source === 'string' && source.startsWith('=')) check.engine.part(Binder).formulaOf(source);
        } catch (error) {
          const path = [...at, 'sprites', index, 'bind', key];
          check.faults.push({ path, code: 'invalid-expression', message: messageOf(error) });
        }
      }
    }
    return undefined;
  },

  restored: ({ engine }) => engine.part(Binder).startOver(),
  rewound(engine) {
    if (engine.part(Binder).isUsed) engine.part(Binder).startOver();
  },
};
