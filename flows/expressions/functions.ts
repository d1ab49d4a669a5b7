import type { ArgumentSpec } from '../nodes/signature.ts';
import { describeValue } from '../plain-data.ts';
import type { Fail } from './expression-error.ts';
import { readKey } from './read.ts';
import type { Evaluate, Scope } from './scope.ts';

export interface ExpressionFunction {
  readonly usage: string;
  /** How many arguments it takes. Left out: one or more. */
  readonly counts?: readonly number[];
  /** The rules of each argument, if it declares them. */
  readonly specs?: readonly (readonly [name: string, spec: ArgumentSpec])[];
  compile(items: Evaluate[], fail: Fail): Evaluate;
}

function toNumber(value: unknown, fail: Fail): number {
  return typeof value === 'number' ? value : fail(`needs a number, not ${describeValue(value)}`);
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

function compileDistance([a, b, c, d]: Evaluate[], fail: Fail): Evaluate<number> {
  const length = (x: number, y: number) => Math.sqrt(x * x + y * y);
  if (c !== undefined) {
    return (scope) => {
      const x = toNumber(a(scope), fail);
      const y = toNumber(b(scope), fail);
      return length(toNumber(c(scope), fail) - x, toNumber(d(scope), fail) - y);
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
    return length(axis(to, 'x', scope) - axis(from, 'x', scope), axis(to, 'y', scope) - axis(from, 'y', scope));
  };
}

/** The built-in functions. */
export const FUNCTIONS: Readonly<Record<string, ExpressionFunction>> = {
  min: ofMany('min', Math.min),
  max: ofMany('max', Math.max),
  abs: ofOne('abs', Math.abs),
  floor: ofOne('floor', Math.floor),
  round: ofOne('round', Math.round),
  sqrt: ofOne('sqrt', Math.sqrt),
  clamp: { usage: 'clamp(x, min, max)', counts: [3], compile: compileClamp },
  random: { usage: 'random(), random(max) or random(min, max)', counts: [0, 1, 2], compile: compileRandom },
  distance: { usage: 'distance(a, b) or distance(x1, y1, x2, y2)', counts: [2, 4], compile: compileDistance },
};
