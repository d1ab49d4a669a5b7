import { RECORD } from '../core/internals.ts';
import { finite, refuse } from '../core/require.ts';
import type { FadeRange } from '../motion/fade.ts';
import { checkedNode } from '../paths/path-node.ts';
import type { SpriteStart } from '../paths/sprite-starts.ts';
import type { SpriteBase } from '../sprites/sprite-base.ts';
import { SpriteBody } from '../sprites/sprite-body.ts';

// What a tween or fade keeps for each sprite, stored as pairs of a sprite and a value.

export function writeBySprite(pairs: readonly (readonly [SpriteBody, object])[]): unknown[] {
  return pairs.map(([body, value]) => [body.sprite, value]);
}

function readBySprite<Value>(saved: unknown, name: string, check: (value: Value) => Value): [SpriteBody, Value][] {
  if (!Array.isArray(saved)) refuse(name, 'a list', saved);
  return (saved as [SpriteBase | null, Value][]).map(([sprite, value]) => {
    const body = sprite?.[RECORD];
    return [body instanceof SpriteBody ? body : refuse(`each of ${name}`, 'for a sprite', sprite), check(value)];
  });
}

export function readStarts(saved: unknown): SpriteStart[] {
  return readBySprite<SpriteStart[1]>(saved, "a tween's starts", (values) => checkedNode(values, 'tween'));
}

export function readRanges(saved: unknown): Map<SpriteBody, FadeRange> {
  const check = ({ from, to }: FadeRange) => ({ from: finite(from, 'fade: from'), to: finite(to, 'fade: to') });
  return new Map(readBySprite(saved, "a fade's ranges", check));
}
