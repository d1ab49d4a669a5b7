import { EventWait } from '../../flows/runner/waits.ts';
import { View } from '../../runtime/features/camera/view.ts';
import { usualCodeOf } from '../../runtime/features/input/keys.ts';
import { isPointerEvent } from '../../runtime/features/input/pointer.ts';
import { identifyKey } from '../../runtime/hosts/pixi/input/key-names.ts';
import type { Point } from '../../runtime/kernel/math/geometry.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import { exitsOf, runningCharts } from './charts.ts';
import { controlBehind, controlsOf, pushOf, readsPointer } from './controls.ts';
import { heardByCode, isDeviceEvent, isRuntimeEvent } from './listeners.ts';
import { Dice, invent, valueFor } from './payloads.ts';
import { fitted, systemEvent } from './system-events.ts';
import type { Trial } from './trial.ts';
import type { SentInput } from './types.ts';

const USUAL_KEYS = ['left', 'right', 'up', 'down', 'space', 'enter', 'esc', 'a'];
/** The longest pause between inputs, in steps. Each run has one of these. */
const PACES = [6, 20, 20, 60, 60, 240];

type Move = Omit<SentInput, 'step'> & { readonly delay?: number };

/** The key of a US keyboard that a key code, a name or a DOM `code` stands for. */
function keyFor(key: unknown): { keyCode: number; keyName: string; code: string } {
  const written = String(key).replace(/^(?:Key|Digit)(.)$|^(Shift|Control|Alt)(?:Left|Right)$/, '$1$2');
  const found = identifyKey(typeof key === 'number' ? { keyCode: key } : { keyCode: 0, key: written });
  return { ...found, code: written === String(key) ? usualCodeOf(found.keyName) : String(key) };
}

/** How one run is played. */
export interface Style {
  readonly playerSeed: string;
  /** The step after which the player takes over. */
  readonly from: number;
  readonly forges: boolean;
  /** The event to keep to, while the game listens for it. */
  readonly focus?: string | undefined;
}

/** Chooses the inputs of one run, from what the game listens for at each moment. */
export class Player {
  /** The events that were listened for. An aimed one carries a position. */
  readonly events = new Map<string, { isForged: boolean; isAimed: boolean }>();
  readonly #trial: Trial;
  readonly #engine: Engine;
  readonly #dice: Dice;
  readonly #forges: boolean;
  readonly #focus: string | undefined;
  readonly #pace: number;
  /** Leaving some events out of a whole run lets the others get somewhere. */
  readonly #share: number;
  readonly #favoured = new Map<string, boolean>();
  readonly #polledKeys = new Set<string>();
  /** The step at which each key, and the pointer, last came up or will. */
  readonly #releases = new Map<string, number>();
  #pollsPointer = false;
  #nextStep: number;

  constructor(trial: Trial, { playerSeed, forges, from, focus }: Style) {
    this.#focus = focus;
    this.#trial = trial;
    this.#engine = trial.engine;
    this.#dice = new Dice(playerSeed);
    this.#forges = forges;
    this.#pace = this.#dice.pick(focus === undefined ? PACES : PACES.slice(0, -1));
    this.#share = this.#dice.pick([0.15, 0.3, 0.6, 1]);
    this.#nextStep = from + 1 + this.#dice.below(this.#pace);
    // What the opening left down comes up just after it.
    this.#releases.set('pointer', from + 1);
    this.#watchPolling();
  }

