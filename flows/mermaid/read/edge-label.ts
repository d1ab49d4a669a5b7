import type { Json } from '../../model.ts';
import { pastedIn, plainTwinOf, withoutInvisibles } from '../../text/pasted.ts';
import { Code, type Span } from './code.ts';
import { quote, TextFault } from './faults.ts';
import type { Spot } from './spots.ts';
import { readLiteral, ValueReader } from './values.ts';

const EVENT_START = /^\p{DI}*on\p{DI}*\s[\s\p{DI}]*/u;
const TRIGGER_START = /^\p{DI}*(also\s[\s\p{DI}]*)?(on|when|after)\p{DI}*(?:\s[\s\p{DI}]*|(?<!on)(?=\())/u;
/** `on` before the other words makes no outcome of them. Before `if`, `from` or a comma they are names of events. */
const LONG_START =
  /^\p{DI}*on\s+(?=(?:also|when|after)\s+(?!if\b|from\s|,)\S)(also\s+)?(?:(when|after)\s+(?!if\b|from\s|,))?/u;

/** An outcome or an event, and where the label has it. */
export interface Name {
  readonly name: string;
  readonly at: number;
}

/** What an edge's label means. Indexes are those of the label's text. */
export interface EdgeLabel {
  /** The key of the chart's data that the edge goes under. */
  readonly key: 'next' | 'on' | 'when' | 'after';
  /** Its outcome, its events, or else the key. */
  readonly names: readonly Name[];
  /** What the edge has besides its target. */
  readonly fields: { readonly [field: string]: Json };
  readonly spots: readonly Spot[];
}

/** Whether a label means an outcome out of some nodes, and an edge that waits out of the others. */
export function isAmbiguous(text: string): boolean {
  return TRIGGER_START.test(text) && !EVENT_START.test(text);
}

/** Reads `yes` or `'any text'`. Throws a TextFault. */
export function readOutcome(text: string, nesting: number): EdgeLabel {
  const isString = /^(['"]).*\1$/s.test(text);
  const literal = isString ? readLiteral(new Code(text, nesting), [0, text.length]) : undefined;
  if (/^[‘“]/.test(text)) throw new TextFault(0, "curly quotes do not make a string: write straight ones (')");
  // An outcome may be any caption, but one such as −1 is meant to match a number.
  const name = literal ?? (/^\W[\d.]+$/.test(text) ? bareName(text, 0) : withoutInvisibles(text) || 'done');
  return { key: 'next', names: [{ name: String(name), at: 0 }], fields: {}, spots: [] };
}

/** Reads an outcome, `on EVENT`, `when CONDITION` or `after MS`, with entity codes decoded. Throws a TextFault. */
export function readEdgeLabel(text: string, nesting: number): EdgeLabel {
  const start = LONG_START.exec(text) ?? TRIGGER_START.exec(text);
  if (start === null) return readOutcome(text, nesting);
  const key = (start[2] ?? 'on') as EdgeLabel['key'];
  const values = new ValueReader(new Code(text, nesting));
  const rest = values.code.trim([start[0].length, text.length]);
  const also = start[1] !== undefined && { also: true };
  const { spots } = values;
  if (key === 'on') {
    const { names, fields } = readEvents(values, rest);
    return { key, names, fields: { ...fields, ...also }, spots };
  }
  const time = key === 'after' ? /^([\d.]+) ?(ms|s|seconds?)$/.exec(values.code.slice(rest)) : null;
  if (time) {
    const ms = Math.round(Number(time[1]) * (time[2] === 'ms' ? 1 : 1000));
    throw new TextFault(rest[0], `a time is in milliseconds, with no unit: write after ${ms}`);
  }
  const fields: EdgeLabel['fields'] =
    key === 'when' ? { if: values.expression(rest, ['if']) } : { ms: values.read(rest, ['ms']) };
  return { key, names: [{ name: key, at: 0 }], fields: { ...fields, ...also }, spots };
}

/** Reads `hit, burn from door if CONDITION`. */
function readEvents(values: ValueReader, span: Span): Pick<EdgeLabel, 'names' | 'fields'> {
  const { code } = values;
  const { text } = code;
  const spaces = ` \t\n${text.match(/\p{Z}/gu)?.slice(0, 20).join('') ?? ''}`;
  let rest = span;
  const takeName = (ends: string, what: string): Name => {
    const [at, end] = [rest[0], code.find(rest, ends)];
    if (at === end && text[at] === ',') throw new TextFault(at, `expected the name of ${what}`);
    const literal = /['"]/.test(text[at]) ? readLiteral(code, [at, end]) : undefined;
    rest = code.trim([end, text.length]);
    return { name: String(literal ?? bareName(text.slice(at, end), at)), at };
  };
  const takeWord = (word: RegExp, what: string): boolean => {
    const found = word.exec(code.slice(rest))?.[0];
    if (found === undefined) return false;
    const at = rest[0];
    rest = code.trim([at + found.length, text.length]);
    if (rest[0] === rest[1]) throw new TextFault(at, `expected ${what} after ${found}`);
    return true;
  };

  // A comma may be part of a lone name, as in `on a,b`.
  const isLone = /^\s*($|if\b|from\s)/.test(text.slice(code.find(rest, spaces)));
  const names = [takeName(isLone ? spaces : `${spaces},`, 'an event')];
  while (takeWord(/^,/, 'an event')) names.push(takeName(`${spaces},`, 'an event'));
  const fields: Record<string, Json> = {};
  if (takeWord(/^from(?!\S)/, 'the name of an object')) {
    const { name, at } = takeName(spaces, 'an object');
    values.spots.push({ path: ['from'], at });
    fields.from = name;
  }
  if (takeWord(/^if\b/, 'a condition')) fields.if = values.expression(rest, ['if']);
  else if (rest[0] < rest[1]) {
    const advice = `write on EVENT or on EVENT if CONDITION, and put a name with spaces in single quotes`;
    throw new TextFault(rest[0], `expected if, but found ${quote(code.slice(rest))}: ${advice}`);
  }
  return { names, fields };
}

/** A name without quotes is what it looks like. */
function bareName(written: string, at: number): string {
  const name = withoutInvisibles(written);
  const pasted = pastedIn(name);
  if (pasted === undefined || plainTwinOf(pasted.sign) === undefined) return name;
  throw new TextFault(at + pasted.index, `${pasted.message}, or put the name in single quotes`);
}
