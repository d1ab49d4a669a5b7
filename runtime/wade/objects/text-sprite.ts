import { serialized } from '../../core/copy.ts';
import { RECORD } from '../../core/internals.ts';
import { writeText } from '../../sprites/sprite-data.ts';
import { DEFAULT_STYLE, type TextStyle } from '../../sprites/text-body.ts';
import { TextSprite as CoreText } from '../../sprites/text-sprite.ts';
import { copyDrawing, drawingData, startDrawing } from '../drawing/index.ts';
import { choiceOf, exclusionsOf, isLoose, type Loose, nameOf, numberOr, pointOr, wholeOr } from '../lenient.ts';
import { LabelBody } from './bodies.ts';
import { blankLike, borrow, defineClass, defineViews, type Facade, giveRecord, methodsOver } from './facade.ts';
import { commonMethods, commonViews, copyCommon, readCommon } from './sprite-common.ts';

const length = (value: unknown): number => Math.max(numberOr(value, 0), 0);
const count = (value: unknown): number => wholeOr(value, 0);
const colour = (value: unknown): string => String(value || DEFAULT_STYLE.color);

const COERCIONS: { readonly [Key in keyof TextStyle]: (value: unknown) => TextStyle[Key] } = {
  text: nameOf,
  font: (value) => String(value || DEFAULT_STYLE.font),
  color: colour,
  alignment: (value) => choiceOf(['center', 'right'] as const, value === 'end' ? 'right' : value) ?? 'left',
  maxWidth: length,
  maxLines: count,
  firstLine: count,
  lineSpacing: (value) => numberOr(value, 1),
  shadowColor: colour,
  shadowBlur: length,
  shadowOffset: (value) => pointOr(value),
  outlineColor: colour,
  outlineWidth: length,
  boundsScale: (value) => pointOr(value, undefined, DEFAULT_STYLE.boundsScale),
  fixedSize: Boolean,
};

function restyle(body: LabelBody, changes: Loose): void {
  const keys = Object.keys(changes).filter((key): key is keyof TextStyle => Object.hasOwn(COERCIONS, key));
  body.restyle(Object.fromEntries(keys.map((key) => [key, COERCIONS[key](changes[key])])));
}

function setter(key: keyof TextStyle) {
  return function (this: Facade<LabelBody>, value: unknown): void {
    restyle(this[RECORD], { [key]: value });
  };
}

function getter(key: keyof TextStyle) {
  return function (this: Facade<LabelBody>): unknown {
    return this[RECORD].style[key];
  };
}

function newBody(facade: object): LabelBody {
  return giveRecord(facade, new LabelBody(facade as CoreText));
}

export function cloneLabel(from: LabelBody): LabelBody {
  const to = newBody(blankLike(from.sprite));
  to.style = from.style;
  to.fixedLayout = from.fixedLayout;
  copyCommon(from, to);
  copyDrawing(from.sprite, to.sprite);
  return to;
}

export function labelData(body: LabelBody, exclude: string[]): object {
  return { ...writeText(body, exclude), ...drawingData(body.sprite) };
}

const methods = methodsOver<LabelBody>()({
  setText: setter('text'),
  setFont: setter('font'),
  setColor: setter('color'),
  setAlignment: setter('alignment'),
  setMaxWidth: setter('maxWidth'),
  setMaxLines: setter('maxLines'),
  setFirstLine: setter('firstLine'),
  setLineSpacing: setter('lineSpacing'),
  getFont: getter('font'),
  getColor: getter('color'),
  getAlignment: getter('alignment'),
  setShadow(shadowColor: unknown, shadowBlur?: unknown, x?: unknown, y?: unknown) {
    restyle(this[RECORD], { shadowColor, shadowBlur, shadowOffset: { x, y } });
  },
  setOutline(outlineWidth: unknown, outlineColor?: unknown) {
    restyle(this[RECORD], { outlineWidth, outlineColor });
  },
  setFixedSize(fixedSize: unknown = true) {
    restyle(this[RECORD], { fixedSize });
  },
  scaleBounds(x: unknown, y: unknown = x) {
    restyle(this[RECORD], { boundsScale: { x, y } });
  },
  clone() {
    return cloneLabel(this[RECORD]).sprite;
  },
  serialize(stringify?: unknown, exclude?: unknown) {
    return serialized(labelData(this[RECORD], exclusionsOf(exclude)), stringify);
  },
});

function construct(this: Facade<LabelBody>, ...[text, font, color, alignment, layer]: unknown[]): void {
  const body = newBody(this);
  const record = isLoose(text) && text.toString === Object.prototype.toString ? text : undefined;
  const data = record ?? { text, font, color, alignment, layer };
  readCommon(body, data);
  restyle(body, data);
  startDrawing(body.sprite, record);
}

/** WADE's TextSprite. */
export const TextSprite = defineClass(
  construct,
  'TextSprite',
  commonMethods,
  borrow(CoreText.prototype, ['getText', 'getNumLines', 'getLine', 'getLineWidth', 'playAnimation']),
  methods,
);

defineViews(TextSprite, { ...commonViews, _text: (body) => body.style.text });
