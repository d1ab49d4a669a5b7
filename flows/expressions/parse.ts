import { pastedIn } from '../text/pasted.ts';
import { ExpressionError } from './expression-error.ts';
import { JsepBase } from './jsep-base.ts';
import { literalKey, offsetOf, type Step, type Syntax, type SyntaxOf } from './syntax.ts';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };

/** Operators of other languages, and what to write for them. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^=[<>]/, 'write <= or >='],
  [/^=/, 'compare with ==, and assign in a set node'],
  [/^and\b/i, 'write && for and'],
  [/^or\b/i, 'write || for or'],
];

/** Parses `source` from an index to its end. Throws an ExpressionError. */
export function parseExpression(source: string, from: number, nesting: number): Syntax {
  const parser = new Parser(source, nesting);
  parser.index = from;
  const syntax = parser.gobbleExpression();
  if (parser.index < source.length) parser.unexpected('an operator');
  return syntax;
}

export function tooDeep(nesting: number): string {
  return `the expression nests or chains more than ${nesting} deep (limits.nesting): split it up`;
}

function chainOf(head: Syntax, steps: Step[]): Syntax {
  if (steps.length === 0) return head;
  if (head.type === 'Chain') return { ...head, steps: [...head.steps, ...steps] };
  return { type: 'Chain', head, steps, start: head.start };
}

/** Adds objects, templates, places and limits to jsep, and refuses what it lets through, such as `min(1 2)`. */
class Parser extends JsepBase {
  private readonly nesting: number;
  private depth = 0;
  private operators = 0;

  constructor(source: string, nesting: number) {
    super(source);
    this.nesting = nesting;
  }

  override throwError(message: string, offset = this.index): never {
    const pasted = pastedIn(this.expr.slice(offset, offset + 2));
    if (pasted?.index === 0) throw new ExpressionError(pasted.message, this.expr, offset);
    throw new ExpressionError(message[0].toLowerCase() + message.slice(1), this.expr, offset);
  }

  unexpected(wanted: string): never {
    const found = this.char === '' ? 'the end' : JSON.stringify(this.char);
    const advice = HABITS.find(([habit]) => habit.test(this.expr.slice(this.index, this.index + 4)))?.[1];
    this.throwError(`expected ${wanted}, but found ${found}${advice ? `: ${advice}` : ''}`);
  }

  override gobbleExpression(): Syntax {
    const outer = this.operators;
    this.operators = 0;
    const test = this.gobbleBinaryExpression() || this.unexpected('a value');
    this.operators = outer;
    if (!this.take('?')) return test;
    this.descend();
    const yes = this.gobbleExpression();
    this.expect(':');
    const no = this.gobbleExpression();
    this.depth--;
    return { type: 'Conditional', test, yes, no, start: offsetOf(test) };
  }

  override gobbleBinaryOp(): string | false {
    const operator = super.gobbleBinaryOp();
    if (operator === '**') this.throwError('** differs between machines: write pow(base, exponent)', this.index - 2);
    // Only an early stop for huge input. The exact depth depends on precedence, and is measured on the tree.
    if (operator && ++this.operators > this.nesting * this.nesting) this.throwError(tooDeep(this.nesting));
    return operator;
  }

  override gobbleToken(): Syntax | false {
    this.gobbleSpaces();
    const start = this.index;
    if (this.sees('++') || this.sees('--')) this.throwError('++ and -- are not supported: add or subtract 1');
    this.descend();
    let token: Syntax | false;
    if (this.take('{')) token = this.gobbleTokenProperty({ ...this.gobbleObject(), start });
    else if (this.take('`')) token = this.gobbleTokenProperty({ ...this.gobbleTemplate(), start });
    else token = super.gobbleToken();
    this.depth--;
    if (token) token.start ??= start;
    return token;
  }

  override gobbleIdentifier(): SyntaxOf<'Identifier'> {
    const start = this.index;
    if (this.char === '') this.unexpected('a name');
    const { name } = super.gobbleIdentifier();
    // jsep takes every character beyond ASCII for a letter.
    const pasted = pastedIn(name);
    if (pasted) this.throwError(pasted.message, start + pasted.index);
    if (name === 'not' && /^ +\w/.test(this.expr.slice(this.index, this.index + 9)) && this.expr[start - 1] !== '.') {
      this.throwError('write ! for not', start);
    }
    return { type: 'Identifier', name, start };
  }

