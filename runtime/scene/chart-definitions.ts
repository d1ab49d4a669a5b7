import type { ChartDefinitions } from '../../flows/library.ts';
import type { Engine } from './engine.ts';

/** Gives a world nodes and functions, of the game or of a system. */
export function addChartDefinitions({ flows, scene }: Engine, definitions: ChartDefinitions, isSystem = false): void {
  flows.define(definitions, isSystem, () => {
    const runs = [...scene.directors, ...scene.entities.values()].flatMap(({ flow }) => (flow?.running ? flow : []));
    return new Set(runs.flatMap((run) => [run.root, ...run.threads()].map(({ program }) => program)));
  });
}
