import { messageOf } from '../../runtime/kernel/errors.ts';
import { CHART_CSS } from './chart/chart-view.ts';
import type { Overlay } from './game/overlay.ts';
import { shareKeyboard } from './keyboard.ts';
import { Banners } from './panels/banners.ts';
import { createBreakpointsPanel } from './panels/breakpoints.ts';
import { ChartPanel } from './panels/chart.ts';
import { ErrorsPanel } from './panels/errors.ts';
import { createObjectsPanel } from './panels/objects.ts';
import { createRecordingButtons } from './panels/recordings.ts';
import { createSendPanel } from './panels/send.ts';
import { createThemeButton } from './panels/theme.ts';
import { TimelinePanel } from './panels/timeline.ts';
import { createOverlayButtons, createToolbar } from './panels/toolbar.ts';
import { createValuesPanel } from './panels/values.ts';
import type { Session } from './session/session.ts';
import { INSPECTOR_CSS } from './style.ts';
import { element, whenChanged } from './widgets/dom.ts';
import { createTabs } from './widgets/tabs.ts';

/** While the game runs: the least time between two draws of a panel. */
const PACE_MS = { moving: 50, values: 200, objects: 500 };

export interface WorkbenchParts {
  readonly session: Session;
  readonly overlay: Overlay;
  /** The element that the game is shown in, unless it is shown elsewhere. */
  readonly game: HTMLElement | undefined;
  readonly focusGame: () => void;
  /** Takes the workbench away. */
  readonly signal: AbortSignal;
}

export interface Workbench {
  readonly banners: Banners;
  readonly errors: ErrorsPanel;
  /** Call it each frame. It draws the panels that are out of date and due. */
  draw(nowMs: number): void;
}

/** An adopted sheet, because a page's content security policy may refuse `<style>`. */
function adoptStyle(parent: HTMLElement, signal: AbortSignal): void {
  const root = parent.getRootNode();
  const owner = root instanceof ShadowRoot ? root : document;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(INSPECTOR_CSS + CHART_CSS);
  owner.adoptedStyleSheets = [...owner.adoptedStyleSheets, sheet];
  signal.addEventListener('abort', () => {
    owner.adoptedStyleSheets = owner.adoptedStyleSheets.filter((each) => each !== sheet);
  });
}

/** Lays out all the panels in `parent`. */
export function createWorkbench(parent: HTMLElement, parts: WorkbenchParts): Workbench {
  const { session, overlay, game, focusGame, signal } = parts;
  const root = element('div', game ? 'inspector' : 'inspector panels-only');
  const chart = new ChartPanel(session);
  const objects = createObjectsPanel(session);
  const values = createValuesPanel(session, chart);
  const errors = new ErrorsPanel(session);
  const pages = [new TimelinePanel(session), createBreakpointsPanel(session, chart), createSendPanel(session), errors];
  const tabs = createTabs('Activity', pages);
  const banners: Banners = new Banners(session, () => {
    session.restart(undefined, { replayInputs: true }).catch((error) => banners.failure.show(messageOf(error)));
  });
  const toolbar = createToolbar(session, (text) => banners.explanation.show(text), [
    createOverlayButtons(overlay),
    createRecordingButtons(session, (failure) => banners.failure.show(failure)),
    [createThemeButton(root, signal)],
  ]);
  chart.element.children[0].after(banners.stop.element);
  const panels = [chart, objects, values, tabs].map((each) => each.element);
  root.append(toolbar.element, banners.element, element('div', 'layout', {}, game ?? '', ...panels));
  adoptStyle(parent, signal);
  parent.append(root);
  // An element with no height of its own would leave the panels none.
  if (parent === document.body || (root.clientWidth > 0 && root.clientHeight === 0)) root.style.height = '100dvh';
  shareKeyboard(root, toolbar, focusGame, signal);
  signal.addEventListener('abort', () => {
    chart.destroy();
    root.remove();
  });

  const groups = [
    { paceMs: PACE_MS.moving, members: [toolbar, banners, chart] },
    { paceMs: PACE_MS.values, members: [values, tabs] },
    { paceMs: PACE_MS.objects, members: [objects] },
  ].map((group) => ({ ...group, dueMs: 0, ifChanged: whenChanged() }));
  const ifActed = whenChanged();
  let resizes = 0;
  const observer = new ResizeObserver(() => {
    resizes += 1;
  });
  observer.observe(objects.element);
  signal.addEventListener('abort', () => observer.disconnect());

  const draw = (nowMs: number): void => {
    // What the user has just done shows at once.
    const acted = `${session.selectedId} ${session.paused && session.revision} ${session.breakpoints.length} ${chart.via}`;
    ifActed(acted, () => {
      for (const group of groups) group.dueMs = 0;
    });
    for (const group of groups.filter(({ dueMs }) => nowMs >= dueMs)) {
      group.ifChanged(
        `${session.revision} ${session.world.stepCount} ${errors.count()} ${resizes} ${chart.via}`,
        () => {
          group.dueMs = nowMs + group.paceMs;
          for (const member of group.members) member.draw();
        },
      );
    }
  };
  return { banners, errors, draw };
}
