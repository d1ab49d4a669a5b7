import { constantOf, isConstant } from '../../flows/expressions/index.ts';
import { type FlowChart, type FlowNode, outcomeEdges, statementsOf, type WaitingEdges } from '../../flows/model.ts';
import { builtInName, type OwnNames } from '../../flows/nodes/built-in.ts';
import { isPlainObject } from '../../flows/plain-data.ts';
import type { KeyPath } from '../../flows/problem.ts';
import type { FlowRun } from '../../flows/runner/flow-run.ts';
import { type Trigger, triggerName, triggersOf } from '../../flows/triggers.ts';
import { Random } from '../../runtime/kernel/math/random.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import type { Entity } from '../../runtime/scene/entity.ts';
import { type CoreSceneData, chartSlots } from '../../runtime/scene/scene-data.ts';
import { GameScenes } from '../../runtime/storage/scene-files/game-scenes.ts';
import type { ChartPart } from './types.ts';

/** An `on`, `when` or `after` edge. */
export interface Exit extends Trigger {
  /** The node or group that has the edge, or `anywhere`. */
  readonly holder: string;
  /** As a trace gives it. */
  readonly name: string;
}

/** Charts need not have names, nor different ones, so they are told apart by their text. */
export function keyOf(chart: FlowChart): string {
  return new Random(JSON.stringify(chart)).words.slice(0, 2).join('');
}

/** The objects of the scene, and the hidden ones on which its own charts run. */
export function actorsOf({ scene }: Engine): Entity[] {
  return [...scene.directors, ...scene.entities.values()];
}

/** The charts of all of a game's `scenes`, visited or not. */
export function chartsOfScenes(engine: Engine): FlowChart[] {
  const scenes = engine.part(GameScenes);
  const all = scenes.names.map((name) => scenes.find(name)?.data).filter(isPlainObject) as unknown as CoreSceneData[];
  const charts = new Set(all.flatMap((data) => chartSlots(data).map(({ value }) => value as FlowChart)));
  // One with errors is reported when its scene is asked for.
  return [...charts].filter((chart) => isPlainObject(chart?.nodes) && Object.values(chart.nodes).every(isPlainObject));
}

export function runningCharts(engine: Engine): { entity: Entity; run: FlowRun }[] {
  return actorsOf(engine).flatMap((entity) => (entity.flow?.running ? [{ entity, run: entity.flow }] : []));
}

/** An argument's text, unless it is computed. */
export function literal(node: FlowNode, argument: string): string | undefined {
  const value = node.with?.[argument];
  return value !== undefined && isConstant(value) ? String(constantOf(value)) : undefined;
}

/** The events that a node sends. `undefined` stands for one whose name it computes. */
export function sentBy(node: FlowNode, own: OwnNames): (string | undefined)[] {
  return statementsOf(node).flatMap(([each]) => {
    if (builtInName(each, own) === 'emit') return [literal(each, 'event')];
    return builtInName(each, own) === 'call' ? [literal(each, 'functionName')] : [];
  });
}

/** The arguments of all of a node's statements. */
export function argumentsOf(node: FlowNode): unknown[] {
  return statementsOf(node).map(([each]) => each.with);
}

function exitsIn(edges: WaitingEdges | undefined, holder: string, above: KeyPath): Exit[] {
  return triggersOf(edges ?? {}).map((edge) => ({
    ...edge,
    holder,
    name: triggerName(edge),
    path: [...above, ...edge.path],
  }));
}

/** The `on`, `when` and `after` edges that lead away from a node, innermost first. */
export function exitsOf(chart: FlowChart, id: string): Exit[] {
  const exits = exitsIn(chart.nodes[id], id, ['nodes', id]);
  const groups = Object.entries(chart.groups ?? {});
  const around = (member: string) => groups.find(([, { nodes }]) => nodes.includes(member));
  for (let group = around(id); group; group = around(group[0])) {
    exits.push(...exitsIn(group[1], group[0], ['groups', group[0]]));
  }
  return [...exits, ...exitsIn(chart, 'anywhere', [])];
}

export function allExitsOf(chart: FlowChart): Exit[] {
  return [
    ...Object.entries(chart.nodes).flatMap(([id, each]) => exitsIn(each, id, ['nodes', id])),
    ...Object.entries(chart.groups ?? {}).flatMap(([id, each]) => exitsIn(each, id, ['groups', id])),
    ...exitsIn(chart, 'anywhere', []),
  ];
}

export function edgeName(from: string, label: string, to: string): string {
  return label === 'done' ? `${from} --> ${to}` : `${from} --${label}--> ${to}`;
}

export function partsOf(chart: FlowChart, chartKey: string): ChartPart[] {
  const part = (kind: ChartPart['kind'], name: string, path: KeyPath): ChartPart => {
    return { kind, id: `${chartKey} ${name}`, chart: chart.name ?? '', chartKey, name, path };
  };
  const own = Object.entries(chart.nodes).flatMap(([id, node]) => [
    part('node', id, ['nodes', id]),
    ...outcomeEdges(node).flatMap(([outcome, targets]) => {
      const path = ['nodes', id, 'next', ...(typeof node.next === 'string' ? [] : [outcome])];
      return targets.map((to) => part('edge', edgeName(id, outcome, to), path));
    }),
  ]);
  const exits = allExitsOf(chart).map(({ holder, name, to, path }) => part('edge', edgeName(holder, name, to), path));
  return [...own, ...exits];
}
