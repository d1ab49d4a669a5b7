import type { FlowChart } from '../../flows/model.ts';

// A game may make charts without end, so only the latest are remembered.
const MOST_NAMES = 10_000;
const MOST_A_NAME = 8;

export function dropOldest(held: Set<unknown> | Map<unknown, unknown>, most: number): void {
  if (held.size > most) held.delete(held.keys().next().value);
}

/** The named charts that a world's objects have had, including those that have gone. They win over a save's. */
export class ChartsSeen {
  readonly byName = new Map<string, Set<FlowChart>>();

  add(chart: FlowChart | null): void {
    if (!chart?.name) return;
    const charts = this.byName.get(chart.name) ?? new Set();
    this.byName.set(chart.name, charts.add(chart));
    dropOldest(charts, MOST_A_NAME);
    dropOldest(this.byName, MOST_NAMES);
  }
}
