import { pastedIn, plainTwinOf, withoutInvisibles } from '../../text/pasted.ts';
import { Code } from './code.ts';
import { quote, TextFault } from './faults.ts';
import type { Spot } from './spots.ts';
import { readLiteral, ValueReader } from './values.ts';

const EVENT_START = /^\p{DI}*on\p{DI}*\s[\s\p{DI}]*/u;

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
  const nameAt = EVENT_START.exec(text)?.[0].length;
  if (nameAt === undefined) {
    const isString = /^(['"]).*\1$/s.test(text);
    const literal = isString ? readLiteral(new Code(text, nesting), [0, text.length]) : undefined;
    if (/^[‘“]/.test(text)) throw new TextFault(0, "curly quotes do not make a string: write straight ones (')");
    // An outcome may be any caption, but one such as −1 is meant to match a number.
    const name = literal ?? (/^\W[\d.]+$/.test(text) ? bareName(text, 0) : withoutInvisibles(text) || 'done');
    return { isEvent: false, name: String(name), nameAt: 0, spots: [] };
  }
  const values = new ValueReader(new Code(text, nesting));
  const { code } = values;
  const nameEnd = code.find([nameAt, text.length], ` \t\n${text.match(/\p{Z}/gu)?.slice(0, 20).join('') ?? ''}`);
  const literal = /['"]/.test(text[nameAt]) ? readLiteral(code, [nameAt, nameEnd]) : undefined;
  const name = String(literal ?? bareName(text.slice(nameAt, nameEnd), nameAt));
  const event = { isEvent: true, name, nameAt, spots: values.spots };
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

/** A name without quotes is what it looks like. */
function bareName(written: string, at: number): string {
  const name = withoutInvisibles(written);
  const pasted = pastedIn(name);
  if (pasted === undefined || plainTwinOf(pasted.sign) === undefined) return name;
  throw new TextFault(at + pasted.index, `${pasted.message}, or put the name in single quotes`);
}
