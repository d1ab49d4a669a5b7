import type { Json } from '../model.ts';
import { forbiddenKeyMessage, isContainer, isForbiddenKey } from '../plain-data.ts';
import { compileObject, compileReference, compileSyntax } from './compile.ts';
import { inspectExpression, syntaxOrThrow } from './inspect.ts';
import type { Dialect } from './own-functions.ts';
import type { Evaluate } from './scope.ts';

/** True for a string that starts with one `=`. Two start a literal `=`. */
export function isExpression(value: unknown): value is `=${string}` {
  return typeof value === 'string' && value[0] === '=' && value[1] !== '=';
}

/** True if the value holds no expression, at any depth. */
export function isConstant(value: Json): boolean {
  return isContainer(value) ? Object.values(value as object).every(isConstant) : !isExpression(value);
}

/** What a constant stands for: a frozen value, with each leading `==` made `=`. */
export function constantOf(value: Json): Json {
  if (typeof value === 'string') return value.startsWith('==') ? value.slice(1) : value;
  if (!isContainer(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, constantOf(item as Json)] as const);
  // A save finds a constant by its place in the chart.
  if (Object.isFrozen(value) && entries.every(([key, item]) => item === Reflect.get(value, key))) return value;
  return Object.freeze(Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries));
}

/** Compiles an argument, which may hold expressions at any depth. Throws an ExpressionError for a bad one. */
export function compileValue(value: Json, limits: Dialect): Evaluate {
  assertShallow(value, limits.nesting, limits);
  return compilePart(value, limits);
}

/** Compiles an argument that names an object, for which `self` and `objects.NAME` are references. */
export function compileTarget(value: Json, limits: Dialect): Evaluate {
  if (!isExpression(value)) return compileValue(value, limits);
  return compileReference(syntaxOrThrow(inspectExpression(value, limits), value), value);
}

/** Compiles a value whose truth is all that matters. */
export function compileCondition(value: Json, limits: Dialect): Evaluate<boolean> {
  const evaluate = compileValue(value, limits);
  return (scope) => !!evaluate(scope);
}

function assertShallow(value: unknown, levelsLeft: number, limits: Dialect): void {
  if (!isContainer(value)) return;
  if (levelsLeft < 1) throw new RangeError(`a value nests more than ${limits.nesting} deep (limits.nesting)`);
  for (const [key, item] of Object.entries(value)) {
    if (isForbiddenKey(key)) throw new TypeError(forbiddenKeyMessage(key));
    assertShallow(item, levelsLeft - 1, limits);
  }
}

function compilePart(value: Json, limits: Dialect): Evaluate {
  if (isExpression(value)) return compileSyntax(syntaxOrThrow(inspectExpression(value, limits), value), value);
  if (isConstant(value)) {
    const constant = constantOf(value);
    return () => constant;
  }
  const items = Object.values(value as object).map((item) => compilePart(item, limits));
  if (Array.isArray(value)) return (scope) => items.map((item) => item(scope));
  return compileObject(
    Object.keys(value as object).map((key) => () => key),
    items,
  );
}
