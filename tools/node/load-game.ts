import { fileURLToPath } from 'node:url';
import type { Limits, World } from '../../runtime/index.ts';
import { refuse } from '../../runtime/kernel/require.ts';
import { loadProject } from '../cli/project/load-project.ts';

/** What the command's options of the same names do. */
export interface LoadGameOptions {
  /** Modules to load besides a scene's own. */
  readonly scripts?: readonly string[];
  /** Which chart of a file that has several. */
  readonly name?: string;
  /** Lets the source text in objects' `functions` run. */
  readonly allowCode?: boolean;
  /** Limits to change. */
  readonly limits?: Partial<Limits>;
}

/** A game whose files have been read. */
export interface Game {
  /** A new world with the game loaded, at step 0. `beforeLoad` gets it while it is empty. It can be passed to `explore`. */
  readonly createWorld: (options?: { seed?: number | string; beforeLoad?(world: World): void }) => Promise<World>;
}

/**
 * Reads a scene file or a bare chart as the command does, with its charts, scripts, sheets and image sizes.
 * It rejects with one error that lists the problems, each as `file:line:column: message`.
 */
export async function loadGame(file: string | URL, options: LoadGameOptions = {}): Promise<Game> {
  if (typeof file !== 'string' && !(file instanceof URL)) refuse('loadGame: file', 'a path or a file URL', file);
  const { createWorld } = await loadProject(file instanceof URL ? fileURLToPath(file) : file, options);
  return { createWorld };
}
