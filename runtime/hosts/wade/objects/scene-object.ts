import { serialized } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import { gridPositions } from '../../../objects/grid.ts';
import { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import { SpriteRecord } from '../../../scene/sprite-record.ts';
import { exclusionsOf, isLoose, numberOr, pointOr, wholeOr } from '../lenient.ts';
import { behaviorMethods } from './behaviors.ts';
import { WadeEntity } from './entity.ts';
import { borrow, defineClass, defineViews, type Facade, methodsOver, recordOf } from './facade.ts';
import { forwardToMembers } from './group.ts';
import { align, importFunctions, readObject, setFlowChart, writeObject } from './object-data.ts';
import { eventMethods, identityMethods } from './object-events.ts';
import { motionMethods } from './object-motion.ts';
import { spriteMethods } from './object-sprites.ts';
import { put } from './placing.ts';
import { addSceneObject } from './registry.ts';

const core = CoreObject.prototype;

function cloneAt(wadeEntity: WadeEntity, { x, y }: Point): CoreObject {
  const copy = wadeEntity.ownClone();
  put(copy, x, y);
  return copy.object;
}

const methods = methodsOver<WadeEntity>()({
  setAlignment(leftRight?: unknown, topBottom?: unknown) {
    align(this[RECORD], leftRight, topBottom);
  },
  setFlowChart(chart: unknown) {
    setFlowChart(this[RECORD], chart);
  },
  getFlowChart() {
    return this[RECORD].boxChart ?? this[RECORD].chart;
  },
  importFunctions(sources: unknown) {
    importFunctions(this[RECORD], sources);
  },
  clone(x?: unknown, y?: unknown) {
    return cloneAt(this[RECORD], pointOr(x, y, this[RECORD]));
  },
  toGrid(columns: unknown, rows: unknown, marginX?: unknown, marginY?: unknown) {
    const wadeEntity = this[RECORD];
    const places = gridPositions(wadeEntity, wholeOr(columns, 1, 1), wholeOr(rows, 1, 1), pointOr(marginX, marginY));
    const grid = places.map((cells, column) =>
      cells.map((place, row) => (column + row === 0 ? wadeEntity.object : cloneAt(wadeEntity, place))),
    );
    if (wadeEntity.engine !== null)
      for (const clone of grid.flat().slice(1)) addSceneObject(clone, wadeEntity.added.autoListen);
    return grid;
  },
  serialize(stringify?: unknown, exclude?: unknown, withFunctions?: unknown) {
    return serialized(writeObject(this[RECORD], exclusionsOf(exclude), Boolean(withFunctions)), stringify);
  },
});

function construct(this: Facade<WadeEntity>, ...[sprites, behaviors, x, y, name]: unknown[]): void {
  const wadeEntity = new WadeEntity(this);
  const isRecord = isLoose(sprites) && !recordOf(sprites, SpriteRecord) && !/Sprite$/.test(String(sprites.type));
  readObject(wadeEntity, isRecord ? sprites : { sprites, behaviors, position: { x, y }, name });
  if (isRecord && sprites.addToScene) {
    const { autoListen, params } = Object(sprites.addToScene);
    addSceneObject(this, autoListen, params);
  }
}

/** WADE's SceneObject, with Flowstage's streams. */
export const SceneObject = defineClass(
  construct,
  'SceneObject',
  borrow(core, ['isInScene', 'isTemplate', 'setAsTemplate', 'getAlignment', 'getFunctionsScript']),
  identityMethods,
  eventMethods,
  motionMethods,
  spriteMethods,
  behaviorMethods,
  methods,
);

forwardToMembers(Object.keys(SceneObject.prototype));

/** Writing to it moves the object. */
function livePosition(wadeEntity: WadeEntity): Point {
  return {
    get x() {
      return wadeEntity.x;
    },
    set x(value) {
      put(wadeEntity, numberOr(value, wadeEntity.x), wadeEntity.y);
    },
    get y() {
      return wadeEntity.y;
    },
    set y(value) {
      put(wadeEntity, wadeEntity.x, numberOr(value, wadeEntity.y));
    },
  };
}

const STREAMS = [
  ...['event$', 'wait$', 'interval$', 'moveTo$', 'rotateTo$', 'face$', 'followPath$', 'steer$', 'tween$'],
  ...['fadeIn$', 'fadeOut$', 'playAnimation$', 'getFlowStatus'],
];

defineViews(SceneObject, {
  _position: livePosition,
  _sprites: (wadeEntity) => wadeEntity.sprites.map((spriteRecord) => spriteRecord.sprite),
  _behaviors: (wadeEntity) => [...wadeEntity.behaviors],
  _name: (wadeEntity) => wadeEntity.title,
  position$: (wadeEntity) => Reflect.get(core, 'position$', wadeEntity.object),
  state$: (wadeEntity) => Reflect.get(core, 'state$', wadeEntity.object),
});

for (const name of STREAMS) {
  Object.defineProperty(SceneObject.prototype, name, {
    value: Reflect.get(core, name),
    writable: true,
    configurable: true,
  });
}
