import type { Evaluate } from '../expressions/scope.ts';
import type { Json } from '../model.ts';

/** What a node's function receives for each type of argument. */
interface ArgumentValues {
  number: number;
  string: string;
  boolean: boolean;
  object: Readonly<Record<string, unknown>>;
  list: readonly unknown[];
  any: unknown;
  /** Not evaluated on entry: the node calls it with its context, as often as it likes. */
  condition: Evaluate<boolean>;
}

export type ArgumentType = keyof ArgumentValues;

/** What an argument of a node and a system's data can both ask of a value. */
export interface ValueRules {
  /** What it means, for editors and generated docs. */
  readonly doc?: string;
  /** True lets it be left out. */
  readonly optional?: boolean;
  /** What it is when it is left out. It implies `optional`. */
  readonly default?: Json;
  /** The least number allowed. */
  readonly min?: number;
  /** A number must be greater than this. */
  readonly above?: number;
  /** True allows only whole numbers. */
  readonly integer?: boolean;
  /** The only strings allowed. */
  readonly oneOf?: readonly string[];
}

/** One argument of a node kind. Its rules apply to literals before the game runs, and to computed values on entry. */
export interface ArgumentSpec extends ValueRules {
  /** A list means any of them. */
  readonly type: ArgumentType | readonly ArgumentType[];
  /** The keys that an object may have. */
  readonly keys?: readonly string[];
  /** The arguments that it may be given in place of. */
  readonly insteadOf?: readonly string[];
  /** What a string names, so that checks can look for it. In place of an object's name, a chart may give the object. */
  readonly names?:
    | 'object'
    | 'path'
    | 'animation'
    | 'sound'
    | 'scene'
    | 'key'
    | 'control'
    | 'binding'
    | 'clock'
    | 'tag'
    | 'given tag'
    | 'flow'
    | 'variable'
    | 'function'
    | 'sent event'
    | 'awaited event';
}

/** Arguments by name, in the order that a Mermaid call gives them. */
export type ArgumentSpecs = { readonly [name: string]: ArgumentType | ArgumentSpec };

/** What checks, editors and docs know of a node kind. */
export interface NodeSignature {
  /** What a chart writes in `do`, or calls in a label. */
  readonly name: string;
  /** What it does, for editors and generated docs. */
  readonly doc?: string;
  /** Its arguments by name, in the order that a Mermaid call gives them. */
  readonly args?: ArgumentSpecs;
  /** Outcomes besides `done`, `interrupted` and `error`. `'any'` lets the chart name them. */
  readonly outcomes?: readonly string[] | 'any';
  /** True promises that the node never takes time, which lets checks prove that a loop would hang. */
  readonly instant?: boolean;
}

type TypeValue<Type> = Type extends readonly (infer One)[] ? TypeValue<One> : ArgumentValues[Type & ArgumentType];

type SpecValue<Spec> = Spec extends { readonly oneOf: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { readonly type: infer Type }
    ? TypeValue<Type>
    : TypeValue<Spec>;

/** The values that a node's function receives. */
export type ArgumentsOf<Specs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends { readonly default: Json }
    ? SpecValue<Specs[Name]>
    : Specs[Name] extends { readonly optional: true }
      ? SpecValue<Specs[Name]> | undefined
      : SpecValue<Specs[Name]>;
};

/** Outcomes that every node may wire. */
export const COMMON_OUTCOMES = ['done', 'interrupted', 'error'] as const;

/** A kind's arguments in order, each in its long form. */
export function argumentList(signature: NodeSignature): [name: string, spec: ArgumentSpec][] {
  return Object.entries(signature.args ?? {}).map(([name, spec]) => [
    name,
    typeof spec === 'string' ? { type: spec } : spec,
  ]);
}

export function isRequired(spec: ArgumentSpec): boolean {
  return spec.optional !== true && spec.default === undefined;
}
