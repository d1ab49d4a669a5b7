import { quote, TextFault } from './faults.ts';

/** A stretch of a diagram, for tools that look at how it is spelt. */
export interface Piece {
  readonly kind:
    | ('header' | 'comment' | 'direction' | 'description' | 'styling' | 'subgraph' | 'subgraphName' | 'end')
    | ('id' | 'class' | 'and' | 'label' | 'properties' | 'property' | 'edgeId' | 'arrow' | 'innerLabel');
  readonly from: number;
  readonly to: number;
}

/** A position in a diagram's text. The patterns that it takes must be sticky, or for `find`, global. */
export class Cursor {
  readonly text: string;
  at = 0;
  readonly #pieces: Piece[] | undefined;

  constructor(text: string, pieces?: Piece[]) {
    this.text = text;
    this.#pieces = pieces;
  }

  /** Says what has just been read. */
  note(kind: Piece['kind'], from: number, to = this.at): void {
    this.#pieces?.push({ kind, from, to });
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at += match[0].length;
    return match;
  }

  takeText(text: string): boolean {
    if (!this.text.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** The index of the next match, or the end of the text. */
  find(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }

  /** Stays on the line. */
  skipSpaces(): void {
    this.take(/[^\S\r\n]*/y);
  }

  skipLine(): void {
    this.at = this.find(/[\r\n]/g);
  }

  /** Passes white space, comments and directives. */
  skipBlanks(): void {
    for (this.take(/\s*/y); this.sees(/%%/y); this.take(/\s*/y)) {
      const from = this.at;
      if (this.sees(/%%\{\s*['"]?\w+['"]?\s*[:}]/y)) this.skipPast('}%%', 'the directive');
      else this.skipLine();
      this.note('comment', from);
    }
  }

  /** Without the closing text, the rest of the diagram is given up. */
  skipPast(closing: string, what: string): void {
    const start = this.at;
    const end = this.text.indexOf(closing, start);
    this.at = end < 0 ? this.text.length : end + closing.length;
    if (end < 0) this.fail(`${what} has no closing ${closing}`, start);
  }

  fail(message: string, at = this.at): never {
    throw new TextFault(at, message);
  }

  expected(wanted: string, hint = ''): never {
    const rest = this.text.slice(this.at, this.at + 30).split(/[\r\n]/)[0];
    const code = rest.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const found = /^\p{C}/u.test(rest) ? `the invisible character U+${code}` : quote(rest);
    return this.fail(`expected ${wanted}, but found ${rest === '' ? 'the end of the line' : found}${hint}`);
  }
}
