import { RECORD } from '../../kernel/internals.ts';
import { refuse } from '../../kernel/require.ts';
import { SpriteRecord } from '../../scene/sprite-record.ts';

// What a tween or fade keeps for each sprite, stored as pairs of a sprite and a value.

export function writeBySprite(pairs: readonly (readonly [SpriteRecord, object])[]): unknown[] {
  return pairs.map(([spriteRecord, value]) => [spriteRecord.sprite, value]);
}

export function readBySprite<Value>(
  saved: unknown,
  name: string,
  check: (value: Value) => Value,
): [SpriteRecord, Value][] {
  if (!Array.isArray(saved)) refuse(name, 'a list', saved);
  return (saved as [{ [RECORD]?: unknown } | null, Value][]).map(([sprite, value]) => {
    const spriteRecord = sprite?.[RECORD];
    return [
      spriteRecord instanceof SpriteRecord ? spriteRecord : refuse(`each of ${name}`, 'for a sprite', sprite),
      check(value),
    ];
  });
}
