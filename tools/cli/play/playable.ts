import { faultsOf, InputError } from '../faults.ts';
import type { GameOptions } from '../options.ts';
import { loadProject, type Project } from '../project/load-project.ts';
import type { GameSettings } from './page/game-module.ts';

/** Builds the world once here, where its errors can be placed in their files. */
export async function loadPlayable(file: string, options: GameOptions): Promise<Project> {
  const project = await loadProject(file, options);
  const faults = [...project.assetFaults];
  try {
    // What throws once the game is running is for the page to show.
    (await project.createWorld({ beforeLoad: ({ error$ }) => error$.subscribe() })).dispose();
  } catch (error) {
    throw new InputError([...faultsOf(error), ...faults]);
  }
  if (faults.length > 0) throw new InputError(faults);
  return project;
}

/** The text of a `ServedGame`. */
export function gameModuleText(scriptsCode: string, settings: GameSettings): string {
  const quoted = JSON.stringify(JSON.stringify(settings));
  // On the first line, where its source map has it.
  return `export const runScripts = ${scriptsCode}\n;export const settings = JSON.parse(${quoted});\n`;
}
