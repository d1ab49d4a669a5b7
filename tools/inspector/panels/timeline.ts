import type { Session, TimelineEntry } from '../session/session.ts';
import { button, element, field, setAttribute, setText } from '../widgets/dom.ts';
import type { Tab } from '../widgets/tabs.ts';

const KINDS = { event: 'Events', node: 'Nodes', log: 'Logs', error: 'Errors' };
const SPAN_SECONDS = [2, 10, 60, 600];
const MOST_MARBLES = 400;

const laneOf = ({ kind, label }: TimelineEntry): string => (kind === 'event' || kind === 'node' ? label : kind);
const describe = ({ step, kind, label, detail = '' }: TimelineEntry): string =>
  `Step ${step}: ${kind === 'node' ? 'entered' : kind} ${label} ${detail}`.trim();

/** The selected actor's recent past as a marble diagram: a lane for each event and node, with now at the right. */
export class TimelinePanel implements Tab {
  readonly title = 'Timeline';
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #filter = field('Filter the timeline', { type: 'search', placeholder: 'Filter', input: () => this.draw() });
  readonly #span = element('select', 'button', { 'aria-label': 'Time shown', change: () => this.draw() });
  readonly #hiddenKinds = new Set<string>();
  readonly #body = element('div', 'body', {
    role: 'group',
    tabindex: 0,
    'aria-label': 'Marbles. The left and right arrows choose one.',
    keydown: (event: KeyboardEvent) => this.#chooseByKey(event),
  });
  readonly #empty = element('p', 'empty');
  readonly #caption = element('span', 'detail');
  readonly #rewind = button('Rewind to it', () => this.#chosen && this.#session.seek(this.#chosen.step));
  readonly #lanes = new Map<string, HTMLElement>();
  readonly #marbles = new Map<number, HTMLElement>();
  #entries: TimelineEntry[] = [];
  #chosen: TimelineEntry | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.#span.append(...SPAN_SECONDS.map((seconds) => new Option(`${seconds} s`, String(seconds))));
    this.#span.value = '10';
    const toggles = Object.entries(KINDS).map(([kind, text]) => {
      const flip = (): void => {
        if (!this.#hiddenKinds.delete(kind)) this.#hiddenKinds.add(kind);
        setAttribute(toggle, 'aria-pressed', !this.#hiddenKinds.has(kind));
        this.draw();
      };
      const toggle = button(text, flip, { 'aria-pressed': 'true' });
      return toggle;
    });
    const bar = element('div', 'bar', {}, this.#filter, ...toggles, this.#span);
    const foot = element('div', 'bar foot', {}, this.#caption, this.#rewind);
    this.element = element('div', 'page', {}, bar, this.#empty, this.#body, foot);
  }

  draw(): void {
    const { selectedId, step, world } = this.#session;
    const length = Number(this.#span.value) * world.stepsPerSecond;
    const from = Math.max(step - length, 0);
    const wanted = this.#filter.value.trim().toLowerCase();
    const all = selectedId === undefined ? [] : this.#session.timeline(selectedId);
    const recent = all.filter((entry) => entry.step >= from && entry.step <= step);
    this.#entries = recent
      .filter(({ kind, label }) => !this.#hiddenKinds.has(kind) && label.toLowerCase().includes(wanted))
      .slice(-MOST_MARBLES);
    this.#chosen = this.#entries.find(({ id }) => id === this.#chosen?.id);
    this.#drawMarbles(from, Math.max(step - from, 1));
    const absence = recent.length > 0 ? 'Nothing matches.' : 'Nothing happened to the selected object in this time.';
    setText(this.#empty, this.#entries.length > 0 ? '' : absence);
    setText(
      this.#caption,
      this.#chosen ? describe(this.#chosen) : `Steps ${from} to ${step}. Choose a marble to see its data.`,
    );
    setAttribute(this.#caption, 'aria-live', this.#chosen ? 'polite' : 'off');
    this.#rewind.hidden = !this.#chosen;
  }

  #drawMarbles(from: number, length: number): void {
    const stale = new Set([...this.#marbles.values(), ...this.#lanes.values()]);
    for (const entry of this.#entries) {
      const lane = this.#lane(entry);
      const marble = this.#marbles.get(entry.id) ?? this.#createMarble(entry, lane);
      marble.style.left = `${(100 * (entry.step - from)) / length}%`;
      setAttribute(marble, 'aria-pressed', entry === this.#chosen);
      stale.delete(marble);
      stale.delete(lane);
    }
    for (const gone of stale) gone.remove();
    for (const kept of [this.#marbles, this.#lanes] as Map<unknown, HTMLElement>[]) {
      for (const [key, each] of kept) if (stale.has(each)) kept.delete(key);
    }
  }

  /** Lanes stand in the order of their keys, so that none jumps as marbles come and go. */
  #lane(entry: TimelineEntry): HTMLElement {
    const key = `${entry.kind} ${laneOf(entry)}`;
    const known = this.#lanes.get(key);
    if (known) return known;
    const name = element('span', 'name', { title: key }, laneOf(entry));
    const lane = element('div', 'lane', { 'data-kind': entry.kind }, name, element('div', 'track'));
    const next = [...this.#lanes.keys()].sort().find((other) => other > key);
    this.#body.insertBefore(lane, this.#lanes.get(next ?? '') ?? null);
    this.#lanes.set(key, lane);
    return lane;
  }

  #createMarble(entry: TimelineEntry, lane: HTMLElement): HTMLElement {
    const text = describe(entry);
    const click = (): void => this.#choose(entry);
    const marble = element('button', 'marble', { type: 'button', tabindex: -1, title: text, click });
    lane.children[1].append(marble);
    this.#marbles.set(entry.id, marble);
    return marble;
  }

  #choose(entry: TimelineEntry | undefined): void {
    this.#chosen = entry ?? this.#chosen;
    this.draw();
    if (entry) this.#marbles.get(entry.id)?.scrollIntoView({ block: 'nearest' });
  }

  #chooseByKey(event: KeyboardEvent): void {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    const entries = this.#entries;
    const way = event.key === 'ArrowLeft' ? -1 : 1;
    this.#choose(this.#chosen ? entries[entries.indexOf(this.#chosen) + way] : entries.at(-1));
  }
}
