import { compileFunction, Script } from 'node:vm';

const NAME = 'source';

export interface SyntaxFault {
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** Each compiles, as sloppy code, and runs nothing. An expression starts on the second line of what is compiled. */
const COMPILERS = {
  script: (text: string) => new Script(text, { filename: NAME }),
  body: (text: string) => compileFunction(text, [], { filename: NAME }),
  expression: (text: string) => new Script(`(\n${text.replace(/[;\s]+$/, '')}\n)`, { filename: NAME, lineOffset: -1 }),
};

export type CodeKind = keyof typeof COMPILERS;

/** The first syntax error in some JavaScript. */
export function syntaxFault(text: string, kind: CodeKind): SyntaxFault | undefined {
  try {
    COMPILERS[kind](text);
    return undefined;
  } catch (error) {
    const { message, stack = '' } = error as Error;
    // Node tells the place only in the stack: the line's number, its text, and a caret under it.
    const [, number = '1', indent = ''] = /^source:(\d+)\n.*\n([ \t]*(?=\^))?/.exec(stack) ?? [];
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    const isPastEnd = Number(number) > lines.length;
    const line = Math.min(Number(number), lines.length);
    const column = 1 + (isPastEnd ? lines[line - 1].length : indent.length);
    const offset = lines.slice(0, line - 1).join('').length + column - 1;
    return { message: isPastEnd ? 'Unexpected end of input' : message, line, column, offset };
  }
}
