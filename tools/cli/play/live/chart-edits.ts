import { subChartNames } from '../../../../flows/check/context.ts';
import type { FlowChart } from '../../../../flows/model.ts';
import { itemsOf } from '../../../../runtime/scene/scene-data.ts';
import { chartSlotsIn, scenesIn } from '../../game/build-world.ts';
import type { GameSettings } from '../page/game-module.ts';
import { STAGE_KEYS } from '../page/stage-keys.ts';

/** The charts to reload, sub-charts first, to make one game into the other. Undefined if only a restart can do that. */
export function chartEdits(before: GameSettings, after: GameSettings): FlowChart[] | undefined {
  if (withoutCharts(before) !== withoutCharts(after)) return undefined;
  const [old, now] = [chartsByName(before), chartsByName(after)];
  const isRunnable = ({ game }: GameSettings, name: string) =>
    scenesIn(game.scene)
      .flatMap(({ scene }) => itemsOf(scene.flows))
      .some((flow) => nameOf(flow) === name);
  const edited = new Map<string, FlowChart>();
  for (const [name, texts] of now) {
    // A reload does not make an object's own chart into one that others can run.
    if (old.has(name) && isRunnable(after, name) && !isRunnable(before, name)) return undefined;
    if (String(texts) === String(old.get(name))) continue;
    // A reload goes by name, so it cannot tell namesakes apart.
    if (new Set(texts).size > 1) return undefined;
    edited.set(name, JSON.parse(texts[0]));
  }
  // A scene that has not been visited has not registered the charts that an edited one runs.
  for (const chart of after.game.scene.scenes ? edited.values() : []) {
    for (const name of subChartNames(chart, new Set())) {
      const [text, ...others] = new Set(now.get(name));
      if (others.length > 0) return undefined;
      if (text !== undefined && !edited.has(name)) edited.set(name, JSON.parse(text));
    }
  }
  const withSubCharts = (name: string): FlowChart[] => {
    const chart = edited.get(name);
    edited.delete(name);
    // This only orders the edits, so it does no harm to take a game's own `run` for the built-in one.
    return chart ? [...subChartNames(chart, new Set()).flatMap(withSubCharts), chart] : [];
  };
  return [...edited.keys()].flatMap(withSubCharts);
}

const nameOf = (chart: unknown): string | undefined => (chart as FlowChart | undefined)?.name;

function chartsByName({ game }: GameSettings): Map<string, string[]> {
  const charts = new Map<string, string[]>();
  for (const { value } of chartSlotsIn(game.scene)) {
    const name = nameOf(value);
    if (!name) continue;
    if (!charts.has(name)) charts.set(name, []);
    charts.get(name)?.push(JSON.stringify(value));
  }
  return charts;
}

/** All of a game that only a restart can change, as text. */
function withoutCharts(settings: GameSettings): string {
  const { scene } = settings.game;
  const charts = new Set(chartSlotsIn(scene).map(({ value }) => value));
  const unset = Object.fromEntries(['flows', ...STAGE_KEYS].map((key) => [key, undefined]));
  const rest = {
    ...settings,
    game: { ...settings.game, scene: { ...unset, ...scene, ...unset } },
  };
  return JSON.stringify(rest, (_, value) => (charts.has(value) && nameOf(value)) || value);
}
