import { atan2, cos, pow, sin } from '../math/portable.ts';
import { sceneSignatures } from '../nodes/scene-signatures.ts';
import type { ArgumentSpec } from '../nodes/signature.ts';
import { describeValue, isPlainObject } from '../plain-data.ts';
import { hintAmong } from '../suggest.ts';
import type { Fail } from './expression-error.ts';
import { calleeOf, type FunctionSignature } from './own-functions.ts';
import { harmless, isCopyOfObject, readKey, toText, viewFor } from './read.ts';
import { sceneFunctions } from './scene-functions.ts';
import type { Evaluate, Scope } from './scope.ts';

export interface ExpressionFunction {
  readonly usage: string;
  /** True gives it `self` and `objects.NAME` as references, and not as copies. */
  readonly byReference?: boolean;
  /** True if it changes the game, and so may be called only in an assignment. */
  readonly acts?: boolean;
  /** How many arguments it takes. Left out: one or more. */
  readonly counts?: readonly number[];
  /** The rules of each argument, if it declares them. */
  readonly specs?: readonly (readonly [name: string, spec: ArgumentSpec])[];
  compile(items: Evaluate[], fail: Fail): Evaluate;
}

function toNumber(value: unknown, fail: Fail): number {
  return typeof value === 'number' ? value : fail(`needs a number, not ${describeValue(value)}`);
}

function toList(value: unknown, fail: Fail): unknown[] {
  return Array.isArray(value) ? value : fail(`needs a list, not ${describeValue(value)}`);
}

function ofOne(name: string, apply: (value: number) => number): ExpressionFunction {
  return {
    usage: `${name}(x)`,
    counts: [1],
    compile:
      ([item], fail) =>
      (scope) =>
        apply(toNumber(item(scope), fail)),
  };
}

function ofTwo(usage: string, apply: (a: number, b: number) => number): ExpressionFunction {
  return {
    usage,
    counts: [2],
    compile:
      ([a, b], fail) =>
      (scope) =>
        apply(toNumber(a(scope), fail), toNumber(b(scope), fail)),
  };
}

function ofMany(name: string, pick: (a: number, b: number) => number): ExpressionFunction {
  return {
    usage: `${name}(a, b, ...)`,
    compile: (items, fail) => (scope) => {
      let result = toNumber(items[0](scope), fail);
      for (let i = 1; i < items.length; i++) result = pick(result, toNumber(items[i](scope), fail));
      return result;
    },
  };
}

function compileClamp([item, least, most]: Evaluate[], fail: Fail): Evaluate<number> {
  return (scope) =>
    Math.min(Math.max(toNumber(item(scope), fail), toNumber(least(scope), fail)), toNumber(most(scope), fail));
}

function compileRandom([first, second]: Evaluate[], fail: Fail): Evaluate<number> {
  if (first === undefined) return (scope) => scope.worldView.random();
  if (second === undefined) return (scope) => toNumber(first(scope), fail) * scope.worldView.random();
  return (scope) => {
    const least = toNumber(first(scope), fail);
    return least + (toNumber(second(scope), fail) - least) * scope.worldView.random();
  };
}

function compileLerp([from, to, part]: Evaluate[], fail: Fail): Evaluate<number> {
  return (scope) => {
    const first = toNumber(from(scope), fail);
    return first + (toNumber(to(scope), fail) - first) * toNumber(part(scope), fail);
  };
}

/** A function of the way from one point to another. Each is a thing with x and y, or two numbers. */
function ofWay(name: string, apply: (x: number, y: number) => number): ExpressionFunction {
  const compile = ([a, b, c, d]: Evaluate[], fail: Fail): Evaluate<number> => {
    if (c !== undefined) {
      return (scope) => {
        const x = toNumber(a(scope), fail);
        const y = toNumber(b(scope), fail);
        return apply(toNumber(c(scope), fail) - x, toNumber(d(scope), fail) - y);
      };
    }
    const axis = (point: unknown, key: string, scope: Scope): number => {
      const value = readKey(point, key, scope.worldView);
      return typeof value === 'number'
        ? value
        : fail(`needs things with x and y, but ${describeValue(point)} has no ${key}`);
    };
    return (scope) => {
      const from = a(scope);
      const to = b(scope);
      return apply(axis(to, 'x', scope) - axis(from, 'x', scope), axis(to, 'y', scope) - axis(from, 'y', scope));
    };
  };
  return { usage: `${name}(a, b) or ${name}(x1, y1, x2, y2)`, counts: [2, 4], compile };
}

function compilePick([items]: Evaluate[], fail: Fail): Evaluate {
  return (scope) => {
    const list = toList(items(scope), fail);
    return list.length === 0 ? null : harmless(list[Math.floor(scope.worldView.random() * list.length)]);
  };
}

