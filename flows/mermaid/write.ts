import { kindsWith } from '../check/context.ts';
import type { CheckOptions } from '../check/index.ts';
import { resolveLimits } from '../limits.ts';
import { type FlowChart, startOf } from '../model.ts';
import { isAmbiguous } from './read/edge-label.ts';
import { assertWritable } from './write-checks.ts';
import { chartEdges } from './write-edges.ts';
import { commentSource } from './write-escapes.ts';
import { labelsOf } from './write-label.ts';
import { Statements } from './write-statements.ts';
import { dataSource, quoted } from './write-values.ts';

/**
 * Writes a chart as Mermaid, from which `parseFlow` reads the same chart. A custom kind that is not among `nodes`
 * has its arguments written by name. Throws a FlowError for a chart that does not hang together.
 */
export function toMermaid(chart: FlowChart, options: CheckOptions = {}): string {
  const parents = assertWritable(chart, options);
  const kinds = kindsWith(options.nodes ?? []);
  const edges = chartEdges(chart, resolveLimits(options.limits)).map((edge) => {
    const { from, label } = edge;
    if (!Object.hasOwn(chart.nodes, from) || !isAmbiguous(label)) return edge;
    // Where the label may be read as an outcome, it starts with `on`.
    const { outcomes = [] } = kinds.get(chart.nodes[from].do) ?? { outcomes: 'any' as const };
    return outcomes === 'any' || outcomes.includes(label)
      ? { ...edge, label: `on ${label.replace(/^also on /, 'also ')}` }
      : edge;
  });
  const { lines, firstNode } = new Statements({ chart, parents, edges, labels: labelsOf(chart, options) });
  const { name, vars = {} } = chart;
  const settings = [
    ...(name === undefined ? [] : [`name: ${nameSource(name)}`]),
    ...(Object.keys(vars).length === 0 ? [] : [`vars: ${commentSource(dataSource(vars))}`]),
    ...(startOf(chart) === firstNode ? [] : [`start: ${startOf(chart)}`]),
  ];
  return ['flowchart TD', ...settings.map((setting) => `  %% ${setting}`), ...lines, ''].join('\n');
}

function nameSource(name: string): string {
  return /^[\p{L}\p{N}_]([\p{L}\p{N}_. -]*[\p{L}\p{N}_])?$/u.test(name) && !/\p{DI}/u.test(name)
    ? name
    : commentSource(quoted(name));
}
