import type { FunctionSignature } from './expressions/own-functions.ts';
import type { FlowChart, FlowNode, Json } from './model.ts';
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

/** An argument that stands in place of others makes a second form. */
type Arguments<Specs> = Specs extends { readonly to: { readonly insteadOf: readonly (infer Name extends string)[] } }
  ? Named<Omit<Specs, 'to'>> | Named<Omit<Specs, Name | 'to'> & { to: Omit<Specs['to'], 'optional'> }>
  : Named<Specs>;

type Named<Specs> = Flat<
  { readonly [Name in RequiredNames<Specs>]: Literal<Specs[Name]> | Expression } & {
    readonly [Name in Exclude<keyof Specs, RequiredNames<Specs>>]?: Literal<Specs[Name]> | Expression;
  }
>;

type Place = `${'vars' | 'self.state' | 'self.parent' | 'world' | 'objects' | 'event'}${'.' | '['}${string}`;

type SpecsOf<Kind extends NodeSignature> = 'args' extends keyof Kind ? NonNullable<Kind['args']> : unknown;

type With<Kind extends NodeSignature, Specs = SpecsOf<Kind>> = Kind extends (typeof builtInSignatures)['set'] & {
  readonly run?: undefined;
}
  ? { readonly with: { readonly [place: Place]: Json } }
  : [keyof Specs] extends [never]
    ? { readonly with?: { readonly 'takes no arguments'?: never } }
    : [RequiredNames<Specs>] extends [never]
      ? { readonly with?: Arguments<Specs> }
      : { readonly with: Arguments<Specs> };

type OutcomesOf<Kind extends NodeSignature> = 'outcomes' extends keyof Kind ? NonNullable<Kind['outcomes']> : [];

type Outcome<Outcomes> =
  (typeof COMMON_OUTCOMES)[number] | (Outcomes extends readonly (infer Name extends string)[] ? Name : string);

type Next<Kind extends NodeSignature, Id> = Flat<{
  readonly [Name in Outcome<OutcomesOf<Kind>>]?: [Name, Kind] extends [
    'each',
    { readonly name: 'all' | 'race'; readonly run?: undefined },
  ]
    ? Id | readonly Id[]
    : Name extends 'each'
      ? Id | readonly [Id]
      : Id;
}>;

type Edge<Id, Own> = Flat<{ readonly to: Id; readonly also?: boolean } & Own>;
type OneOrMore<Item> = Item | readonly Item[];
type EventEdge<Id> = Id | Edge<Id, { readonly if?: Expression; readonly from?: string }>;

type WaitingEdges<Id> = {
  readonly on?: { readonly [event: string]: OneOrMore<EventEdge<Id>> };
  readonly when?: OneOrMore<Edge<Id, { readonly if: Expression }>>;
  readonly after?: OneOrMore<Edge<Id, { readonly ms: number | Expression }>>;
};

type StatementOf<Kind> = Kind extends NodeSignature & { readonly instant: true }
  ? Flat<{ readonly do: Kind['name'] } & With<Kind>>
  : Kind extends NodeSignature & { readonly run: unknown }
    ? Flat<{ readonly do: Kind['name'] } & With<Kind>>
    : never;

type NodeOf<Kind, Id, Kinds> = Kind extends NodeSignature
  ? Flat<
      {
        readonly first?: readonly StatementOf<Kinds>[];
        readonly do: Kind['name'];
        readonly next?: Id | Next<Kind, Id>;
      } & WaitingEdges<Id> &
        With<Kind>
    >
  : never;

type BuiltInKind = (typeof builtInSignatures)[keyof typeof builtInSignatures];

/** A custom kind hides the built-in one of its name, if the compiler knows that name. */
type KindsWith<Custom extends NodeSignature> = Custom | Exclude<BuiltInKind, { readonly name: KnownName<Custom> }>;
type KnownName<Kind> = Kind extends { readonly name: infer Name } ? (string extends Name ? never : Name) : never;

/** Holding a node against its own kind alone, and not the union of all, is what keeps the compiler's messages short. */
type NodeNamed<Name, Kinds extends NodeSignature, Id> = [Name] extends [Kinds['name']]
  ? [Extract<Kinds, { readonly name: Name }>] extends [never]
    ? FlowNode // A custom kind without literal types is left to `checkFlow`.
    : NodeOf<Extract<Kinds, { readonly name: Name }>, Id, Kinds>
  : {
      readonly do: Kinds['name'];
      readonly with?: unknown;
      readonly first?: unknown;
      readonly next?: unknown;
      readonly on?: unknown;
      readonly when?: unknown;
      readonly after?: unknown;
    };

type IdsOf<Table> = `${keyof Table & (string | number)}`;

/** A chart as `defineFlow` takes it. `Names` maps each node's id to the name of its kind. */
interface TypedChart<Names, GroupId extends string, Custom extends NodeSignature>
  extends Pick<FlowChart, 'flow' | '$schema' | 'name' | 'vars'> {
  readonly start?: NoInfer<IdsOf<Names>>;
  readonly nodes: {
    // The first branch is never taken: it is where the compiler infers `Names`.
    readonly [Id in keyof Names]: Names[Id] extends never
      ? { readonly do: Names[Id] }
      : NoInfer<NodeNamed<Names[Id], KindsWith<Custom>, IdsOf<Names>>>;
  };
  readonly groups?: {
    readonly [Key in GroupId]: NoInfer<
      {
        readonly nodes: readonly (IdsOf<Names> | GroupId)[];
        readonly title?: string;
      } & WaitingEdges<IdsOf<Names>>
    >;
  };
  readonly on?: NoInfer<WaitingEdges<IdsOf<Names>>['on']>;
  readonly when?: NoInfer<WaitingEdges<IdsOf<Names>>['when']>;
  readonly after?: NoInfer<WaitingEdges<IdsOf<Names>>['after']>;
}

/**
 * A chart in TypeScript, in the shape of its JSON, and frozen. A misspelt id, kind, argument or outcome does not
 * compile. Give custom kinds in `nodes`. Expressions are checked when the chart is loaded, or by `checkFlow`.
 */
export function defineFlow<
  const Names extends Record<string, string>,
  GroupId extends string = never,
  const Custom extends NodeSignature = never,
>(
  chart: TypedChart<Names, GroupId, Custom>,
  _options?: { readonly nodes?: readonly Custom[]; readonly functions?: readonly FunctionSignature[] },
): FlowChart & { readonly flow: 1 } {
  return deepFreeze({ ...(chart as FlowChart), flow: chart.flow ?? FLOW_VERSION });
}
