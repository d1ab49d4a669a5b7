import type { Point } from '../../../kernel/math/geometry.ts';

export type Fields = Record<string, unknown>;

export interface Box {
  readonly uid?: string | number;
  readonly title?: string;
  readonly code?: unknown;
  readonly children?: Readonly<Record<string, string | number>>;
  readonly startNode?: boolean;
}

export interface BoxChart {
  readonly boxes?: Readonly<Record<string, Box | null>>;
}

export interface Timeline {
  readonly referenceTime?: string;
  readonly events?: readonly { readonly time?: number; readonly code?: unknown }[];
}

type FileEntry = string | { readonly resource: string; readonly target?: string };

interface SpriteRecord {
  readonly image?: string;
  readonly animations?: Readonly<Record<string, { readonly image?: string }>>;
}

export interface ObjectRecord {
  readonly sprites?: readonly SpriteRecord[];
  readonly addToScene?: { readonly autoListen?: boolean; readonly params?: unknown } | null;
}

/** The content of a `.wsc` file. */
export interface SceneData {
  readonly sceneObjects?: readonly ObjectRecord[];
  readonly paths?: readonly Fields[];
  readonly sceneObjectGroups?: readonly { readonly name?: string; readonly sceneObjectNames?: readonly string[] }[];
  readonly layers?: readonly unknown[];
  readonly minScreenSize?: Point;
  readonly maxScreenSize?: Point;
  readonly windowMode?: string;
  readonly orientation?: string;
  readonly defaultLayer?: number;
  readonly scripts?: readonly string[];
  readonly images?: readonly string[];
  readonly audio?: readonly string[];
  readonly webAudioOnly?: boolean;
  readonly fonts?: readonly string[];
  readonly json?: readonly FileEntry[];
  readonly text?: readonly FileEntry[];
  readonly timeline?: Timeline | null;
  readonly flowChart?: BoxChart | null;
  readonly modules?: Fields;
}

/** The items of a list or the values of a table, which may be missing or have gaps. */
export function itemsOf<Item>(list: readonly Item[] | Readonly<Record<string, Item>> | null | undefined) {
  return (typeof list === 'object' ? Object.values(list ?? []) : []).filter(Boolean) as NonNullable<Item>[];
}

/** Runs the code of a box or a timeline event: the body of a sloppy function in global scope. */
export function runBody(code: unknown, self?: unknown): void {
  (typeof code === 'function' ? code : new Function(String(code ?? ''))).call(self);
}
