import { writeText } from '../../../features/sprites/sprite-data.ts';
import { TextSprite as CoreText } from '../../../features/sprites/text-sprite.ts';
import { DEFAULT_STYLE, type TextStyle } from '../../../features/text/text-record.ts';
import { serialized } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { copyDrawing, drawingData, startDrawing } from '../drawing/index.ts';
import { choiceOf, exclusionsOf, isLoose, type Loose, nameOf, numberOr, pointOr, wholeOr } from '../lenient.ts';
import { blankLike, borrow, defineClass, defineViews, type Facade, giveRecord, methodsOver } from './facade.ts';
import { commonMethods, commonViews, copyCommon, readCommon } from './sprite-common.ts';
import { LabelRecord } from './sprite-records.ts';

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

function restyle(spriteRecord: LabelRecord, changes: Loose): void {
  const keys = Object.keys(changes).filter((key): key is keyof TextStyle => Object.hasOwn(COERCIONS, key));
  spriteRecord.restyle(Object.fromEntries(keys.map((key) => [key, COERCIONS[key](changes[key])])));
}

function setter(key: keyof TextStyle) {
  return function (this: Facade<LabelRecord>, value: unknown): void {
    restyle(this[RECORD], { [key]: value });
  };
}

function getter(key: keyof TextStyle) {
  return function (this: Facade<LabelRecord>): unknown {
    return this[RECORD].style[key];
  };
}

function newSpriteRecord(facade: object): LabelRecord {
  return giveRecord(facade, new LabelRecord(facade as CoreText));
}

export function cloneLabel(from: LabelRecord): LabelRecord {
  const to = newSpriteRecord(blankLike(from.sprite));
  to.style = from.style;
  to.fixedLayout = from.fixedLayout;
  copyCommon(from, to);
  copyDrawing(from.sprite, to.sprite);
  return to;
}

export function labelData(spriteRecord: LabelRecord, exclude: string[]): object {
  return { ...writeText(spriteRecord, exclude), ...drawingData(spriteRecord.sprite) };
}

const methods = methodsOver<LabelRecord>()({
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

function construct(this: Facade<LabelRecord>, ...[text, font, color, alignment, layer]: unknown[]): void {
  const spriteRecord = newSpriteRecord(this);
  const record = isLoose(text) && text.toString === Object.prototype.toString ? text : undefined;
  const data = record ?? { text, font, color, alignment, layer };
  readCommon(spriteRecord, data);
  restyle(spriteRecord, data);
  startDrawing(spriteRecord.sprite, record);
}

/** WADE's TextSprite. */
export const TextSprite = defineClass(
  construct,
  'TextSprite',
  commonMethods,
  borrow(CoreText.prototype, ['getText', 'getNumLines', 'getLine', 'getLineWidth', 'playAnimation']),
  methods,
);

defineViews(TextSprite, { ...commonViews, _text: (spriteRecord) => spriteRecord.style.text });
