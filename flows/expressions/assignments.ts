import type { FlowNode, Json } from '../model.ts';
import { describeValue, isPlainObject } from '../plain-data.ts';
import { compileKey } from './compile.ts';
import { type Fail, failAt } from './expression-error.ts';
import { inspectPlace, syntaxOrThrow } from './inspect.ts';
import type { Dialect } from './own-functions.ts';
import type { Evaluate } from './scope.ts';
import { literalKey, rootOf, type SyntaxOf } from './syntax.ts';
import { compileValue } from './values.ts';

/** Compiles the `with` of a `set` node. The writes happen in order, and each sees the one before. */
export function compileAssignments(places: FlowNode['with'], limits: Dialect): Evaluate<void> {
  const writes = Object.entries(places ?? {}).map(([place, value]) => compileAssignment(place, value, limits));
  if (writes.length === 1) return writes[0];
  return (scope) => {
    for (const write of writes) write(scope);
  };
}

function compileAssignment(place: string, value: Json, limits: Dialect): Evaluate<void> {
  const chain = syntaxOrThrow(inspectPlace(place, limits), place) as SyntaxOf<'Chain'>;
  const root = rootOf(chain);
  const fail = failAt(place, 0);
  const evaluate = compileValue(value, limits);
  const keys = chain.steps.slice(root === 'world' ? 0 : 1).map((step) => compileKey(step.key, place));
  const valueIn: Evaluate = (scope) => {
    const result = evaluate(scope);
    // NaN would spread silently, far from its cause.
    if (typeof result !== 'number' || Number.isFinite(result)) return result;
    return fail(`cannot set ${result}: ${describeValue(value)} reads a missing value, or divides by 0`);
  };

  if (root === 'vars') {
    const name = literalKey(chain.steps[0].key) as string;
    if (keys.length === 0) {
      return (scope) => {
        scope.vars[name] = valueIn(scope);
      };
    }
    return (scope) => {
      const path = keys.map((key) => key(scope));
      scope.vars[name] = withValue(scope.vars[name], path, 0, valueIn(scope), fail);
    };
  }
  return (scope) => {
    const view = root === 'self' ? scope.selfView : scope.worldView;
    const path = keys.map((key) => key(scope));
    const next = withValue(view.state ?? {}, path, 0, valueIn(scope), fail);
    if (next !== view.state) view.setState(next);
  };
}

/** A copy of `holder` with the value at the end of the path, or `holder` itself if it has it already. */
function withValue(holder: unknown, path: (string | number)[], depth: number, value: unknown, fail: Fail): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  if (holder instanceof Map) {
    const item = withValue(holder.get(key), path, depth + 1, value, fail);
    return holder.has(key) && Object.is(holder.get(key), item) ? holder : new Map(holder).set(key, item);
  }
  if (holder instanceof Set)
    return withMember(holder, key, withValue(holder.has(key), path, depth + 1, value, fail), fail);
  const isList = Array.isArray(holder);
  if (!isList && !isPlainObject(holder)) {
    return fail(
      `cannot set ${describeValue(key)} inside ${describeValue(holder)}: set an object or a list there first`,
    );
  }
  if (isList && !(/^(0|[1-9]\d*)$/.test(String(key)) && Number(key) <= holder.length)) {
    return fail(`this list takes an index from 0 to ${holder.length}, not ${describeValue(key)}`);
  }
  const isPresent = Object.hasOwn(holder, key);
  const before = isPresent ? (holder as Record<string, unknown>)[key] : undefined;
  const after = withValue(before, path, depth + 1, value, fail);
  if (isPresent && Object.is(before, after)) return holder;
  const copy = (isList ? [...holder] : { ...holder }) as Record<string, unknown>;
  copy[key] = after;
  return copy;
}

function withMember(set: ReadonlySet<unknown>, key: string | number, isMember: unknown, fail: Fail): unknown {
  if (typeof isMember !== 'boolean') return fail(`a Set takes true or false, not ${describeValue(isMember)}`);
  if (set.has(key) === isMember) return set;
  return new Set(isMember ? [...set, key] : [...set].filter((member) => member !== key));
}
