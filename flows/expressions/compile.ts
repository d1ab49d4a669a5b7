import { describeValue, shorten } from '../plain-data.ts';
import { type Fail, failAt } from './expression-error.ts';
import { FUNCTIONS, INCLUDES } from './functions.ts';
import { compileBinary, compileUnary, compileWithNumber } from './operators.ts';
import { harmless, joined, plainView, readField, readKey, toKey, toText } from './read.ts';
import type { Evaluate, ObjectView } from './scope.ts';
import { literalKey, offsetOf, rootOf, type Syntax, type SyntaxOf } from './syntax.ts';

/** Turns a tree that passed inspection into closures. `source` is its text, for messages. */
export function compileSyntax(syntax: Syntax, source: string): Evaluate {
  const compile = (child: Syntax) => compileSyntax(child, source);
  switch (syntax.type) {
    case 'Literal': {
      const { value } = syntax;
      return () => value;
    }
    case 'Identifier':
      return compileRoot(syntax.name);
    case 'Chain':
      return compileChain(syntax, source);
    case 'Call': {
      const callee = syntax.isMethod ? INCLUDES : (syntax.own ?? FUNCTIONS[syntax.name]);
      const items = syntax.items.map((item) => (callee.byReference ? compileReference : compileSyntax)(item, source));
      return callee.compile(items, failAs(syntax.name, syntax, source));
    }
    case 'Spread':
      return compile(syntax.list);
    case 'ArrayExpression': {
      const items = syntax.elements.map(compile);
      if (!syntax.elements.some(({ type }) => type === 'Spread')) return (scope) => items.map((item) => item(scope));
      return compileSpreading(syntax.elements, items, source);
    }
    case 'Object':
      return compileObject(
        syntax.keys.map((key) => compileKey(key, source)),
        syntax.values.map(compile),
      );
    case 'Template': {
      const parts = syntax.parts.map(compile);
      const fail = failAt(source, offsetOf(syntax));
      return (scope) =>
        parts.reduce((text, part) => joined(text, toText(part(scope), scope.worldView, fail), fail), '');
    }
    case 'UnaryExpression':
      return compileUnary(syntax.operator, compile(syntax.argument), failAs(syntax.operator, syntax, source));
    case 'BinaryExpression':
      return compileOperation(syntax, source);
    case 'Conditional': {
      const [test, yes, no] = [syntax.test, syntax.yes, syntax.no].map(compile);
      return (scope) => (test(scope) ? yes(scope) : no(scope));
    }
  }
}

/** A list that doubles itself at each step would soon use up the memory. */
const LONGEST_LIST = 1_000_000;

function compileSpreading(elements: readonly Syntax[], items: readonly Evaluate[], source: string): Evaluate {
  return (scope) => {
    const list: unknown[] = [];
    for (const [index, element] of elements.entries()) {
      const value = items[index](scope);
      const added = element.type === 'Spread' ? value : [value];
      const fail = (reason: string) => failAt(source, offsetOf(element))(reason);
      if (!(Array.isArray(added) || added instanceof Set)) return fail(`expected a list, not ${describeValue(value)}`);
      for (const each of added)
        if (list.push(each) > LONGEST_LIST) fail(`a list can have at most ${LONGEST_LIST} items`);
    }
    return list;
  };
}

/** As `compileSyntax`, but `self` and `objects.NAME` give the object itself, or null, and not a copy. */
export function compileReference(syntax: Syntax, source: string): Evaluate {
  if (syntax.type === 'Conditional') {
    const test = compileSyntax(syntax.test, source);
    const [yes, no] = [syntax.yes, syntax.no].map((each) => compileReference(each, source));
    return (scope) => (test(scope) ? yes(scope) : no(scope));
  }
  if (!isObjectName(syntax)) return compileSyntax(syntax, source);
  const view = compileIdentity(syntax, source) as Evaluate<ObjectView | undefined>;
  return (scope) => view(scope)?.object ?? null;
}

/** A key that is never a forbidden one. */
export function compileKey(key: Syntax, source: string): Evaluate<string | number> {
  if (key.type === 'Literal' && literalKey(key) !== undefined) {
    const value = key.value as string | number;
    return () => value;
  }
  const evaluate = compileSyntax(key, source);
  const fail = failAt(source, offsetOf(key));
  return (scope) => toKey(evaluate(scope), fail);
}

export function compileObject(keys: Evaluate<string | number>[], values: Evaluate[]): Evaluate {
  return (scope) => {
    const result: Record<string, unknown> = {};
    for (let i = 0; i < keys.length; i++) result[keys[i](scope)] = values[i](scope);
    return result;
  };
}

