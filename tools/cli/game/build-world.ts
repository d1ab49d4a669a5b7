import {
  createWorld,
  type Definitions,
  type Limits,
  type NodeKind,
  type PixelReader,
  type SceneData,
  type World,
} from '../../../runtime/index.ts';
import { type ChartSlot, chartSlots } from '../../../runtime/scene/scene-data.ts';
import { definitionsIn, type Migrate, migrateIn, type ScriptExports } from './definitions.ts';
import { SHARED_MODULES } from './shared-modules.ts';

// This folder runs both in Node and in the page, which is why the two give the same run.

/** All of a game but its code, as JSON. */
export interface GameData {
  /** With every chart inline, and every other scene of the game in its `scenes`. */
  readonly scene: SceneData;
  /** The name of that first scene, in a game that has `scenes`. */
  readonly sceneName?: string;
  /** The size of each image that the scene names. */
  readonly images: NonNullable<Definitions['images']>;
  /** The files that its systems' data names, in base64. */
  readonly files?: Readonly<Record<string, string>>;
  readonly limits: Partial<Limits>;
  readonly allowCode: boolean;
}

/** A game's bundled scripts. Each call runs them from the top, so that no variable of theirs outlives a world. */
export type RunScripts = (sharedModules: typeof SHARED_MODULES) => Promise<ScriptExports[]>;

export interface BuildOptions {
  readonly seed?: number | string;
  /** Where this host gets images' pixels. They must be there from step 0, as their sizes are. */
  readonly readPixels?: PixelReader;
  /** Called before the scene is loaded: the moment to subscribe to `error$` and `trace$`. */
  beforeLoad?(world: World): void;
  /** Called with the scripts' `migrate`, for restoring saves into this world. */
  takeMigrate?(migrate: Migrate): void;
  /** Called with each promise that a node returns. */
  onPromise?(promise: PromiseLike<unknown>): void;
}

/** Whether a scene gives an image or a sound by URL, and not as one of its own files. */
export function isUrl(name: string): boolean {
  return /^(https?|data):/i.test(name);
}

/** The first scene and the others, each with the keys that lead to it from the first. */
export function scenesIn(first: SceneData): { path: string[]; scene: SceneData }[] {
  const others = Object.entries(first.scenes ?? {}) as [string, SceneData][];
  return [{ path: [], scene: first }, ...others.map(([name, scene]) => ({ path: ['scenes', name], scene }))];
}

/** Every place in a game's scenes where a chart is given. */
export function chartSlotsIn(first: SceneData): ChartSlot[] {
  return scenesIn(first).flatMap(({ path, scene }) =>
    chartSlots(scene).map((slot) => ({ ...slot, path: [...path, ...slot.path] })),
  );
}

/** A game's files, as `createWorld` takes them. */
export function filesOf({ files = {} }: GameData): Record<string, Uint8Array> {
  const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return Object.fromEntries(Object.entries(files).map(([name, base64]) => [name, bytesOf(base64)]));
}

/** A new world with the game loaded, at step 0. */
export async function buildWorld(game: GameData, runScripts: RunScripts, options: BuildOptions = {}): Promise<World> {
  const { scene, images, limits, allowCode } = game;
  const { seed, beforeLoad, onPromise } = options;
  const scripts = await runScripts(SHARED_MODULES);
  const { behaviors, nodes, functions, systems } = definitionsIn(scripts);
  for (const { value } of systems) {
    await value.ready();
    if (onPromise) value.nodes = (value.definition.nodes ?? []).map((kind) => watched(kind, onPromise));
  }
  options.takeMigrate?.(migrateIn(scripts));
  const world = createWorld({
    seed,
    limits,
    allowCode,
    images,
    ...(game.sceneName !== undefined && { scenes: { [game.sceneName]: scene } }),
    files: filesOf(game),
    systems: systems.map(({ value }) => value),
    readPixels: options.readPixels,
    behaviors: behaviors.map(({ value }) => value),
    functions: functions.map(({ value }) => value),
    nodes: nodes.map(({ value }) => (onPromise ? watched(value, onPromise) : value)),
  });
  beforeLoad?.(world);
  world.load(scene);
  return world;
}

function watched(kind: NodeKind, onPromise: (promise: PromiseLike<unknown>) => void): NodeKind {
  const run: NodeKind['run'] = (args, context) => {
    const result = kind.run(args, context) as PromiseLike<unknown> | undefined;
    if (typeof result?.then === 'function') onPromise(result);
    return result;
  };
  // Verifying reads the text of a game's functions.
  return { ...kind, run: Object.assign(run, { toString: () => String(kind.run) }) };
}
