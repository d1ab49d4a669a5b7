import { describeValue } from '../../../flows/plain-data.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { usualCodeOf } from '../../../runtime/features/input/keys.ts';
import { identifyKey } from '../../../runtime/hosts/pixi/input/key-names.ts';

/** What a text is compared with: `event.keyName`, `event.code`, or either, as by `isKeyDown`. */
export type KeyField = 'keyName' | 'code' | 'either';

const NAMES = [
  ...new Set(Array.from({ length: 256 }, (_, keyCode) => identifyKey({ keyCode }).keyName).filter(Boolean)),
  'meta',
];

const DIGITS = 'zero one two three four five six seven eight nine'.split(' ');
/** Where `usualCodeOf` does not give the DOM's code. */
const PAD_CODES = new Map([
  ...DIGITS.map((digit, index) => [`num_${digit}`, `Numpad${index}`] as const),
  ['num_multiply', 'NumpadMultiply'],
  ['num_plus', 'NumpadAdd'],
  ['num_minus', 'NumpadSubtract'],
  ['num_period', 'NumpadDecimal'],
  ['num_division', 'NumpadDivide'],
]);
const codeOf = (name: string): string => PAD_CODES.get(name) ?? usualCodeOf(name);

const CODES = [
  ...NAMES.map(codeOf),
  ...`ShiftRight ControlRight AltRight MetaRight Backslash BracketLeft BracketRight Comma Period Slash ContextMenu NumLock
  ScrollLock NumpadEnter NumpadEqual NumpadComma IntlBackslash IntlRo IntlYen Convert NonConvert KanaMode Help Fn FnLock
  Eject Power Sleep WakeUp Again Copy Cut Find Open Paste Props Select Undo Hiragana Katakana`.split(/\s+/),
];
const RARE_CODE =
  /^(F\d\d|Lang\d|(Audio|Browser|Launch|Media|Volume|Numpad(?=Back|Clear|Hash|Mem|Paren|Star))[A-Z]\w+)$/;

/** A key that has no name of ours goes by its DOM `key`, in lower case. */
const RARE_NAME = new RegExp(
  `^(f\\d\\d|${`contextmenu numlock scrolllock altgraph clear dead process unidentified compose convert nonconvert help fn
  fnlock os super hyper symbol eject power standby wakeup again copy cut find paste props select undo redo cancel execute
  play print alphanumeric modechange eisu hankaku zenkaku zenkakuhankaku hiragana katakana hiraganakatakana romaji goback
  gohome exit guide info zoomin zoomout`
    .split(/\s+/)
    .join('|')}|(audio|browser|launch|media|volume|channel|color|brightness|tv|soft)[a-z\\d]+|[a-z]+mode)$`,
);

/** What other engines and keyboards call a key. */
const OTHER_NAMES = new Map([
  ...NAMES.flatMap((name) =>
    [name, name.replaceAll('_', ''), codeOf(name)].map((other) => [other.toLowerCase(), name]),
  ),
  ...Object.entries({
    ' ': 'space',
    spacebar: 'space',
    return: 'enter',
    control: 'ctrl',
    option: 'alt',
    cmd: 'meta',
    command: 'meta',
    del: 'delete',
    shiftright: 'shift',
    controlright: 'ctrl',
    altright: 'alt',
  }),
] as [string, string][]);

function isName(text: string): boolean {
  const isCharacter = [...new Intl.Segmenter().segment(text)].length === 1 && text !== ' ';
  return (isCharacter && text === text.toLowerCase()) || NAMES.includes(text) || RARE_NAME.test(text);
}

const isCode = (text: string): boolean => CODES.includes(text) || RARE_CODE.test(text);

/** The warning for a text that no key gives. */
export function keyWarning(text: string, field: KeyField): string | undefined {
  if (text === '' || (field !== 'code' && isName(text)) || (field !== 'keyName' && isCode(text))) return undefined;
  const lower = text.toLowerCase();
  const name = OTHER_NAMES.get(lower) ?? (isName(lower) ? lower : undefined);
  const meant = name && field === 'code' ? codeOf(name) : name;
  const choices = { keyName: NAMES, code: CODES, either: [...NAMES, ...CODES] }[field];
  const advice = field === 'code' ? ': write a code such as KeyW or Space' : ': write a name such as a, left or space';
  const hint =
    meant && (field !== 'code' || isCode(meant))
      ? `: did you mean ${meant}?`
      : field === 'keyName' && isCode(text)
        ? ': that is a code, so compare it with event.code'
        : didYouMean(text, choices) || advice;
  return `no key has the ${field === 'code' ? 'code' : 'name'} ${describeValue(text)}${hint}`;
}
