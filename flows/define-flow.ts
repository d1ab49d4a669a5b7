import type { FlowChart, Json } from './model.ts';
import type { builtInSignatures } from './nodes/built-in.ts';
import type { ArgumentType, COMMON_OUTCOMES, NodeSignature } from './nodes/signature.ts';
import { deepFreeze } from './plain-data.ts';
import { FLOW_VERSION } from './schema.ts';

type Expression = `=${string}`;

interface Literals {
  number: number;
  string: string;
  boolean: boolean;
  object: { readonly [key: string]: Json };
  list: readonly Json[];
  any: Json;
  condition: boolean;
}

type LiteralOfType<Type> = Literals[(Type extends readonly (infer One)[] ? One : Type) & ArgumentType];

type Literal<Spec> = Spec extends { readonly oneOf: readonly (infer Choice)[] }
  ? Choice
  : LiteralOfType<Spec extends { readonly type: infer Type } ? Type : Spec>;

type RequiredNames<Specs> = {
  [Name in keyof Specs]-?: Specs[Name] extends { readonly optional: true } | { readonly default: Json } ? never : Name;
}[keyof Specs];

/** Makes the compiler's messages show the properties, and not the types that they were built from. */
type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};

type Arguments<Specs> = Flat<
  { readonly [Name in RequiredNames<Specs>]: Literal<Specs[Name]> | Expression } & {
    readonly [Name in Exclude<keyof Specs, RequiredNames<Specs>>]?: Literal<Specs[Name]> | Expression;
  }
>;

type Place = `${'vars' | 'self.state' | 'world'}${'.' | '['}${string}`;

type SpecsOf<Kind extends NodeSignature> = 'args' extends keyof Kind ? NonNullable<Kind['args']> : unknown;

type With<Kind extends NodeSignature, Specs = SpecsOf<Kind>> = Kind['name'] extends 'set'
  ? { readonly with: { readonly [place: Place]: Json } }
  : [keyof Specs] extends [never]
    ? { readonly with?: Record<string, never> }
    : [RequiredNames<Specs>] extends [never]
      ? { readonly with?: Arguments<Specs> }
      : { readonly with: Arguments<Specs> };

type OutcomesOf<Kind extends NodeSignature> = 'outcomes' extends keyof Kind ? NonNullable<Kind['outcomes']> : [];

type Outcome<Outcomes> =
  (typeof COMMON_OUTCOMES)[number] | (Outcomes extends readonly (infer Name extends string)[] ? Name : string);

type Next<Kind extends NodeSignature, Id> = Flat<{
  readonly [Name in Outcome<OutcomesOf<Kind>>]?: [Name, Kind['name']] extends ['each', 'all' | 'race']
    ? Id | readonly Id[]
    : Name extends 'each'
      ? Id | readonly [Id]
      : Id;
}>;

type EventEdge<Id> = Id | { readonly to: Id; readonly if?: Expression };
type EventEdges<Id> = { readonly [event: string]: EventEdge<Id> | readonly EventEdge<Id>[] };

type NodeOf<Kind, Id> = Kind extends NodeSignature
  ? Flat<{ readonly do: Kind['name']; readonly next?: Id | Next<Kind, Id>; readonly on?: EventEdges<Id> } & With<Kind>>
  : never;

type BuiltInKind = (typeof builtInSignatures)[keyof typeof builtInSignatures];

/** A chart as `defineFlow` takes it. The ids are inferred from the keys of `nodes` and `groups` alone. */
interface TypedChart<Id extends string, GroupId extends string, Custom>
  extends Pick<FlowChart, 'flow' | '$schema' | 'name' | 'vars'> {
  readonly start?: NoInfer<Id>;
  readonly nodes: { readonly [Key in Id]: NoInfer<NodeOf<BuiltInKind | Custom, Id>> };
  readonly groups?: {
    readonly [Key in GroupId]: NoInfer<{
      readonly nodes: readonly (Id | GroupId)[];
      readonly title?: string;
      readonly on?: EventEdges<Id>;
    }>;
  };
  readonly on?: NoInfer<EventEdges<Id>>;
}

/**
 * A chart in TypeScript, in the shape of its JSON, and frozen. A misspelt id, kind, argument or outcome does not
 * compile. Give custom kinds in `nodes`. Expressions are checked when the chart is loaded, or by `checkFlow`.
 */
export function defineFlow<
  Id extends string,
  GroupId extends string = never,
  const Custom extends NodeSignature = never,
>(
  chart: TypedChart<Id, GroupId, Custom>,
  _options?: { readonly nodes?: readonly Custom[] },
): FlowChart & { readonly flow: 1 } {
  return deepFreeze({ ...(chart as FlowChart), flow: chart.flow ?? FLOW_VERSION });
}
