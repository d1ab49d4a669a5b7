import { compileAssignments, compileCondition, compileValue, constantOf, isConstant } from '../expressions/index.ts';
import type { Dialect } from '../expressions/own-functions.ts';
import type { Evaluate } from '../expressions/scope.ts';
import type { FlowNode } from '../model.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import type { NodeKind } from '../nodes/define-node.ts';
import { type ArgumentSpec, argumentList, isRequired } from '../nodes/signature.ts';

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

/**
 * Compiles the call of a node's function, with the arguments in its `with`. If all are literal, its entries share one
 * frozen object. Those of a built-in kind share one too, since no built-in function keeps it.
 */
export function compileCall(node: FlowNode, kind: NodeKind, isBuiltIn: boolean, limits: Dialect): Evaluate {
  const fixed: Arguments = isBuiltIn && kind.name === 'set' ? { assign: compileAssignments(node.with, limits) } : {};
  const computed: { readonly name: string; readonly evaluate: Evaluate }[] = [];
  for (const [name, spec] of argumentList(kind)) {
    const given = node.with !== undefined && Object.hasOwn(node.with, name) ? node.with[name] : undefined;
    if (given === undefined) fixed[name] = spec.default;
    else if (spec.type === 'condition') fixed[name] = compileCondition(given, limits);
    else if (isConstant(given)) fixed[name] = constantOf(given);
    else {
      fixed[name] = undefined;
      computed.push({ name, evaluate: checkedArgument(compileValue(given, limits), spec, `${kind.name}: ${name}`) });
    }
  }

  const run = (isBuiltIn ? kind.run : kind.run.bind(kind)) as (args: Arguments, context: unknown) => unknown;
  if (computed.length === 0) return run.bind(undefined, Object.freeze(fixed));
  return (scope) => {
    const args = isBuiltIn ? fixed : { ...fixed };
    for (let i = 0; i < computed.length; i++) args[computed[i].name] = computed[i].evaluate(scope);
    return run(args, scope);
  };
}
