import { didYouMean } from '../../../flows/suggest.ts';
import type { Breakpoint, BreakpointSpec, Session } from '../session/session.ts';
import { button, element, field, setText } from '../widgets/dom.ts';
import { choice, createForm, submitButton } from '../widgets/form.ts';
import type { Tab } from '../widgets/tabs.ts';
import { nameById } from './actors.ts';
import type { ChartPanel } from './chart.ts';

const HINT = 'No breakpoints. Add one above, or on a node of the chart.';

function createRow(session: Session, breakpoint: Breakpoint): { element: HTMLElement; show(now: Breakpoint): void } {
  const { id, actorId } = breakpoint;
  const place = breakpoint.kind === 'node' ? `enters ${breakpoint.node}` : `hears ${breakpoint.event}`;
  const text = `${actorId === undefined ? 'anything' : nameById(session, actorId)} ${place}`;
  const change = (): void => session.updateBreakpoint(id, { enabled: enabled.checked });
  const enabled = element('input', '', { type: 'checkbox', change });
  const condition = field(`Condition for ${text}`, {
    placeholder: 'always',
    value: breakpoint.condition ?? '',
    change: () => form.requestSubmit(),
  });
  const hits = element('span', 'detail');
  const form = createForm(
    () => session.updateBreakpoint(id, { condition: condition.value.trim() }),
    element('label', 'cluster', { title: breakpoint.kind === 'node' && breakpoint.chart }, enabled, text),
    condition,
    hits,
    button('Remove', () => session.removeBreakpoint(id), { 'aria-label': `Remove ${text}` }),
  );
  return {
    element: element('li', '', {}, form),
    show(now) {
      enabled.checked = now.enabled;
      setText(hits, now.hits === 1 ? '1 hit' : `${now.hits} hits`);
      if (document.activeElement !== condition && !form.lastChild?.textContent) condition.value = now.condition ?? '';
    },
  };
}

/** Lists breakpoints, and adds them on events and on the nodes of the chart that is shown. */
export function createBreakpointsPanel(session: Session, chartPanel: ChartPanel): Tab {
  const kind = choice('Break on', { event: 'Event', node: 'Node' });
  const name = field('Event or node', { placeholder: 'Name' });
  const condition = field('Condition', { title: 'Optional. An expression, such as vars.hp < 2' });
  const scope = choice('Break for', { selected: 'selected', all: 'any object' });
  const placeOf = (wanted: string): BreakpointSpec => {
    const { chart } = chartPanel;
    if (!wanted) throw new Error(`Name the ${kind.value} to break on.`);
    if (kind.value === 'event') return { kind: 'event', event: wanted };
    if (!chart) throw new Error('Select an object that has a chart first.');
    if (Object.hasOwn(chart.nodes, wanted)) return { kind: 'node', chart: chart.name ?? '', node: wanted };
    throw new Error(`The chart that is shown has no node "${wanted}"${didYouMean(wanted, Object.keys(chart.nodes))}`);
  };
  const add = (): void => {
    const actorId = scope.value === 'selected' ? session.selectedId : undefined;
    session.addBreakpoint({ ...placeOf(name.value.trim()), actorId, condition: condition.value.trim() || undefined });
    name.value = '';
    condition.value = '';
  };
  const list = element('ul', 'items');
  const empty = element('p', 'empty');
  const rows = new Map<number, ReturnType<typeof createRow>>();
  const draw = (): void => {
    for (const [id, row] of rows) {
      if (session.breakpoints.some((each) => each.id === id)) continue;
      if (row.element.contains(document.activeElement)) name.focus();
      row.element.remove();
      rows.delete(id);
    }
    for (const breakpoint of session.breakpoints) {
      const row = rows.get(breakpoint.id) ?? createRow(session, breakpoint);
      if (!rows.has(breakpoint.id)) list.append(row.element);
      rows.set(breakpoint.id, row);
      row.show(breakpoint);
    }
    setText(empty, rows.size > 0 ? '' : HINT);
  };
  const form = createForm(add, kind, name, condition, scope, submitButton('Add'));
  const page = element('div', 'body', {}, form, empty, list);
  return { title: 'Breakpoints', element: page, count: () => session.breakpoints.length, draw };
}
