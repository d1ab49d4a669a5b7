import type { DataFault } from '../../flows/problem.ts';
import type { AnimationData } from '../animation/animation-data.ts';
import type { ImageInfo } from '../sprites/assets.ts';
import type { ImageRegion } from '../sprites/image-region.ts';

/** A sprite sheet that has been read. It is plain JSON, and frozen. */
export interface Sheet {
  readonly type: 'Sheet';
  readonly name: string;
  /** The file that it was read from, or empty. */
  readonly file: string;
  readonly image: string;
  /** Of the image. */
  readonly size: ImageInfo;
  /** In the order of the file. */
  readonly frames: readonly NamedFrame[];
  readonly animations: Readonly<Record<string, AnimationData>>;
}

export interface NamedFrame {
  readonly name: string;
  readonly region: ImageRegion;
}

/** Sheets as a list or by name. Each comes from `parseSheet`, or is the data of an export. */
export type SheetSources = readonly object[] | Readonly<Record<string, object>>;

export interface SheetOptions {
  /** Defaults to the name of the file, or else of the image, without folders and extensions. */
  name?: string;
  /** The name by which the world knows the image. Defaults to `meta.image`, relative to `file`. */
  image?: string;
  /** Where the sheet came from. Errors name it, and so may sprites. */
  file?: string;
  /** Of the image, for a sheet that has no `meta.size`. */
  size?: ImageInfo;
  /** Frames a second, where the sheet gives no durations. Default 20. */
  speed?: number;
}

/** What reading gives: a sheet, or else its faults. */
export interface SheetReading {
  readonly sheet?: Sheet;
  readonly faults: DataFault[];
}
