import { type Serialized, serialized } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import { atLeast, finite, refuse } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { Entity } from '../../scene/entity.ts';
import { Path, type PathData } from './path.ts';
import type { PathNode } from './path-node.ts';
import { checkCourse, Steering, type SteeringOptions, steeringOf, steeringSettings } from './steering.ts';

function entityOf(object: SceneObject<object>, method: string): Entity {
  return object?.[RECORD]?.sprites ? object[RECORD] : refuse(`${method}: object`, 'a SceneObject', object);
}

/** Waypoints that objects steer between, each at its own speed. A node is reached within its `distance`. */
export class SteeringPath extends Path {
  /** Returns the new node's index. `distance` is the radius within which the node counts as reached. */
  override addNode(x: number, y: number, distance?: number): number;
  /** Adds a whole node, and returns its index. */
  override addNode(node: PathNode): number;
  override addNode(x?: number | PathNode, y?: number, distance = 0): number {
    if (typeof x === 'object') return super.addNode(x);
    const position = { x: finite(x, 'addNode: x'), y: finite(y, 'addNode: y') };
    return super.addNode({ position, distance: atLeast(0, distance, 'addNode: distance') });
  }

  /**
   * Makes an object steer along the path from a standstill, at no more than `speed`. It gets `onPathNode`, `onPathLap`
   * and `onPathEnd`. After the end it stays attached, and comes back to the last node if it is put somewhere else.
   */
  attachObject(object: SceneObject<object>, speed: number, options?: SteeringOptions): void {
    const settings = steeringSettings(speed, options, 'attachObject');
    checkCourse(this, settings.startNode);
    new Steering(entityOf(object, 'attachObject'), this, settings, true).launch();
  }

  /** Stops an object where it stands. One that is not on this path is ignored. */
  detachObject(object: SceneObject<object>): void {
    const entity = entityOf(object, 'detachObject');
    const steering = steeringOf(entity);
    if (steering?.path === this) entity.call(() => steering.interrupt('stopped'));
  }

  /** The copy has the same name, and is in no scene. */
  override clone(): SteeringPath {
    return new SteeringPath(this[RECORD].nodes, this[RECORD].name);
  }

  /** Its data, as an object or, with `stringify`, as JSON text. */
  override serialize<Stringify extends boolean = false>(
    stringify?: Stringify,
  ): Serialized<Required<PathData>, Stringify> {
    return serialized({ ...super.serialize(false), type: 'SteeringPath' as const }, stringify);
  }
}

/** A path of the class that its data names. */
export function pathFrom(data: PathData): Path {
  return data?.type === 'SteeringPath' ? new SteeringPath(data) : new Path(data);
}
