import type { FlowFunction } from '../flows/expressions/own-functions.ts';
import type { Limits } from '../flows/limits.ts';
import type { FlowChart } from '../flows/model.ts';
import type { NodeKind } from '../flows/nodes/define-node.ts';
import type { System } from './features/game-systems/define-system.ts';
import type { ImageDefinition } from './features/images/assets.ts';
import type { PixelReader } from './features/images/pixels.ts';
import type { SheetSources } from './features/sheets/sheet.ts';
import type { Point } from './kernel/math/geometry.ts';
import type { WorldState } from './kernel/state.ts';
import type { SceneData } from './objects/data.ts';
import type { BehaviorClass } from './scene/define-behavior.ts';

/** What data may refer to by name. */
export interface Definitions {
  /** Charts that others may `run`. Each needs a name. */
  flows?: readonly FlowChart[];
  /** Classes that data and saves may name. */
  behaviors?: readonly BehaviorClass[];
  /** Kinds of node, from `defineNode`. Each wins over a built-in one, or a system's, of its name. */
  nodes?: readonly NodeKind[];
  /** Functions for expressions, from `defineFunction`. They win in the same way. */
  functions?: readonly FlowFunction[];
  /** From `defineSystem`. In each phase of a step, they run in this order. */
  systems?: readonly System<unknown>[];
  /** File name to its bytes or text, for systems to read. The command gives those that a scene names. */
  files?: Readonly<Record<string, Uint8Array | string>>;
  /** The scenes that `changeScene` may name. Each is checked when it is asked for. */
  scenes?: Readonly<Record<string, SceneData<FlowChart | string>>>;
  /** Sprite sheets, whose frames and animations sprites may then name. */
  sheets?: SheetSources;
  /** Image name to its size and, optionally, its pixels. A mounted world learns these by itself. */
  images?: Readonly<Record<string, ImageDefinition>>;
  /** Asked once for the pixels of an image of which only the size is known, when they are first needed. */
  readPixels?: PixelReader;
}

/** What `createWorld` takes. */
export interface WorldOptions<State extends object = WorldState> extends Definitions {
  /** Default 1. */
  seed?: number | string;
  /** Default 60. */
  stepsPerSecond?: number;
  /** The first `world.state`, which is copied and frozen. */
  state?: State;
  /** Of the logical screen. Default 800 by 600. */
  size?: Point;
  /** Bounds on charts and chains of events, to change from their defaults. */
  limits?: Partial<Limits>;
  /** Lets the source text in objects' `functions` run. Give it only for data that you trust. */
  allowCode?: boolean;
}

/** Every key of WorldOptions. */
export const OPTIONS = [
  'seed',
  'stepsPerSecond',
  'state',
  'size',
  'limits',
  'allowCode',
  'flows',
  'behaviors',
  'nodes',
  'functions',
  'systems',
  'files',
  'images',
  'sheets',
  'scenes',
  'readPixels',
];
