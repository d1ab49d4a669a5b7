import { serialized } from '../../core/copy.ts';
import { RECORD } from '../../core/internals.ts';
import type { Point } from '../../math/geometry.ts';
import { gridPositions } from '../../scene/grid.ts';
import { SceneObject as CoreObject } from '../../scene/scene-object.ts';
import { SpriteBody } from '../../sprites/sprite-body.ts';
import { exclusionsOf, isLoose, numberOr, pointOr, wholeOr } from '../lenient.ts';
import { behaviorMethods } from './behaviors.ts';
import { Actor } from './entity.ts';
import { borrow, defineClass, defineViews, type Facade, methodsOver, recordOf } from './facade.ts';
import { forwardToMembers } from './group.ts';
import { align, importFunctions, readObject, setFlowChart, writeObject } from './object-data.ts';
import { eventMethods, identityMethods } from './object-events.ts';
import { motionMethods } from './object-motion.ts';
import { spriteMethods } from './object-sprites.ts';
import { put } from './placing.ts';
import { addSceneObject } from './registry.ts';

const core = CoreObject.prototype;

function cloneAt(actor: Actor, { x, y }: Point): CoreObject {
  const copy = actor.ownClone();
  put(copy, x, y);
  return copy.object;
}

const methods = methodsOver<Actor>()({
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
    const actor = this[RECORD];
    const places = gridPositions(actor, wholeOr(columns, 1, 1), wholeOr(rows, 1, 1), pointOr(marginX, marginY));
    const grid = places.map((cells, column) =>
      cells.map((place, row) => (column + row === 0 ? actor.object : cloneAt(actor, place))),
    );
    if (actor.engine !== null) for (const clone of grid.flat().slice(1)) addSceneObject(clone, actor.added.autoListen);
    return grid;
  },
  serialize(stringify?: unknown, exclude?: unknown, withFunctions?: unknown) {
    return serialized(writeObject(this[RECORD], exclusionsOf(exclude), Boolean(withFunctions)), stringify);
  },
});

function construct(this: Facade<Actor>, ...[sprites, behaviors, x, y, name]: unknown[]): void {
  const actor = new Actor(this);
  const isRecord = isLoose(sprites) && !recordOf(sprites, SpriteBody) && !/Sprite$/.test(String(sprites.type));
  readObject(actor, isRecord ? sprites : { sprites, behaviors, position: { x, y }, name });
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
function livePosition(actor: Actor): Point {
  return {
    get x() {
      return actor.x;
    },
    set x(value) {
      put(actor, numberOr(value, actor.x), actor.y);
    },
    get y() {
      return actor.y;
    },
    set y(value) {
      put(actor, actor.x, numberOr(value, actor.y));
    },
  };
}

const STREAMS = [
  ...['event$', 'wait$', 'interval$', 'moveTo$', 'rotateTo$', 'face$', 'followPath$', 'steer$', 'tween$'],
  ...['fadeIn$', 'fadeOut$', 'playAnimation$', 'getFlowStatus'],
];

defineViews(SceneObject, {
  _position: livePosition,
  _sprites: (actor) => actor.sprites.map((body) => body.sprite),
  _behaviors: (actor) => [...actor.behaviors],
  _name: (actor) => actor.title,
  position$: (actor) => Reflect.get(core, 'position$', actor.object),
  state$: (actor) => Reflect.get(core, 'state$', actor.object),
});

for (const name of STREAMS) {
  Object.defineProperty(SceneObject.prototype, name, {
    value: Reflect.get(core, name),
    writable: true,
    configurable: true,
  });
}
