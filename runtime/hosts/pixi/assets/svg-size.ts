/** The size of an SVG image, in whole pixels. */
export interface SvgSize {
  readonly width: number;
  readonly height: number;
  /** Its size comes from its `viewBox`, whose units say nothing of how large it will be shown. */
  readonly scalable: boolean;
}

const PIXELS_PER_UNIT = new Map(
  Object.entries({ px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, rem: 16, ex: 8 }),
);

/** What browsers give an image that says nothing of its size. */
const DEFAULT = { width: 300, height: 150 };

/** The attributes of the first element, if that is `<svg>`. */
function rootAttributes(source: string): Map<string, string> | undefined {
  const parts = /<!--.*?(?:-->|$)|<[!?](?:[^<>"']|"[^"]*"|'[^']*')*|<([\w:.-]+)((?:[^<>"']|"[^"]*"|'[^']*')*)/gs;
  if (!source.trimStart().startsWith('<')) return undefined;
  for (const [, tag, rest] of source.matchAll(parts)) {
    if (tag === undefined) continue;
    if (!/(^|:)svg$/.test(tag)) return undefined;
    return new Map(
      Array.from(rest.matchAll(/\s([^\s=]+)\s*=\s*(["'])(.*?)\2/gs), ([, name, , value]) => [name, value]),
    );
  }
  return undefined;
}

/** Undefined for a percentage, `auto` and the like. */
function lengthOf(value = ''): number | undefined {
  const [, number, unit] = /^\s*\+?([\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/.exec(value.toLowerCase()) ?? [];
  const length = Number(number) * (PIXELS_PER_UNIT.get(unit || 'px') ?? Number.NaN);
  return Number.isFinite(length) ? length : undefined;
}

/** Browsers disagree on an SVG that lacks a width or height, so both `mount` and the command ask here. Undefined if it is no SVG. */
export function svgSize(source: string): SvgSize | undefined {
  const attributes = rootAttributes(source);
  if (attributes === undefined) return undefined;
  const [width, height] = [lengthOf(attributes.get('width')), lengthOf(attributes.get('height'))];
  const [, , across, down] = (attributes.get('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/, 4)
    .map(lengthOf);
  const whole = (length: number): number => length && Math.max(Math.round(length), 1);
  if (!across || !down) {
    return { width: whole(width ?? DEFAULT.width), height: whole(height ?? DEFAULT.height), scalable: false };
  }
  return {
    width: whole(width ?? (height === undefined ? across : (height * across) / down)),
    height: whole(height ?? (width === undefined ? down : (width * down) / across)),
    scalable: width === undefined && height === undefined,
  };
}
