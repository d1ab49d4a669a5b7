import { describeValue } from '../../../flows/plain-data.ts';
import { didYouMean, hintAmong } from '../../../flows/suggest.ts';
import { text } from '../../kernel/require.ts';
import { knownKeys } from '../input/key-table.ts';

export const WAYS = ['left', 'right', 'up', 'down'] as const;
export type Way = (typeof WAYS)[number];

/** In the order of the standard gamepad mapping. */
export const PAD_BUTTONS = 'a b x y lb rb lt rt back start ls rs up down left right home'.split(' ');
export const STICKS = ['leftStick', 'rightStick'];
/** By the DOM's `button`. */
export const MOUSE_BUTTONS = ['mouse:left', 'mouse:middle', 'mouse:right'];
const PADS = ['pad', 'pad1', 'pad2', 'pad3', 'pad4'];
const KEY_GROUPS = new Map([
  ['wasd', ['KeyA', 'KeyD', 'KeyW', 'KeyS']],
  ['arrows', ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown']],
]);

/** Whether a binding has four directions. */
export function isStick(binding: string): boolean {
  return /^(wasd|arrows|pad\d?:dpad|(pad\d?|touch):(left|right)Stick)$/.test(binding);
}

/** `move.left` as its two parts. */
export function splitWay(name: string): [whole: string, way: Way | undefined] {
  const [, whole = name, way] = /^(.+)\.(left|right|up|down)$/.exec(name) ?? [];
  return [whole, way as Way | undefined];
}

/** The keyboard and the mouse are one device. */
export function deviceOf(binding: string): string {
  return /^(pad|touch)\d?:/.exec(binding)?.[1] ?? 'keys';
}

/** Puts a binding in place of those of its device. A control of one player's pad stays on that pad. */
export function replacing(bindings: readonly string[], binding: string): string[] {
  const pad = bindings.join(' ').match(/\bpad\d:/)?.[0] ?? 'pad:';
  return [binding.replace(/^pad:/, pad), ...bindings.filter((each) => deviceOf(each) !== deviceOf(binding))];
}

/** Throws for a binding that nothing could press. With `anyKey`, every key passes: a player's may be in no table. */
export function checkBinding(given: unknown, anyKey = false): string {
  const binding = text(given, 'a binding');
  const [whole] = splitWay(binding);
  if (isStick(whole)) return binding;
  const [, device, part] = /^(\w+):(.*)$/s.exec(binding) ?? [];
  let hint: string;
  if (device === undefined) {
    const keys = anyKey ? [binding] : [...knownKeys(), ...KEY_GROUPS.keys()];
    if (binding && (keys.includes(binding) || (/^\S$/u.test(binding) && binding === binding.toLowerCase())))
      return binding;
    const near = keys.find((key) => key.toLowerCase() === binding.toLowerCase());
    hint = near ? `: did you mean ${near}?` : didYouMean(binding, keys);
  } else if (device === 'touch') {
    hint = didYouMean(
      whole,
      STICKS.map((stick) => `touch:${stick}`),
    );
    if (part && !hint && whole === binding) return binding;
  } else if (device === 'mouse' || PADS.includes(device)) {
    const parts = [...PAD_BUTTONS, ...STICKS, 'dpad'].map((each) => `${device}:${each}`);
    const known = device === 'mouse' ? MOUSE_BUTTONS : parts;
    if (known.includes(binding)) return binding;
    hint = hintAmong(binding, known);
  } else hint = hintAmong(`${device}:`, ['mouse:', 'touch:', ...PADS.map((pad) => `${pad}:`)]);
  throw new TypeError(`there is no key or button ${describeValue(binding)}${hint}`);
}

/** The single keys, buttons and directions of sticks that a binding stands for. A stick gives its part for `way`. */
export function sourcesOf(binding: string, way?: Way): string[] {
  const [whole, own = way] = splitWay(binding);
  const partFor = (each: Way): string =>
    KEY_GROUPS.get(whole)?.[WAYS.indexOf(each)] ?? `${whole}.${each}`.replace('dpad.', '');
  const sources = isStick(whole) ? (own ? [own] : WAYS).map(partFor) : [binding];
  return sources.flatMap((source) => (source.startsWith('pad:') ? PADS.map((pad) => pad + source.slice(3)) : source));
}
