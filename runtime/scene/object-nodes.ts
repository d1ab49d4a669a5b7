import { type DefineFunction, defineFlowFunction } from '../../flows/expressions/own-functions.ts';
import { viewFor } from '../../flows/expressions/read.ts';
import type { Scope } from '../../flows/expressions/scope.ts';
import { type DefineNode, defineNodeKind, type NodeKind } from '../../flows/nodes/define-node.ts';
import { sceneSignatures as signatures } from '../../flows/nodes/scene-signatures.ts';
import type { Activity } from '../../flows/runner/activity.ts';
import type { Thread } from '../../flows/runner/thread.ts';
import { RECORD } from '../kernel/internals.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { point } from '../kernel/require.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import type { EngineFlowHost } from './flow-host.ts';
import { spawn } from './spawn.ts';
import { logTextOf } from './text-of.ts';

/** `defineNode`, for kinds that work on records and return actions. */
export const builtInNode = defineNodeKind as DefineNode<Thread, Activity>;

export function engineOf({ worldView }: Scope): Engine {
  return (worldView as EngineFlowHost).engine;
}

/** `defineFunction`, for those that work on records. */
export const builtInFunction = defineFlowFunction as DefineFunction<Scope>;

/** What an argument that names an object holds: the name, or whatever else a chart may give for one. */
type Named = string | object;

/** The object that a name, a reference or a copy stands for, if there is one. It may have been removed. */
export function entityIn({ worldView }: Scope, value: unknown): Entity | undefined {
  return viewFor(value, worldView) as Entity | undefined;
}

/** Throws for a name that no object has. */
function entityNamed(thread: Thread, named: Named): Entity {
  return typeof named === 'string' ? engineOf(thread).scene.named(named) : (named as SceneObject)[RECORD];
}

/** The object that a node acts on: its `target`, or else the chart's own. */
export function subject(thread: Thread, target: Named | undefined): Entity {
  const entity = target === undefined ? (thread.selfView as Entity) : entityNamed(thread, target);
  if (!entity.hidden && !entity.template) return entity;
  if (entity.hidden) throw new Error('a chart of the scene has no object of its own; give a target');
  if (target === undefined) return entity;
  throw new Error(`"${entity.label}" is a template; spawn a copy of it`);
}

/** Where an object or a point is. */
export function placeOf(thread: Thread, place: Named, name: string): Point {
  return typeof place === 'string' || RECORD in place ? entityNamed(thread, place) : point(place, name);
}

function emit(thread: Thread, event: string, data: unknown, to: Named | undefined): void {
  const own = thread.selfView as Entity;
  if (to === '*' || (to === undefined && own.hidden)) engineOf(thread).broadcaster.emit(event, data);
  else (to === undefined ? own : entityNamed(thread, to)).notify(event, data);
}

export const spawnFunction = builtInFunction({
  ...signatures.spawn,
  run({ template, ...options }, scope) {
    const engine = engineOf(scope);
    return spawn(engine, entityIn(scope, template) ?? engine.scene.named(String(template)), options)?.object ?? null;
  },
});

/** The built-in kinds that need no feature. */
export const objectNodes: readonly NodeKind[] = [
  builtInNode({ ...signatures.emit, run: ({ event, data, to }, thread) => emit(thread, event, data, to) }),
  builtInNode({
    ...signatures.call,
    run: ({ functionName, data, target }, thread) => void subject(thread, target).process(functionName, data, true),
  }),
  builtInNode({
    ...signatures.log,
    run: ({ text }, thread) => {
      const engine = engineOf(thread);
      if (engine.tracing) engine.trace(thread.selfView as Entity, { type: 'log', text: logTextOf(text) });
    },
  }),
  builtInNode({ ...signatures.setPosition, run: ({ x, y, target }, thread) => subject(thread, target).place(x, y) }),
  builtInNode({
    ...signatures.setVisible,
    run: ({ visible, target }, thread) => subject(thread, target).setVisible(visible),
  }),
  builtInNode({
    ...signatures.spawn,
    run: (args, thread) => void spawn(engineOf(thread), entityNamed(thread, args.template), args),
  }),
  builtInNode({
    ...signatures.remove,
    run: ({ target }, thread) => engineOf(thread).scene.remove(subject(thread, target)),
  }),
];