function ofList(
  usage: string,
  apply: (list: unknown[], value: unknown, text: (item: unknown) => string) => unknown,
): ExpressionFunction {
  const compile =
    ([items, item]: Evaluate[], fail: Fail): Evaluate =>
    (scope) => {
      const list = toList(items(scope), fail);
      return apply(list, item(scope), (each) => toText(each, scope.worldView, fail));
    };
  return { usage, counts: [2], byReference: true, compile };
}

function without(list: unknown[], item: unknown): unknown[] {
  const first = list.indexOf(item);
  return list.filter((_, index) => index !== first);
}

function compileRef([item]: Evaluate[], fail: Fail): Evaluate {
  return (scope) => {
    const value = item(scope);
    const isMissing = value === undefined || value === null || typeof value === 'string' || isCopyOfObject(value);
    return (
      viewFor(value, scope.worldView)?.object ??
      (isMissing ? null : fail(`needs an object, not ${describeValue(value)}`))
    );
  };
}

/** `list.includes(x)`. With `?.`, it has a third item. */
export const INCLUDES: ExpressionFunction = {
  usage: 'list.includes(x)',
  byReference: true,
  compile:
    ([items, item, mayBeMissing], fail) =>
    (scope) => {
      const list = items(scope);
      if (mayBeMissing !== undefined && (list === undefined || list === null)) return undefined;
      const value = item(scope);
      if (Array.isArray(list)) return list.includes(value);
      if (list instanceof Set) return list.has(value);
      if (typeof list === 'string') return list.includes(toText(value, scope.worldView, fail));
      return fail(`needs a list or a text, not ${describeValue(list)}`);
    },
};

function ofScene(signature: FunctionSignature): ExpressionFunction {
  const run = (args: object, scope: Scope): unknown => scope.worldView.call(signature.name, args, scope);
  return { ...calleeOf({ ...signature, run } as FunctionSignature), byReference: true };
}

/** The node of that name, with the new object as its value. As in a box, the last arguments may be given by name. */
function spawning(): ExpressionFunction {
  const byPosition = { ...ofScene(sceneSignatures.spawn), byReference: false, acts: true };
  const names = Object.keys(sceneSignatures.spawn.args);
  const compile = (items: Evaluate[], fail: Fail): Evaluate => {
    let values: unknown[] = [];
    const call = byPosition.compile(
      names.map((_, index) => () => values[index]),
      fail,
    );
    return (scope) => {
      const given = items.map((item) => item(scope));
      const named =
        given.length > 1 && names[given.length - 1] !== 'state' && isPlainObject(given.at(-1))
          ? (given.pop() as object)
          : {};
      for (const [name, value] of Object.entries(named)) {
        given[names.includes(name) ? names.indexOf(name) : fail(`has no argument ${name}${hintAmong(name, names)}`)] =
          value;
      }
      values = given;
      return call(scope);
    };
  };
  return { ...byPosition, compile };
}

/** The built-in functions. */
export const FUNCTIONS: Readonly<Record<string, ExpressionFunction>> = {
  min: ofMany('min', Math.min),
  max: ofMany('max', Math.max),
  abs: ofOne('abs', Math.abs),
  sign: ofOne('sign', Math.sign),
  floor: ofOne('floor', Math.floor),
  ceil: ofOne('ceil', Math.ceil),
  round: ofOne('round', Math.round),
  sqrt: ofOne('sqrt', Math.sqrt),
  pow: ofTwo('pow(base, exponent)', pow),
  sin: ofOne('sin', sin),
  cos: ofOne('cos', cos),
  atan2: ofTwo('atan2(y, x)', atan2),
  clamp: { usage: 'clamp(x, min, max)', counts: [3], compile: compileClamp },
  lerp: { usage: 'lerp(from, to, part)', counts: [3], compile: compileLerp },
  random: { usage: 'random(), random(max) or random(min, max)', counts: [0, 1, 2], compile: compileRandom },
  pick: { usage: 'pick(list)', counts: [1], compile: compilePick },
  without: ofList('without(list, item)', without),
  join: ofList('join(list, separator)', (list, separator, text) => list.map(text).join(text(separator))),
  distance: ofWay('distance', (x, y) => Math.sqrt(x * x + y * y)),
  angleTo: ofWay('angleTo', (x, y) => atan2(y, x)),
  ref: { usage: 'ref(object)', counts: [1], byReference: true, compile: compileRef },
  spawn: spawning(),
  ...Object.fromEntries(Object.values(sceneFunctions).map((signature) => [signature.name, ofScene(signature)])),
};
