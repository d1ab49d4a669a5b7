import { checkShape } from '../../../flows/check/check-shape.ts';
import { kindsWith } from '../../../flows/check/context.ts';
import type { FunctionSignature } from '../../../flows/expressions/own-functions.ts';
import { type Limits, resolveLimits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { namesOf } from '../../../flows/nodes/built-in.ts';
import type { NodeSignature } from '../../../flows/nodes/signature.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { DefinedSystem } from '../../../runtime/features/game-systems/define-system.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { objectsOf } from '../../../runtime/scene/scene-data.ts';
import { sentBy } from '../../testing/charts.ts';
import { BUILT_IN_PAYLOADS, isBuiltInEvent, type Shape, shapeOfSpec } from '../payloads.ts';
import type { ScriptWords } from '../script-words.ts';
import { DeclaredState } from './declared-state.ts';
import type { Finding } from './finding.ts';
import { heardAtNodes } from './heard-events.ts';
import { callsAmong, ownersOfCharts } from './owners.ts';
import { fieldFindings, keyFindings } from './payload-uses.ts';
import { bindingsIn, type Owner, type Owners, Sites } from './sites.ts';
import { stateFindings } from './state-uses.ts';
import { type Names, ValueFinder } from './values.ts';

/** A game, or some charts that belong to none. Any of it may have errors. */
export interface Game {
  readonly charts: readonly FlowChart[];
  readonly scenes: readonly SceneData[];
  /** Whether all that could declare state has been read. */
  readonly isWhole?: boolean;
  readonly nodes: readonly NodeSignature[];
  readonly functions: readonly FunctionSignature[];
  readonly systems: readonly DefinedSystem[];
  readonly words: ScriptWords;
  readonly limits: Partial<Limits>;
}

/** Warnings of the state, the fields of events and the keys of the keyboard that expressions name in vain. */
export function suspectUses(game: Game): Finding[] {
  const { scenes, nodes, functions, words } = game;
  const [limits, own] = [resolveLimits(game.limits), namesOf(nodes)];
  const shapes = game.charts.map((chart) => ({ chart, ...checkShape(chart, limits) }));
  const written = new Map(shapes.flatMap(({ chart, usable }) => (usable ? [[usable, chart] as const] : [])));
  const charts = [...written.keys()];
  const objects = scenes.flatMap(objectsOf);

  const given = new Map<unknown, Owner[]>();
  for (const owner of [...objects, ...scenes.map(({ flowChart }) => ({ flowChart, state: {} }))]) {
    if (!given.get(owner.flowChart)?.push(owner)) given.set(owner.flowChart, [owner]);
  }
  const calls = callsAmong(charts, own);
  const called = new Set([...calls.values()].flatMap((byNode) => [...byNode.values()].flat()));
  const roots = new Map<FlowChart, Owners>();
  for (const [chart, original] of written) {
    if (given.has(original) || !called.has(chart) || scenes.length === 0) roots.set(chart, given.get(original));
  }
  const [owners, heardAt] = [ownersOfCharts(calls, roots), heardAtNodes(calls, roots.keys(), own)];

  const sites = new Sites(limits, own);
  for (const chart of charts) sites.addChart(chart, owners.get(chart), (id) => heardAt(chart, id));
  for (const scene of scenes) {
    for (const { owner, source, path } of bindingsIn(scene)) {
      sites.addValue(source, { source: scene, path, self: [owner], heard: new Set() });
    }
  }

  const names = namesIn(game, charts, objects);
  const finder = new ValueFinder(names, sites);
  const found = [...fieldFindings(sites, finder), ...keyFindings(sites, finder, kindsWith(nodes), functions)];
  const knowsState = game.isWhole && shapes.every(({ faults }) => faults.length === 0);
  const state = new DeclaredState(names.world, objects, words, textFinder(scenes));
  return [...found, ...(knowsState ? stateFindings(sites, finder, state) : [])].map((finding) => ({
    ...finding,
    source: written.get(finding.source as FlowChart) ?? finding.source,
  }));
}

function namesIn(game: Game, charts: readonly FlowChart[], objects: readonly Owner[]): Names {
  const { scenes, systems, functions, words } = game;
  const own = namesOf(game.nodes);
  const byName = new Map<unknown, Owner[]>();
  for (const object of objects) if (!byName.get(object.name)?.push(object)) byName.set(object.name, [object]);
  const sent = new Set(charts.flatMap(({ nodes }) => Object.values(nodes).flatMap((node) => sentBy(node, own))));
  const declared = new Map<string, Shape>(
    systems.flatMap(({ definition }) =>
      Object.entries(definition.events ?? {}).map(([name, spec]) => [name, shapeOfSpec(spec)] as const),
    ),
  );
  return {
    world: scenes.map(({ state }) => ({ state })),
    ownFunctions: namesOf(functions),
    // `spawn` names a copy after its template, with a number.
    objectsNamed: (name) => (name === undefined ? undefined : byName.get(name.replace(/#\d+$/, ''))),
    payloadOf(event, field = '') {
      if (event === undefined) return 'any';
      if (!isBuiltInEvent(event)) return declared.get(event) ?? 'any';
      const shape = BUILT_IN_PAYLOADS[event];
      if (isPlainObject(shape) && Object.hasOwn(shape, field)) return shape;
      // The game may send an event of that name itself, with other fields.
      const isOwn = sent.has(event) || declared.has(event) || words.maySend(event);
      return isOwn ? 'any' : shape;
    },
  };
}

/** Tells whether a text is a value or a key anywhere in some data, or is quoted in one. */
function textFinder(data: unknown): (text: string) => boolean {
  let texts: Set<string> | undefined;
  return (text) => {
    if (texts === undefined) {
      texts = new Set();
      const pending = new Set([data]);
      for (const value of pending) {
        if (typeof value === 'string') for (const piece of value.split(/['"`]/)) texts.add(piece);
        else if (typeof value === 'object') for (const each of Object.entries(value ?? {}).flat()) pending.add(each);
      }
    }
    return texts.has(text);
  };
}
