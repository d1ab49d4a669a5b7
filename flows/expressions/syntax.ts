import type { ExpressionFunction } from './functions.ts';

/** One step of a chain such as `a.b[c]?.d`. A name after a dot is held as a string literal. */
export interface Step {
  readonly key: Syntax;
  readonly optional: boolean;
  /** Where its dot or bracket stands. */
  readonly start: number;
}

type Shape =
  | { type: 'Literal'; value: string | number | boolean | null | undefined }
  | { type: 'Identifier'; name: string }
  | { type: 'Chain'; head: Syntax; steps: Step[] }
  // Inspection sets `own` where the name means a game's own function.
  | { type: 'Call'; name: string; items: Syntax[]; own?: ExpressionFunction; isMethod?: true }
  | { type: 'Spread'; list: Syntax }
  | { type: 'ArrayExpression'; elements: Syntax[] }
  | { type: 'Object'; keys: Syntax[]; values: Syntax[] }
  | { type: 'Template'; parts: Syntax[] }
  | { type: 'UnaryExpression'; operator: string; argument: Syntax }
  | { type: 'BinaryExpression'; operator: string; left: Syntax; right: Syntax }
  | { type: 'Conditional'; test: Syntax; yes: Syntax; no: Syntax };

/** A parsed expression. The names that end in `Expression` are jsep's, which gives operators no `start`. */
export type Syntax = Shape & { start?: number };

export type SyntaxOf<Type extends Syntax['type']> = Extract<Syntax, { type: Type }>;

export function childrenOf(syntax: Syntax): readonly Syntax[] {
  switch (syntax.type) {
    case 'Literal':
    case 'Identifier':
      return [];
    case 'Chain':
      return [syntax.head, ...syntax.steps.map((step) => step.key)];
    case 'Call':
      return syntax.items;
    case 'Spread':
      return [syntax.list];
    case 'ArrayExpression':
      return syntax.elements;
    case 'Object':
      return [...syntax.keys, ...syntax.values];
    case 'Template':
      return syntax.parts;
    case 'UnaryExpression':
      return [syntax.argument];
    case 'BinaryExpression':
      return [syntax.left, syntax.right];
    case 'Conditional':
      return [syntax.test, syntax.yes, syntax.no];
  }
}

export function offsetOf(syntax: Syntax): number {
  let first = syntax;
  while (first.type === 'BinaryExpression') first = first.left;
  return first.start ?? 0;
}

/** A key's text, where it is known before the game runs. */
export function literalKey(key: Syntax | undefined): string | undefined {
  if (key?.type !== 'Literal') return undefined;
  return typeof key.value === 'string' || typeof key.value === 'number' ? interned(key.value) : undefined;
}

/** The engine's own copy of a name. A piece cut from a longer text would be looked up anew at each use as a key. */
function interned(name: string | number): string {
  return Object.keys({ [name]: true })[0];
}

/** The name with which an identifier or a chain begins. */
export function rootOf(syntax: Syntax): string | undefined {
  const head = syntax.type === 'Chain' ? syntax.head : syntax;
  return head.type === 'Identifier' ? head.name : undefined;
}

/** The names that an expression can read. */
export const ROOTS = ['vars', 'event', 'self', 'world', 'objects', 'time', 'PI'];
