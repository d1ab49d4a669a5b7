import { TextFault } from './faults.ts';

/** A part of a text: from one index up to another. */
export type Span = readonly [from: number, to: number];

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', "'": "'", '"': '"', '`': '`' };
const SIGN = /[()[\]{}'"`\\$‘’“”]/g;

/** A call's own parentheses, its named arguments, and the parentheses that mark an expression. */
const FRAME_DEPTH = 3;

/** Each value keeps a note of its place, so millions of them would use up the memory. */
const MOST_VALUES = 500_000;

/** JavaScript-like text whose brackets and quotes are paired, so that it can be cut up without being parsed. */
export class Code {
  readonly text: string;
  readonly nesting: number;
  /** For each opening bracket or quote, the index of its partner. */
  readonly #partners: number[] = [];
  #values = 0;

  /** Throws a TextFault if something is left open, or nests too deep. */
  constructor(text: string, nesting: number) {
    this.text = text;
    this.nesting = nesting;
    const open: number[] = [];
    let inner = '';
    for (let at = nextSign(text, 0); at < text.length; at = nextSign(text, at + 1)) {
      const char = text[at];
      const isText = inner === "'" || inner === '"' || inner === '`';
      if (isText && char === '\\') at++;
      else if (char === CLOSING[inner]) {
        this.#partners[open.pop() as number] = at;
        inner = text.charAt(open.at(-1) ?? -1);
      } else if (isText ? inner === '`' && text.startsWith('${', at) : char in CLOSING) {
        if (isText) at++;
        inner = text[at];
        if (open.push(at) > nesting + FRAME_DEPTH + 1) {
          throw new TextFault(at, `brackets nest more than ${nesting} deep (limits.nesting)`, 'over-limit');
        }
      } else if (!isText && ')]}'.includes(char)) {
        throw new TextFault(
          at,
          inner ? `expected ${CLOSING[inner]}, but found ${char}` : `this ${char} closes nothing`,
        );
      } else if (!isText && '‘’“”'.includes(char)) {
        throw new TextFault(at, "curly quotes do not make a string: write straight ones (')");
      }
    }
    if (inner) throw new TextFault(open[open.length - 1], `this ${inner} has no closing ${CLOSING[inner]}`);
  }

  slice([from, to]: Span): string {
    return this.text.slice(from, to);
  }

  trim(span: Span): Span {
    const rest = this.slice(span).trimStart();
    const from = span[1] - rest.length;
    return [from, from + rest.trimEnd().length];
  }

  /** The bracket or quote that encloses the whole span, if one does. */
  enclosure([from, to]: Span): string | undefined {
    return from < to && this.#partners[from] === to - 1 ? this.text[from] : undefined;
  }

  /** The first of some characters that is outside all brackets and quotes, or the end of the span. */
  find([from, to]: Span, characters: string): number {
    let at = from;
    while (at < to && !characters.includes(this.text[at])) at = (this.#partners[at] ?? at) + 1;
    return Math.min(at, to);
  }

  /** The trimmed items between a pair of brackets. A last comma is allowed. */
  items([opening, end]: Span): Span[] {
    const items: Span[] = [];
    for (let from = opening + 1; from < end; ) {
      const to = this.find([from, end - 1], ',');
      const item = this.trim([from, to]);
      if (item[0] < item[1]) items.push(item);
      else if (to < end - 1) throw new TextFault(to, 'expected a value before this comma');
      if (++this.#values > MOST_VALUES) {
        throw new TextFault(from, `there are more than ${MOST_VALUES} values here: keep so much data in the state`);
      }
      from = to + 1;
    }
    return items;
  }
}

function nextSign(text: string, from: number): number {
  SIGN.lastIndex = from;
  return SIGN.test(text) ? SIGN.lastIndex - 1 : text.length;
}