  override gobbleTokenProperty(token: Syntax): Syntax {
    let head = token;
    if ((head.type as string) === 'ThisExpression') this.throwError('this is unknown: write self', this.index - 4);
    if (head.type === 'Identifier' && head.name === 'undefined') head = { type: 'Literal', value: undefined };
    if (head.type === 'Identifier' && this.take('(')) {
      head = { type: 'Call', name: head.name, items: this.list(')', () => this.gobbleExpression()), start: head.start };
    }
    const steps: Step[] = [];
    for (let step = this.gobbleStep(); step; step = this.gobbleStep()) {
      if (steps.push(step) > this.nesting) this.throwError(tooDeep(this.nesting));
    }
    if (!this.sees('(')) return chainOf(head, steps);
    const isOptional = steps.some((step) => step.optional);
    const method = literalKey(steps.pop()?.key);
    if (method === 'push') this.throwError('push is a statement: write it in a box, as in vars.bag.push(item)');
    if (method !== 'includes') {
      this.throwError('methods cannot be called, but for includes: call functions by name alone, as in min(a, b)');
    }
    this.expect('(');
    const items: Syntax[] = [chainOf(head, steps), this.gobbleExpression()];
    this.expect(')');
    if (isOptional) items.push({ type: 'Literal', value: true });
    return { type: 'Call', name: method, items, isMethod: true, start: offsetOf(head) };
  }

  override gobbleGroup(): Syntax {
    this.index++;
    const inner = this.gobbleExpression();
    this.expect(')');
    return inner;
  }

  override gobbleArray(): Syntax {
    const start = this.index++;
    return { type: 'ArrayExpression', elements: this.list(']', () => this.gobbleElement()), start };
  }

  private gobbleElement(): Syntax {
    const start = this.index;
    return this.take('...') ? { type: 'Spread', list: this.gobbleExpression(), start } : this.gobbleExpression();
  }

  override gobbleStringLiteral(): Syntax {
    const start = this.index;
    const quote = this.expr[this.index++];
    const value = this.gobbleText(quote, start);
    this.index++;
    return { type: 'Literal', value, start };
  }

  private gobbleStep(): Step | undefined {
    this.gobbleSpaces();
    const start = this.index;
    // In `a?.5:1` the dot belongs to the number.
    const optional = !/\d/.test(this.expr.charAt(start + 2)) && this.take('?.');
    if (this.take('[')) return { key: this.gobbleComputedKey(), optional, start };
    return optional || this.take('.') ? { key: this.gobbleName(), optional, start } : undefined;
  }

  private gobbleComputedKey(): Syntax {
    const key = this.gobbleExpression();
    this.expect(']');
    return key;
  }

  private gobbleName(): Syntax {
    this.gobbleSpaces();
    const { name, start } = this.gobbleIdentifier();
    return { type: 'Literal', value: name, start };
  }

  private gobbleObject(): Syntax {
    const keys: Syntax[] = [];
    const values = this.list('}', () => {
      if (this.take('[')) keys.push(this.gobbleComputedKey());
      else if (/['"\d]/.test(this.char)) keys.push(this.gobbleToken() || this.unexpected('a key'));
      else keys.push(this.gobbleName());
      this.expect(':');
      return this.gobbleExpression();
    });
    return { type: 'Object', keys, values };
  }

  private gobbleTemplate(): Syntax {
    const start = this.index - 1;
    const parts: Syntax[] = [];
    for (;;) {
      parts.push({ type: 'Literal', value: this.gobbleText('`', start), start });
      if (this.take('`')) return { type: 'Template', parts };
      this.index += 2;
      parts.push(this.gobbleExpression());
      this.expect('}');
    }
  }

  /** Reads up to the closing quote, or in a template up to a placeholder. */
  private gobbleText(quote: string, start: number): string {
    let text = '';
    let from = this.index;
    while (this.char !== quote && !(quote === '`' && this.sees('${'))) {
      if (this.char === '') this.throwError(`the string has no closing ${quote}`, start);
      if (this.expr[this.index++] !== '\\') continue;
      text += this.expr.slice(from, this.index - 1) + this.gobbleEscape();
      from = this.index;
    }
    return text + this.expr.slice(from, this.index);
  }

  private gobbleEscape(): string {
    const letter = this.char;
    if (letter !== 'u' && letter !== 'x') {
      this.index++;
      return ESCAPES[letter] ?? letter;
    }
    const match = /^(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\})/.exec(
      this.expr.slice(this.index, this.index + 9),
    );
    const code = match ? Number.parseInt(match[1] ?? match[2] ?? match[3], 16) : -1;
    if (!match || code > 0x10ffff) this.throwError(`\\${letter} needs a character's code in hexadecimal`);
    this.index += match[0].length;
    return String.fromCodePoint(code);
  }

  private list(close: string, item: () => Syntax): Syntax[] {
    const items: Syntax[] = [];
    while (!this.take(close)) {
      items.push(item());
      if (!this.take(',') && !this.sees(close)) this.unexpected(`, or ${close}`);
    }
    return items;
  }

  private descend(): void {
    if (++this.depth > this.nesting) this.throwError(tooDeep(this.nesting));
  }

  private sees(text: string): boolean {
    return this.expr.startsWith(text, this.index);
  }

  private take(text: string): boolean {
    this.gobbleSpaces();
    if (!this.sees(text)) return false;
    this.index += text.length;
    return true;
  }

  private expect(text: string): void {
    if (!this.take(text)) this.unexpected(text);
  }
}
