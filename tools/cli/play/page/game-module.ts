import type { GameData, RunScripts } from '../../game/build-world.ts';

// What the server and the page agree on.

export const PAGE_PATH = '/page.js';
export const GAME_PATH = '/game.js';
export const ASSETS_PATH = '/files/';

/** What is served at GAME_PATH: the game, or its faults, one a line. */
export type GameModule =
  | { readonly runScripts: RunScripts; readonly settings: { game: GameData; seed?: number | string } }
  | { readonly faults: string };
