import { TWEEN_TYPES } from '../../../../flows/nodes/easing-names.ts';
import { Path as CorePath } from '../../../features/paths/path.ts';
import type { PathNode } from '../../../features/paths/path-node.ts';
import type { PathRecord } from '../../../features/paths/path-record.ts';
import { ScenePaths } from '../../../features/paths/scene-paths.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { attempt, engine } from '../game.ts';
import { choiceOf, fieldsOf, isLoose, type Loose, listOf, nameOf, numberOr, pointOr, wholeOr } from '../lenient.ts';
import { coreOf } from './core-view.ts';
import { borrow, defineClass, type Facade, giveRecord, methodsOver } from './facade.ts';
import { claimName, freeName } from './names.ts';
import { pathNamed } from './object-motion.ts';
import { callSetRotation } from './placing.ts';

/** For each facade: the core's own view of its record, and its name, which unlike the record's may be a duplicate. */
const backing = new WeakMap<PathRecord, { core: CorePath; title: string }>();

function backingOf(path: { readonly [RECORD]: PathRecord }): { core: CorePath; title: string } {
  return backing.get(path[RECORD]) ?? { core: path as CorePath, title: path[RECORD].name };
}

function nodeOf(given: unknown): PathNode {
  const node: Loose = Object.fromEntries(
    Object.entries(fieldsOf(given)).filter(([, value]) => value !== null && value !== undefined),
  );
  for (const key of ['position', 'size']) if (key in node) node[key] = pointOr(node[key]);
  for (const key of ['rotation', 'opacity']) if (key in node) node[key] = numberOr(node[key], 0);
  if ('duration' in node) node.duration = Math.max(numberOr(node.duration, 0), 0);
  if ('tweenType' in node) node.tweenType = choiceOf(TWEEN_TYPES, node.tweenType) ?? 'linear';
  if (!isLoose(node.properties)) delete node.properties;
  // With neither flag, any curve is a straight line.
  if ((node.tweenType ?? 'linear') !== 'linear' && node.easeOut === undefined) node.easeIn ??= false;
  return node;
}

function enrol(path: CorePath): void {
  const { title } = backingOf(path);
  path[RECORD].name = claimName(title, path) && !engine.part(ScenePaths).findPath(title) ? title : '';
  engine.part(ScenePaths).addPath(path);
}

function strike(path: CorePath): void {
  freeName(backingOf(path).title);
  engine.part(ScenePaths).removePath(path);
}

const methods = methodsOver<PathRecord>()({
  getName() {
    return backingOf(this).title;
  },
  setName(name: unknown) {
    const path = this as unknown as CorePath;
    const isInScene = this[RECORD].engine !== null;
    if (isInScene) strike(path);
    backingOf(this).title = nameOf(name);
    if (isInScene) enrol(path);
  },
  setNodes(nodes: unknown) {
    attempt(() => backingOf(this).core.setNodes(listOf(nodes).map(nodeOf)));
  },
  setNode(index: unknown, node: unknown) {
    attempt(() => backingOf(this).core.setNode(Math.min(wholeOr(index, 0), this[RECORD].nodes.length), nodeOf(node)));
  },
  addNode(node: unknown) {
    return attempt(() => backingOf(this).core.addNode(nodeOf(node)));
  },
  removeNode(index?: unknown) {
    if (wholeOr(index, 0) < this[RECORD].nodes.length) backingOf(this).core.removeNode(wholeOr(index, 0));
  },
  setFromSceneObject(object: unknown, index?: unknown) {
    attempt(() => backingOf(this).core.setFromSceneObject(coreOf(object), wholeOr(index, 0)));
  },
  evaluate(object: unknown, time: unknown) {
    return attempt(() => {
      const view = coreOf(object);
      const entity = view[RECORD];
      const before = entity.rotation;
      const index = backingOf(this).core.evaluate(view, numberOr(time, 0));
      const { rotation } = entity;
      entity.rotation = before;
      if (rotation !== before) callSetRotation(entity, rotation);
      return index;
    });
  },
  debugDraw(toggle: unknown = true, layer?: unknown) {
    return backingOf(this).core.debugDraw(Boolean(toggle), numberOr(layer, 1));
  },
  clone(): unknown {
    return new Path(this[RECORD].nodes, backingOf(this).title);
  },
  serialize(stringify?: unknown) {
    const data = { ...backingOf(this).core.serialize(), name: backingOf(this).title };
    return stringify ? JSON.stringify(data) : data;
  },
});

function construct(this: Facade<PathRecord>, nodes?: unknown, name?: unknown): void {
  const data = isLoose(nodes) ? nodes : { nodes, name };
  const core = new CorePath();
  backing.set(giveRecord(this, core[RECORD]), { core, title: nameOf(data.name) });
  methods.setNodes.call(this, data.nodes);
}

/** WADE's Path. */
export const Path = defineClass(
  construct,
  'Path',
  borrow(CorePath.prototype, ['isInScene', 'getNodeCount', 'getNode', 'getNodeRef', 'getNodes', 'getDebugDrawObject']),
  methods,
);

export const pathMembers = {
  addPath<Added>(given: Added): Added {
    const path = pathNamed(given);
    if (path?.[RECORD].engine === null) enrol(path);
    return given;
  },
  removePath(pathOrName: unknown): void {
    const path = pathNamed(pathOrName);
    if (path?.[RECORD].engine) strike(path);
  },
  getPath: (name: unknown): CorePath | null => pathNamed(String(name)) ?? null,
  getPaths: (): CorePath[] => [...engine.part(ScenePaths).paths],
};
