const run = (firstCode: number, names: string): [number, string][] =>
  names.split(' ').map((name, index) => [firstCode + index, name]);

/** By legacy key code. */
export const KEY_NAMES: ReadonlyMap<number, string> = new Map([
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

const numbered = (prefix: string, from: number, count: number): string[] =>
  Array.from({ length: count }, (_, index) => prefix + (from + index));

/** The names and places that a scene may give a key by. Any single character is a name too. */
export function knownKeys(): string[] {
  return [
    ...KEY_NAMES.values(),
    'meta',
    ...Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => `Key${letter}`),
    ...numbered('Digit', 0, 10),
    ...numbered('Numpad', 0, 10),
    ...numbered('F', 1, 24),
    ...'Arrow Shift Control Alt Meta Bracket'.split(' ').flatMap((key) => [`${key}Left`, `${key}Right`]),
    ...'Add Subtract Multiply Divide Decimal Enter Equal Comma'.split(' ').map((key) => `Numpad${key}`),
    ...`ArrowUp ArrowDown Space Enter Escape Backspace Tab Pause CapsLock NumLock ScrollLock PageUp PageDown End Home
      PrintScreen Insert Delete ContextMenu Semicolon Equal Minus Backquote Quote Comma Period Slash Backslash
      IntlBackslash IntlRo IntlYen`.split(/\s+/),
  ];
}
