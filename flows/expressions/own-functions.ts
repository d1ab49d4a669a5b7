import type { Limits } from '../limits.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import { assertDefinition, type ContextFor, type Contexts } from '../nodes/define-node.ts';
import { type ArgumentSpecs, type ArgumentsOf, argumentList, isRequired } from '../nodes/signature.ts';
import { describeValue } from '../plain-data.ts';
import type { ExpressionFunction } from './functions.ts';
import { harmless } from './read.ts';
import { ROOTS } from './syntax.ts';

/** What checks and editors know of a function for expressions. */
export interface FunctionSignature {
  /** What an expression calls. */
  readonly name: string;
  /** What it gives, for editors and generated docs. */
  readonly doc?: string;
  /** Its arguments by name, in the order that a call gives them. */
  readonly args?: ArgumentSpecs;
}

/** A game's own function for expressions. Make one with `defineFunction`. */
export interface FlowFunction extends FunctionSignature {
  /** Tells it from a kind of node. */
  readonly isFunction: true;
  /** Gives the value of a call. It must change nothing, since a condition may be tested at every step. */
  run(args: never, context: never): unknown;
}

/** `defineFunction`, as seen by functions that get a given context. */
export type DefineFunction<Plain, Typed extends Contexts = Contexts<Plain>> = <
  const Args extends ArgumentSpecs = Record<never, never>,
  OwnerState extends object = never,
>(definition: {
  readonly name: string;
  readonly doc?: string;
  readonly args?: Args;
  /** Gives `owner.state` a type, as in `{} as { hp: number }`. Its value is not used. */
  readonly ownerState?: OwnerState;
  run(args: ArgumentsOf<Args>, context: ContextFor<Plain, Typed, OwnerState>): unknown;
}) => FlowFunction;

/** What one game's expressions may use: its limits, and its own functions. */
export interface Dialect extends Limits {
  readonly functions?: ReadonlyMap<string, FunctionSignature>;
  /** The names of its own nodes, to explain one that is called as a function. */
  readonly ownNodes?: { has(name: string): boolean };
  /** True in the value of an assignment, where `spawn` may be called. */
  readonly mayAct?: boolean;
  /** Collects the name of each function that is called. */
  readonly called?: Set<string>;
}

export function dialectOf(limits: Limits, functions: readonly FunctionSignature[] = []): Dialect {
  return { ...limits, functions: new Map(functions.map((each) => [each.name, each])) };
}

export function defineFlowFunction(definition: Omit<FlowFunction, 'isFunction'>): FlowFunction {
  assertDefinition('defineFunction', definition);
  const { name } = definition;
  if ([...ROOTS, 'true', 'false', 'null', 'undefined', 'this'].includes(name)) {
    throw new TypeError(`defineFunction: "${name}" has a meaning in expressions already: choose another name`);
  }
  if (argumentList(definition).some(([, { type }]) => [type].flat().includes('condition'))) {
    throw new TypeError(`defineFunction: "${name}" gets values, so it cannot take a condition: use boolean`);
  }
  return Object.freeze({ args: {}, ...definition, isFunction: true });
}

export function isFlowFunction(value: unknown): value is FlowFunction {
  return (value as FlowFunction | undefined)?.isFunction === true && typeof (value as FlowFunction).run === 'function';
}

/** A game's function in the form of a built-in one. */
export function calleeOf(own: FunctionSignature): ExpressionFunction {
  const specs = argumentList(own);
  const least = specs.map(([, spec]) => isRequired(spec)).lastIndexOf(true) + 1;
  return {
    usage: `${own.name}(${specs.map(([name]) => name).join(', ')})`,
    counts: Array.from({ length: specs.length - least + 1 }, (_, extra) => least + extra),
    specs,
    compile: (items, fail) => (scope) => {
      const args: Record<string, unknown> = {};
      for (let i = 0; i < specs.length; i++) {
        const [name, spec] = specs[i];
        const value = items[i]?.(scope);
        const isObject = spec.names === 'object' && typeof value === 'object';
        const fault = isObject || (value === undefined && !isRequired(spec)) ? undefined : argumentFault(spec, value);
        if (fault !== undefined) fail(`argument ${name} ${fault}`);
        args[name] = value === undefined ? spec.default : value;
      }
      const result = (own as FlowFunction).run(args as never, scope as never);
      if (result instanceof Promise || typeof result === 'function') {
        fail(`must return a value at once, not ${describeValue(result)}`);
      }
      return harmless(result);
    },
  };
}
