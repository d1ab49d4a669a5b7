import { RECORD } from '../../../runtime/kernel/internals.ts';
import type { Session } from '../session/session.ts';
import { element, panel, setText } from '../widgets/dom.ts';
import { entriesOf } from '../widgets/preview.ts';
import { ValueTree } from '../widgets/value-tree.ts';
import type { ChartPanel } from './chart.ts';

/** The variables and event of the chart that is shown, and the state of its object and of the world. */
export function createValuesPanel(session: Session, chart: ChartPanel): { element: HTMLElement; draw(): void } {
  const sources: Record<string, () => unknown> = {
    // A chart that has ended has no branches, but still has its variables.
    Variables: () =>
      chart.branches[0]?.vars ?? (chart.via.length === 0 && session.selected?.object?.getFlowStatus().vars),
    Event: () => {
      const event = chart.branches.at(-1)?.event;
      return typeof event === 'object' || event === undefined ? event : { value: event };
    },
    'Object state': () => session.selected?.object?.state,
    'System data': () => session.selected?.object?.[RECORD].rare?.systemData,
    'World state': () => session.world.state,
    Placement: () => {
      const object = session.selected?.object;
      return object && { ...object.getPosition(), rotation: object.getRotation() };
    },
  };
  const groups = Object.entries(sources).map(([title, read]) => {
    const tree = new ValueTree();
    const heading = element('h3', '', {}, title);
    return { read, tree, box: element('div', 'group', { role: 'group', 'aria-label': title }, heading, tree.element) };
  });
  const empty = element('p', 'empty');
  const draw = (): void => {
    for (const { read, tree, box } of groups) {
      const value = read();
      box.hidden = entriesOf(value, 1).length === 0;
      tree.show(value);
    }
    setText(empty, groups.every(({ box }) => box.hidden) ? 'No variables or state.' : '');
  };
  const body = element('div', 'body', {}, empty, element('div', 'columns', {}, ...groups.map(({ box }) => box)));
  return { element: panel('values', 'Values', [], body), draw };
}
