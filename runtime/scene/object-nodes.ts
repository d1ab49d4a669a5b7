import { type DefineNode, defineNodeKind, type NodeKind } from '../../flows/nodes/define-node.ts';
import { sceneSignatures as signatures } from '../../flows/nodes/scene-signatures.ts';
import type { Activity } from '../../flows/runner/activity.ts';
import type { Thread } from '../../flows/runner/thread.ts';
import { cloneEntity } from './clone.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { logTextOf } from './text-of.ts';

/** `defineNode`, for kinds that work on records and return actions. */
export const builtInNode = defineNodeKind as DefineNode<Thread, Activity>;

export function engineOf(thread: Thread): Engine {
  return (thread.selfView as Entity).engine as Engine;
}

/** The object that a node acts on: the one that `target` names, or else the chart's own. */
export function subject(thread: Thread, target: string | undefined): Entity {
  const own = thread.selfView as Entity;
  const engine = own.engine as Engine;
  if (target === undefined) {
    if (!own.hidden) return own;
    throw new Error(`${thread.node.kind.name}: a chart of the scene has no object of its own; give a target`);
  }
  const entity = engine.scene.named(target);
  if (entity.template) throw new Error(`${thread.node.kind.name}: "${target}" is a template; spawn a copy of it`);
  return entity;
}

function emit(thread: Thread, event: string, data: unknown, to: string | undefined): void {
  const own = thread.selfView as Entity;
  const engine = engineOf(thread);
  if (to === '*' || (to === undefined && own.hidden)) engine.broadcaster.emit(event, data);
  else (to === undefined ? own : engine.scene.named(to)).notify(event, data);
}

interface SpawnArguments {
  readonly template: string;
  readonly x: number | undefined;
  readonly y: number | undefined;
  readonly state: object | undefined;
}

function spawn({ template, x, y, state }: SpawnArguments, thread: Thread): void {
  const { scene, queue, features } = engineOf(thread);
  const original = scene.named(template);
  // A template whose chart spawns at once is a chain of causes like any other.
  if (!queue.admits('spawn')) return;
  const copy = cloneEntity(original, features);
  copy.name = `${template}#${scene.entityCount + 1}`;
  copy.place(x ?? original.x, y ?? original.y);
  if (state !== undefined) copy.setState({ ...copy.state, ...state });
  scene.add(copy, undefined);
}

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
    run: ({ visible, target }, thread) => {
      for (const sprite of subject(thread, target).sprites) sprite.setVisible(visible);
    },
  }),
  builtInNode({ ...signatures.spawn, run: spawn }),
  builtInNode({
    ...signatures.remove,
    run: ({ target }, thread) => engineOf(thread).scene.remove(subject(thread, target)),
  }),
];