  /** The inputs that begin at a step. A release comes at a later one. */
  movesAt(step: number): SentInput[] {
    if (step < this.#nextStep) return [];
    const dice = this.#dice;
    this.#nextStep = step + (dice.chance(0.02) ? 300 : 1 + dice.below(this.#pace));
    const name = this.#choose();
    if (name === undefined) return [];
    const moves = this.#perform(name).map(({ delay = 0, ...move }) => ({ step: step + delay, ...move }));
    // A key or a button goes down again only after it has come up.
    const release = moves.find((move) => move !== moves[0] && /^on(KeyUp|MouseUp|Control)$/.test(move.name));
    if (release === undefined) return moves;
    const { code = 'pointer', control = code } = release.data as { code?: string; control?: string };
    if (step <= (this.#releases.get(control) ?? 0)) return [];
    this.#releases.set(control, release.step);
    return moves;
  }

  /** Code that polls a device listens for no event, so its questions are overheard. */
  #watchPolling(): void {
    const { world } = this.#engine;
    const isKeyDown = world.isKeyDown.bind(world);
    world.isKeyDown = (key) => isKeyDown(key) || (this.#polledKeys.add(key) && false);
    for (const method of ['isMouseDown', 'getMousePosition'] as const) {
      const ask: (...which: number[]) => unknown = world[method].bind(world);
      const overhear = (...which: number[]): unknown => {
        this.#pollsPointer = true;
        return ask(...which);
      };
      Object.assign(world, { [method]: overhear });
    }
  }

  #choose(): string | undefined {
    const trial = this.#trial;
    const dice = this.#dice;
    const awaited: string[] = [];
    const charts = runningCharts(this.#engine).flatMap(({ run }) => run.threads());
    for (const { program, node, activity } of charts) {
      for (const { event, from } of exitsOf(program.chart, node.id)) {
        // An input goes to all who listen, and is no object's own, unless the pointer aims it.
        if (event !== undefined && (from === undefined || isDeviceEvent(event))) awaited.push(event);
      }
      if (activity instanceof EventWait) awaited.push(activity.event);
    }
    const polled = [
      ...(this.#polledKeys.size > 0 ? ['onKeyDown'] : []),
      ...(this.#pollsPointer ? ['onMouseDown'] : []),
      // Charts and code may poll a control.
      ...controlsOf(this.#engine),
      ...(charts.some(({ program }) => readsPointer(program.chart)) ? ['onMouseMove'] : []),
    ];
    const names = [...new Set([...awaited, ...heardByCode(this.#engine), ...polled])];
    for (const name of names.filter((name) => !isRuntimeEvent(name))) {
      const isAimed = name === 'onMouseDown' || trial.clues.awaited.get(name)?.has('["x"]') === true;
      this.events.set(name, { isForged: !trial.isOutside(name), isAimed });
    }
    const offered =
      trial.subject.options.events ??
      names.filter((name) => trial.isOutside(name) || (this.#forges && !isRuntimeEvent(name)));
    if (this.#focus !== undefined && offered.includes(this.#focus)) return this.#focus;
    for (const name of offered) if (!this.#favoured.has(name)) this.#favoured.set(name, dice.chance(this.#share));
    const favoured = offered.filter((name) => this.#favoured.get(name));
    if (favoured.length > 0 && dice.chance(0.97)) return dice.pick(favoured);
    const name = dice.pick(offered);
    if (favoured.length === 0 && name !== undefined) this.#favoured.set(name, true);
    return name;
  }

  #perform(name: string): Move[] {
    const dice = this.#dice;
    const { clues, subject, samples } = this.#trial;
    const given = subject.options.payloads?.[name];
    if (given?.length) return [{ name, data: dice.pick(given) }];
    const control = controlBehind(this.#engine, name);
    if (control !== undefined) return pushOf(this.#engine, control, dice, 1 + dice.below(2 * this.#pace));
    if (name === 'onControl') return [];
    if (name === 'onAnyPress') return this.#press('onKeyDown');
    if (name.startsWith('onPad') && isDeviceEvent(name)) return [{ name, data: { pad: 1, id: 'Gamepad' } }];
    if (name.startsWith('onKey') && isDeviceEvent(name)) return this.#press(name);
    if (isPointerEvent(name) || name === 'onMouseIn' || name === 'onMouseOut') return this.#point(name);
    if (name === 'onResize')
      return [{ name, data: { width: dice.pick([320, 800, 1920]), height: dice.pick([480, 1080]) } }];
    if (isDeviceEvent(name)) return [{ name }];
    const real = dice.pick(samples.get(name) ?? []);
    const fields = clues.awaited.get(name);
    const data = fields ? invent(fields, real, this.#spot(name), this.#engine, dice) : (real ?? {});
    const spec = systemEvent(this.#engine, name);
    if (spec !== undefined) {
      const origin = this.#trial.isOutside(name) ? 'invented' : 'forged';
      return [{ name, ...(spec && { data: fitted(spec, data, dice) }), origin }];
    }
    if (!this.#trial.isOutside(name)) return [{ name, data, origin: 'forged' }];
    return [data === undefined ? { name } : { name, data, origin: 'invented' }];
  }

  #mined(event: string, field: string): unknown {
    const clues = this.#trial.clues.awaited.get(event)?.get(JSON.stringify([field]));
    const isTelling = clues && clues.values.length + clues.rivals.length > 0;
    return isTelling ? valueFor(clues, this.#engine, this.#dice) : undefined;
  }

  #press(event: string): Move[] {
    const dice = this.#dice;
    const mined = ['keyName', 'keyCode', 'charName', 'code'].map((field) => this.#mined(event, field));
    const realKeys = (keys: unknown[]) =>
      keys.map(keyFor).filter(({ keyCode, keyName }) => keyCode > 0 && keyName !== '');
    const inCode = [...(this.#trial.subject.code?.strings ?? [])];
    const pools = [mined, mined, mined, [...this.#polledKeys], [...this.#polledKeys], inCode, USUAL_KEYS].map(realKeys);
    const data = { ...dice.pick(dice.pick(pools.filter((pool) => pool.length > 0))), ...this.#modifiers(event) };
    const charName = data.keyName === 'space' ? ' ' : data.keyName;
    const typed = event === 'onKeyPress' && charName.length === 1;
    return [
      { name: 'onKeyDown', data },
      ...(typed ? [{ name: event, data: { charCode: charName.charCodeAt(0), charName } }] : []),
      { name: 'onKeyUp', data, delay: 1 + dice.below(2 * this.#pace) },
    ];
  }

  #modifiers(event: string): object {
    const held = ['shift', 'ctrl', 'alt', 'meta'].filter((key) => this.#mined(event, key) === true);
    return Object.fromEntries(held.map((key) => [key, true]));
  }

  #point(event: string): Move[] {
    const dice = this.#dice;
    const spot = this.#spot(event);
    const data = { screenPosition: this.#engine.world.worldToScreen(spot, spot.layer), ...this.#modifiers(event) };
    if (event === 'onMouseWheel') return [{ name: event, data: { ...data, value: dice.pick([-1, 1]) } }];
    if (event.startsWith('onSwipe')) return [{ name: event, data }];
    if (!['onMouseDown', 'onMouseUp', 'onClick'].includes(event)) return [{ name: 'onMouseMove', data }];
    const mined = this.#mined(event, 'button');
    const pressed = { ...data, button: mined === 1 || mined === 2 ? mined : 0 };
    const delay = 1 + dice.below(8);
    const down = { name: 'onMouseDown', data: pressed };
    if (event === 'onClick' || dice.chance(0.85)) {
      return [down, { name: 'onClick', data: pressed, delay }, { name: 'onMouseUp', data: pressed, delay }];
    }
    const end = this.#spot('onMouseUp');
    const screenPosition = this.#engine.world.worldToScreen(end, end.layer);
    return [
      down,
      { name: 'onMouseMove', data: { ...data, screenPosition }, delay },
      { name: 'onMouseUp', data: { ...pressed, screenPosition }, delay: delay + 1 },
    ];
  }

  /** Mostly an object: one that listens for the pointer, that charts name, or that waits for a condition. */
  #spot(event: string): Point & { layer?: number | undefined } {
    const dice = this.#dice;
    const { scene } = this.#engine;
    const view = this.#engine.part(View);
    const live = [...scene.entities.values()].filter((entity) => entity.live);
    const listening = isDeviceEvent(event) ? live.filter((entity) => entity.hears(event)) : [];
    const telling = live.filter(
      ({ name, flow }) =>
        this.#trial.clues.landmarks.has(name) ||
        flow
          ?.threads()
          .some(
            ({ node, rare }) =>
              (node.isBuiltIn && node.kind.name === 'waitUntil') || rare?.watches.some(({ edge }) => !edge.ms),
          ),
    );
    const pools = [listening, listening, listening, telling, telling, telling, telling, live];
    const target = dice.pick(dice.pick(pools.filter((pool) => pool.length > 0)) ?? []);
    if (target && dice.chance(0.85)) {
      const sprite = listening.includes(target)
        ? target.object.getSprite(dice.below(target.sprites.length))
        : undefined;
      const { x, y } = sprite?.getPosition() ?? target;
      return { x, y, layer: sprite ? sprite.getLayerId() : target.sprites[0]?.layer };
    }
    return { x: Math.round((dice.next() - 0.5) * view.width), y: Math.round((dice.next() - 0.5) * view.height) };
  }
}
