const run = (firstCode: number, names: string): [number, string][] =>
  names.split(' ').map((name, index) => [firstCode + index, name]);

const NAMES: ReadonlyMap<number, string> = new Map([
  ...run(8, 'backspace tab'),
  ...run(13, 'enter'),
  ...run(16, 'shift ctrl alt pause caps_lock'),
  ...run(27, 'esc'),
  ...run(32, 'space page_up page_down end home left up right down'),
  ...run(44, 'print_screen insert delete'),
  ...run(48, '0 1 2 3 4 5 6 7 8 9'),
  ...run(65, 'a b c d e f g h i j k l m n o p q r s t u v w x y z'),
  ...run(96, 'num_zero num_one num_two num_three num_four num_five num_six num_seven num_eight num_nine'),
  ...run(106, 'num_multiply num_plus'),
  ...run(109, 'num_minus num_period num_division f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12'),
  ...run(186, 'semicolon plus'),
  ...run(189, 'minus'),
  ...run(192, 'back_tick'),
  ...run(222, 'single_quote'),
]);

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
  return [...NAMES].find(([, name]) => name === keyName)?.[0] ?? 0;
}

/** A key that the table lacks is named by its `key`, in lower case. */
export function identifyKey(event: { keyCode: number; key?: string }): { keyCode: number; keyName: string } {
  const { key = '' } = event;
  const code = FIREFOX_CODES[event.keyCode] ?? event.keyCode;
  const keyName = NAMES.get(code) ?? NAMES_BY_KEY.get(key) ?? key.replace(/^Arrow/, '').toLowerCase();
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
