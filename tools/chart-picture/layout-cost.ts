import type { ChartEdge } from '../../flows/mermaid/write-edges.ts';
import { type FlowChart, startOf } from '../../flows/model.ts';

const MOST_BOXES = 500;
const MOST_EDGES = 1000;
const MOST_CROSSED_ROWS = 5000;

/** A chart that would take too long to lay out. */
export class ChartTooLarge extends RangeError {
  override readonly name = 'ChartTooLarge';

  constructor(chart: FlowChart, excess: string) {
    const subject = chart.name === undefined ? 'the chart' : `the chart "${chart.name}"`;
    super(`${subject} is too large to lay out: ${excess}. Split it into sub-charts, or write it as Mermaid`);
  }
}

/** Layout cannot be interrupted, and its time grows faster than the chart, so this is asked first. */
export function assertSmallEnough(chart: FlowChart, edges: readonly ChartEdge[]): void {
  const refuseOver = (most: number, count: number, what: string): void => {
    if (count > most) throw new ChartTooLarge(chart, `it has ${count} ${what}, and the limit is ${most}`);
  };
  const groups = Object.keys(chart.groups ?? {});
  refuseOver(MOST_BOXES, Object.keys(chart.nodes).length + groups.length, 'nodes and groups');
  refuseOver(MOST_EDGES, edges.length, 'edges');
  refuseOver(MOST_CROSSED_ROWS, crossedRows(chart, edges), 'places where an edge or a group passes a row of nodes');
}

/** An estimate of the points that the layout has to place besides the nodes. */
function crossedRows(chart: FlowChart, edges: readonly ChartEdge[]): number {
  const rows = rowsOf(chart, edges);
  const groups = new Map(Object.entries(chart.groups ?? {}));
  let count = edges.reduce((sum, { from, to }) => sum + Math.abs((rows.get(to) ?? 0) - (rows.get(from) ?? 0)), 0);
  const rowsIn = (id: string): number[] => groups.get(id)?.nodes.flatMap(rowsIn) ?? [rows.get(id) ?? 0];
  const groupsIn = (id: string): number =>
    groups.get(id)?.nodes.reduce((sum, member) => sum + groupsIn(member), 1) ?? 0;
  for (const id of groups.keys()) {
    const covered = rowsIn(id);
    const span = covered.length === 0 ? 0 : Math.max(...covered) - Math.min(...covered);
    count += 2 * (span + groupsIn(id));
  }
  return count;
}

/** Each box is one row below the lowest that leads to it, leaving out the edges that close a loop. */
function rowsOf(chart: FlowChart, edges: readonly ChartEdge[]): Map<string, number> {
  const targets = new Map<string, string[]>();
  for (const { from, to } of edges) targets.set(from, [...(targets.get(from) ?? []), to]);
  const seen = new Set<string>();
  const finished: string[] = [];
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    targets.get(id)?.forEach(visit);
    finished.push(id);
  };
  [startOf(chart), ...targets.keys()].forEach(visit);
  const rows = new Map<string, number>();
  for (const id of finished.reverse()) {
    seen.delete(id);
    const below = (rows.get(id) ?? 0) + 1;
    for (const to of targets.get(id) ?? []) if (seen.has(to)) rows.set(to, Math.max(rows.get(to) ?? 0, below));
  }
  return rows;
}
