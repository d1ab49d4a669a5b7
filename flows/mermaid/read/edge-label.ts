import { Code } from './code.ts';
import { quote, TextFault } from './faults.ts';
import type { Spot } from './spots.ts';
import { readLiteral, ValueReader } from './values.ts';

/** What an edge's label means. Indexes are those of the label's text. */
export interface EdgeLabel {
  readonly isEvent: boolean;
  /** The outcome or the event. */
  readonly name: string;
  readonly nameAt: number;
  readonly condition?: string;
  readonly spots: readonly Spot[];
}

/** Reads `yes`, `'any text'` or `on EVENT if CONDITION`, with entity codes decoded. Throws a TextFault. */
export function readEdgeLabel(text: string, nesting: number): EdgeLabel {
  const nameAt = /^on\s+/.exec(text)?.[0].length;
  if (nameAt === undefined) {
    const isString = /^(['"]).*\1$/s.test(text);
    const name = isString ? readLiteral(new Code(text, nesting), [0, text.length]) : undefined;
    if (/^[‘“]/.test(text)) throw new TextFault(0, "curly quotes do not make a string: write straight ones (')");
    return { isEvent: false, name: String(name ?? (text || 'done')), nameAt: 0, spots: [] };
  }
  const values = new ValueReader(new Code(text, nesting));
  const { code } = values;
  const nameEnd = code.find([nameAt, text.length], ' \t\n');
  const literal = /['"]/.test(text[nameAt]) ? readLiteral(code, [nameAt, nameEnd]) : undefined;
  const event = { isEvent: true, name: String(literal ?? text.slice(nameAt, nameEnd)), nameAt, spots: values.spots };
  const rest = code.trim([nameEnd, text.length]);
  if (rest[0] === rest[1]) return event;
  if (!/^if\b/.test(code.slice(rest))) {
    const advice = `write on EVENT or on EVENT if CONDITION, and put a name with spaces in single quotes`;
    throw new TextFault(rest[0], `expected if, but found ${quote(code.slice(rest))}: ${advice}`);
  }
  const condition = code.trim([rest[0] + 2, rest[1]]);
  if (condition[0] === condition[1]) throw new TextFault(rest[0], 'expected a condition after if');
  return { ...event, condition: values.expression(condition, ['if']) };
}
