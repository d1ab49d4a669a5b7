/** What a running chart is doing, by node id. */
export interface ChartActivity {
  /** With each node's progress from 0 to 1, where that is known. */
  readonly active: ReadonlyMap<string, number | undefined>;
  readonly visits: ReadonlyMap<string, number>;
  /** The outcome of an event edge is `on EVENT`. */
  readonly lastEdge?: { readonly from: string; readonly to: string; readonly outcome: string };
  readonly errors: ReadonlyMap<string, string>;
  readonly breakpoints: ReadonlySet<string>;
}

/** The elements that show one node's activity, in a drawing or in a list. */
export interface NodeMarks {
  readonly node: Element;
  readonly breakpoint: Element;
  readonly visits: Element;
  readonly progress: SVGElement | HTMLElement;
  /** Called when the error changes. Empty for none. */
  showError(message: string): void;
}

/** Returns a function that marks the node. It runs on every frame, so it writes only what has changed. */
export function marker(id: string, marks: NodeMarks): (activity: ChartActivity) => void {
  const active = onChange(false, (is) =>
    is ? marks.node.setAttribute('aria-current', 'true') : marks.node.removeAttribute('aria-current'),
  );
  const progress = onChange(0, (share) => marks.progress.style.setProperty('transform', `scaleX(${share})`));
  const visits = onChange(0, (count) => marks.visits.replaceChildren(count > 0 ? `×${count}` : ''));
  const breakpoint = onChange(false, (is) => marks.breakpoint.setAttribute('aria-pressed', String(is)));
  const error = onChange('', (message) => {
    marks.node.classList.toggle('failed', message !== '');
    marks.showError(message);
  });
  return (activity) => {
    active(activity.active.has(id));
    progress(Math.min(1, Math.max(0, activity.active.get(id) || 0)));
    visits(activity.visits.get(id) ?? 0);
    breakpoint(activity.breakpoints.has(id));
    error(activity.errors.get(id) ?? '');
  };
}

function onChange<Value>(initial: Value, write: (value: Value) => void): (value: Value) => void {
  let shown = initial;
  return (value) => {
    if (value !== shown) write(value);
    shown = value;
  };
}

/** The attributes of a node's breakpoint dot. */
export function breakpointButton(id: string): Record<string, string> {
  const label = `Breakpoint on ${id}`;
  return { class: 'breakpoint', role: 'button', 'data-action': 'break', 'aria-label': label, 'aria-pressed': 'false' };
}

/** The attributes of the way into a `run` node. */
export function openButton(id: string): Record<string, string> {
  return { class: 'open', role: 'button', 'data-action': 'open', 'aria-label': `Open the sub-chart of ${id}` };
}
