import { compileAssignments, compileCondition, compileValue, constantOf, isConstant } from '../expressions/index.ts';
import type { Evaluate } from '../expressions/scope.ts';
import type { Limits } from '../limits.ts';
import type { FlowNode } from '../model.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import { type ArgumentSpec, argumentList, isRequired, type NodeSignature } from '../nodes/signature.ts';

interface ComputedArgument {
  readonly name: string;
  readonly spec: ArgumentSpec;
  readonly evaluate: Evaluate;
}

/** Compiles a node's `with`. A node whose arguments are all literal shares one frozen object between its entries. */
export function compileArguments(node: FlowNode, signature: NodeSignature, limits: Limits): Evaluate<object> {
  const fixed: Record<string, unknown> = {};
  const computed: ComputedArgument[] = [];
  if (signature.name === 'set') fixed.assign = compileAssignments(node.with, limits);

  for (const [name, spec] of argumentList(signature)) {
    const given = node.with !== undefined && Object.hasOwn(node.with, name) ? node.with[name] : undefined;
    if (given === undefined) fixed[name] = spec.default;
    else if (spec.type === 'condition') fixed[name] = compileCondition(given, limits);
    else if (isConstant(given)) fixed[name] = constantOf(given);
    else {
      fixed[name] = undefined;
      computed.push({ name, spec, evaluate: compileValue(given, limits) });
    }
  }

  if (computed.length === 0) {
    Object.freeze(fixed);
    return () => fixed;
  }
  return (scope) => {
    const args = { ...fixed };
    for (const { name, spec, evaluate } of computed) {
      const value = evaluate(scope);
      if (value === undefined && !isRequired(spec) && spec.names === undefined) {
        args[name] = spec.default;
        continue;
      }
      const fault = argumentFault(spec, value);
      if (fault !== undefined) throw new TypeError(`${signature.name}: ${name} ${fault}`);
      args[name] = value;
    }
    return args;
  };
}
