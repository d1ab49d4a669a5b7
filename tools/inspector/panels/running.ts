import type { ActivityReport, ActorReport } from '../../../runtime/index.ts';
import { element, setAttribute, setText } from '../widgets/dom.ts';
import { entriesOf } from '../widgets/preview.ts';
import { ValueTree } from '../widgets/value-tree.ts';

/** A `delay` may wait for thousands of timers. */
const MOST_WAITS_SHOWN = 8;

/** One line of the outline of what an actor is running. */
export interface RunningLine {
  readonly depth: number;
  readonly name: string;
  readonly note: string;
  readonly progress?: number;
  readonly state?: object;
}

function placeOf({ place }: ActivityReport): string {
  if (!place) return '';
  const { part, parts, pass, times } = place;
  const passes = times === 1 ? [] : [times === Infinity ? `pass ${pass}` : `pass ${pass} of ${times}`];
  return [...passes, ...(parts > 1 ? [`part ${part} of ${parts}`] : [])].join(', ');
}

function linesOf(activity: ActivityReport, depth: number): RunningLine[] {
  const { kind, progress, state, running } = activity;
  const more = running.length - MOST_WAITS_SHOWN;
  return [
    { depth, name: kind, note: placeOf(activity), progress, state },
    ...running.slice(0, MOST_WAITS_SHOWN).flatMap((each) => linesOf(each, depth + 1)),
    ...(more > 0 ? [{ depth: depth + 1, name: '…', note: `${more} more` }] : []),
  ];
}

/** Its custom nodes, effects and `run`s, each with its actions and operators under it. */
export function outlineRunning(actor: ActorReport): RunningLine[] {
  const nodes = actor
    .branches()
    .flatMap(({ node, activity }) =>
      activity ? [{ depth: 0, name: node, note: 'node' }, ...linesOf(activity, 1)] : [],
    );
  const effects = actor.effects().flatMap(({ behavior, exact, activities }) => {
    if (exact && activities.length === 0) return [];
    const note = exact ? (behavior ? 'effect' : '') : 'not exact';
    return [{ depth: 0, name: behavior ?? 'run', note }, ...activities.flatMap((each) => linesOf(each, 1))];
  });
  return [...nodes, ...effects];
}

class Row {
  readonly #name = element('span', 'kind');
  readonly #note = element('span', 'value');
  readonly #bar = element('progress');
  readonly #state = new ValueTree();
  readonly element = element(
    'div',
    'running',
    {},
    element('div', 'pair', {}, this.#name, this.#note, this.#bar),
    this.#state.element,
  );

  show({ depth, name, note, progress, state }: RunningLine): void {
    this.element.style.marginLeft = `${depth * 10}px`;
    setText(this.#name, name);
    setText(this.#note, note);
    setAttribute(this.#note, 'title', note);
    setAttribute(this.#bar, 'aria-label', `Progress of ${name}`);
    this.#bar.hidden = progress === undefined;
    this.#bar.value = progress ?? 0;
    this.#state.element.hidden = entriesOf(state, 1).length === 0;
    this.#state.show(state);
  }
}

/** Shows an outline. Its rows are kept between draws, so that what the user has opened stays open. */
export class RunningView {
  readonly element = element('div', 'tree');
  readonly #rows: Row[] = [];

  show(lines: readonly RunningLine[]): void {
    const rows = this.#rows;
    for (const row of rows.splice(lines.length)) row.element.remove();
    while (rows.length < lines.length) this.element.append(rows[rows.push(new Row()) - 1].element);
    for (const [index, line] of lines.entries()) rows[index].show(line);
  }
}
