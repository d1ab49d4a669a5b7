import type { FlowNode, Json } from '../model.ts';
import { describeValue, isPlainObject } from '../plain-data.ts';
import { compileKey, compileReference } from './compile.ts';
import { type Fail, failAt } from './expression-error.ts';
import { inspectPlace, syntaxOrThrow } from './inspect.ts';
import type { Dialect } from './own-functions.ts';
import type { Evaluate, ObjectView, WorldView } from './scope.ts';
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
  const evaluate = compileValue(value, { ...limits, mayAct: true });
  const isFar =
    root === 'objects' || root === 'event' || (root === 'self' && literalKey(chain.steps[0].key) !== 'state');
  const keys = chain.steps
    .slice(root === 'world' || (isFar && root !== 'objects') ? 0 : 1)
    .map((step) => compileKey(step.key, place));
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
      const item = valueIn(scope);
      scope.vars[name] = withValue(scope.vars[name], path, 0, item, scope.worldView, fail);
    };
  }
  if (isFar) {
    const head = root !== 'objects' ? chain.head : { ...chain, steps: chain.steps.slice(0, 1) };
    const holderOf = compileReference(head, place);
    return (scope) => {
      const holder = holderOf(scope) ?? fail(root === 'event' ? 'there is no event' : 'there is no such object');
      const path = keys.map((key) => key(scope));
      if (withValue(holder, path, 0, valueIn(scope), scope.worldView, fail) === holder) return;
      fail('this event holds a copy of the object, which cannot be set: send ref(self) in place of self');
    };
  }
  return (scope) => {
    const path = keys.map((key) => key(scope));
    writeState(root === 'self' ? scope.selfView : scope.worldView, path, 0, valueIn(scope), scope.worldView, fail);
  };
}

type Path = readonly (string | number)[];

function writeState(
  view: ObjectView | WorldView,
  path: Path,
  depth: number,
  value: unknown,
  world: WorldView,
  fail: Fail,
): void {
  const { state } = view;
  const next = withValue(state ?? {}, path, depth, value, world, fail);
  if (next !== state) view.setState(next);
}

/**
 * A copy of `holder` with the value at the end of the path, or `holder` itself if it has it already.
 * Where the path leads through an object of the scene, that object's state is written instead.
 */
function withValue(holder: unknown, path: Path, depth: number, value: unknown, world: WorldView, fail: Fail): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  if (holder instanceof Map) {
    const item = withValue(holder.get(key), path, depth + 1, value, world, fail);
    return holder.has(key) && Object.is(holder.get(key), item) ? holder : new Map(holder).set(key, item);
  }
  if (holder instanceof Set)
    return withMember(holder, key, withValue(holder.has(key), path, depth + 1, value, world, fail), fail);
  const isList = Array.isArray(holder);
  if (!isList && !isPlainObject(holder)) {
    const view = typeof holder === 'object' && holder !== null ? world.viewOf(holder) : undefined;
    if (view !== undefined && key === 'parent') {
      withValue(view.parent, path, depth + 1, value, world, fail);
      return holder;
    }
    if (view !== undefined) {
      if (key !== 'state' || depth + 1 === path.length)
        fail(`of an object, only state.NAME can be set, and not ${key}`);
      writeState(view, path, depth + 1, value, world, fail);
      return holder;
    }
    return fail(
      `cannot set ${describeValue(key)} inside ${describeValue(holder)}: set an object or a list there first`,
    );
  }
  if (isList && !(/^(0|[1-9]\d*)$/.test(String(key)) && Number(key) <= holder.length)) {
    return fail(`this list takes an index from 0 to ${holder.length}, not ${describeValue(key)}`);
  }
  const isPresent = Object.hasOwn(holder, key);
  const before = isPresent ? (holder as Record<string, unknown>)[key] : undefined;
  const after = withValue(before, path, depth + 1, value, world, fail);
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
