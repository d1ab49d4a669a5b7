import fc from 'fast-check';

const { array, boolean, constant, constantFrom, dictionary, integer, oneof, tuple } = fc;
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const named = (keys, value) => dictionary(constantFrom(...keys), value, { maxKeys: 3, noNullPrototype: true });
const tenths = (min, max) => integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const pair = (part) => some({ x: part, y: part }, ['x', 'y']);

const number = tenths(-500, 500);
const point = pair(number);
const size = pair(tenths(1, 90));
const word = constantFrom('', 'a', 'b c', '"é"');
const image = constantFrom('hero.png', 'procedural_square');
const area = constantFrom({ minX: 0, minY: 0.25, maxX: 0.5, maxY: 1 }, { minX: 0.1, minY: 0, maxX: 1, maxY: 0.3 });
const { value } = fc.letrec((tie) => ({
  value: oneof({ maxDepth: 2 }, number, word, boolean(), constant(null), tie('list'), named(['p', 'q'], tie('value'))),
  list: array(tie('value'), { maxLength: 3 }),
}));
const properties = named(['hp', 'tags', 'two words'], value);

const region = some({ image, area, rotated: boolean(), trim: area, anchor: pair(tenths(0, 1)), scale: tenths(1, 2) }, [
  'image',
]);

const animationFields = {
  name: word,
  image,
  speed: tenths(0, 60),
  looping: boolean(),
  loops: integer({ min: 1, max: 3 }),
  endsOnFirst: boolean(),
  colorKey: constant('#ff00ff'),
  events: fc.subarray(['frame', 'loop', 'finish']),
  stopped: boolean(),
  playMode: constantFrom('forward', 'reverse', 'ping-pong'),
  autoResize: boolean(),
  offset: point,
  properties,
};

export const animationData = oneof(
  some(
    {
      ...animationFields,
      imageArea: area,
      numCells: pair(integer({ min: 2, max: 4 })),
      startFrame: integer({ min: 0, max: 1 }),
      endFrame: integer({ min: 2, max: 3 }),
      order: array(integer({ min: 1, max: 2 }), { minLength: 1, maxLength: 4 }),
    },
    ['numCells'],
  ),
  some(
    {
      ...animationFields,
      frames: array(region, { minLength: 3, maxLength: 3 }),
      frameDurationsMs: tuple(tenths(1, 200), tenths(1, 200), tenths(1, 200)),
    },
    ['frames'],
  ),
);

const spriteFields = {
  name: word,
  layer: integer({ min: 1, max: 4 }),
  visible: boolean(),
  opacity: tenths(0, 1),
  tint: constantFrom('', 'red'),
  scale: fc.oneof(tenths(0, 3), point),
  sortPoint: point,
  drawModifiers: fc.subarray([{ type: 'mirror' }, { type: 'blink', timeOn: 1, timeOff: 2 }]),
  properties,
};

export const spriteData = some({
  ...spriteFields,
  image,
  imageArea: area,
  size,
  anchor: point,
  autoResize: boolean(),
  animations: named(['run', 'idle', '7'], animationData),
  currentAnimation: constantFrom('default', 'run', 'walk'),
  pixelPerfectMouseEvents: constantFrom(true, 0, 128),
  sheet: constant('pack'),
  frame: constant('walk1.png'),
  alwaysDraw: boolean(),
  pixelShaderUniforms: constant({ glow: 'float' }),
}).filter(
  ({ currentAnimation, animations, sheet }) =>
    ({ run: animations?.run, walk: sheet, default: true })[currentAnimation ?? 'default'] !== undefined,
);

export const textData = some(
  {
    ...spriteFields,
    type: constant('TextSprite'),
    text: word,
    font: constant('20px serif'),
    color: constant('red'),
    alignment: constantFrom('left', 'center', 'right'),
    maxWidth: tenths(0, 90),
  },
  ['type'],
);

const node = some({
  position: point,
  size,
  rotation: number,
  opacity: tenths(0, 1),
  duration: tenths(0, 1),
  tweenType: constantFrom('linear', 'cubic', 'circular'),
  distance: tenths(0, 9),
  easeIn: boolean(),
  easeOut: boolean(),
  properties,
});

export const pathData = some({ name: word, nodes: array(node, { maxLength: 4 }) });

/** The sheet that a sprite may name. */
export const PACK = {
  frames: {
    'walk1.png': {
      frame: { x: 0, y: 0, w: 4, h: 6 },
      trimmed: true,
      spriteSourceSize: { x: 1, y: 2, w: 4, h: 6 },
      sourceSize: { w: 7, h: 9 },
    },
    'walk2.png': { frame: { x: 8, y: 0, w: 7, h: 9 }, rotated: true, anchor: { x: 0.5, y: 1 } },
  },
  animations: { walk: ['walk1.png', 'walk2.png'] },
  meta: { image: 'pack.png', size: { w: 30, h: 10 } },
};

/** It may name the path `patrol` and the behaviour `Guard`. */
export const objectData = some({
  name: word,
  position: point,
  rotation: number,
  state: properties,
  clock: constantFrom('main', 'menu'),
  sprites: array(oneof(spriteData, textData), { maxLength: 3 }),
  spriteOffsets: array(some({ x: number, y: number, angle: number }), { maxLength: 3 }),
  visible: boolean(),
  behaviors: array(some({ name: constant('Guard'), properties }, ['name']), { maxLength: 2 }),
  flowChart: tenths(0, 900).map((ms) => ({ flow: 1, nodes: { rest: { do: 'wait', with: { ms } } } })),
  path: constant('patrol'),
  alignment: some({ x: constantFrom('left', 'center', 'right'), y: constantFrom('top', 'center', 'bottom') }),
  isTemplate: boolean(),
  persistent: boolean(),
  tags: constantFrom(['foe'], ['foe', '敵']),
  overlapTags: constant(['foe']),
  swept: boolean(),
  addToScene: some({ autoListen: boolean(), params: value }),
  functions: named(['onClick', 'greet'], constantFrom('() => 1', 'function () { return 2; };', 'm() { return 3; }')),
  properties,
});
