import { labelsOf } from '../../../flows/mermaid/write-label.ts';
import { type FlowChart, outcomeEdges } from '../../../flows/model.ts';
import { htmlElement } from './elements.ts';
import { breakpointButton, type ChartActivity, marker, openButton } from './marks.ts';

const MOST_ROWS = 1000;

/** Stands in for a chart that cannot be drawn. Past the first rows, a node is listed once it is active or has failed. */
export function listChart(chart: FlowChart, reason: string) {
  const ids = Object.keys(chart.nodes);
  const rows = htmlElement('ul', {});
  const cut = ids.length > MOST_ROWS ? ` Listed: the first ${MOST_ROWS} nodes, and those lately active.` : '';
  const element = htmlElement('div', { class: 'fs-chart-list' }, htmlElement('p', {}, `${reason}.${cut}`), rows);
  const listed = new Map<string, ReturnType<typeof rowOf>>();
  const list = (id: string): void => {
    if (listed.has(id) || !Object.hasOwn(chart.nodes, id)) return;
    const row = rowOf(chart, id);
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
  return { element, mark };
}

function rowOf(chart: FlowChart, id: string) {
  const data = chart.nodes[id];
  const label = labelsOf({ ...chart, nodes: { [id]: data } }, {}).get(id)?.text ?? '';
  const next = outcomeEdges(data).map(([outcome, to]) => `${outcome === 'done' ? '' : outcome} → ${to.join(', ')}`);
  const [visits, progress, error] = ['visits', 'progress', 'error-note'].map((name) =>
    htmlElement('span', { class: name }),
  );
  const breakpoint = htmlElement('span', breakpointButton(id));
  const open = data.do === 'run' ? [htmlElement('span', openButton(id), 'Open')] : [];
  const words = [htmlElement('b', {}, id), htmlElement('span', {}, label), htmlElement('i', {}, next.join('; '))];
  const node = htmlElement(
    'li',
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
