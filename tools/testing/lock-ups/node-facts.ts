import { constantOf, inspectPlace, isConstant } from '../../../flows/expressions/index.ts';
import type { Dialect } from '../../../flows/expressions/own-functions.ts';
import type { Syntax } from '../../../flows/expressions/syntax.ts';
import type { FlowLibrary } from '../../../flows/library.ts';
import { type FlowChart, type FlowNode, type Json, outcomeEdges, statementsOf } from '../../../flows/model.ts';
import { builtInName, builtInSignatures } from '../../../flows/nodes/built-in.ts';
import { controlSignatures } from '../../../flows/nodes/control-signatures.ts';
import type { NodeSignature } from '../../../flows/nodes/signature.ts';
import { soundSignatures } from '../../../flows/nodes/sound-signatures.ts';
import { argumentsOf, type Exit, exitsOf, literal, sentBy } from '../charts.ts';
import { conditionSyntax, pathOf } from '../reads.ts';

/** An assignment. A `constant` one writes `value`; `up` and `down` add or subtract a number. */
export interface Write {
  readonly path: readonly string[];
  readonly how: 'constant' | 'up' | 'down' | 'unknown';
  readonly value?: unknown;
  /** Its `self` may be any object. */
  readonly toAny?: boolean;
}

/** What can be told of a node from its text. */
export interface NodeFacts {
  readonly id: string;
  readonly node: FlowNode;
  readonly next: ReadonlyMap<string, readonly string[]>;
  /** The name of its kind if that is built in, and else ''. */
  readonly kind: string;
  readonly isBuiltIn: boolean;
  /** A chart hears nothing at such a node. */
  readonly isInstant: boolean;
  readonly exits: readonly (Exit & { readonly guard: Syntax | undefined })[];
  /** The condition of a wait or a diamond, or the value of a `switch`. */
  readonly test: Syntax | undefined;
  readonly writes: readonly Write[];
  /** For a `run` node: what it gives the sub-chart's variables. */
  readonly given: readonly Write[];
  /** As `sentBy` gives it. */
  readonly sends: readonly (string | undefined)[];
  readonly spawns: boolean;
  readonly leavesScene: boolean;
  /** `shows` changes only what is seen or heard; `acts` plays a part in the game. */
  readonly effect: 'none' | 'shows' | 'acts';
  /** Whether it may move an object, or cause one of the runtime's events. */
  readonly changesScene: boolean;
}

const UNFELT = ['setText', 'setTint', 'shakeCamera', ...Object.keys(soundSignatures)];
const QUIET = ['emit', 'log', ...UNFELT];
const SHOWING = [...UNFELT, 'typeText', 'playAnimation', 'setVisible', 'fadeIn', 'fadeOut', 'tween'];

/** Whether a chain has no computed key, so that its path names it exactly. */
export function isExact(syntax: Syntax): boolean {
  return syntax.type === 'Chain' && pathOf(syntax).length === syntax.steps.length + 1;
}

function writeOf(path: string[], value: Json, limits: Dialect): Write {
  if (isConstant(value)) return { path, how: 'constant', value: constantOf(value) };
  const sum = conditionSyntax(value, limits);
  if (sum?.type !== 'BinaryExpression' || !['+', '-'].includes(sum.operator)) return { path, how: 'unknown' };
  const { left, right } = sum;
  const isCount = right.type === 'Literal' && typeof right.value === 'number' && right.value >= 0;
  if (!isCount || !isExact(left) || String(pathOf(left)) !== String(path)) return { path, how: 'unknown' };
  return { path, how: sum.operator === '+' ? 'up' : 'down' };
}

function writesOf(node: FlowNode, kind: string, limits: Dialect): Write[] {
  if (kind === '') return [{ path: ['vars'], how: 'unknown' }];
  if (kind === 'forEach') {
    const name = literal(node, 'as');
    return [{ path: name === undefined ? ['vars'] : ['vars', name], how: 'unknown' }];
  }
  return Object.entries(kind === 'set' ? (node.with ?? {}) : {}).flatMap(([place, value]): Write[] => {
    const { syntax } = inspectPlace(place, limits);
    if (!syntax) return [];
    const path = pathOf(syntax);
    const own: Write = isExact(syntax) ? writeOf(path, value, limits) : { path, how: 'unknown' };
    // It may lead through a reference, to the state of any object.
    const state = path.lastIndexOf('state');
    const isFar = path[0] === 'objects' || path[0] === 'event' || state > 1;
    return isFar
      ? [own, { path: ['self', ...(state < 0 ? ['state'] : path.slice(state))], how: 'unknown', toAny: true }]
      : [own];
  });
}

function givenBy(node: FlowNode, kind: string): Write[] {
  const vars = kind === 'run' ? node.with?.vars : undefined;
  if (vars === undefined) return [];
  if (typeof vars !== 'object' || vars === null) return [{ path: ['vars'], how: 'unknown' }];
  return Object.entries(vars).map(([name, value]) => {
    const path = ['vars', name];
    return isConstant(value) ? { path, how: 'constant', value: constantOf(value) } : { path, how: 'unknown' };
  });
}

function study(chart: FlowChart, id: string, { own, dialect: limits }: FlowLibrary): NodeFacts {
  const node = chart.nodes[id];
  const kind = builtInName(node, own);
  const isBuiltIn = kind !== '';
  const isControl = Object.hasOwn(controlSignatures, kind);
  const isInstant = isBuiltIn && (builtInSignatures as Record<string, NodeSignature>)[kind].instant === true;
  const statements = statementsOf(node).map(([each]) => [each, builtInName(each, own)] as const);
  const kinds = statements.map(([, name]) => name);
  if (/\bspawn\s*\(/.test(JSON.stringify(argumentsOf(node)))) kinds.push('spawn');
  const active = kinds.filter((name) => !Object.hasOwn(controlSignatures, name));
  const felt = active.filter((name) => name !== 'log' && name !== 'emit');
  return {
    id,
    node,
    next: new Map(outcomeEdges(node)),
    kind,
    isBuiltIn,
    isInstant,
    exits: exitsOf(chart, id).map((exit) => ({ ...exit, guard: conditionSyntax(exit.if, limits) })),
    test: isControl ? conditionSyntax(kind === 'switch' ? node.with?.value : node.with?.if, limits) : undefined,
    writes: statements.flatMap(([each, name]) => writesOf(each, name, limits)),
    given: givenBy(node, kind),
    sends: sentBy(node, own),
    leavesScene: kinds.includes('changeScene'),
    spawns: kinds.includes('spawn'),
    effect: felt.length === 0 ? 'none' : felt.every((name) => SHOWING.includes(name)) ? 'shows' : 'acts',
    changesScene: !active.every((name) => QUIET.includes(name)),
  };
}

const studied = new WeakMap<FlowChart, Map<string, NodeFacts>>();

export function factsOf(chart: FlowChart, id: string, flows: FlowLibrary): NodeFacts {
  const known = studied.get(chart) ?? new Map<string, NodeFacts>();
  const facts = known.get(id) ?? study(chart, id, flows);
  studied.set(chart, known.set(id, facts));
  return facts;
}
