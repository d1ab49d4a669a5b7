import * as v from 'valibot';
import { isPlainObject } from '../../flows/plain-data.ts';
import { either, table } from '../../flows/shape.ts';

// Exporters add keys of their own, so unknown ones are let through.

function record<Entries extends v.ObjectEntries>(entries: Entries, wanted: string) {
  return v.pipe(v.custom<Record<string, unknown>>(isPlainObject, wanted), v.looseObject(entries));
}

const text = v.string('a string');
const number = v.pipe(v.number('a number'), v.finite('a finite number'));
const notNegative = v.pipe(number, v.minValue(0, 'at least 0'));
const positive = v.pipe(number, v.gtValue(0, 'above 0'));
const index = v.pipe(notNegative, v.integer('a whole number'));
const flag = v.optional(v.boolean('true or false'));
const size = record({ w: positive, h: positive }, '{ w, h }');
const point = v.optional(record({ x: number, y: number }, '{ x, y }'));
const rectangle = record({ x: number, y: number, w: notNegative, h: notNegative }, '{ x, y, w, h }');

/** Exporters write some numbers as strings. */
function numeral(test: (value: number) => boolean, wanted: string) {
  const passes = (given: unknown): boolean => ['string', 'number'].includes(typeof given) && test(Number(given));
  return v.optional(v.custom<string | number>(passes, wanted));
}

const frame = record(
  {
    filename: v.optional(text),
    frame: rectangle,
    rotated: flag,
    trimmed: flag,
    spriteSourceSize: v.optional(rectangle),
    sourceSize: v.optional(size),
    anchor: point,
    pivot: point,
    duration: v.optional(v.pipe(number, v.minValue(1, 'at least 1 ms'))),
  },
  'a frame',
);

const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;
const tag = record(
  {
    name: text,
    from: index,
    to: index,
    direction: v.optional(v.picklist(DIRECTIONS, `one of ${DIRECTIONS.join(', ')}`)),
    repeat: numeral((times) => Number.isInteger(times) && times >= 0 && times <= 65_535, 'a count from 0 to 65535'),
  },
  'a tag',
);

const meta = record(
  {
    image: v.optional(text),
    size: v.optional(size),
    scale: numeral((scale) => scale > 0 && scale < Infinity, 'a number above 0'),
    frameTags: v.optional(v.array(tag, 'a list')),
  },
  'an object',
);

const frameList = v.array(frame, 'a list');
const frameTable = table(frame, 'a list of frames, or an object of frames by name');
const frameNames = v.pipe(v.array(text, 'a list of frame names'), v.nonEmpty('a list of at least one frame name'));

/** What Aseprite, TexturePacker and Pixi's tools write. */
export const exportSchema = record(
  {
    frames: either([frameList, frameTable], (given) => (Array.isArray(given) ? frameList : frameTable)),
    animations: v.optional(table(frameNames, 'an object of frame lists by name')),
    meta: v.optional(meta),
  },
  'a sheet: an object with "frames"',
);

export type ExportedFrame = v.InferOutput<typeof frame>;
export type ExportedTag = v.InferOutput<typeof tag>;

export interface ExportedSheet {
  readonly frames: readonly ExportedFrame[] | Readonly<Record<string, ExportedFrame>>;
  readonly animations?: Readonly<Record<string, readonly string[]>>;
  readonly meta?: v.InferOutput<typeof meta>;
}
