import * as v from 'valibot';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { either, table } from '../../../flows/shape.ts';
import type { Entries } from '../../kernel/shapes.ts';
import { each, shape, some } from '../../kernel/shapes.ts';
import type { Features } from '../../scene/feature.ts';
import { Animation } from '../animation/animation.ts';
import { ANIMATION_EVENTS, PLAY_DIRECTIONS } from '../animation/clip.ts';
import { SpriteBase } from './sprite-base.ts';

const { text, number, flag, anyObject, list, choice, tag, point, box } = shape;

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
  scale: v.union([number, point], 'a number or { x, y }'),
  bind: some(each('text size width height tint opacity visible', text), 'an object of expressions'),
  drawModifiers: list(anyObject),
  pixelShaderUniforms: v.nullable(anyObject),
  properties: anyObject,
};

export const IMAGE_SPRITE_KEYS: Entries = {
  type: choice(['Sprite', 'TextSprite']),
  image: v.nullable(text),
  imageArea: box,
  ...each('size anchor', point),
  autoResize: flag,
  animations: table(
    either([animation], (given) => (given instanceof Animation ? v.any() : animation)),
    'an object of animations by name',
  ),
  ...each('sheet frame currentAnimation', text),
  pixelPerfectMouseEvents: v.union([number, flag], 'a number, true or false'),
  ...anySprite,
};
const imageSprite = some(IMAGE_SPRITE_KEYS, 'a sprite');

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

/** The fields of its own kind are for the system to check. */
const systemSprite = v.looseObject(
  Object.fromEntries(
    Object.entries({ ...IMAGE_SPRITE_KEYS, type: text }).map(([key, each]) => [key, v.optional(each)]),
  ),
);

export function objectKeys(features: Features): Entries {
  const kinds = Object.keys(features.merged('spriteKinds'));
  const type = choice(['Sprite', 'TextSprite', ...kinds]);
  const anyOther = kinds.length === 0 ? imageSprite : some({ ...IMAGE_SPRITE_KEYS, type }, 'a sprite');
  // Data that is written in code may hold an instance where a file has its data.
  const sprite = either([imageSprite, textSprite], (given) => {
    if (given instanceof SpriteBase) return v.any();
    if (!isPlainObject(given)) return imageSprite;
    return given.type === 'TextSprite' ? textSprite : kinds.includes(given.type as string) ? systemSprite : anyOther;
  });
  return {
    sprites: list(sprite),
    spriteOffsets: list(some(each('x y angle', number), '{ x, y, angle }')),
    visible: flag,
  };
}

/** The keys of a sprite's data that an ordinary sprite does not have. */
export function customFieldsOf(data: object): object {
  return Object.fromEntries(Object.entries(data).filter(([key]) => !Object.hasOwn(IMAGE_SPRITE_KEYS, key)));
}
