import type { ImageRegion } from '../images/image-region.ts';
import type { SheetLibrary } from './library.ts';

/** The sheet and frame that a region was cut from. */
export type FrameName = Required<Pick<ImageRegion, 'sheet' | 'frame'>>;

const placeOf = ({ image, area }: ImageRegion): string => [area.minX, area.minY, area.maxX, area.maxY, image].join();

/** Equal for regions that show the same pixels in the same way. */
export function lookOf(region: ImageRegion): string {
  const { rotated, trim, anchor, scale = 1 } = region;
  return [
    Boolean(rotated),
    trim?.minX,
    trim?.minY,
    trim?.maxX,
    trim?.maxY,
    anchor?.x,
    anchor?.y,
    scale,
    placeOf(region),
  ].join();
}

export function lookAlike(
  a: readonly ImageRegion[] | null | undefined,
  b: readonly ImageRegion[] | null | undefined,
): boolean {
  return a === b || (a != null && a.length === b?.length && a.every((region, i) => lookOf(region) === lookOf(b[i])));
}

/** The name behind the look of each frame, by itself and with the margins that a clip may give it. */
export function namesByLook({ all }: SheetLibrary): Map<string, FrameName> {
  const names = new Map<string, FrameName>();
  const byPlace = new Map<string, FrameName>();
  for (const { name: sheet, frames } of [...all].reverse()) {
    for (const { name: frame, region } of [...frames].reverse()) {
      names.set(lookOf(region), { sheet, frame });
      byPlace.set(placeOf(region), { sheet, frame });
    }
  }
  for (const region of all.flatMap(({ animations }) =>
    Object.values(animations).flatMap(({ frames }) => frames ?? []),
  )) {
    const name = byPlace.get(placeOf(region));
    if (name && !names.has(lookOf(region))) names.set(lookOf(region), name);
  }
  return names;
}
