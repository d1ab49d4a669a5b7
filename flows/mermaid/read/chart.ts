import { tooManyNodes } from '../../check/check-shape.ts';
import type { Limits } from '../../limits.ts';
import type { FlowChart, FlowGroup, FlowNode, WaitingEdges } from '../../model.ts';
import { forbiddenKeyMessage, isForbiddenKey, shorten } from '../../plain-data.ts';
import { didYouMean } from '../../suggest.ts';
import { ANYWHERE, type Diagram, type Mention, type Subgraph, type Vertex } from './diagram.ts';
import type { FaultList } from './faults.ts';
import { type Label, type LabelGrammar, readLabel } from './label.ts';
import type { SpotIndex } from './spots.ts';
import { Wiring } from './wiring.ts';

/** What one reading of a diagram shares. */
export interface Reading {
  readonly faults: FaultList;
  readonly spots: SpotIndex;
  readonly grammar: LabelGrammar;
  readonly limits: Limits;
  /** False after an error of syntax, when a label that seems to be missing may only have been lost. */
  readonly isWhole: boolean;
}

/** Gives a diagram's boxes and arrows their meaning. `first` is the first node written. */
export function buildChart(
  diagram: Diagram,
  reading: Reading,
): Pick<FlowChart, 'nodes' | 'groups' | keyof WaitingEdges> & { first?: string } {
  const { faults, spots, limits } = reading;
  const subgraphs = mergeSubgraphs(diagram.subgraphs);
  const isNode = (id: string) => id !== ANYWHERE && !subgraphs.has(id);
  const vertices = [...diagram.vertices.values()].filter(({ id }) => isNode(id));
  if (vertices.length > limits.chartNodes)
    faults.stop(vertices[Math.floor(limits.chartNodes)].at, tooManyNodes(limits), 'over-limit');
  const isAllowed = ({ id, at }: Mention): boolean => {
    if (isForbiddenKey(id)) faults.add(at, forbiddenKeyMessage(id));
    return !isForbiddenKey(id);
  };

  /** A label that a node can end with is that outcome, even if it starts with when, after or also. */
  const mayGive = (id: string, outcome: string): boolean => {
    const { label, shape } = diagram.vertices.get(id) as Vertex;
    const node = label && readLabel(label.text, shape ?? 'rectangle', reading.grammar).node;
    const outcomes = reading.grammar.kinds.get(node?.do ?? '')?.outcomes;
    return outcomes === 'any' || outcomes?.includes(outcome) === true;
  };
  const wiring = new Wiring(faults, spots, limits.nesting);
  for (const edge of diagram.edges) {
    if (!isNode(edge.to.id)) faults.add(edge.to.at, badTarget(edge.to.id, subgraphs), 'unknown-node');
    else if (!isForbiddenKey(edge.to.id))
      wiring.add(edge, isNode(edge.from.id), (outcome) => mayGive(edge.from.id, outcome));
  }

  const labelled = vertices.filter(({ label }) => label).map(({ id }) => id);
  const nodes: Record<string, FlowNode> = {};
  for (const vertex of vertices.filter(isAllowed)) {
    const { id } = vertex;
    const edges = { ...wiring.next(id), ...wiring.waiting(id, ['nodes', id]) };
    nodes[id] = { ...(readNode(vertex, labelled, reading) ?? standIn(edges)), ...edges };
  }

  const groups: Record<string, FlowGroup> = {};
  for (const [id, { at, title, members }] of subgraphs) {
    if (!isAllowed({ id, at })) continue;
    const twin = diagram.vertices.get(id)?.label;
    if (twin)
      faults.add(
        twin.at(0),
        `${shorten(id)} is the id of a subgraph and of a node: rename one of them`,
        'duplicate-name',
      );
    const inside = members.filter((member) => member.id !== ANYWHERE && !isForbiddenKey(member.id));
    spots.note(['groups', id], at);
    for (const [index, member] of inside.entries()) spots.note(['groups', id, 'nodes', index], member.at);
    const caption = title && { title: title.text };
    groups[id] = { nodes: inside.map((member) => member.id), ...caption, ...wiring.waiting(id, ['groups', id]) };
  }
  const first = vertices.find(({ id }) => !isForbiddenKey(id))?.id;
  return { first, nodes, ...(subgraphs.size > 0 && { groups }), ...wiring.waiting(ANYWHERE, []) };
}

/** Mermaid draws two subgraphs with one id as one. */
function mergeSubgraphs(subgraphs: readonly Subgraph[]): Map<string, Subgraph> {
  const byId = new Map<string, Subgraph>();
  for (const subgraph of subgraphs) {
    const earlier = byId.get(subgraph.id as string);
    if (earlier === undefined) byId.set(subgraph.id as string, subgraph);
    else for (const member of subgraph.members) earlier.members.push(member);
  }
  return byId;
}

function badTarget(id: string, subgraphs: ReadonlyMap<string, Subgraph>): string {
  if (id === ANYWHERE) return "an edge cannot lead to anywhere, which is where the chart's own event edges start";
  const member = subgraphs.get(id)?.members.find((mention) => !subgraphs.has(mention.id));
  const example = member ? `, such as --> ${shorten(member.id)}` : '';
  return `an edge cannot lead to the subgraph ${shorten(id)}: lead it to one of its nodes${example}`;
}

function readNode({ id, at, shape, label }: Vertex, labelled: readonly string[], reading: Reading): Label['node'] {
  const { faults, spots, grammar, isWhole } = reading;
  spots.note(['nodes', id], label?.at(0) ?? at, at);
  if (shape === 'stadium') label ??= { text: '', at: () => at };
  if (label === undefined) {
    const hint = didYouMean(id, labelled) || `: say what it does, as in ${shorten(id)}["wait(500)"]`;
    if (isWhole) faults.add(at, `node "${shorten(id)}" has no label${hint}`);
    return undefined;
  }
  const { node, fault, spots: found } = readLabel(label.text, shape ?? 'rectangle', grammar);
  if (fault) faults.add(label.at(fault.at), `node "${shorten(id)}": ${fault.message}`, fault.code);
  spots.add(['nodes', id], found, label.at);
  return node;
}

/** Takes the place of a node that cannot be read. It may take time and have any outcome, so checks find no echo. */
function standIn({ next }: Pick<FlowNode, 'next'>): Pick<FlowNode, 'do' | 'with'> {
  const isFork = typeof next === 'object' && Array.isArray(next.each);
  return isFork ? { do: 'all' } : { do: 'run', with: { flow: '=self.name' } };
}
