import { inspectExpression, isExpression } from '../../flows/expressions/index.ts';
import type { Dialect } from '../../flows/expressions/own-functions.ts';
import { sceneFunctions } from '../../flows/expressions/scene-functions.ts';
import { childrenOf, literalKey, rootOf, type Syntax } from '../../flows/expressions/syntax.ts';

/** `['vars', 'a', 'b']` for `vars.a.b`, as far as the keys are literal; empty for anything but a name or chain. */
export function pathOf(syntax: Syntax): string[] {
  const root = rootOf(syntax);
  if (root === undefined) return [];
  const keys = syntax.type === 'Chain' ? syntax.steps.map(({ key }) => literalKey(key)) : [];
  const end = keys.indexOf(undefined);
  return [root, ...((end < 0 ? keys : keys.slice(0, end)) as string[])];
}

/** The path of each thing that an expression reads. A call of `random` is `['random']`, and one that reads the scene, or is the game's own, `['call']`. */
export function readsOf(syntax: Syntax): string[][] {
  const isOpaque =
    syntax.type === 'Call' &&
    (syntax.own || Object.hasOwn(sceneFunctions, syntax.name) || ['ref', 'spawn'].includes(syntax.name));
  const called = syntax.type === 'Call' && (isOpaque ? 'call' : syntax.name.replace(/^pick$/, 'random'));
  const path = called === 'call' || called === 'random' ? [called] : pathOf(syntax);
  const children = childrenOf(syntax).slice(syntax.type === 'Chain' && path.length > 0 ? 1 : 0);
  return [...(path.length > 0 ? [path] : []), ...children.flatMap(readsOf)];
}

/** The trees of all expressions in an argument. */
export function expressionsIn(value: unknown, limits: Dialect): Syntax[] {
  if (isExpression(value)) return [inspectExpression(value, limits).syntax ?? []].flat();
  if (typeof value !== 'object' || value === null) return [];
  return Object.values(value).flatMap((item) => expressionsIn(item, limits));
}

/** The tree of a condition, unless it is a constant. */
export function conditionSyntax(condition: unknown, limits: Dialect): Syntax | undefined {
  return isExpression(condition) ? expressionsIn(condition, limits)[0] : undefined;
}
