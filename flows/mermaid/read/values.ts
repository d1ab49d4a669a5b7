import { ExpressionError } from '../../expressions/expression-error.ts';
import { parseExpression } from '../../expressions/parse.ts';
import type { Syntax } from '../../expressions/syntax.ts';
import type { Json } from '../../model.ts';
import { describeValue, forbiddenKeyMessage, isForbiddenKey } from '../../plain-data.ts';
import type { KeyPath } from '../../problem.ts';
import { pastedIn } from '../../text/pasted.ts';
import type { Code, Span } from './code.ts';
import { quote, TextFault } from './faults.ts';
import type { Spot } from './spots.ts';

const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]{0,999}$/u;

/** One `key: value` of an object literal. */
export interface Entry {
  readonly key: string;
  readonly keyAt: number;
  readonly value: Span;
}

/** Turns the values written in some code into JSON, and notes where each stands. */
export class ValueReader {
  readonly code: Code;
  readonly spots: Spot[] = [];
  readonly #isPlainData: boolean;

  /** Plain data holds no expressions, and so its strings need no escape. */
  constructor(code: Code, isPlainData = false) {
    this.code = code;
    this.#isPlainData = isPlainData;
  }

  read(span: Span, path: KeyPath, keyAt?: number): Json {
    const enclosure = this.code.enclosure(span);
    const entries = this.entries(span);
    const literal = readLiteral(this.code, span);
    const isList = enclosure === '[' && !this.code.items(span).some(([from]) => this.code.text.startsWith('...', from));
    if (!isList && entries === undefined && literal === undefined) return this.expression(span, path, keyAt);
    this.spots.push({ path, at: span[0], keyAt });
    if (entries) return Object.fromEntries(entries.map((e) => [e.key, this.read(e.value, [...path, e.key], e.keyAt)]));
    if (literal === undefined) return this.code.items(span).map((item, index) => this.read(item, [...path, index]));
    return typeof literal === 'string' && !this.#isPlainData ? asLiteral(literal) : literal;
  }

  /** Only `true` and `false` are literals where a condition stands. */
  condition(span: Span, path: KeyPath, keyAt?: number): Json {
    const isBoolean = /^(true|false)$/.test(this.code.slice(span));
    return isBoolean ? this.read(span, path, keyAt) : this.expression(span, path, keyAt);
  }

  /** The text as it is written, less one pair of parentheses round the whole. */
  expression(span: Span, path: KeyPath, keyAt?: number): string {
    if (this.#isPlainData) {
      const message = `${quote(this.code.slice(span))} is not plain data: write a number, a string in quotes, true, false, null, a list or an object`;
      throw new TextFault(span[0], message);
    }
    const [from, to] = this.code.enclosure(span) === '(' ? [span[0] + 1, span[1] - 1] : span;
    const source = this.code.slice([from, to]);
    if (source[0] === '=') throw new TextFault(from, 'in a label, an expression needs no = before it: remove the =');
    this.spots.push({ path, at: span[0], keyAt, inside: (offset) => from + Math.max(0, offset - 1) });
    return `=${source}`;
  }

  /** Undefined for anything but an object literal whose keys are all known now. */
  entries(span: Span): Entry[] | undefined {
    const { code } = this;
    if (code.enclosure(span) !== '{') return undefined;
    const entries = new Map<string, Entry>();
    for (const [from, to] of code.items(span)) {
      if (code.text[from] === '[') return undefined;
      const colon = code.find([from, to], ':');
      const keySpan = code.trim([from, colon]);
      const pasted = code.enclosure(keySpan) ? undefined : pastedIn(code.slice(keySpan));
      if (pasted) throw new TextFault(keySpan[0] + pasted.index, pasted.message);
      const name = NAME.test(code.slice(keySpan)) ? code.slice(keySpan) : readLiteral(code, keySpan);
      const value = code.trim([Math.min(colon + 1, to), to]);
      if (name === undefined || value[0] === value[1]) {
        throw new TextFault(from, `expected name: value, but found ${quote(code.slice([from, to]))}`);
      }
      const key = String(name);
      assertNewKey(key, entries.has(key), from);
      entries.set(key, { key, keyAt: from, value });
    }
    return [...entries.values()];
  }
}

export function assertNewKey(key: string, isTaken: boolean, at: number): void {
  if (isForbiddenKey(key)) throw new TextFault(at, forbiddenKeyMessage(key));
  if (isTaken) throw new TextFault(at, `duplicate key ${describeValue(key)}: rename or remove one of the two`);
}

/** Text as a chart holds it, so that it is not taken for an expression. */
export function asLiteral(text: string): string {
  return text[0] === '=' ? `=${text}` : text;
}

/** The value of a string, a number, `true`, `false` or `null`. */
export function readLiteral(code: Code, span: Span): string | number | boolean | null | undefined {
  const text = code.slice(span);
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text);
  if (NUMBER.test(text)) {
    if (!Number.isFinite(Number(text))) throw new TextFault(span[0], 'the number is too large');
    return Number(text);
  }
  if (!/^['"]/.test(text) || code.enclosure(span) === undefined) return undefined;
  const parsed = tryParse(text, code.nesting);
  if (parsed instanceof ExpressionError) throw new TextFault(span[0] + parsed.offset, parsed.reason);
  return parsed.type === 'Literal' ? parsed.value : undefined;
}

export function tryParse(text: string, nesting: number): Syntax | ExpressionError {
  try {
    return parseExpression(text, 0, nesting);
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}
