import { levelsOf } from '../../../features/controls/control-input.ts';
import { Controls } from '../../../features/controls/controls.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { Host } from '../host.ts';
import { Gamepads } from './gamepads.ts';
import { keepBindings } from './kept-bindings.ts';
import { TouchControls } from './touch-controls.ts';

/** What is pushed now, by binding. What is at rest is left out. */
export type Pushed = Map<string, number | Point>;

/** Before each step, tells the world how gamepads and on-screen controls differ from what it believes. */
export function listenToControls(host: Host, canvas: HTMLCanvasElement): void {
  const { engine, signal } = host;
  const controls = engine.part(Controls);
  const gamepads = new Gamepads(host);
  const touch = new TouchControls(host, canvas);
  /** Buttons that were down at a restore. Pressing one again would repeat what it did, which may have been to load. */
  const stale = new Set<string>();
  let isOutOfDate = false;
  let hasFocus = true;

  const tell = (pushed: Pushed): void => {
    const { levels } = controls;
    for (const name of stale) if (!pushed.has(name)) stale.delete(name);
    const atRest: Pushed = new Map();
    for (const source of levels.keys()) {
      const control = source.replace(/(?<=Stick)\.\w+$/, '');
      if (source[0] !== '=' && !pushed.has(control)) atRest.set(control, control === source ? 0 : { x: 0, y: 0 });
    }
    for (const [control, value] of [...atRest, ...pushed]) {
      const isButton = typeof value === 'number';
      if (isOutOfDate && isButton && !levels.has(control)) stale.add(control);
      const wanted = isButton ? [[control, value] as const] : levelsOf(control, value);
      if (!stale.has(control) && wanted.some(([source, level]) => (levels.get(source) ?? 0) !== level))
        host.send('onControl', { control, value });
    }
    isOutOfDate = false;
  };

  const source: GlobalEventHandlers = host.settings.keyboard === 'page' ? window : canvas;
  const noteFocus = ({ type }: Event): void => {
    hasFocus = type === 'focus';
  };
  for (const type of ['focus', 'blur']) source.addEventListener(type, noteFocus, { signal });
  keepBindings(host);
  host.whenOutOfDate(() => {
    isOutOfDate = true;
  });
  host.beforeStep(() => {
    touch.show(controls.sources);
    if (engine.inputs.replaying || controls.sources.size === 0) return;
    const pushed: Pushed = new Map();
    if (hasFocus) gamepads.read(pushed);
    touch.read(pushed);
    if (pushed.size > 0) touch.follow(pushed);
    tell(pushed);
  });
  host.onClose(() => tell(new Map()));
  touch.show(controls.sources);
}
