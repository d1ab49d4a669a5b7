import type { Cursor } from './cursor.ts';
import { decodeLabel, type LabelText } from './entities.ts';
import { readEnclosed } from './label-text.ts';

/** The shapes that change what a label means. All others count as rectangles. */
export type Shape = 'rectangle' | 'diamond' | 'stadium';

/** What one mention of a node says of it. */
export interface BoxStyle {
  shape?: Shape;
  label?: LabelText;
}

/** Longer openings come first. */
const BRACKETS: readonly (readonly [opening: string, closings: readonly string[], shape?: Shape])[] = [
  ['(((', [')))']],
  ['((', ['))']],
  ['([', ['])'], 'stadium'],
  ['(-', ['-)']],
  ['(', [')']],
  ['[[', [']]']],
  ['[(', [')]']],
  ['[/', ['/]', '\\]']],
  ['[\\', ['\\]', '/]']],
  ['[', [']']],
  ['{{', ['}}']],
  ['{', ['}'], 'diamond'],
  ['>', [']']],
];

/** Reads what may follow an id: a label in brackets, a class, and `@{ shape: ..., label: ... }`. */
export function readLook(cursor: Cursor): BoxStyle {
  const look: BoxStyle = {};
  const brackets = BRACKETS.find(([opening]) => cursor.takeText(opening));
  if (brackets !== undefined) {
    const [opening, closings, shape = 'rectangle'] = brackets;
    look.shape = shape;
    look.label = readEnclosed(cursor, opening, closings);
  }
  if (cursor.takeText(':::')) readId(cursor, 'the name of a class', 'class');
  if (cursor.takeText('@{')) readProperties(cursor, look);
  return look;
}

/** Reads up to a space, a bracket or a link. `checkFlow` judges whether Mermaid can draw the id. */
export function readId(cursor: Cursor, wanted: string, kind: 'id' | 'class' = 'id'): string {
  const start = cursor.at;
  const end = cursor.find(/[\s"[\](){}|<>=;~@^“”\p{Cc}]|-[->.]|:::/gu);
  if (end === start) cursor.expected(wanted);
  cursor.at = end;
  cursor.note(kind, start);
  return cursor.text.slice(start, end);
}

function readProperties(cursor: Cursor, look: BoxStyle): void {
  const start = cursor.at;
  for (cursor.take(/[\s,]*/y); !cursor.takeText('}'); cursor.take(/[\s,]*/y)) {
    const key = cursor.take(/["']?(\w+)["']?[ \t]*:[ \t]*/y) ?? cursor.expected('a property such as shape: rect, or }');
    const value = readPropertyValue(cursor);
    cursor.note('property', key.index);
    if (key[1] === 'label') look.label = value;
    if (key[1] === 'shape') look.shape = shapeNamed(value.text);
  }
  cursor.note('properties', start, cursor.at - 1);
}

function shapeNamed(name: string): Shape {
  if (/^(diam|diamond|decision|question)$/.test(name)) return 'diamond';
  return /^(stadium|terminal|pill)$/.test(name) ? 'stadium' : 'rectangle';
}

/** The values are YAML scalars. */
function readPropertyValue(cursor: Cursor): LabelText {
  if (cursor.sees(/[“”‘’]/y)) cursor.fail('curly quotes do not enclose a label: write straight double quotes (")');
  const mark = cursor.take(/["']/y)?.[0];
  const from = cursor.at;
  if (mark === undefined) {
    cursor.at = cursor.find(/[,}\r\n]/g);
    return decodeLabel(cursor.text, from, cursor.at);
  }
  do cursor.skipPast(mark, 'the value');
  while (mark === "'" && cursor.takeText("'"));
  const to = cursor.at - 1;
  const ticks = to - from > 1 && cursor.text[from] === '`' && cursor.text[to - 1] === '`' ? 1 : 0;
  return decodeLabel(cursor.text, from + ticks, to - ticks, mark === "'" ? "'" : '\\');
}
