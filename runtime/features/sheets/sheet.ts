import type { DataFault } from '../../../flows/problem.ts';
import type { AnimationData } from '../animation/animation-data.ts';
import type { ImageInfo } from '../images/assets.ts';
import type { ImageRegion } from '../images/image-region.ts';

/** A sprite sheet that has been read. It is plain JSON, and frozen. */
export interface Sheet {
  /** Tells it from the data of an export. */
  readonly type: 'Sheet';
  /** What a sprite's `sheet` calls it. */
  readonly name: string;
  /** The file that it was read from, or empty. */
  readonly file: string;
  /** The name of its image, or of the first of its `pages`. */
  readonly image: string;
  /** Of that image, in pixels. */
  readonly size: ImageInfo;
  /** All its images, if it has several. */
  readonly pages?: readonly SheetPage[];
  /** For one file of a multipack: the other files, and the frame names and frames a second of the clips that may span them. */
  readonly pack?: {
    readonly files: readonly string[];
    readonly animations: Readonly<Record<string, readonly string[]>>;
    readonly speed: number;
  };
  /** In the order of the file. */
  readonly frames: readonly NamedFrame[];
  /** Its clips, by name. */
  readonly animations: Readonly<Record<string, AnimationData>>;
}

/** One image of a sheet. */
export interface SheetPage {
  /** The name by which the world knows it. */
  readonly image: string;
  /** In pixels. */
  readonly size: ImageInfo;
}

/** One frame of a sheet. */
export interface NamedFrame {
  /** Its key or `filename` in the export. */
  readonly name: string;
  /** Where its pixels are. */
  readonly region: ImageRegion;
  /** Its Aseprite layer or source file, or `file/layer`, if the export has several. */
  readonly part?: string;
}

/** Sheets as a list or by name. Each comes from `parseSheet`, or is the data of an export. */
export type SheetSources = readonly object[] | Readonly<Record<string, object>>;

/** What `parseSheet` cannot tell from the export itself. */
export interface SheetOptions {
  /** Defaults to the name of the file, or else of the image, without folders and extensions. */
  name?: string;
  /** The name by which the world knows the (first) image. Defaults to `meta.image`, relative to `file`. */
  image?: string;
  /** Where the sheet came from. Errors name it, and so may sprites. */
  file?: string;
  /** Of the image, for a sheet that has no `meta.size`. */
  size?: ImageInfo;
  /** Frames a second, where the sheet gives no durations. Default 20. */
  speed?: number;
}

/** What reading gives: a sheet, or else its errors. */
export interface SheetReading {
  readonly sheet?: Sheet;
  readonly faults: DataFault[];
}
