import { argumentFault } from '../nodes/argument-rules.ts';
import type { ArgumentSpec } from '../nodes/signature.ts';
import { forbiddenKeyMessage, isForbiddenKey, shorten } from '../plain-data.ts';
import type { ProblemCode } from '../problem-codes.ts';
import { didYouMean, hintAmong } from '../suggest.ts';
import { ExpressionError } from './expression-error.ts';
import { FUNCTIONS } from './functions.ts';
import { calleeOf, type Dialect } from './own-functions.ts';
import { parseExpression, tooDeep } from './parse.ts';
import { VIEW_FIELDS } from './read.ts';
import { childrenOf, literalKey, offsetOf, ROOTS, rootOf, type Step, type Syntax, type SyntaxOf } from './syntax.ts';

/** What to write for names and functions that other languages have. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(a?(sin|cos|tan)h?|exp|log(2|10)?)$/, 'work it out from sin, cos, atan2 and pow, or define a function'],
  [/^hypot$/, 'write distance(0, 0, x, y)'],
  [/^(len|length|size)$/, 'write list.length'],
];

/** A name that an expression uses, and where. */
export interface Mention {
  readonly name: string;
  readonly offset: number;
}

/** All that can be told of an expression without running it. */
export interface Inspection {
  /** Missing if the text does not parse. */
  syntax?: Syntax;
  readonly faults: {
    readonly reason: string;
    readonly offset: number;
    readonly unknownName?: string;
    readonly code?: ProblemCode;
  }[];
  /** Each `vars.NAME`. */
  readonly variables: Mention[];
  /** Each `objects.NAME`, and each literal argument of a function that names something. */
  readonly names: (Mention & { readonly what: NonNullable<ArgumentSpec['names']>; readonly kind?: string })[];
}

/** Inspects a string that starts with `=`. */
export function inspectExpression(source: string, limits: Dialect): Inspection {
  return inspect(source, 1, limits);
}

/** Inspects a key of a `set` node. */
export function inspectPlace(source: string, limits: Dialect): Inspection {
  const found = inspect(source, 0, limits);
  if (found.syntax === undefined || isPlace(found.syntax)) return found;
  const hint = found.syntax.type === 'Identifier' && !ROOTS.includes(source) ? `vars.${shorten(source)}` : 'vars.NAME';
  const reason = /^(self|objects\.\w+)\.(x|y|rotation|velocity.*)$/.test(source)
    ? 'this cannot be set: use a node such as setPosition, moveTo or rotateTo'
    : `this cannot be set: write ${hint}, self.state.NAME or world.NAME`;
  return { faults: [{ reason, offset: 0 }], variables: [], names: [] };
}

/** The tree of a faultless inspection. Otherwise throws its first error. */
export function syntaxOrThrow({ syntax, faults }: Inspection, source: string): Syntax {
  if (syntax !== undefined && faults.length === 0) return syntax;
  throw new ExpressionError(faults[0].reason, source, faults[0].offset);
}

function isPlace(syntax: Syntax): boolean {
  if (syntax.type !== 'Chain' || syntax.steps.some((step) => step.optional)) return false;
  const root = rootOf(syntax);
  const first = literalKey(syntax.steps[0].key);
  const state = syntax.steps.findIndex((step) => literalKey(step.key) === 'state');
  if (root === 'self' || root === 'objects' || root === 'event') {
    const way = syntax.steps.slice(root === 'objects' ? 1 : 0, state);
    const leadsToObject = root === 'event' || way.every((step) => literalKey(step.key) === 'parent');
    return state >= (root === 'objects' ? 1 : 0) && state < syntax.steps.length - 1 && leadsToObject;
  }
  return root === 'world' || (root === 'vars' && first !== undefined);
}

function inspect(source: string, from: number, dialect: Dialect): Inspection {
  const { nesting } = dialect;
  const found: Inspection = { faults: [], variables: [], names: [] };
  const visit = (syntax: Syntax, depth: number): void => {
    if (depth > nesting) throw new ExpressionError(tooDeep(nesting), source, offsetOf(syntax));
    inspectOne(syntax, found, dialect);
    const named = syntax.type === 'Chain' && syntax.head.type === 'Identifier' ? syntax.head : undefined;
    for (const child of childrenOf(syntax)) if (child !== named) visit(child, depth + 1);
  };
  try {
    const syntax = parseExpression(source, from, nesting);
    visit(syntax, 1);
    found.syntax = syntax;
  } catch (error) {
    if (error instanceof ExpressionError) found.faults.push({ reason: error.reason, offset: error.offset });
    // With the nesting limit raised far enough, the stack gives out first.
    else if (error instanceof RangeError) found.faults.push({ reason: 'the expression nests too deep', offset: 0 });
    else throw error;
  }
  return found;
}

