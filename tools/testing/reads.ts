import { inspectExpression, isExpression } from '../../flows/expressions/index.ts';
import { childrenOf, literalKey, rootOf, type Syntax } from '../../flows/expressions/syntax.ts';
import type { Limits } from '../../flows/limits.ts';

/** `['vars', 'a', 'b']` for `vars.a.b`, as far as the keys are literal; empty for anything but a name or chain. */
export function pathOf(syntax: Syntax): string[] {
  const root = rootOf(syntax);
  if (root === undefined) return [];
  const keys = syntax.type === 'Chain' ? syntax.steps.map(({ key }) => literalKey(key)) : [];
  const end = keys.indexOf(undefined);
  return [root, ...((end < 0 ? keys : keys.slice(0, end)) as string[])];
}

/** The path of each thing that an expression reads. A call of `random` is `['random']`. */
export function readsOf(syntax: Syntax): string[][] {
  const path = syntax.type === 'Call' && syntax.name === 'random' ? ['random'] : pathOf(syntax);
  const children = childrenOf(syntax).slice(syntax.type === 'Chain' && path.length > 0 ? 1 : 0);
  return [...(path.length > 0 ? [path] : []), ...children.flatMap(readsOf)];
}

/** The trees of all expressions in an argument. */
export function expressionsIn(value: unknown, limits: Limits): Syntax[] {
  if (isExpression(value)) return [inspectExpression(value, limits).syntax ?? []].flat();
  if (typeof value !== 'object' || value === null) return [];
  return Object.values(value).flatMap((item) => expressionsIn(item, limits));
}

/** The tree of a condition, unless it is a constant. */
export function conditionSyntax(condition: unknown, limits: Limits): Syntax | undefined {
  return isExpression(condition) ? expressionsIn(condition, limits)[0] : undefined;
}
