import type { GameData, RunScripts } from '../../game/build-world.ts';

// What the server and the page agree on. Paths are relative to the page, so that it works in any folder.

export const PAGE_PATH = 'page.js';
export const INSPECTOR_PATH = 'inspector.js';
export const GAME_PATH = 'game.js';
export const ASSETS_PATH = 'files/';
/** Server-sent events: the version of the game now, and after each edit. `GAME_PATH?version=` then has it. */
export const EDITS_PATH = 'edits';

export interface GameSettings {
  readonly game: GameData;
  readonly seed?: number | string;
  /** Differs when a script, an image or a sound does. */
  readonly filesVersion?: string;
}

export interface ServedGame {
  readonly runScripts: RunScripts;
  readonly settings: GameSettings;
}

/** What is served at GAME_PATH: the game, or its errors, one a line. */
export type GameModule = ServedGame | { readonly faults: string };
