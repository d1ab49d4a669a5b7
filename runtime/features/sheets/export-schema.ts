import * as v from 'valibot';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { either, table } from '../../../flows/shape.ts';

// Exporters add keys of their own, so unknown ones are let through.

function record<Entries extends v.ObjectEntries>(entries: Entries, wanted: string) {
  return v.pipe(v.custom<Record<string, unknown>>(isPlainObject, wanted), v.looseObject(entries));
}

const text = v.string('a string');
const number = v.pipe(v.number('a number'), v.finite('a finite number'));
const notNegative = v.pipe(number, v.minValue(0, 'at least 0'));
const positive = v.pipe(number, v.gtValue(0, 'above 0'));
const index = v.pipe(notNegative, v.integer('a whole number'));
const flag = v.nullish(v.boolean('true or false'));
const size = record({ w: positive, h: positive }, '{ w, h }');
const point = v.nullish(
  record(Object.fromEntries(['x', 'y'].map((key) => [key, number])) as Record<'x' | 'y', typeof number>, '{ x, y }'),
);
const rectangle = record({ x: number, y: number, w: notNegative, h: notNegative }, '{ x, y, w, h }');

/** Exporters write some numbers as strings. */
function numeral(test: (value: number) => boolean, wanted: string) {
  const passes = (given: unknown): boolean => ['string', 'number'].includes(typeof given) && test(Number(given));
  return v.nullish(v.custom<string | number>(passes, wanted));
}

const untrimmed = {
  filename: v.nullish(text),
  frame: rectangle,
  rotated: flag,
  trimmed: flag,
  anchor: point,
  pivot: point,
  duration: v.nullish(v.pipe(number, v.minValue(1, 'at least 1 ms'))),
};
const kept = record({ x: number, y: number, w: v.nullish(notNegative), h: v.nullish(notNegative) }, '{ x, y, w, h }');
const wholeFrame = record(untrimmed, 'a frame');
const anyFrame = record({ ...untrimmed, spriteSourceSize: v.nullish(kept), sourceSize: v.nullish(size) }, 'a frame');
const frame = either([anyFrame], (given) => (isPlainObject(given) && given.trimmed === false ? wholeFrame : anyFrame));

const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;
const tag = record(
  {
    name: text,
    from: index,
    to: index,
    direction: v.nullish(v.picklist(DIRECTIONS, `one of ${DIRECTIONS.join(', ')}`)),
    repeat: numeral((times) => Number.isInteger(times) && times >= 0 && times <= 65_535, 'a count from 0 to 65535'),
  },
  'a tag',
);

const frameList = v.array(frame, 'a list');
const frameTable = table(frame, 'a list of frames, or an object of frames by name');
const frames = either([frameList, frameTable], (given) => (Array.isArray(given) ? frameList : frameTable));
const frameNames = v.pipe(v.array(text, 'a list of frame names'), v.nonEmpty('a list of at least one frame name'));
const lists = table(frameNames, 'an object of frame lists by name');
const animations = v.nullish(
  either([lists], (given) => (Array.isArray(given) && given.length === 0 ? v.any() : lists)),
);

const picture = {
  image: v.nullish(text),
  size: v.nullish(size),
  scale: numeral((scale) => scale > 0 && scale < Infinity, 'a number above 0'),
};
const tags = { frameTags: v.nullish(v.array(tag, 'a list')) };
const meta = record({ ...picture, ...tags }, 'an object');
const WANTED = 'a sheet: an object with "frames" or "textures"';
const onePage = record({ frames, animations, meta: v.nullish(meta) }, WANTED);
const textures = v.array(record({ ...picture, frames }, 'an object with "image" and "frames"'), 'a list');
const manyPages = record({ textures, animations, meta: v.nullish(record(tags, 'an object')) }, WANTED);

/** What Aseprite, TexturePacker, free-tex-packer and Pixi's tools write. */
export const exportSchema = either([onePage, manyPages], (given) =>
  isPlainObject(given) && !given.frames && given.textures ? manyPages : onePage,
);

export type ExportedFrame = v.InferOutput<typeof anyFrame>;
export type ExportedTag = v.InferOutput<typeof tag>;

export interface ExportedPage extends Pick<v.InferOutput<typeof meta>, keyof typeof picture> {
  readonly frames: readonly ExportedFrame[] | Readonly<Record<string, ExportedFrame>>;
}

export interface ExportedSheet {
  readonly frames?: ExportedPage['frames'];
  readonly textures?: readonly ExportedPage[];
  readonly animations?: Readonly<Record<string, readonly string[]>> | null;
  readonly meta?: v.InferOutput<typeof meta> | null;
}
