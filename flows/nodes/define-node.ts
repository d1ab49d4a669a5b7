import type { Observable } from 'rxjs';
import { type ArgumentSpecs, type ArgumentsOf, argumentList, type NodeSignature } from './signature.ts';

/** A kind of node: its signature, and what it does. Make one with `defineNode`. */
export interface NodeKind extends NodeSignature {
  /** Called each time a chart enters the node. What it returns decides when and how the node ends. */
  run(args: never, context: never): unknown;
}

type Outcomes = readonly string[] | 'any';
type OutcomeOf<Declared> = (Declared extends readonly (infer Name)[] ? Name : string) | 'done' | 'interrupted';

// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit
type Ending<Declared> = OutcomeOf<Declared> | void;

/** `defineNode`, as seen by nodes that get a given context and may return `Extra` as well. */
export type DefineNode<Context, Extra = never> = <
  const Name extends string,
  const Args extends ArgumentSpecs = Record<never, never>,
  const Declared extends Outcomes = readonly [],
>(definition: {
  readonly name: Name;
  readonly doc?: string;
  readonly args?: Args;
  readonly outcomes?: Declared;
  readonly instant?: boolean;
  run(
    args: ArgumentsOf<Args>,
    context: Context,
  ): Ending<NoInfer<Declared>> | Observable<unknown> | Promise<Ending<NoInfer<Declared>>> | Extra;
}) => {
  readonly name: Name;
  readonly args: Args;
  readonly outcomes: Declared;
  run(args: never, context: never): unknown;
};

const ARGUMENT_TYPES = ['number', 'string', 'boolean', 'object', 'list', 'any', 'condition'];

/** What `defineNode` and `defineFunction` both ask of a definition. */
export function assertDefinition(caller: string, definition: NodeKind): void {
  const { name } = definition;
  if (typeof name !== 'string' || !/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name)) {
    throw new TypeError(`${caller}: name must be an identifier, such as "openDoor", not ${JSON.stringify(name)}`);
  }
  if (typeof definition.run !== 'function') throw new TypeError(`${caller}: "${name}" needs a run function`);
  for (const [argument, spec] of argumentList(definition)) {
    if ([spec.type].flat().some((type) => !ARGUMENT_TYPES.includes(type))) {
      throw new TypeError(`${caller}: the type of "${name}.${argument}" must be one of ${ARGUMENT_TYPES.join(', ')}`);
    }
  }
}

function define(definition: NodeKind): NodeKind {
  assertDefinition('defineNode', definition);
  return Object.freeze({ args: {}, outcomes: [], ...definition });
}

/** The one way to define a node. Each layer gives it the type of the context that its nodes may use. */
export const defineNodeKind = define as DefineNode<never, unknown>;
