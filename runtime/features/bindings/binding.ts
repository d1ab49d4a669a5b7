import { compileSyntax } from '../../../flows/expressions/compile.ts';
import { inspectExpression, syntaxOrThrow } from '../../../flows/expressions/inspect.ts';
import type { Dialect } from '../../../flows/expressions/own-functions.ts';
import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import type { Evaluate } from '../../../flows/expressions/scope.ts';
import { childrenOf, literalKey, rootOf, type Syntax } from '../../../flows/expressions/syntax.ts';
import { clamp } from '../../kernel/math/geometry.ts';
import { finite, point, text } from '../../kernel/require.ts';
import type { BoundValue, SpriteBindings, SpriteRecord } from '../../scene/sprite-record.ts';
import { textOf } from '../../scene/text-of.ts';
import type { AnimatedRecord } from '../animation/animated-record.ts';
import type { TextRecord } from '../text/text-record.ts';

export type BoundKey = keyof SpriteBindings;

/** A compiled expression, with what its text says that it reads. */
export interface Formula {
  readonly evaluate: Evaluate;
  /** The keys of the world's state; `null` stands for all of it. */
  readonly worldKeys: ReadonlySet<string | null>;
  /** It reads what changes unannounced, and so is worked out at every step. */
  readonly isPolled: boolean;
}

/** Throws an ExpressionError, or an Error for what a binding may not use. */
export function compileFormula(source: string, dialect: Dialect): Formula {
  const syntax = syntaxOrThrow(inspectExpression(source, dialect), source);
  const worldKeys = new Set<string | null>();
  let isPolled = false;
  const visit = (part: Syntax): void => {
    const root = rootOf(part);
    const called = part.type === 'Call' && !part.own ? part.name : undefined;
    if (root === 'event' || called === 'random' || called === 'pick') {
      throw new Error(`a binding cannot use ${root ?? called}: keep the value in state (in "${source}")`);
    }
    if (root === 'world') worldKeys.add((part.type === 'Chain' && literalKey(part.steps[0].key)) || null);
    isPolled ||= root === 'vars' || root === 'time' || (part.type === 'Call' && (!called || called in sceneFunctions));
    for (const child of childrenOf(part).slice(root && part.type === 'Chain' ? 1 : 0)) visit(child);
  };
  visit(syntax);
  return { evaluate: compileSyntax(syntax, source), worldKeys, isPolled };
}

/** A value as it is shown, in a form that can be compared and saved. */
export function boundValue(key: BoundKey, value: unknown): BoundValue {
  if (key === 'text') return textOf(value);
  if (key === 'visible') return Boolean(value);
  if (key === 'tint') return text(value ?? '', 'tint');
  if (key === 'opacity') return clamp(finite(value, 'opacity'), 0, 1);
  return key === 'size' ? Object.values(point(value, 'size')).join() : finite(value, key);
}

/** A width or height alone must wait for its image, which gives the other. Until then it is shown, but not for good. */
export function awaitsImage(sprite: SpriteRecord, key: BoundKey, value: BoundValue): boolean {
  const image = sprite as AnimatedRecord;
  if ((key !== 'width' && key !== 'height') || value === null || image.sized) return false;
  if (image.region().image === '' || image.naturalSize() !== undefined) return false;
  if (image[key] !== value) Object.assign(image, { [key]: value }).changed();
  return true;
}

export function show(sprite: SpriteRecord, key: BoundKey, value: BoundValue): void {
  if (key === 'text') (sprite as TextRecord).setText(value);
  else if (key === 'visible') sprite.setVisible(value as boolean);
  else if (key === 'tint' || key === 'opacity') Object.assign(sprite, { [key]: value }).changed();
  else if (key === 'size') sprite.setSize(...((value as string).split(',').map(Number) as [number, number]));
  else if (key === 'width') sprite.setSize(value as number, sprite.size().y);
  else sprite.setSize(sprite.size().x, value as number);
  if (key === 'visible') sprite.entity?.carry();
}