function failAs(subject: string, syntax: Syntax, source: string): Fail {
  const fail = failAt(source, offsetOf(syntax));
  return (reason) => fail(`${subject} ${reason}`);
}

function compileRoot(name: string): Evaluate {
  switch (name) {
    case 'vars':
      // A copy, because the variables themselves change in place.
      return (scope) => ({ ...scope.vars });
    case 'event':
      return (scope) => harmless(scope.event);
    case 'self':
      return (scope) => plainView(scope.selfView);
    case 'world':
      return (scope) => scope.worldView.state;
    case 'time':
      return (scope) => scope.worldView.time;
    default:
      return () => Math.PI;
  }
}

function compileOperation(syntax: SyntaxOf<'BinaryExpression'>, source: string): Evaluate {
  const { operator, left, right } = syntax;
  const fail = failAs(operator, syntax, source);
  if (/^[=!]=/.test(operator) && (isObjectName(left) || isObjectName(right))) {
    return compileBinary(operator, compileIdentity(left, source), compileIdentity(right, source), fail);
  }
  const first = compileSyntax(left, source);
  const isNumber = right.type === 'Literal' && typeof right.value === 'number';
  const special = isNumber ? compileWithNumber(operator, first, right.value as number, fail) : undefined;
  return special ?? compileBinary(operator, first, compileSyntax(right, source), fail);
}

/** True for `self` and `objects.NAME`, with nothing after them. */
function isObjectName(syntax: Syntax): boolean {
  if (syntax.type === 'Chain') return rootOf(syntax) === 'objects' && syntax.steps.length === 1;
  return rootOf(syntax) === 'self';
}

/** One side of `event.otherObject == objects.player`, where the objects are compared and not copies of them. */
function compileIdentity(syntax: Syntax, source: string): Evaluate {
  if (isObjectName(syntax)) return syntax.type === 'Chain' ? compileLookUp(syntax, source) : (scope) => scope.selfView;
  const evaluate = compileSyntax(syntax, source);
  return (scope) => {
    const value = evaluate(scope);
    return (typeof value === 'object' && value !== null && scope.worldView.viewOf(value)) || value;
  };
}

function compileLookUp(chain: SyntaxOf<'Chain'>, source: string): Evaluate<ObjectView | undefined> {
  const name = compileKey(chain.steps[0].key, source);
  return (scope) => scope.worldView.findView(String(name(scope)));
}

function compileChain(chain: SyntaxOf<'Chain'>, source: string): Evaluate {
  let [evaluate, index] = compileChainStart(chain, source);
  for (; index < chain.steps.length; index++) {
    const holderOf = evaluate;
    const missing = compileMissing(chain, index, source);
    const name = literalKey(chain.steps[index].key);
    const key = compileKey(chain.steps[index].key, source);
    evaluate = (scope) => {
      const holder = holderOf(scope);
      if (holder === undefined || holder === null) return missing(holder);
      return readKey(holder, name ?? key(scope), scope.worldView);
    };
  }
  return evaluate;
}

/** The head with the steps that need no general read, and how many those are. */
function compileChainStart(chain: SyntaxOf<'Chain'>, source: string): [Evaluate, number] {
  const root = rootOf(chain);
  const name = literalKey(chain.steps[0].key);
  if (root === 'vars') {
    if (name === undefined || name in Object.prototype) return [(scope) => scope.vars, 0];
    return [(scope) => harmless(scope.vars[name]), 1];
  }
  if (root === 'self' && name !== undefined) return [(scope) => readField(scope.selfView, name), 1];
  if (root !== 'objects') return [compileSyntax(chain.head, source), 0];

  const find = compileLookUp(chain, source);
  const field = literalKey(chain.steps[1]?.key);
  const missing = field === undefined ? () => undefined : compileMissing(chain, 1, source);
  const evaluate: Evaluate = (scope) => {
    const view = find(scope);
    if (view === undefined) return field === 'exists' ? false : missing(view);
    return field === undefined ? plainView(view) : readField(view, field);
  };
  return [evaluate, field === undefined ? 1 : 2];
}

/** What a step does when there is nothing to read from. One `?.` covers the rest of its chain. */
function compileMissing(chain: SyntaxOf<'Chain'>, index: number, source: string): (holder: unknown) => undefined {
  if (chain.steps.slice(0, index + 1).some((step) => step.optional)) return () => undefined;
  const { key, start } = chain.steps[index];
  return (holder) => {
    const holderText = shorten(source.slice(offsetOf(chain), start).trim());
    const reason = `cannot read ${literalKey(key) ?? 'a key'}, because ${holderText} is ${holder}: use ?. if it may be missing`;
    return failAt(source, start)(reason);
  };
}
