import type { AnimationData } from '../animation/animation-data.ts';
import type { ImageInfo } from '../images/assets.ts';
import type { ImageRegion } from '../images/image-region.ts';
import { inOneSize } from './frames.ts';

/** One frame of a clip. */
export interface TimedRegion {
  readonly region: ImageRegion;
  readonly duration?: number;
}

/** A clip of a sheet. `speed` serves the frames that have no duration. */
export function clipData(
  name: string,
  frames: readonly TimedRegion[],
  speed: number,
  sizeOf: (image: string) => ImageInfo,
  playing: AnimationData = { looping: true },
): AnimationData {
  const isTimed = frames.some(({ duration }) => duration);
  return {
    name,
    image: frames[0].region.image,
    frames: inOneSize(
      frames.map(({ region }) => region),
      sizeOf,
    ),
    ...(isTimed ? { frameDurationsMs: frames.map(({ duration }) => duration ?? 1000 / speed) } : { speed }),
    autoResize: true,
    ...playing,
  };
}

/** Names such as `walk_01.png` and `walk_02.png` make a clip, `walk`. It lists their positions, by rising number. */
export function numberedRuns(names: readonly string[], fallback: string): [string, number[]][] {
  const runs = new Map<string, { position: number; number: number }[]>();
  for (const [position, name] of names.entries()) {
    const bare = name.replace(/\.[a-z]\w*$/i, '').replace(/\)$/, '');
    let end = bare.length;
    while (/\d/.test(bare.charAt(end - 1))) end -= 1;
    if (end === bare.length) continue;
    const number = Number(bare.slice(end));
    while (/[\s_\-./:#(]/.test(bare.charAt(end - 1))) end -= 1;
    const stem = bare.slice(0, end) || fallback;
    if (!runs.has(stem)) runs.set(stem, []);
    runs.get(stem)?.push({ position, number });
  }
  return [...runs]
    .filter(([, run]) => run.length > 1)
    .map(([stem, run]) => [stem, run.sort((a, b) => a.number - b.number).map(({ position }) => position)]);
}
