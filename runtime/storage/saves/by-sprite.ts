import type { FadeRange } from '../../features/motion/fade.ts';
import { checkedNode } from '../../features/paths/path-node.ts';
import type { SpriteStart } from '../../features/paths/sprite-starts.ts';
import type { SpriteBase } from '../../features/sprites/sprite-base.ts';
import { RECORD } from '../../kernel/internals.ts';
import { finite, refuse } from '../../kernel/require.ts';
import { SpriteRecord } from '../../scene/sprite-record.ts';

// What a tween or fade keeps for each sprite, stored as pairs of a sprite and a value.

export function writeBySprite(pairs: readonly (readonly [SpriteRecord, object])[]): unknown[] {
  return pairs.map(([spriteRecord, value]) => [spriteRecord.sprite, value]);
}

function readBySprite<Value>(saved: unknown, name: string, check: (value: Value) => Value): [SpriteRecord, Value][] {
  if (!Array.isArray(saved)) refuse(name, 'a list', saved);
  return (saved as [SpriteBase | null, Value][]).map(([sprite, value]) => {
    const spriteRecord = sprite?.[RECORD];
    return [
      spriteRecord instanceof SpriteRecord ? spriteRecord : refuse(`each of ${name}`, 'for a sprite', sprite),
      check(value),
    ];
  });
}

export function readStarts(saved: unknown): SpriteStart[] {
  return readBySprite<SpriteStart[1]>(saved, "a tween's starts", (values) => checkedNode(values, 'tween'));
}

export function readRanges(saved: unknown): Map<SpriteRecord, FadeRange> {
  const check = ({ from, to }: FadeRange) => ({ from: finite(from, 'fade: from'), to: finite(to, 'fade: to') });
  return new Map(readBySprite(saved, "a fade's ranges", check));
}
