import { compileAssignments, compileCondition, compileValue, constantOf, isConstant } from '../expressions/index.ts';
import type { Dialect } from '../expressions/own-functions.ts';
import { isCopyOfObject, viewFor } from '../expressions/read.ts';
import type { Evaluate } from '../expressions/scope.ts';
import { compileTarget } from '../expressions/values.ts';
import type { FlowStatement } from '../model.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import type { NodeKind } from '../nodes/define-node.ts';
import { type ArgumentSpec, argumentList, isRequired } from '../nodes/signature.ts';
import type { Thread } from '../runner/thread.ts';

type Arguments = Record<string, unknown>;

/** Evaluates one argument, and holds it to its rules. */
function checkedArgument(evaluate: Evaluate, spec: ArgumentSpec, subject: string): Evaluate {
  const mayBeMissing = !isRequired(spec) && spec.names === undefined;
  const checked = (value: unknown): unknown => {
    if (value === undefined && mayBeMissing) return spec.default;
    const fault = argumentFault(spec, value);
    if (fault !== undefined) throw new TypeError(`${subject} ${fault}`);
    return value;
  };
  if (spec.type !== 'number' || spec.integer) return (scope) => checked(evaluate(scope));
  const floor = Math.max(spec.min ?? -Infinity, spec.above ?? -Infinity);
  return (scope) => {
    const value = evaluate(scope);
    return typeof value === 'number' && value > floor && value < Infinity ? value : checked(value);
  };
}

const REMOVED = Symbol('a removed object');

/**
 * Evaluates an argument that names an object, and may be a reference to one or a copy of one. A built-in node gets the
 * object; a game's own gets its name, as it has always done.
 */
function objectArgument(evaluate: Evaluate, spec: ArgumentSpec, subject: string, isBuiltIn: boolean): Evaluate {
  return (scope) => {
    const value = evaluate(scope);
    const isCopy = isCopyOfObject(value);
    const view = typeof value === 'string' ? undefined : viewFor(value, scope.worldView);
    const fault = argumentFault(spec, value);
    if (view === undefined && !isCopy) {
      if (fault === undefined) return value;
      throw new TypeError(`${subject} ${fault.replace(/a string( or an object)?/, 'an object or its name')}`);
    }
    // Where a point will do, a copy stands for where its object was.
    if (fault === undefined && (isCopy || !isBuiltIn)) return value;
    if (view?.exists === false || (view === undefined && isCopy && value.name !== '')) return REMOVED;
    if (view !== undefined && (isBuiltIn || view.name !== '')) return isBuiltIn ? view.object : view.name;
    throw new TypeError(`${subject} is an object with no name${isCopy ? ': keep ref(self), and not self' : ''}`);
  };
}

/** Runs statements in order, for as long as their thread lives. The last gives the result. */
export function compileStatements(runs: readonly Evaluate[], kinds: readonly NodeKind[]): Evaluate {
  const last = runs.length - 1;
  if (last === 0) return runs[0];
  return (scope) => {
    for (let i = 0; i < last; i++) {
      const result = runs[i](scope);
      if (result !== undefined && result !== 'done') {
        throw new TypeError(`${kinds[i].name} is not the last statement of its box, and so must return nothing`);
      }
      if (!(scope as Thread).alive) return undefined;
    }
    return runs[last](scope);
  };
}

/**
 * Compiles the call of a node's function, with the arguments in its `with`. If all are literal, its entries share one
 * frozen object. Those of a built-in kind share one too, since no built-in function keeps it.
 */
export function compileCall(node: FlowStatement, kind: NodeKind, isBuiltIn: boolean, limits: Dialect): Evaluate {
  const fixed: Arguments = isBuiltIn && kind.name === 'set' ? { assign: compileAssignments(node.with, limits) } : {};
  const computed: { readonly name: string; readonly evaluate: Evaluate }[] = [];
  for (const [name, spec] of argumentList(kind)) {
    const given = node.with !== undefined && Object.hasOwn(node.with, name) ? node.with[name] : undefined;
    if (given === undefined) fixed[name] = spec.default;
    else if (spec.type === 'condition') fixed[name] = compileCondition(given, limits);
    else if (isConstant(given)) fixed[name] = constantOf(given);
    else if (spec.names === 'object') {
      fixed[name] = undefined;
      const evaluate = objectArgument(compileTarget(given, limits), spec, `${kind.name}: ${name}`, isBuiltIn);
      computed.push({ name, evaluate });
    } else {
      fixed[name] = undefined;
      computed.push({ name, evaluate: checkedArgument(compileValue(given, limits), spec, `${kind.name}: ${name}`) });
    }
  }

  const run = (isBuiltIn ? kind.run : kind.run.bind(kind)) as (args: Arguments, context: unknown) => unknown;
  if (computed.length === 0) return run.bind(undefined, Object.freeze(fixed));
  return (scope) => {
    const args = isBuiltIn ? fixed : { ...fixed };
    for (let i = 0; i < computed.length; i++) {
      const value = computed[i].evaluate(scope);
      if (value === REMOVED) return kind.instant ? undefined : 'interrupted';
      args[computed[i].name] = value;
    }
    return run(args, scope);
  };
}
