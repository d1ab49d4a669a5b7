import { type ActorReport, type BranchReport, type FlowChart, inspectWorld } from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { createChartView } from '../chart/chart-view.ts';
import type { Breakpoint, Session } from '../session/session.ts';
import { button, element, panel, setText, whenChanged } from '../widgets/dom.ts';
import { nameOf } from './actors.ts';

const sameRoute = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((id, index) => id === b[index]);

/** The selected actor's chart, or one of its sub-charts. */
export class ChartPanel {
  readonly element: HTMLElement;
  /** The chart that is shown. */
  chart: FlowChart | undefined;
  /** The running positions in the chart that is shown. */
  branches: BranchReport[] = [];
  /** The ids of the `run` nodes that lead to the chart that is shown. */
  via: string[] = [];
  readonly #session: Session;
  readonly #view: ReturnType<typeof createChartView>;
  readonly #crumbs = element('nav', 'crumbs', { 'aria-label': 'Sub-charts' });
  readonly #box = element('div', 'body chart-box');
  readonly #empty = element('p', 'empty');
  readonly #absence = element('span', 'detail');
  readonly #another = button('Select another', () => this.#session.select(this.#peers().at(-1)?.id), {
    title: 'Select the newest object that runs this chart',
  });
  readonly #note = element('div', 'bar foot', {}, this.#absence, this.#another);
  readonly #ifNew = {
    actor: whenChanged(),
    stop: whenChanged(),
    chart: whenChanged(),
    content: whenChanged(),
    crumbs: whenChanged(),
  };

  constructor(session: Session) {
    this.#session = session;
    this.#view = createChartView(this.#box, {
      onToggleBreakpoint: (node) => this.#toggleBreakpoint(node),
      onOpenSubChart: (node) => this.#open([...this.via, node]),
    });
    this.element = panel('chart-panel', 'Chart', [this.#crumbs], this.#empty, this.#box, this.#note);
  }

  draw(): void {
    const { selected, selectedId, lastSeen, stop } = this.#session;
    const name = selected ? nameOf(selected) : lastSeen?.name;
    const peers = this.#peers();
    const branches = selected?.branches() ?? [];
    this.#ifNew.actor(selectedId, () => {
      this.via = [];
    });
    this.#ifNew.stop(stop, () => {
      const breakpoint = stop?.breakpoint;
      if (breakpoint?.kind !== 'node') return;
      this.via = [...(branches.find(({ chart }) => (chart.name ?? '') === breakpoint.chart)?.via ?? this.via)];
    });
    const charts = this.#chartsOnRoute(selected ? selected.chart : (peers[0]?.chart ?? lastSeen?.chart), branches);
    this.via = this.via.slice(0, Math.max(charts.length - 1, 0));
    this.branches = branches.filter(({ via }) => sameRoute(via, this.via));
    this.#drawCrumbs(name === undefined ? [] : [name, ...charts.slice(1).map((each) => each.name ?? 'chart')]);

    const chart = charts.at(-1);
    this.chart = chart;
    const absence = `${name ?? 'The selected object'} ${selected ? 'has no chart' : 'is not in the scene at this step'}.`;
    const hint = 'Select an object in the list, or Alt-click one in the game.';
    setText(this.#empty, chart ? '' : selectedId === undefined ? hint : absence);
    this.#note.hidden = !chart || selected !== undefined;
    setText(this.#absence, this.#note.hidden ? '' : absence);
    this.#another.disabled = peers.length === 0;
    this.#box.hidden = !chart;
    if (chart && selectedId !== undefined) this.#drawChart(chart, selectedId);
  }

  destroy(): void {
    this.#view.destroy();
  }

  get #chartName(): string {
    return this.chart?.name ?? '';
  }

  /** While the selected actor is absent: those that run its chart, oldest first. */
  #peers(): ActorReport[] {
    const { lastSeen, world } = this.#session;
    const wanted = lastSeen?.chart;
    if (!wanted) return [];
    const isPeer = ({ chart, object }: ActorReport) =>
      (wanted.name ? chart?.name === wanted.name : chart === wanted) && !object?.isTemplate();
    return inspectWorld(world).actors().filter(isPeer);
  }

  #drawChart(chart: FlowChart, actorId: number): void {
    // A rewind may bring an equal chart, which should keep its pan and zoom.
    this.#ifNew.chart(chart, () =>
      this.#ifNew.content(JSON.stringify(chart), () =>
        this.#view.show(chart, this.#session.world[RECORD].flows.checkOptions),
      ),
    );
    const { visits, errors, edges } = this.#session.activity(actorId, this.#chartName);
    const edge = edges.at(-1);
    const outcome = edge?.event === undefined ? (edge?.outcome ?? 'done') : `on ${edge.event}`;
    this.#view.update({
      active: new Map(this.branches.map(({ node, progress }) => [node, progress])),
      visits: new Map(visits),
      errors: new Map(errors),
      lastEdge: edge?.from === undefined ? undefined : { from: edge.from, to: edge.to, outcome },
      breakpoints: new Set(this.#breakpoints().flatMap(({ node, enabled }) => (enabled ? node : []))),
    });
  }

  /** From the actor's own chart to the one shown. It ends early where an edit has taken a sub-chart away. */
  #chartsOnRoute(root: FlowChart | null | undefined, branches: BranchReport[]): FlowChart[] {
    const charts = root ? [root] : [];
    for (const [depth, id] of this.via.entries()) {
      const running = branches.find(({ via }) => sameRoute(via, this.via.slice(0, depth + 1)));
      const wanted = charts[depth]?.nodes[id]?.with?.flow;
      const chart =
        running?.chart ??
        inspectWorld(this.#session.world)
          .flows()
          .find(({ name }) => name === wanted);
      if (!chart) break;
      charts.push(chart);
    }
    return charts;
  }

  #drawCrumbs(names: string[]): void {
    this.#ifNew.crumbs(JSON.stringify(names), () => {
      const hadFocus = this.element.contains(document.activeElement);
      const crumbs = names.map((name, depth) => {
        const current = { 'aria-current': depth === names.length - 1 && 'location' };
        return button(name, () => this.#open(this.via.slice(0, depth)), current, 'crumb');
      });
      this.#crumbs.replaceChildren(...crumbs.flatMap((crumb, depth) => (depth > 0 ? ['›', crumb] : crumb)));
      if (hadFocus) crumbs.at(-1)?.focus({ preventScroll: true });
    });
  }

  #open(via: string[]): void {
    this.via = via;
    this.draw();
  }

  #breakpoints(): (Breakpoint & { kind: 'node' })[] {
    const { breakpoints, selectedId } = this.#session;
    return breakpoints
      .filter((each) => each.kind === 'node')
      .filter(({ chart, actorId = selectedId }) => chart === this.#chartName && actorId === selectedId);
  }

  #toggleBreakpoint(node: string): void {
    const session = this.#session;
    const there = this.#breakpoints().filter((each) => each.node === node);
    if (there.some(({ enabled }) => enabled)) for (const { id } of there) session.removeBreakpoint(id);
    else if (there.length > 0) session.updateBreakpoint(there[0].id, { enabled: true });
    // On the chart of an object that has left, it catches the next one to get there.
    else session.addBreakpoint({ kind: 'node', chart: this.#chartName, node, actorId: session.selected?.id });
  }
}
