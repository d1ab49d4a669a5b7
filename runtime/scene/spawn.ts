import { isPlainObject } from '../../flows/plain-data.ts';
import { RECORD } from '../kernel/internals.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { finite, oneOf, point, refuse } from '../kernel/require.ts';
import { copyOfState } from '../kernel/state.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import { cloneEntity } from './clone.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { isSceneObject } from './object-class.ts';

/** What `world.spawn` takes. Whatever is left out is the template's. */
export interface SpawnOptions {
  /** Where the copy goes. */
  readonly position?: Point;
  /** The same, for one axis. */
  readonly x?: number | undefined;
  /** The same, for the other. */
  readonly y?: number | undefined;
  /** In radians, clockwise. */
  readonly rotation?: number | undefined;
  /** Merged over the template's state. */
  readonly state?: object | undefined;
}

/** Adds a copy that is named after its template. Undefined if a runaway chain of events forbids it. */
export function spawn(engine: Engine, original: Entity, { x, y, rotation, state }: SpawnOptions): Entity | undefined {
  const { scene, queue, features } = engine;
  // A template whose chart spawns at once is a chain of causes like any other.
  if (!queue.admits('spawn')) return undefined;
  const copy = cloneEntity(original, features);
  copy.name = `${original.name}#${scene.entityCount + 1}`;
  copy.place(x ?? original.x, y ?? original.y);
  if (rotation !== undefined) copy.turnTo(rotation);
  if (state !== undefined) copy.setState({ ...copy.state, ...state });
  scene.add(copy, undefined);
  return copy;
}

/** `world.spawn`. */
export function spawnByCode(
  engine: Engine,
  template: SceneObject<object> | string,
  options: SpawnOptions,
): SceneObject {
  for (const key of Object.keys(options))
    oneOf(['position', 'x', 'y', 'rotation', 'state'], key, 'each option of spawn');
  const { position, state } = options;
  const placed = { ...options, ...(position !== undefined && point(position, 'spawn: position')) };
  for (const key of ['x', 'y', 'rotation'] as const) finite(placed[key] ?? 0, `spawn: ${key}`);
  if (state !== undefined && !isPlainObject(state)) refuse('spawn: state', 'a plain object', state);
  if (typeof template !== 'string' && !isSceneObject(template))
    refuse('spawn: template', 'an object or its name', template);
  const original = typeof template === 'string' ? engine.scene.named(template) : template[RECORD];
  const copy = spawn(engine, original, { ...placed, state: copyOfState(state) });
  if (copy === undefined) throw new RangeError('spawn: objects spawn objects without end (limits.eventDepth)');
  return copy.object;
}
