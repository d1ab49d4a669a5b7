import { describeValue } from '../../../flows/plain-data.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { pressOf } from '../input/contacts.ts';
import { Keys } from '../input/keys.ts';
import { Missed } from '../input/missed.ts';
import { Pointer } from '../input/pointer.ts';
import { checkBinding, MOUSE_BUTTONS, replacing, sourcesOf, splitWay, WAYS, type Way } from './bindings.ts';

/** Bindings by slot: the name of a button, or that of an axis with a direction, as in `move.left`. Frozen. */
export type Slots = Readonly<Record<string, readonly string[]>>;

/** What works one control. */
type Sources = Partial<Record<Way | 'button', readonly string[]>>;

export const NO_SLOTS: Slots = Object.freeze({});

/** The event for when a control comes up. */
export const releaseOf = (control: string): string => `${control}Released`;

/** A world's named controls. Their values are worked out from the devices whenever they are asked for. */
export class Controls {
  static readonly rewinds = true;
  /** As the scene gave them. */
  declared = NO_SLOTS;
  /** The player's changes. They outlast a scene that lacks their control. */
  rebound = NO_SLOTS;
  /** From 0 to 1, for what is pushed on pads and the screen. `=jump` is a control that was given directly. */
  readonly levels = new Map<string, number>();
  /** The controls whose last event was a press. */
  down: readonly string[] = [];
  /** Bindings have changed, and `down` has yet to follow. */
  changed = false;
  readonly #engine: Engine;
  #cache = { declared: NO_SLOTS, rebound: NO_SLOTS, sources: new Map<string, Sources>() };

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** By control, in the scene's order. */
  get sources(): ReadonlyMap<string, Sources> {
    const { declared, rebound } = this;
    if (this.#cache.declared === declared && this.#cache.rebound === rebound) return this.#cache.sources;
    const sources = new Map<string, Sources>();
    for (const slot of Object.keys(declared)) {
      const [name, way] = splitWay(slot);
      const list = [...this.bindingsOf(slot).flatMap((binding) => sourcesOf(binding, way)), `=${slot}`];
      sources.set(name, { ...sources.get(name), [way ?? 'button']: list });
    }
    this.#cache = { declared, rebound, sources };
    return sources;
  }

  bindingsOf(slot: string): readonly string[] {
    if (!Object.hasOwn(this.declared, slot)) unknown(slot, Object.keys(this.declared));
    return (Object.hasOwn(this.rebound, slot) ? this.rebound : this.declared)[slot];
  }

  /** A list replaces all of a slot's bindings, and a single one those of its own device. */
  rebind(slot: string, to: string | readonly unknown[]): void {
    const list = (typeof to === 'string' ? replacing(this.bindingsOf(slot), to) : to).map((binding) =>
      checkBinding(binding, true),
    );
    this.change({ rebound: Object.freeze({ ...this.rebound, [slot]: Object.freeze(list) }) });
  }

  change(slots: { declared: Slots } | { rebound: Slots }): void {
    Object.assign(this, slots, { changed: true });
  }

  catchUp(): void {
    if (this.changed) this.announce();
  }

  /** Whether a key, by its name or place, works any control. */
  uses(key: string): boolean {
    return [...this.sources.values()].some((ways) => Object.values(ways).flat().includes(key));
  }

  held(name: string, reader?: Entity): boolean {
    const { button, left, right, up, down } = this.#sourcesFor(name, reader);
    return this.#level(button, true) > 0 || this.#along(left, right) !== 0 || this.#along(up, down) !== 0;
  }

  axis(name: string, reader?: Entity): number | Point {
    const { button, left, right, up, down } = this.#sourcesFor(name, reader);
    const x = this.#along(left, right);
    const y = this.#along(up, down);
    const shape = this.#sourcesFor(name);
    if (!((shape.left ?? shape.right) && (shape.up ?? shape.down))) return this.#level(button, true) + x + y;
    const square = x * x + y * y;
    // Rounded down a little, so that the length never comes out above 1.
    const length = square > 1 ? Math.sqrt(square) + Number.EPSILON : 1;
    return { x: x / length, y: y / length };
  }

  /** Sends the events of the controls that have gone down or come up. A change of bindings presses nothing. */
  announce(): void {
    const engine = this.#engine;
    const { down: before, changed } = this;
    this.changed = false;
    if (this.declared === NO_SLOTS && before.length === 0) return;
    const now = [...this.sources.keys()].filter((name) => this.held(name));
    this.down = now;
    const send = (event: string, control: string): void => {
      const data = { control, value: this.sources.has(control) ? this.axis(control) : 0 };
      engine.part(Missed).note(`=${control}`, event === control ? undefined : event, data);
      engine.broadcaster.emit(event, data, true);
      engine.queue.flush();
    };
    for (const name of before) if (!now.includes(name)) send(releaseOf(name), name);
    for (const name of changed ? [] : now) if (!before.includes(name)) send(name, name);
  }

  /** An object that a pause keeps input from has none. */
  #sourcesFor(name: string, reader?: Entity): Sources {
    const sources = this.sources.get(name) ?? unknown(name, [...this.sources.keys()]);
    return reader === undefined || this.#engine.inputs.reaches(reader) ? sources : NO_SLOTS;
  }

  #along(less?: readonly string[], more?: readonly string[]): number {
    return this.#level(more) - this.#level(less);
  }

  /** That of the source that is pushed furthest. A stick works a button from halfway. */
  #level(sources: readonly string[] | undefined, isButton = false): number {
    let most = 0;
    for (let i = 0; sources !== undefined && i < sources.length; i++) {
      const source = sources[i];
      const level = this.levels.get(source) ?? Number(this.#isDown(source));
      if (level > most && !(isButton && level < 0.5 && source.includes('Stick.'))) most = level;
    }
    return most;
  }

  /** A press that an object has consumed works no control. */
  #isDown(source: string): boolean {
    const button = MOUSE_BUTTONS.indexOf(source);
    if (button < 0) return this.#engine.part(Keys).isDown(source);
    const { contacts } = this.#engine.part(Pointer);
    for (let i = 0; i < contacts.length; i++) if (pressOf(contacts[i], button)?.takenBy === 0) return true;
    return false;
  }
}

export function missingControl(name: string, known: readonly string[]): string {
  const ways = WAYS.map((way) => `${name}.${way}`).filter((slot) => known.includes(slot));
  if (ways.length > 0) return `${describeValue(name)} is an axis: name one of its directions, such as ${ways[0]}`;
  return `there is no control ${describeValue(name)}${hintAmong(name, known) || ': add it to "controls"'}`;
}

function unknown(name: string, known: readonly string[]): never {
  throw new Error(missingControl(name, known));
}
