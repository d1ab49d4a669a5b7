import type { FlowChart, Json } from '../../../flows/model.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import type { Snapshot } from '../../scene/stored.ts';
import type { SavedScenes } from '../scene-files/change-scene.ts';
import type { SavedDeclarations } from './patch/saved-notes.ts';

/** The version of the save format that this code writes. Whatever a version adds to the one before is optional. */
export const SAVE_VERSION = 2;

export interface SavedChart {
  chart: FlowChart;
  /** It was among the world's `flows`. */
  registered?: true;
  /** Another chart had the same name, so the name does not say which chart replaces this one. */
  ambiguous?: true;
  /** The game's own nodes, and functions as `name()`, that stood in the place of built-in ones. */
  needs?: string[];
}

export interface SavedThread {
  node: string;
  event?: Json;
  /** For the first thread of a chart or sub-chart: an index into `charts`, and the variables. */
  chart?: number;
  vars?: Json;
  /** What the node is doing. Left out, the node starts again. */
  activity?: SavedActivity;
  /** Its `when` and `after` edges. An `after` that is over has no timer. */
  watches?: { key: string; timer?: number; spent?: true }[];
  sides?: SavedThread[];
  /** What `resume` goes back to. */
  bookmarks?: Json;
}

/** Actions are referred to by their `id`. A feature may store further kinds. */
export type SavedActivity =
  | { kind: 'idle' }
  | { kind: 'action'; id: number }
  | { kind: 'event'; event: string; timeout?: number }
  | { kind: 'condition'; poll: number; timeout?: number }
  | { kind: 'promise'; ticket: number }
  | { kind: 'returned'; action: SavedActivity }
  | { kind: 'stepped'; poll: number; data: Json }
  | (SavedPlan & { kind: 'combination'; started: number; running: SavedActivity[] })
  | { kind: 'loop'; passes: number; times: number; items: Json; children: SavedThread[] }
  | { kind: 'all' | 'race' | 'chart'; children: SavedThread[] };

/** A `sequence`, `together` or `loop`. A `times` of null has no end. */
export interface SavedPlan {
  parts: SavedStream[];
  times?: number | null;
  together?: true;
}

/** The description of a `$` action. One with no `object` is the world's. */
export type SavedStream = SavedPlan | { kind: string; object?: number; args: Json[] };

export interface SavedAction {
  kind: string;
  /** Its place in the order of starts. If it is parked: 0, or below that if something waits for it. */
  id: number;
  start: number;
  /** It begins when its object enters a scene. */
  parked?: true;
  /** A chart waits for it, and it goes if that chart's node does. */
  awaited?: true;
  fields: Fields;
}

/** A source or an operator of an exact effect. */
export interface SavedSegment {
  kind: string;
  wantsProgress?: true;
  ended?: true;
  state?: Json;
  activities?: SavedActivity[];
}

/** The segments are in the order in which they are subscribed. */
export type SavedEffect = SavedSegment[] | 'ended' | 'restarted';

export interface SavedBehavior {
  name: string;
  fields: Json;
  /** Fields that a new instance has and this one had lost; and likewise in a defined behaviour's `state`. */
  deleted?: string[];
  deletedState?: string[];
  /** Its place in the order in which effects were subscribed, where that is not the order of the scene. */
  effectsRank?: number;
  /** The generator as its `effects` first found it, if that took random numbers. */
  effectsRandom?: number[];
  /** Left out, they all start again. */
  effects?: SavedEffect[];
  /** The game itself had given it a state that would pass for damage. */
  unchecked?: true;
}

export interface SavedObject {
  /** `scene`, unless it runs a chart of the scene, or is in no scene and only referred to. */
  role?: 'director' | 'outside';
  /** For one that is in no scene: the key of the declared object that it was made from, which its clones take over. */
  origin?: string;
  fields: Fields;
  position: [x: Json, y: Json];
  state?: Json;
  extras?: Json;
  properties?: Json;
  behaviors?: SavedBehavior[];
  actions?: SavedAction[];
  /** What was given to `run`. One with no `segments` starts when its object does. */
  runs?: { action: SavedStream; segments?: SavedSegment[] }[];
  /** An index into `charts`. */
  chart?: number;
  flow?: { thread: SavedThread; ended?: true; outcome?: string };
}

/** Objects are referred to by their index. Each feature has keys of its own besides these, here and in each object. */
export interface SaveData extends Snapshot {
  stepsPerSecond: number;
  counts: { objects: number; ids: number; actions: number; sprites: number; promises: number };
  random: number[];
  state: Json;
  clocks: {
    name: string;
    scale: number;
    paused: boolean;
    blocksInput?: true;
    ticks: number;
    baseTicks: number;
    steps: number;
  }[];
  charts: SavedChart[];
  objects: SavedObject[];
  /** Those that belong to no object. */
  actions: SavedAction[];
  /** What the game had declared. Format 1 has none. */
  declared?: SavedDeclarations;
  /** Only in a game of several scenes. */
  scenes?: SavedScenes;
  /** Only in a recording: the run began by patching this save, and so must its replay. */
  patched?: true;
  /** Values that several places hold, or that lie deep inside others. */
  shared: Json[];
}
