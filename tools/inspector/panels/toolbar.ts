import type { Overlay } from '../game/overlay.ts';
import type { Session } from '../session/session.ts';
import { button, element, setAttribute, setText } from '../widgets/dom.ts';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8];

export interface Toolbar {
  readonly element: HTMLElement;
  /** By `KeyboardEvent.key`. They are function keys, which games leave alone. */
  readonly shortcuts: ReadonlyMap<string, HTMLButtonElement>;
  draw(): void;
}

export function createOverlayButtons(overlay: Overlay): HTMLElement[] {
  return (['paths', 'bounds'] as const).map((kind) => {
    const flip = (): void => {
      overlay.shown[kind] = !overlay.shown[kind];
      overlay.invalidate();
      setAttribute(toggle, 'aria-pressed', overlay.shown[kind]);
    };
    const attributes = { 'aria-pressed': 'false', title: `Draw ${kind} over the game` };
    const toggle = button(kind === 'paths' ? 'Paths' : 'Bounds', flip, attributes);
    return toggle;
  });
}

/** The controls of time, and then the given clusters of other buttons. */
export function createToolbar(
  session: Session,
  explain: (text: string | undefined) => void,
  clusters: HTMLElement[][],
): Toolbar {
  const shortcuts = new Map<string, HTMLButtonElement>();
  const command = (text: string, title: string, key: string, run: () => void, classes = ''): HTMLButtonElement => {
    const made = button(text, run, { title: `${title} (${key})`, 'aria-keyshortcuts': key }, classes);
    shortcuts.set(key, made);
    return made;
  };
  const shownStep = (): number => session.seeking ?? session.step;
  const toggle = (): void => (session.paused ? session.resume() : session.pause());
  const pause = command('Pause', 'Pause or resume', 'F8', toggle, 'primary');
  const back = command('Back', 'One step back', 'F9', () => session.seek(shownStep() - 1));
  const forward = command('Step', 'One step on', 'F10', () => session.stepOnce());
  const speed = element(
    'select',
    'button',
    { 'aria-label': 'Speed', title: 'Speed', change: () => session.setSpeed(Number(speed.value)) },
    ...SPEEDS.map((factor) => new Option(`${factor}×`, String(factor))),
  );
  const scrubber = element('input', '', {
    type: 'range',
    'aria-label': 'Rewind to step',
    // The range must not grow under the hand that holds it.
    pointerdown: () => session.pause(),
    input: () => session.seek(scrubber.valueAsNumber),
  });
  const counter = element('span', 'counter');
  const slow = button('Slow rewind: why?', () => explain(session.rewindSlowness));
  const draw = (): void => {
    const { firstStep, lastStep, rewindRefusal, rewindSlowness } = session;
    const step = shownStep();
    setText(pause, session.paused ? 'Resume' : 'Pause');
    if (speed.value !== String(session.speed)) speed.value = String(session.speed);
    back.disabled = rewindRefusal !== undefined || step <= firstStep;
    scrubber.disabled = rewindRefusal !== undefined;
    setAttribute(scrubber, 'title', rewindRefusal ?? 'Drag to rewind');
    slow.hidden = rewindSlowness === undefined;
    setAttribute(slow, 'title', rewindSlowness ?? '');
    setAttribute(scrubber, 'min', firstStep);
    setAttribute(scrubber, 'max', lastStep);
    scrubber.valueAsNumber = step;
    const rest = step < lastStep ? `of ${lastStep}` : `· ${(step / session.world.stepsPerSecond).toFixed(1)} s`;
    setText(counter, `${session.seeking === undefined ? 'step' : 'going to'} ${step} ${rest}`);
  };
  const toolbar = element(
    'div',
    'bar toolbar',
    { role: 'group', 'aria-label': 'Controls' },
    element('div', 'cluster', {}, pause, back, forward, speed),
    element('div', 'scrubber', {}, scrubber, counter, slow),
    ...clusters.map((buttons) => element('div', 'cluster', {}, ...buttons)),
  );
  return { element: toolbar, shortcuts, draw };
}
