import { REBIND_INPUT } from './features/controls/control-input.ts';
import { Controls } from './features/controls/controls.ts';
import { Keys } from './features/input/keys.ts';
import { Pointer } from './features/input/pointer.ts';
import { RECORD } from './kernel/internals.ts';
import type { Point } from './kernel/math/geometry.ts';
import { text } from './kernel/require.ts';
import type { SceneObject } from './objects/scene-object.ts';
import type { Engine } from './scene/engine.ts';
import type { EventName, Payload } from './scene/event-types.ts';

import { WorldOutput } from './world-output.ts';

export function openEngine({ [RECORD]: engine }: WorldOutput, method: string): Engine {
  if (engine.disposed) throw new Error(`${method}: the world has been disposed`);
  return engine;
}

/** The part of a World that deals with the player's input. */
export abstract class WorldInput extends WorldOutput {
  /** An event from outside the game, delivered at the start of the next step. Pointer events are hit-tested. */
  input<Name extends EventName>(name: Name, ...data: Payload<Name>): void;
  input(name: string, data?: unknown): void {
    openEngine(this, 'input').inputs.push(text(name, 'input: name'), data);
  }

  /** By `keyName` (`'w'`, the letter) or by `code` (`'KeyW'`, the place), as of the input delivered so far. */
  isKeyDown(key: string): boolean {
    return this[RECORD].part(Keys).isDown(key);
  }

  /** Whether a control is down. Given an object, it is false while a pause keeps input from that object. */
  held(control: string, object?: SceneObject<object>): boolean {
    return this[RECORD].part(Controls).held(control, object?.[RECORD]);
  }

  /** A control's value: a number, or `{ x, y }` of length at most 1 for two dimensions. `object` is as for `held`. */
  axis<Value extends number | Point = number | Point>(control: string, object?: SceneObject<object>): Value {
    return this[RECORD].part(Controls).axis(control, object?.[RECORD]) as Value;
  }

  /** What works a control, or one direction of it, such as `move.left`. */
  getBindings(control: string): readonly string[] {
    return this[RECORD].part(Controls).bindingsOf(control);
  }

  /** One binding replaces those of its own device, and a list all. It is an input, so it holds from the next step. */
  rebind(control: string, to: string | readonly string[]): void {
    this.getBindings(control);
    openEngine(this, 'rebind').inputs.push(REBIND_INPUT, { slots: { [control]: to } });
  }

  /** Undoes every `rebind`, from the next step. */
  resetControls(): void {
    openEngine(this, 'resetControls').inputs.push(REBIND_INPUT, { slots: {}, reset: true });
  }

  /** Whether a button is down: by default any, of any pointer. A touch counts as button 0. */
  isMouseDown(button?: number, pointerId?: number): boolean {
    return this[RECORD].part(Pointer).isDown(button, pointerId);
  }

  /** In screen units: of the pointer last used, or of one by its id. Undefined if there is none. */
  getMousePosition(pointerId?: number): Point | undefined {
    const position = this[RECORD].part(Pointer).positionOf(pointerId);
    return position && { ...position };
  }
}
