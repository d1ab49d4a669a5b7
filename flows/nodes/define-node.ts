import type { Observable } from 'rxjs';
import { describeValue, isPlainObject } from '../plain-data.ts';
import { SteppedNode } from '../runner/stepped-node.ts';
import type { Thread } from '../runner/thread.ts';
import { type ArgumentSpecs, type ArgumentsOf, argumentList, type NodeSignature } from './signature.ts';

/** A kind of node: its signature, and what it does. Make one with `defineNode`. */
export interface NodeKind extends NodeSignature {
  /** Called each time a chart enters the node. What it returns decides when and how the node ends. */
  run(args: never, context: never): unknown;
  /** Set for a kind that was defined with `step`. */
  step?(progress: never, context: never): unknown;
}

type Outcomes = readonly string[] | 'any';
type OutcomeOf<Declared> = (Declared extends readonly (infer Name)[] ? Name : string) | 'done' | 'interrupted';

// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit
type Ending<Declared> = OutcomeOf<Declared> | void;

interface Definition<Name, Args, Declared> {
  readonly name: Name;
  readonly doc?: string;
  readonly args?: Args;
  readonly outcomes?: Declared;
}

interface Defined<Name, Args, Declared> {
  readonly name: Name;
  readonly args: Args;
  readonly outcomes: Declared;
  run(args: never, context: never): unknown;
}

/** A function on types: what `context` is for an owner whose state is `ownerState`. */
export interface Contexts<Context = unknown> {
  readonly ownerState: object;
  readonly context: Context;
}

/** `Plain`, unless a definition gives its owner's state a type. */
export type ContextFor<Plain, Typed extends Contexts, State> = [State] extends [never]
  ? Plain
  : (Typed & { readonly ownerState: State })['context'];

/** `defineNode`, as seen by nodes that get a given context and may return `Extra` as well. */
export type DefineNode<Plain, Extra = never, Typed extends Contexts = Contexts<Plain>> = <
  const Name extends string,
  const Args extends ArgumentSpecs = Record<never, never>,
  const Declared extends Outcomes = readonly [],
  Progress extends object = { -readonly [Key in keyof Args]: ArgumentsOf<Args>[Key] },
  OwnerState extends object = never,
>(
  definition: Definition<Name, Args, Declared> & {
    readonly instant?: boolean;
    /** Gives `owner.state` a type, as in `{} as { hp: number }`. Its value is not used. */
    readonly ownerState?: OwnerState;
    run?(
      args: ArgumentsOf<Args>,
      context: ContextFor<Plain, Typed, OwnerState>,
    ): Ending<NoInfer<Declared>> | Observable<unknown> | Promise<Ending<NoInfer<Declared>>> | Extra;
    start?(args: ArgumentsOf<Args>, context: ContextFor<Plain, Typed, OwnerState>): Progress;
    step?(
      progress: NoInfer<Progress>,
      context: ContextFor<Plain, Typed, OwnerState> & { readonly deltaMs: number },
    ): Ending<NoInfer<Declared>>;
  } & ({ readonly run: unknown } | { readonly step: unknown }),
) => Defined<Name, Args, Declared>;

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

type Stepped = NodeKind & { start?(args: object, thread: Thread): unknown };

function runOfStepped(definition: Stepped): NodeKind['run'] {
  const { name, start, step, instant } = definition;
  const refuse = (reason: string): never => {
    throw new TypeError(`defineNode: "${name}" ${reason}`);
  };
  if (typeof step !== 'function' || !['function', 'undefined'].includes(typeof start))
    refuse('needs start and step to be functions');
  if (instant) refuse('has step, and so cannot be instant');
  return (args: object, thread: Thread) => {
    const progress = definition.start ? definition.start(args, thread) : args;
    if (!isPlainObject(progress))
      throw new TypeError(`${name}: start must return a plain object, not ${describeValue(progress)}`);
    return new SteppedNode(thread, { ...progress });
  };
}

function define(given: Stepped): NodeKind {
  // Beside `run`, they may be fields of the game's own.
  const isPlain = given.run !== undefined || (given.start ?? given.step) === undefined;
  const definition = isPlain ? given : { ...given, run: runOfStepped(given) };
  assertDefinition('defineNode', definition);
  return Object.freeze({ args: {}, outcomes: [], ...definition });
}

/** The one way to define a node. Each layer gives it the type of the context that its nodes may use. */
export const defineNodeKind = define as unknown as DefineNode<never, unknown>;
