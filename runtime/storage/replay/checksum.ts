import type { FlowRun } from '../../../flows/runner/flow-run.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Features } from '../../scene/feature.ts';
import type { World } from '../../world.ts';
import { Hasher } from './hasher.ts';

// Recordings store what this computes, so any change to it is a new version of their format.

function hashFlow(hasher: Hasher, flow: FlowRun | null): void {
  const threads = flow?.threads() ?? [];
  hasher.word(threads.length);
  for (const thread of threads) {
    hasher.text(thread.node.id);
    if (thread.parent !== null && thread.parentInChart === null) hasher.fields(thread.vars);
    for (const { spent } of thread.rare?.watches ?? []) hasher.word(Number(spent));
    for (const { node } of thread.rare?.bookmarks ?? []) hasher.text(node);
  }
  if (flow !== null) hasher.fields(flow.root.vars);
  hasher.value(flow?.outcome);
}

function hashObject(hasher: Hasher, entity: Entity, features: Features): void {
  hasher.text(entity.name);
  hasher.number(entity.x);
  hasher.number(entity.y);
  hasher.number(entity.rotation);
  hasher.value(entity.state);
  for (const behavior of entity.behaviors) hasher.fields(behavior, 'owner');
  for (const hash of features.each('hashObject')) hash(entity, hasher);
  hashFlow(hasher, entity.flow);
}

export function hashWorld(engine: Engine): Hasher {
  const { generator, state, scene, features } = engine;
  const hasher = new Hasher();
  for (const word of generator.words) hasher.word(word);
  hasher.value(state);
  for (const hash of features.each('hash')) hash(engine, hasher);
  hasher.word(scene.entities.size);
  for (const entity of scene.entities.values()) hashObject(hasher, entity, features);
  for (const { flow } of scene.directors) if (flow?.running) hashFlow(hasher, flow);
  return hasher;
}

/**
 * Eight hexadecimal digits that stand for the world's random numbers, state and camera, and for each object's name,
 * position, rotation, state, behaviours' fields, animation frames, active nodes and variables. The same on every host.
 */
export function checksumOf(world: World<object>): string {
  return hashWorld(world[RECORD]).digest;
}
