import { KEY_NAMES } from '../../../features/input/key-table.ts';

const FIREFOX_CODES: Readonly<Record<number, number>> = { 59: 186, 61: 187, 173: 189 };
/** Where `key` is not our name in lower case. Events that a script makes have only `key`. */
const NAMES_BY_KEY: ReadonlyMap<string, string> = new Map([
  [' ', 'space'],
  ['Escape', 'esc'],
  ['Control', 'ctrl'],
  ['PageUp', 'page_up'],
  ['PageDown', 'page_down'],
]);

/** 0 for a key that the table lacks. */
export function keyCodeOf(keyName: string): number {
  return [...KEY_NAMES].find(([, name]) => name === keyName)?.[0] ?? 0;
}

/** A key that the table lacks is named by its `key`, in lower case. */
export function identifyKey(event: { keyCode: number; key?: string }): { keyCode: number; keyName: string } {
  const { key = '' } = event;
  const code = FIREFOX_CODES[event.keyCode] ?? event.keyCode;
  const keyName = KEY_NAMES.get(code) ?? NAMES_BY_KEY.get(key) ?? key.replace(/^Arrow/, '').toLowerCase();
  return { keyCode: code || keyCodeOf(keyName), keyName };
}

export const NO_MODIFIERS = Object.freeze<Record<'shift' | 'ctrl' | 'alt' | 'meta', boolean>>({
  shift: false,
  ctrl: false,
  alt: false,
  meta: false,
});

export function modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent | MouseEvent) {
  return { shift: shiftKey, ctrl: ctrlKey, alt: altKey, meta: metaKey };
}
