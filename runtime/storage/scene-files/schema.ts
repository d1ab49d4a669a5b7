import * as v from 'valibot';
import { TWEEN_TYPES } from '../../../flows/nodes/easing-names.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { either, fields, shapeFaults, table } from '../../../flows/shape.ts';
import { Animation } from '../../features/animation/animation.ts';
import { ANIMATION_EVENTS, PLAY_DIRECTIONS } from '../../features/animation/clip.ts';
import { SpriteBase } from '../../features/sprites/sprite-base.ts';

/** The version of the scene format that this code reads. */
export const SCENE_VERSION = 1;

// Types and keys are checked here. Ranges are left to the constructors, which refuse them for every caller.

const text = v.string('a string');
const number = v.pipe(v.number('a number'), v.finite('a finite number'));
const positive = v.pipe(number, v.gtValue(0, 'above 0'));
const flag = v.boolean('true or false');
const anyObject = v.custom(isPlainObject, 'an object');
const list = (item: v.GenericSchema) => v.array(item, 'a list');
const choice = (choices: readonly string[]) => v.picklist(choices, `one of ${choices.join(', ')}`);
const tag = (type: string) => v.literal(type, `"${type}"`);

type Entries = Record<string, v.GenericSchema>;

function each(keys: string, schema: v.GenericSchema): Entries {
  return Object.fromEntries(keys.split(' ').map((key) => [key, schema]));
}

/** An object in which all of `optional` may be left out. */
function some(optional: Entries, wanted: string, required: Entries = {}): v.GenericSchema {
  const entries = Object.entries(optional).map(([key, schema]) => [key, v.optional(schema)]);
  return fields({ ...required, ...Object.fromEntries(entries) }, wanted);
}

const point = fields(each('x y', number), '{ x, y }');
const box = fields(each('minX minY maxX maxY', number), '{ minX, minY, maxX, maxY }');
const files = list(v.pipe(text, v.nonEmpty('a file name')));
const filesByName = table(text, 'an object');
/** What is inside a chart is for `checkFlow`. */
export const inlineChart = v.custom(isPlainObject, 'an object');
const chart = v.union([text, inlineChart], 'a chart or the name of its file');

/** What is inside a sheet is for `readSheets`. */
const sheet = v.union([v.pipe(text, v.nonEmpty('a file name')), anyObject], 'a sheet or the name of its file');
const sheetList = list(sheet);
const sheetsByName = table(sheet, 'an object');

const animation = some(
  {
    type: tag('Animation'),
    ...each('name image', text),
    ...each('startFrame endFrame speed loops', number),
    ...each('looping stopped autoResize endsOnFirst', flag),
    ...each('numCells offset', point),
    ...each('margin spacing', v.union([number, point], 'a number or { x, y }')),
    source: anyObject,
    imageArea: box,
    frames: list(anyObject),
    ...each('frameDurationsMs order', list(number)),
    playMode: choice(PLAY_DIRECTIONS),
    colorKey: text,
    events: list(choice(ANIMATION_EVENTS)),
    properties: anyObject,
  },
  'an animation',
);

const anySprite = {
  ...each('name tint pixelShader', text),
  ...each('layer opacity', number),
  ...each('visible alwaysDraw', flag),
  sortPoint: point,
  drawModifiers: list(anyObject),
  pixelShaderUniforms: v.nullable(anyObject),
  properties: anyObject,
};

const imageSprite = some(
  {
    type: choice(['Sprite', 'TextSprite']),
    image: v.nullable(text),
    imageArea: box,
    size: point,
    autoResize: flag,
    animations: table(
      either([animation], (given) => (given instanceof Animation ? v.any() : animation)),
      'an object of animations by name',
    ),
    ...each('sheet frame currentAnimation', text),
    pixelPerfectMouseEvents: v.union([number, flag], 'a number, true or false'),
    ...anySprite,
  },
  'a sprite',
);

