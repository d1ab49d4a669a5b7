import type { Program } from '../../../flows/compiler/program.ts';
import type { FlowLibrary } from '../../../flows/library.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { deepCopy } from '../../kernel/copy.ts';
import { itemAt } from '../../kernel/saved-fields.ts';
import { frozen } from '../../kernel/state.ts';
import type { Engine } from '../../scene/engine.ts';
import { type CoreSceneData, chartSlots, itemsOf } from '../../scene/scene-data.ts';
import { GameScenes } from '../scene-files/game-scenes.ts';
import type { SavedChart } from './format.ts';
import { SaveError } from './save-error.ts';

/** Name to the distinct charts of that name, by their text. */
function byNameAndText(charts: readonly (FlowChart | null)[]): Map<string, Map<string, FlowChart>> {
  const byName = new Map<string, Map<string, FlowChart>>();
  for (const chart of new Set(charts)) {
    if (chart?.name) byName.set(chart.name, (byName.get(chart.name) ?? new Map()).set(JSON.stringify(chart), chart));
  }
  return byName;
}

/**
 * Decides which chart each of a save's stands for. The world's chart of the same name wins, since the game may have been
 * patched; the save's own copy serves where the world has none, or where the name does not say which.
 */
export class ChartChoice {
  /** The `flows` of the save's scenes, and its registered charts that the world lacks. */
  readonly missing: FlowChart[];
  readonly library: FlowLibrary;
  readonly #saved: readonly FlowChart[];
  readonly #chosen: readonly FlowChart[];

  constructor(engine: Engine, charts: readonly SavedChart[], visited: readonly string[]) {
    // The scenes that the saved run had been in come before the running one, which may use the same names.
    const scenes = visited.flatMap((name) => engine.part(GameScenes).find(name)?.data ?? []) as CoreSceneData[];
    const inScenes = scenes.map((data) => byNameAndText(chartSlots(data).map(({ value }) => value as FlowChart)));
    const sceneFlows = new Map(scenes.flatMap(({ flows }) => itemsOf(flows)).map((chart) => [chart?.name, chart]));
    const registered = new Map([
      ...engine.flows.registered().map((chart) => [chart.name, chart] as const),
      ...sceneFlows,
    ]);
    const { scene } = engine;
    const inUse = byNameAndText([...scene.entities.values(), ...scene.directors].map((entity) => entity.chart));
    const onceUsed = byNameAndText(
      charts.flatMap(({ chart }) => [...(scene.chartsSeen.byName.get(chart.name ?? '') ?? [])]),
    );
    this.#saved = charts.map(({ chart }) => frozen(deepCopy(chart)));
    this.#chosen = this.#saved.map((chart, index) => {
      if (!chart.name || charts[index].ambiguous) return chart;
      const declared = inScenes.flatMap((byName) => byName.get(chart.name as string) ?? []);
      if (declared.some((byText) => byText.has(JSON.stringify(chart)))) return chart;
      const used = [...((declared.at(-1) ?? inUse.get(chart.name) ?? onceUsed.get(chart.name))?.values() ?? [])];
      const named = declared.length > 0 && !charts[index].registered ? undefined : registered.get(chart.name);
      const present = named ?? (used.length === 1 ? frozen(deepCopy(used[0])) : undefined);
      return present === undefined || JSON.stringify(present) === JSON.stringify(chart) ? chart : present;
    });
    for (const [index, chart] of this.#saved.entries()) {
      const lacked =
        this.#chosen[index] === chart &&
        charts[index].needs?.find((name) => !engine.flows.replacementsIn(chart).includes(name));
      if (lacked)
        throw new SaveError(`the save cannot be opened: it needs the game's own ${lacked}: register it first`);
    }
    this.missing = [
      ...sceneFlows.values(),
      ...this.#chosen.filter((chart, index) => charts[index].registered && !registered.has(chart.name)),
    ];
    this.library = engine.flows.trial(this.missing);
    for (const chart of this.missing) this.library.programOf(chart);
  }

  savedAt(index: unknown): FlowChart {
    return itemAt(this.#saved, index, 'chart');
  }

  chartAt(index: unknown): FlowChart {
    return itemAt(this.#chosen, index, 'chart');
  }

  programAt(index: unknown): Program {
    return this.library.programOf(this.chartAt(index));
  }
}
