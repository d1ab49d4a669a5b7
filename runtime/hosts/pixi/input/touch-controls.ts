import type { Point } from '../../../kernel/math/geometry.ts';
import type { Host } from '../host.ts';
import type { Pushed } from './controls.ts';
import { stickValue } from './gamepads.ts';

// In CSS pixels, since a thumb is the same size whatever the game's scale.
const STICK = 120;
const BUTTON = 56;
const GAP = 16;

const ROUND = `box-sizing:border-box;border-radius:50%;border:2px solid #fff8;background:#0004;color:#fff;
  display:grid;place-items:center;font:600 14px system-ui,sans-serif;`;

function element(parent: Element, style: string): HTMLElement {
  const made = parent.appendChild(document.createElement('div'));
  made.style.cssText = style;
  return made;
}

/** The sticks and buttons that `touch:` bindings name, over the canvas. They show while the player uses a touch screen. */
export class TouchControls {
  readonly #host: Host;
  readonly #canvas: HTMLCanvasElement;
  readonly #pushed: Pushed = new Map();
  /** Buttons that have gone down since the last step, so that the shortest tap counts. */
  readonly #tapped = new Set<string>();
  #panel: HTMLElement | undefined;
  #sources: unknown;
  #names = '';
  #inUse = matchMedia('(pointer: coarse)').matches;

  constructor(host: Host, canvas: HTMLCanvasElement) {
    this.#host = host;
    this.#canvas = canvas;
    const options = { signal: host.signal, capture: true };
    canvas.addEventListener('pointerdown', ({ pointerType }) => this.#use(pointerType === 'touch'), options);
    window.addEventListener('keydown', () => this.#use(false), options);
    window.addEventListener('blur', () => this.#pushed.clear(), { signal: host.signal });
    const resizes = new ResizeObserver(() => this.#place());
    resizes.observe(canvas);
    host.onClose(() => {
      resizes.disconnect();
      this.#panel?.remove();
    });
  }

  read(pushed: Pushed): void {
    for (const name of this.#tapped) pushed.set(name, 1);
    for (const [name, value] of this.#pushed) pushed.set(name, value);
    this.#tapped.clear();
  }

  /** Gives way to a gamepad. */
  follow(pushed: Pushed): void {
    if (![...pushed.keys()].some((name) => name.startsWith('touch:'))) this.#use(false);
  }

  /** Keeps up with the controls' sources, and with the place of the canvas. */
  show(sources: ReadonlyMap<string, Readonly<Record<string, readonly string[]>>>): void {
    if (sources !== this.#sources) {
      this.#sources = sources;
      const all = [...sources.values()].flatMap((ways) => Object.values(ways).flat());
      const touched = all.filter((name) => name.startsWith('touch:'));
      const names = [...new Set(touched.map((name) => name.replace(/(?<=Stick)\.\w+$/, '')))];
      if (names.join('\n') !== this.#names) this.#build(names);
    }
    this.#place();
  }

  #place(): void {
    const style = this.#panel?.style;
    if (style === undefined) return;
    style.display = this.#inUse ? 'block' : 'none';
    if (!this.#inUse) return;
    const { left, top, width, height } = this.#canvas.getBoundingClientRect();
    Object.assign(style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  }

  #use(inUse: boolean): void {
    if (this.#pushed.size === 0) this.#inUse = inUse;
  }

  #build(names: readonly string[]): void {
    this.#names = names.join('\n');
    this.#panel?.remove();
    this.#panel = undefined;
    this.#pushed.clear();
    if (names.length === 0) return;
    const panel = element(
      document.body,
      'position:fixed;pointer-events:none;user-select:none;-webkit-user-select:none',
    );
    panel.className = 'flowstage-touch';
    this.#canvas.after(panel);
    this.#panel = panel;
    const bottom = GAP + (names.includes('touch:rightStick') ? STICK + GAP : 0);
    const row = element(
      panel,
      `position:absolute;right:${GAP}px;bottom:${bottom}px;max-width:50%;display:flex;flex-flow:row-reverse wrap-reverse;gap:${GAP}px`,
    );
    for (const name of names) {
      const side = /^touch:(left|right)Stick$/.exec(name)?.[1];
      const place = side ? `position:absolute;${side}:${GAP}px;bottom:${GAP}px;` : '';
      const size = side ? STICK : BUTTON;
      const control = element(
        side ? panel : row,
        `${ROUND}${place}width:${size}px;height:${size}px;pointer-events:auto;touch-action:none`,
      );
      control.dataset.binding = name;
      if (!side) control.textContent = name.slice('touch:'.length);
      this.#listen(name, control, side ? element(control, `${ROUND}width:40%;height:40%;background:#fff6`) : undefined);
    }
  }

  /** Each follows one finger, wherever that goes. Only a stick has a knob. */
  #listen(name: string, control: HTMLElement, knob: HTMLElement | undefined): void {
    let finger: number | undefined;
    const set = (value: number | Point | undefined): void => {
      if (value === undefined) this.#pushed.delete(name);
      else this.#pushed.set(name, value);
      const { x = 0, y = 0 } = typeof value === 'object' ? value : {};
      if (knob) knob.style.translate = `${x * 75}% ${y * 75}%`;
      else control.style.background = value ? '#fff6' : '#0004';
    };
    const move = ({ pointerId, clientX, clientY }: PointerEvent): void => {
      if (pointerId !== finger) return;
      const { left, top, width, height } = control.getBoundingClientRect();
      const [x, y] = [((clientX - left) * 2) / width - 1, ((clientY - top) * 2) / height - 1];
      set(knob ? stickValue(x, y, this.#host.settings.deadZone) : 1);
    };
    const end = ({ pointerId }: PointerEvent): void => {
      if (pointerId !== finger) return;
      finger = undefined;
      set(undefined);
    };
    control.onpointerdown = (event) => {
      // The canvas keeps the focus.
      event.preventDefault();
      finger = event.pointerId;
      if (event.isTrusted) control.setPointerCapture(finger);
      if (!knob) this.#tapped.add(name);
      move(event);
    };
    control.onpointermove = move;
    control.onpointerup = end;
    control.onpointercancel = end;
    control.oncontextmenu = (event) => event.preventDefault();
  }
}