function inspectOne(syntax: Syntax, found: Inspection, dialect: Dialect): void {
  if (syntax.type === 'Identifier') inspectRoot(syntax, [], found, dialect);
  else if (syntax.type === 'Call') inspectCall(syntax, found, dialect);
  else if (syntax.type === 'Object') for (const key of syntax.keys) inspectKey(key, found);
  else if (syntax.type === 'Chain') {
    if (syntax.head.type === 'Identifier') inspectRoot(syntax.head, syntax.steps, found, dialect);
    for (const step of syntax.steps) inspectKey(step.key, found);
  } else if (syntax.type === 'Literal' && typeof syntax.value === 'number' && !Number.isFinite(syntax.value)) {
    found.faults.push({ reason: 'this is not a finite number', offset: offsetOf(syntax) });
  }
}

function inspectKey(key: Syntax, found: Inspection): void {
  const name = literalKey(key);
  if (name && isForbiddenKey(name)) found.faults.push({ reason: forbiddenKeyMessage(name), offset: offsetOf(key) });
}

function inspectRoot(
  root: SyntaxOf<'Identifier'>,
  steps: readonly Step[],
  found: Inspection,
  { functions }: Dialect,
): void {
  const { name } = root;
  const fault = (reason: string) => found.faults.push({ reason, offset: offsetOf(root) });
  if (Object.hasOwn(FUNCTIONS, name) || functions?.has(name)) {
    const reason = `${name} is a function: call it, as in ${name}(...)`;
    found.faults.push({ reason, offset: offsetOf(root), unknownName: name });
  } else if (!ROOTS.includes(name)) {
    const reason = `unknown name ${shorten(name)}${hintForName(name)}`;
    found.faults.push({ reason, offset: offsetOf(root), unknownName: name });
  } else if (name === 'objects' && steps.length === 0) fault('objects needs a name, as in objects.player');

  const first = literalKey(steps[0]?.key);
  if ((name === 'vars' || name === 'objects') && first !== undefined && !isForbiddenKey(first)) {
    const mention = { name: first, offset: offsetOf(steps[0].key) };
    if (name === 'vars') found.variables.push(mention);
    else found.names.push({ ...mention, what: 'object' });
  }
  if (name === 'self') inspectField(steps[0], found);
  if (name === 'objects') inspectField(steps[1], found);
}

function hintForName(name: string): string {
  const word = shorten(name);
  if (name === 'Math') return ': write PI, floor(x) and the like without Math';
  if (VIEW_FIELDS.includes(name)) return `: write self.${word} for the object's, or vars.${word} for a variable`;
  if (/^[０-９]/.test(name)) return `: write the number in plain digits, as ${word.normalize('NFKC')}`;
  const near = didYouMean(name, [...ROOTS, 'true', 'false', 'null']);
  return near || `: write vars.${word} for a variable, or '${word}' for text`;
}

function inspectField(step: Step | undefined, found: Inspection): void {
  const field = literalKey(step?.key);
  if (step === undefined || field === undefined || VIEW_FIELDS.includes(field) || isForbiddenKey(field)) return;
  const reason = `an object has no ${shorten(field)}${hintAmong(field, VIEW_FIELDS)}`;
  found.faults.push({ reason, offset: offsetOf(step.key) });
}

function inspectCall(
  call: SyntaxOf<'Call'>,
  found: Inspection,
  { functions, ownNodes, called, mayAct }: Dialect,
): void {
  const { name, items } = call;
  if (call.isMethod) return;
  const fault = (reason: string) => found.faults.push({ reason, offset: offsetOf(call) });
  const own = functions?.get(name);
  called?.add(name);
  if (own) call.own = calleeOf(own);
  else if (!Object.hasOwn(FUNCTIONS, name)) {
    const advice = ownNodes?.has(name)
      ? 'it is a node, so give it a box of its own'
      : ADVICE.find(([names]) => names.test(name))?.[1];
    const reason = `unknown function ${shorten(name)}${advice ? `: ${advice}` : hintAmong(name, [...(functions?.keys() ?? []), ...Object.keys(FUNCTIONS)])}`;
    found.faults.push({ reason, offset: offsetOf(call), code: 'unknown-function' });
    return;
  }
  const { counts, usage, specs = [], acts } = call.own ?? FUNCTIONS[name];
  if (acts && ownNodes?.has(name)) fault(`${name} is a node of yours, so give it a box of its own`);
  else if (acts && !mayAct)
    fault(`${name} changes the scene: give it a box, or assign it, as in vars.shot = ${name}(...)`);
  for (const [index, [argument, spec]] of specs.entries()) {
    const item = items[index];
    const wrong = item?.type === 'Literal' && item.value !== undefined && argumentFault(spec, item.value);
    if (wrong) found.faults.push({ reason: `${name} argument ${argument} ${wrong}`, offset: offsetOf(item) });
    else if (spec.names && item?.type === 'Literal' && typeof item.value === 'string') {
      found.names.push({ what: spec.names, name: item.value, offset: offsetOf(item), kind: name });
    }
  }
  if (counts ? counts.includes(items.length) : items.length > 0) return;
  fault(`${name} cannot take ${items.length} argument${items.length === 1 ? '' : 's'}: write ${usage}`);
}
