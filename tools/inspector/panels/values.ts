import { RECORD } from '../../../runtime/kernel/internals.ts';
import type { Session } from '../session/session.ts';
import { element, panel, setText } from '../widgets/dom.ts';
import { entriesOf } from '../widgets/preview.ts';
import { ValueTree } from '../widgets/value-tree.ts';
import type { ChartPanel } from './chart.ts';
import { outlineRunning, RunningView } from './running.ts';

const groupOf = (title: string, content: HTMLElement): HTMLElement =>
  element('div', 'group', { role: 'group', 'aria-label': title }, element('h3', '', {}, title), content);

/** The variables and event of the chart that is shown, what its object is running, and its state and the world's. */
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
    return { read, tree, box: groupOf(title, tree.element) };
  });
  const running = new RunningView();
  const runningBox = groupOf('Running', running.element);
  const boxes = groups.map(({ box }) => box);
  // After the chart's own values.
  boxes.splice(2, 0, runningBox);
  const empty = element('p', 'empty');
  const draw = (): void => {
    for (const { read, tree, box } of groups) {
      const value = read();
      box.hidden = entriesOf(value, 1).length === 0;
      tree.show(value);
    }
    const lines = session.selected ? outlineRunning(session.selected) : [];
    runningBox.hidden = lines.length === 0;
    running.show(lines);
    setText(empty, boxes.every((box) => box.hidden) ? 'No variables or state.' : '');
  };
  const body = element('div', 'body', {}, empty, element('div', 'columns', {}, ...boxes));
  return { element: panel('values', 'Values', [], body), draw };
}