const textSprite = some(
  {
    type: tag('TextSprite'),
    text: v.union([text, number], 'a string'),
    ...each('font color shadowColor outlineColor', text),
    ...each('maxWidth maxLines firstLine lineSpacing shadowBlur outlineWidth', number),
    ...each('shadowOffset boundsScale', point),
    alignment: choice(['left', 'center', 'right']),
    fixedSize: flag,
    ...anySprite,
  },
  'a text sprite',
);

// Data that is written in code may hold instances and classes where a file has their data or their names.
const sprite = either([imageSprite, textSprite], (given) => {
  if (given instanceof SpriteBase) return v.any();
  return isPlainObject(given) && given.type === 'TextSprite' ? textSprite : imageSprite;
});
const behavior = v.union(
  [text, v.function(), some({ type: text, properties: anyObject }, 'an object', { name: text })],
  'the name of a behaviour, or { name, properties }',
);

const sceneObject = some(
  {
    type: tag('SceneObject'),
    ...each('name clock', text),
    position: point,
    rotation: number,
    ...each('state properties', anyObject),
    ...each('visible isTemplate', flag),
    sprites: list(sprite),
    spriteOffsets: list(some(each('x y angle', number), '{ x, y, angle }')),
    behaviors: list(behavior),
    flowChart: v.nullable(chart),
    path: v.nullable(v.string('the name of a path')),
    grid: v.nullable(anyObject),
    alignment: some({ x: choice(['left', 'center', 'right']), y: choice(['top', 'center', 'bottom']) }, '{ x, y }'),
    addToScene: v.nullable(some({ autoListen: flag, params: v.unknown() }, '{ autoListen, params } or null')),
    functions: table(v.string('source text'), 'an object of source texts by name'),
  },
  'an object',
);

const pathNode = some(
  {
    ...each('position size', point),
    ...each('rotation opacity duration distance', number),
    ...each('easeIn easeOut', flag),
    tweenType: choice(TWEEN_TYPES),
    properties: anyObject,
  },
  'a path node',
);

const layer = some(
  { ...each('scale translate opacity', number), sorting: text, smoothing: flag },
  'the settings of a layer',
);

const sizeByAxes = fields(each('x y', positive), '{ x, y } or { width, height }');
const sizeByNames = fields(each('width height', positive), '{ width, height }');

/** The shape of a scene file. */
export const sceneSchema = some(
  {
    ...each('$schema background', text),
    size: either([sizeByAxes, sizeByNames], (given) =>
      isPlainObject(given) && ('width' in given || 'height' in given) ? sizeByNames : sizeByAxes,
    ),
    state: anyObject,
    layers: table(layer, 'an object of settings by layer id'),
    quickSave: some(each('saveKey loadKey', text), 'an object with a name', { name: text }),
    ...each('scripts images', files),
    sheets: either([sheetList, sheetsByName], (given) => (isPlainObject(given) ? sheetsByName : sheetList)),
    sounds: either([files, filesByName], (given) => (isPlainObject(given) ? filesByName : files)),
    flows: list(chart),
    paths: list(some({ type: choice(['Path', 'SteeringPath']), name: text, nodes: list(pathNode) }, 'a path')),
    sceneObjects: list(sceneObject),
    flowChart: v.nullable(chart),
  },
  'a scene: an object with "scene": 1',
  { scene: v.literal(SCENE_VERSION, `the number ${SCENE_VERSION}`) },
);

/** Every way in which data departs from the shape of a scene. Of a newer format, only that is said. */
export function sceneShapeFaults(data: unknown): DataFault[] {
  const version = isPlainObject(data) ? data.scene : undefined;
  if (typeof version !== 'number' || !(version > SCENE_VERSION)) return shapeFaults(sceneSchema, data);
  const message = `the scene is in format version ${version}, newer than the version ${SCENE_VERSION} that this flowstage reads: update flowstage`;
  return [{ path: ['scene'], message }];
}
