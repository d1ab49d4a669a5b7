import jsep from 'jsep';
import type { Syntax, SyntaxOf } from './syntax.ts';

/** The part of jsep's parser class that is used here. Its own typings leave the class out. */
declare class JsepParser {
  constructor(source: string);
  readonly expr: string;
  index: number;
  get char(): string;
  throwError(message: string): never;
  runHook(name: string, node?: Syntax): Syntax | undefined;
  searchHook(name: string): Syntax | undefined;
  gobbleSpaces(): void;
  gobbleExpression(): Syntax;
  gobbleBinaryExpression(): Syntax | false;
  gobbleBinaryOp(): string | false;
  gobbleToken(): Syntax | false;
  gobbleTokenProperty(head: Syntax): Syntax;
  gobbleIdentifier(): SyntaxOf<'Identifier'>;
  gobbleStringLiteral(): Syntax;
  gobbleGroup(): Syntax;
  gobbleArray(): Syntax;
}

/** jsep without its hooks. They are global, so a plugin that the game registers would change our language. */
export class JsepBase extends (jsep as unknown as { Jsep: typeof JsepParser }).Jsep {
  override runHook(_name: string, node?: Syntax): Syntax | undefined {
    return node;
  }

  override searchHook(): undefined {
    return undefined;
  }
}
