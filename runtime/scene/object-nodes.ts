import { type DefineNode, defineNodeKind, type NodeKind } from '../../flows/nodes/define-node.ts';
import type { Easing } from '../../flows/nodes/easing-names.ts';
import { sceneSignatures as signatures } from '../../flows/nodes/scene-signatures.ts';
import type { Activity } from '../../flows/runner/activity.ts';
import type { Thread } from '../../flows/runner/thread.ts';
import { CameraMove } from '../features/camera/camera.ts';
import { Fade } from '../features/motion/fade.ts';
import { MoveTo, setVelocity } from '../features/motion/move.ts';
import { Turn, turnVelocity } from '../features/motion/turn.ts';
import { PathRun } from '../features/paths/path-run.ts';
import { Steering, steeringSettings } from '../features/paths/steering.ts';
import { Tween } from '../features/paths/tween.ts';
import { ObjectPlayback } from '../features/sprites/object-playback.ts';
import { TextRecord } from '../features/text/text-record.ts';
import { Typing } from '../features/text/typing.ts';
import { RECORD } from '../kernel/internals.ts';
import { SceneObject } from '../objects/scene-object.ts';
import { cloneEntity } from './clone.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { logTextOf, textOf } from './text-of.ts';

const defineNode = defineNodeKind as DefineNode<Thread, Activity>;

function engineOf(thread: Thread): Engine {
  return (thread.selfView as Entity).engine as Engine;
}

/** The object that a node acts on: the one that `target` names, or else the chart's own. */
function subject(thread: Thread, target: string | undefined): Entity {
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
  const { scene, queue } = engineOf(thread);
  const original = scene.named(template);
  // A template whose chart spawns at once is a chain of causes like any other.
  if (!queue.admits('spawn')) return;
  const copy = cloneEntity(original, new SceneObject()[RECORD]);
  copy.name = `${template}#${scene.entityCount + 1}`;
  copy.place(x ?? original.x, y ?? original.y);
  if (state !== undefined) copy.setState({ ...copy.state, ...state });
  scene.add(copy, undefined);
}

function firstText(entity: Entity, kind: string): TextRecord {
  const sprite = entity.sprites.find((spriteRecord) => spriteRecord instanceof TextRecord);
  if (sprite === undefined) throw new Error(`${kind}: "${entity.label}" has no text sprite`);
  return sprite;
}

/** What the built-in kinds that act on the scene do. */
export const sceneNodes: readonly NodeKind[] = [
  defineNode({ ...signatures.emit, run: ({ event, data, to }, thread) => emit(thread, event, data, to) }),
  defineNode({
    ...signatures.call,
    run: ({ functionName, data, target }, thread) => void subject(thread, target).process(functionName, data, true),
  }),
  defineNode({
    ...signatures.log,
    run: ({ text }, thread) => {
      const engine = engineOf(thread);
      if (engine.tracing) engine.trace(thread.selfView as Entity, { type: 'log', text: logTextOf(text) });
    },
  }),
  defineNode({
    ...signatures.moveTo,
    run: ({ x, y, speed, target }, thread) => new MoveTo(subject(thread, target), x, y, speed),
  }),
  defineNode({
    ...signatures.moveBy,
    run: ({ x, y, speed, target }, thread) => {
      const entity = subject(thread, target);
      return new MoveTo(entity, entity.x + x, entity.y + y, speed);
    },
  }),
  defineNode({
    ...signatures.rotateTo,
    run: ({ angle, velocity, target }, thread) =>
      new Turn(subject(thread, target), turnVelocity(velocity, 'rotateTo: velocity'), angle, false),
  }),
  defineNode({
    ...signatures.face,
    run: ({ angle, speed, target }, thread) => new Turn(subject(thread, target), speed, angle, true),
  }),
  defineNode({
    ...signatures.followPath,
    run: ({ path, speed, target }, thread) => new PathRun(subject(thread, target), path, speed, false),
  }),
  defineNode({
    ...signatures.steer,
    run: ({ path, speed, options, target }, thread) =>
      new Steering(subject(thread, target), path, steeringSettings(speed, options, 'steer'), false),
  }),
  defineNode({
    ...signatures.playAnimation,
    run: ({ name, direction, target }, thread) => new ObjectPlayback(subject(thread, target), name, direction, true),
  }),
  defineNode({
    ...signatures.fadeIn,
    run: ({ seconds, target }, thread) => new Fade(subject(thread, target), { to: 1, seconds, sprite: null }),
  }),
  defineNode({
    ...signatures.fadeOut,
    run: ({ seconds, target }, thread) => new Fade(subject(thread, target), { to: 0, seconds, sprite: null }),
  }),
  defineNode({
    ...signatures.tween,
    run: ({ to, ms, easing, target }, thread) => new Tween(subject(thread, target), to, ms, easing as Easing),
  }),
  defineNode({
    ...signatures.typeText,
    run: ({ text, speed, target }, thread) => {
      const entity = subject(thread, target);
      return new Typing(entity, { sprite: firstText(entity, 'typeText'), text: textOf(text), speed });
    },
  }),
  defineNode({
    ...signatures.moveCamera,
    run: ({ x, y, speed, z }, thread) => new CameraMove(engineOf(thread), { x, y, z }, speed),
  }),
  defineNode({ ...signatures.setPosition, run: ({ x, y, target }, thread) => subject(thread, target).place(x, y) }),
  defineNode({
    ...signatures.setVelocity,
    run: ({ x, y, target }, thread) => setVelocity(subject(thread, target), x, y),
  }),
  defineNode({
    ...signatures.setVisible,
    run: ({ visible, target }, thread) => {
      for (const sprite of subject(thread, target).sprites) sprite.setVisible(visible);
    },
  }),
  defineNode({
    ...signatures.setText,
    run: ({ text, target }, thread) => firstText(subject(thread, target), 'setText').setText(textOf(text)),
  }),
  defineNode({ ...signatures.spawn, run: spawn }),
  defineNode({
    ...signatures.remove,
    run: ({ target }, thread) => engineOf(thread).scene.remove(subject(thread, target)),
  }),
  defineNode({ ...signatures.playSound, run: ({ name }, thread) => engineOf(thread).playSound(name) }),
];
