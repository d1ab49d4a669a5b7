import type { CheckOptions } from '../../../flows/check/index.ts';
import { labelsOf } from '../../../flows/mermaid/write-label.ts';
import { type FlowChart, outcomeEdges } from '../../../flows/model.ts';
import { builtInName, namesOf } from '../../../flows/nodes/built-in.ts';
import { element } from '../widgets/dom.ts';
import { breakpointButton, type ChartActivity, marker, openButton } from './marks.ts';

const MOST_ROWS = 1000;

/** Stands in for a chart that cannot be drawn. Past the first rows, a node is listed once it is active or has failed. */
export function listChart(chart: FlowChart, reason: string, options: CheckOptions = {}) {
  const ids = Object.keys(chart.nodes);
  const rows = element('ul', '', {});
  const cut = ids.length > MOST_ROWS ? ` Listed: the first ${MOST_ROWS} nodes, and those lately active.` : '';
  const whole = element('div', 'chart-list', {}, element('p', '', {}, `${reason}.${cut}`), rows);
  const listed = new Map<string, ReturnType<typeof rowOf>>();
  const list = (id: string): void => {
    if (listed.has(id) || !Object.hasOwn(chart.nodes, id)) return;
    const row = rowOf(chart, id, options);
    listed.set(id, row);
    rows.append(row.node);
  };
  ids.slice(0, MOST_ROWS).forEach(list);
  const mark = (activity: ChartActivity): void => {
    const wanted = new Set([...activity.active.keys(), ...activity.errors.keys(), ...activity.breakpoints]);
    wanted.forEach(list);
    for (const [id, row] of [...listed].slice(MOST_ROWS, -MOST_ROWS / 10)) {
      if (!wanted.has(id) && listed.delete(id)) row.node.remove();
    }
    for (const row of listed.values()) row.mark(activity);
  };
  return { element: whole, mark };
}

function rowOf(chart: FlowChart, id: string, options: CheckOptions) {
  const data = chart.nodes[id];
  const label = labelsOf({ ...chart, nodes: { [id]: data } }, options).get(id)?.text ?? '';
  const next = outcomeEdges(data).map(([outcome, to]) => `${outcome === 'done' ? '' : outcome} → ${to.join(', ')}`);
  const [visits, progress, error] = ['visits', 'progress', 'error-note'].map((name) =>
    element('span', '', { class: name }),
  );
  const breakpoint = element('span', '', breakpointButton(id));
  const open = builtInName(data, namesOf(options.nodes)) === 'run' ? [element('span', '', openButton(id), 'Open')] : [];
  const words = [element('b', '', {}, id), element('span', '', {}, label), element('i', '', {}, next.join('; '))];
  const node = element(
    'li',
    '',
    { 'data-node': id, tabindex: '-1' },
    breakpoint,
    ...words,
    ...open,
    visits,
    error,
    progress,
  );
  const showError = (message: string) => error.replaceChildren(message);
  return { node, mark: marker(id, { node, breakpoint, visits, progress, showError }) };
}
