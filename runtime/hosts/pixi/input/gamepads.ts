import { PAD_BUTTONS, STICKS } from '../../../features/controls/bindings.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { Host } from '../host.ts';
import type { Pushed } from './controls.ts';

const MOST_PADS = 4;
const TRIGGER_DEAD_ZONE = 0.1;

/** In hundredths, so that a trembling thumb does not fill a recording. */
const coarse = (value: number): number => Math.round(value * 100) / 100 + 0;

/** A stick's value, which grows from 0 at the edge of a round dead zone to 1 at the rim. Undefined at rest. */
export function stickValue(x: number, y: number, deadZone: number): Point | undefined {
  const length = Math.hypot(x, y);
  if (!(length > deadZone)) return undefined;
  const scale = (Math.min(length, 1) - deadZone) / (1 - deadZone) / length;
  return { x: coarse(x * scale), y: coarse(y * scale) };
}

/** A page that may not use gamepads has none. */
function connectedPads(): Gamepad[] {
  try {
    return [...navigator.getGamepads()].filter((pad): pad is Gamepad => pad?.connected === true);
  } catch {
    return [];
  }
}

/** Reads gamepads by the standard mapping. Each keeps its number until it is unplugged. */
export class Gamepads {
  readonly #host: Host;
  readonly #seats: ({ index: number; id: string } | undefined)[] = Array(MOST_PADS).fill(undefined);

  constructor(host: Host) {
    this.#host = host;
  }

  read(pushed: Pushed): void {
    const pads = connectedPads();
    const seats = this.#seats;
    for (const [at, seat] of seats.entries()) {
      if (!seat || pads.some(({ index, id }) => index === seat.index && id === seat.id)) continue;
      seats[at] = undefined;
      this.#host.send('onPadDisconnected', { pad: at + 1, id: seat.id });
    }
    for (const { index, id, buttons, axes } of pads) {
      let at = seats.findIndex((seat) => seat?.index === index);
      if (at < 0) {
        at = seats.indexOf(undefined);
        if (at < 0) continue;
        seats[at] = { index, id };
        this.#host.send('onPadConnected', { pad: at + 1, id });
      }
      for (const [i, name] of PAD_BUTTONS.entries()) {
        const value = buttons[i]?.value || Number(buttons[i]?.pressed);
        if (value > TRIGGER_DEAD_ZONE) pushed.set(`pad${at + 1}:${name}`, coarse(Math.min(value, 1)));
      }
      for (const [i, name] of STICKS.entries()) {
        const value = stickValue(axes[2 * i], axes[2 * i + 1], this.#host.settings.deadZone);
        if (value) pushed.set(`pad${at + 1}:${name}`, value);
      }
    }
  }
}
