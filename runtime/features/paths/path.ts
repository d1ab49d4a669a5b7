import { deepCopy, type Serialized, serialized } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import { finite, refuse, text } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { Entity } from '../../scene/entity.ts';
import { isSceneObject } from '../../scene/object-class.ts';
import { Fraction } from './easing.ts';
import { PathDrawing } from './path-drawing.ts';
import { applySegment, checkedNode, durationOf, type PathNode, withPresentValues } from './path-node.ts';
import { PathRecord } from './path-record.ts';
import { ScenePaths } from './scene-paths.ts';

/** A path as data. */
export interface PathData {
  /** Which class it is for. Default `Path`. */
  type?: 'Path' | 'SteeringPath';
  /** In order. Default none. */
  nodes?: readonly PathNode[];
  /** What scenes and charts call it. Default empty. */
  name?: string;
}

function entityOf(sceneObject: unknown, method: string): Entity {
  if (isSceneObject(sceneObject)) return sceneObject[RECORD];
  return refuse(`${method}: sceneObject`, 'a SceneObject', sceneObject);
}

function checkIndex(index: number, count: number, method: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  return refuse(
    `${method}: nodeIndex`,
    count === 0 ? 'that of a node, but there is none' : `from 0 to ${count - 1}`,
    index,
  );
}

/** A timeline of nodes that objects follow. Its nodes may be edited while it is followed. */
export class Path {
  /** @internal */
  readonly [RECORD]: PathRecord = new PathRecord();

  /** Takes a list of nodes and a name, or what `serialize` gave. The nodes are checked and copied. */
  constructor(nodes?: readonly PathNode[] | PathData | null, name?: string) {
    const data = (Array.isArray(nodes) ? { nodes, name } : (nodes ?? { name })) as PathData;
    if (typeof data !== 'object') refuse('Path: nodes', 'a list of nodes, or { nodes, name }', nodes);
    this[RECORD].name = text(data.name ?? name ?? '', 'Path: name');
    this.setNodes(data.nodes ?? []);
  }

  /** Empty if it has none. */
  getName(): string {
    return this[RECORD].name;
  }

  /** Renames it, in its scene too. */
  setName(name: string): void {
    this[RECORD].engine?.part(ScenePaths).renamePath(this, text(name, 'setName: name'));
    this[RECORD].name = text(name, 'setName: name');
  }

  /** Whether it has been added to a world. */
  isInScene(): boolean {
    return this[RECORD].engine !== null;
  }

  /** How many nodes it has. */
  getNodeCount(): number {
    return this[RECORD].nodes.length;
  }

  /** A copy of a node. */
  getNode(nodeIndex = 0): PathNode | undefined {
    return deepCopy(this[RECORD].nodes[nodeIndex]);
  }

  /** The node itself: changing it changes the path. */
  getNodeRef(nodeIndex = 0): PathNode | undefined {
    return this[RECORD].nodes[nodeIndex];
  }

  /** A copy of the nodes. */
  getNodes(): PathNode[] {
    return deepCopy(this[RECORD].nodes);
  }

  /** Replaces all its nodes with checked copies. */
  setNodes(nodes: readonly PathNode[]): void {
    if (!Array.isArray(nodes)) refuse('Path: nodes', 'a list', nodes);
    const place = this[RECORD].name === '' ? 'Path' : `path "${this[RECORD].name}"`;
    this[RECORD].nodes = nodes.map((node, index) => checkedNode(node, `${place}: nodes[${index}]`));
    this.#edited();
  }

  /** Replaces a node. The index after the last adds one. */
  setNode(nodeIndex: number, nodeData: PathNode): void {
    const { nodes } = this[RECORD];
    nodes[checkIndex(nodeIndex, nodes.length + 1, 'setNode')] = checkedNode(nodeData, 'setNode: nodeData');
    this.#edited();
  }

  /** Returns the new node's index. */
  addNode(node: PathNode = {}): number {
    const count = this[RECORD].nodes.push(checkedNode(node, 'addNode: node'));
    this.#edited();
    return count - 1;
  }

  /** Removes a node; by default the first. */
  removeNode(nodeIndex = 0): void {
    const { nodes } = this[RECORD];
    nodes.splice(checkIndex(nodeIndex, nodes.length, 'removeNode'), 1);
    this.#edited();
  }

  /** Gives a node the object's present values, for the properties that the next node (or the last one itself) sets. */
  setFromSceneObject(sceneObject: SceneObject<object>, nodeIndex = 0): void {
    const { nodes } = this[RECORD];
    const node = nodes[checkIndex(nodeIndex, nodes.length, 'setFromSceneObject')];
    const entity = entityOf(sceneObject, 'setFromSceneObject');
    Object.assign(node, withPresentValues(node, entity, nodes[nodeIndex + 1] ?? node));
    this.#edited();
  }

  /** Gives an object the path's values at a time in seconds. Returns the index of the node that starts that segment. */
  evaluate(sceneObject: SceneObject<object>, time: number): number {
    const { nodes } = this[RECORD];
    const entity = entityOf(sceneObject, 'evaluate');
    let rest = Math.max(finite(time, 'evaluate: time'), 0);
    if (nodes.length === 1) applySegment(entity, nodes[0], nodes[0], new Fraction(1), true);
    for (let index = 0; index < nodes.length - 1; index++) {
      const duration = durationOf(nodes[index]);
      if (rest < duration || index === nodes.length - 2) {
        applySegment(entity, nodes[index], nodes[index + 1], new Fraction(rest < duration ? rest / duration : 1), true);
        return rest < duration ? index : index + 1;
      }
      rest -= duration;
    }
    return 0;
  }

  /**
   * Shows the path as dots and lines, on an object that follows its edits and is in the scene whenever the path is.
   * Returns that object, or `null` when it is switched off.
   */
  debugDraw(toggle?: true, layerId?: number): SceneObject;
  /** The same, for a switch that may be off. */
  debugDraw(toggle: boolean, layerId?: number): SceneObject | null;
  debugDraw(toggle = true, layerId = 1): SceneObject | null {
    const record = this[RECORD];
    const layer = finite(layerId, 'debugDraw: layerId');
    const drawing = toggle ? (record.drawing ?? new PathDrawing(record)) : null;
    const before = record.drawing;
    record.drawing = drawing;
    if (drawing === null) before?.hide();
    else {
      drawing.layer = layer;
      drawing.show();
    }
    return this.getDebugDrawObject();
  }

  /** `null` unless `debugDraw` is on. */
  getDebugDrawObject(): SceneObject | null {
    return this[RECORD].drawing?.object ?? null;
  }

  /** The copy has the same name, and is in no scene. */
  clone(): Path {
    return new Path(this[RECORD].nodes, this[RECORD].name);
  }

  /** Its data, as an object or, with `stringify`, as JSON text. */
  serialize<Stringify extends boolean = false>(stringify?: Stringify): Serialized<Required<PathData>, Stringify> {
    const { nodes, name } = this[RECORD];
    return serialized({ type: 'Path' as const, nodes: deepCopy(nodes), name }, stringify);
  }

  #edited(): void {
    this[RECORD].drawing?.refresh();
  }
}

declare module '../../scene/event-types.ts' {
  interface BuiltInEvents {
    /** At each node of a path, the first included. */
    onPathNode: { path: Path; nodeIndex: number };
    /** While steering: each arrival at the last node. The first lap is 1. */
    onPathLap: { path: Path; lap: number };
    /** After the last node of a path. */
    onPathEnd: { path: Path };
  }
}
