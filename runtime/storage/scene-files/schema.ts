import * as v from 'valibot';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { either, shapeFaults, table } from '../../../flows/shape.ts';
import type { Entries } from '../../kernel/shapes.ts';
import { each, shape, some } from '../../kernel/shapes.ts';
import type { Features } from '../../scene/feature.ts';

/** The version of the scene format that this code reads. */
export const SCENE_VERSION = 1;

const { text, number, flag, anyObject, list, tag, point } = shape;
const files = list(shape.fileName);
const filesByName = table(text, 'an object');
/** What is inside a chart is for `checkFlow`. */
export const inlineChart = v.custom(isPlainObject, 'an object');
const chart = v.union([text, inlineChart], 'a chart or the name of its file');

// Data that is written in code may hold a class where a file has its name.
const behavior = v.union(
  [text, v.function(), some({ type: text, settings: anyObject, properties: anyObject }, 'an object', { name: text })],
  'the name of a behaviour, or { name, properties }',
);

const OBJECT_KEYS: Entries = {
  type: tag('SceneObject'),
  ...each('name clock', text),
  position: point,
  rotation: number,
  ...each('state properties', anyObject),
  isTemplate: flag,
  behaviors: list(behavior),
  flowChart: v.nullable(chart),
  grid: v.nullable(anyObject),
  addToScene: v.nullable(some({ autoListen: flag, params: v.unknown() }, '{ autoListen, params } or null')),
  functions: table(v.string('source text'), 'an object of source texts by name'),
};

const SCENE_KEYS: Entries = {
  ...each('$schema background', text),
  state: anyObject,
  quickSave: some(each('saveKey loadKey', text), 'an object with a name', { name: text }),
  fit: shape.choice(['letterbox', 'resize']),
  multitouch: flag,
  keyboard: shape.choice(['page', 'focus']),
  clickTolerance: v.pipe(number, v.minValue(0, '0 or more')),
  ...each('scripts images', files),
  sounds: either([files, filesByName], (given) => (isPlainObject(given) ? filesByName : files)),
  flows: list(chart),
  flowChart: v.nullable(chart),
};

/** Every key that an object's data may have. */
export function objectKeysWith(features: Features): Entries {
  return { ...OBJECT_KEYS, ...features.merged('objectKeys', (keys) => keys(features)) };
}

/** Marks the shape of a child, which a JSON Schema must refer to, and not write out. */
const CHILD = { isChild: true };

/** Every key that a scene may have, but for its version. */
export function sceneKeysWith(features: Features): Entries {
  const children = list(
    Object.assign(
      v.lazy(() => object),
      CHILD,
    ),
  );
  const object: v.GenericSchema = some({ ...objectKeysWith(features), children }, 'an object');
  return { ...SCENE_KEYS, ...features.merged('sceneKeys'), sceneObjects: list(object) };
}

/** The shape of a scene file. */
export function sceneSchemaWith(features: Features): v.GenericSchema {
  const version = v.literal(SCENE_VERSION, `the number ${SCENE_VERSION}`);
  return some(sceneKeysWith(features), 'a scene: an object with "scene": 1', { scene: version });
}

/** Every way in which data departs from the shape of a scene. Of a newer format, only that is said. */
export function shapeFaultsWith(data: unknown, features: Features): DataFault[] {
  const version = isPlainObject(data) ? data.scene : undefined;
  if (typeof version !== 'number' || !(version > SCENE_VERSION)) return shapeFaults(sceneSchemaWith(features), data);
  const message = `the scene is in format version ${version}, newer than the version ${SCENE_VERSION} that this flowstage reads: update flowstage`;
  return [{ path: ['scene'], code: 'newer-format', message }];
}
