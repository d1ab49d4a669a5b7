import { type AdvisedOptions, KIND_ADVICE, kindsWith, unknownKind } from '../../check/context.ts';
import { ExpressionError } from '../../expressions/expression-error.ts';
import { resolveLimits } from '../../limits.ts';
import type { FlowNode, FlowStatement, Json } from '../../model.ts';
import { namesOf, type OwnNames } from '../../nodes/built-in.ts';
import type { NodeSignature } from '../../nodes/signature.ts';
import { shorten } from '../../plain-data.ts';
import { didYouMean } from '../../suggest.ts';
import { pastedIn } from '../../text/pasted.ts';
import { assignmentIn, readWrite } from './assignments.ts';
import { readArguments } from './call.ts';
import { Code, type Span } from './code.ts';
import { quote, TextFault } from './faults.ts';
import type { Shape } from './shapes.ts';
import type { Spot } from './spots.ts';
import { asLiteral, assertNewKey, tryParse, ValueReader } from './values.ts';

const CALL_HEAD = /^([\p{ID_Start}_$][\p{ID_Continue}$]{0,199}(?:[-/:][\p{ID_Continue}$]{1,99}){0,9})\s*(?=\(|;?$)/u;
/** Two words in a row, or a word that ends a sentence, before any sign that code would have. */
const PROSE = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}'’]{0,99}(?:[,:]?\s+[\p{L}\p{N}]|[?!.]+$)/u;

/** What labels are read against. */
export interface LabelGrammar {
  readonly kindAdvice?: string;
  readonly kinds: ReadonlyMap<string, NodeSignature>;
  readonly own: OwnNames;
  readonly functions: OwnNames;
  readonly nesting: number;
}

/** What a label means. Indexes are those of the label's text, and paths start at the node. */
export interface Label {
  /** Missing if there is an error. */
  readonly node?: Pick<FlowNode, 'do' | 'with' | 'first'>;
  readonly fault?: TextFault;
  readonly spots: readonly Spot[];
}

export function labelGrammar({ nodes = [], functions, limits, kindAdvice }: AdvisedOptions = {}): LabelGrammar {
  return {
    kindAdvice,
    kinds: kindsWith(nodes),
    own: namesOf(nodes),
    functions: namesOf(functions),
    nesting: resolveLimits(limits).nesting,
  };
}

/** Reads a node's label, whose entity codes have been decoded. What `checkFlow` can find is left to it. */
export function readLabel(text: string, shape: Shape, grammar: LabelGrammar): Label {
  try {
    if (shape === 'stadium') {
      const given: Record<string, Json> = text === '' || text === 'mark()' ? {} : { text: asLiteral(text) };
      return { node: shorthand('a caption', 'mark', given, grammar), spots: [] };
    }
    if (text.trim() === '') throw new TextFault(0, 'the label is blank: write a call, such as "wait(500)"');
    if (PROSE.test(text)) throw proseFault(text, shape);
    const values = new ValueReader(new Code(text, grammar.nesting));
    return { node: shape === 'diamond' ? readDiamond(values, grammar) : readBox(values, grammar), spots: values.spots };
  } catch (error) {
    if (error instanceof TextFault) return { fault: error, spots: [] };
    throw error;
  }
}

function readBox(values: ValueReader, grammar: LabelGrammar): Label['node'] {
  const { code } = values;
  const spans = statementSpans(code);
  if (spans.length > 0 && isStatement(code, spans[0]) && (spans.length > 1 || assignmentIn(code, spans[0]))) {
    return readStatements(values, spans, grammar);
  }
  const call = callIn(code);
  if (call) return readCall(values, call, grammar);
  const parsed = tryParse(code.text, code.nesting);
  if (!(parsed instanceof ExpressionError)) {
    throw new TextFault(
      0,
      `${quote(code.text)} is not a call or an assignment: a condition goes in a diamond, {"..."}`,
    );
  }
  const isCode = /^[\w.]+\(/.test(code.text) || pastedIn(code.text.charAt(parsed.offset)) !== undefined;
  throw isCode ? new TextFault(parsed.offset, parsed.reason) : proseFault(code.text, 'rectangle');
}

const isStatement = (code: Code, span: Span): boolean => Boolean(assignmentIn(code, span) ?? callIn(code, span));

/** A line goes on from the one before unless it is an assignment, or a call after a line that is complete. */
function statementSpans(code: Code): Span[] {
  const spans: Span[] = [];
  let mayContinue = false;
  const isComplete = (span: Span): boolean => {
    const assignment = assignmentIn(code, span);
    if (assignment === undefined) return code.slice(span).endsWith(')');
    return !assignment.operator.endsWith('=') || 'type' in tryParse(code.slice(assignment.value), code.nesting);
  };
  for (let from = 0; from < code.text.length; ) {
    const to = code.find([from, code.text.length], ';\n');
    const span = code.trim([from, to]);
    if (span[0] < span[1]) {
      const last = spans[spans.length - 1];
      if (!mayContinue || assignmentIn(code, span) || (callIn(code, span) && isComplete(last))) spans.push(span);
      else spans[spans.length - 1] = [last[0], span[1]];
      mayContinue = true;
    }
    if (code.text[to] === ';') mayContinue = false;
    from = to + 1;
  }
  return spans;
}

/** Assignments in a row make one `set`, until a place comes again. */
function readStatements(values: ValueReader, spans: readonly Span[], grammar: LabelGrammar): Label['node'] {
  const { code, spots } = values;
  const statements: { statement: FlowStatement; firstSpot: number; at: number }[] = [];
  let writes: Record<string, Json> | undefined;
  for (const span of spans) {
    const [firstSpot, at] = [spots.length, span[0]];
    const assignment = assignmentIn(code, span);
    if (assignment === undefined) {
      const call = callIn(code, span);
      if (!call)
        throw new TextFault(
          at,
          `expected a call, or an assignment such as vars.laps = 0, but found ${quote(code.slice(span))}`,
        );
      statements.push({ statement: readCall(values, call, grammar), firstSpot, at });
      writes = undefined;
      continue;
    }
    const place = code.slice(assignment.place);
    assertNewKey(place, false, at);
    if (writes === undefined || Object.hasOwn(writes, place)) {
      writes = {};
      statements.push({
        statement: { ...shorthand('an assignment', 'set', {}, grammar), with: writes },
        firstSpot,
        at,
      });
    }
    writes[place] = readWrite(values, assignment, place);
  }
  const last = statements.pop() as (typeof statements)[number];
  if (statements.length === 0) return last.statement;
  for (const [index, { firstSpot, at }] of statements.entries()) {
    const end = (statements[index + 1] ?? last).firstSpot;
    for (let i = firstSpot; i < end; i++) spots[i] = { ...spots[i], path: ['first', index, ...spots[i].path] };
    spots.push({ path: ['first', index], at });
  }
  spots.push({ path: ['do'], at: last.at });
  return { first: statements.map(({ statement }) => statement), ...last.statement };
}

function readDiamond(values: ValueReader, grammar: LabelGrammar): Label['node'] {
  const { code } = values;
  const call = callIn(code);
  const outcomes = call && grammar.kinds.get(call.name)?.outcomes;
  // Kinds that choose an edge may be drawn as diamonds.
  if (call && outcomes !== undefined && !isOwnFunction(call.name, grammar)) return readCall(values, call, grammar);
  return shorthand(
    'a condition in a diamond',
    'branch',
    { if: values.condition(code.trim([0, code.text.length]), ['with', 'if']) },
    grammar,
  );
}

/** A game's function wins over a built-in node, but for those that are always drawn as diamonds. */
function isOwnFunction(name: string, { own, functions }: LabelGrammar): boolean {
  return functions.has(name) && !own.has(name) && !['branch', 'switch', 'random'].includes(name);
}

/** Syntax that stands for a built-in kind must not come to mean a game's own. */
function shorthand(what: string, kind: string, given: Record<string, Json>, { own }: LabelGrammar): FlowStatement {
  if (!own.has(kind)) return nodeOf(kind, given);
  throw new TextFault(0, `${what} needs the built-in node ${kind}, which your own ${kind} replaces: rename yours`);
}

interface Call {
  readonly name: string;
  readonly at: number;
  readonly items: readonly Span[];
}

function callIn(code: Code, [at, to]: Span = [0, code.text.length]): Call | undefined {
  const head = CALL_HEAD.exec(code.slice([at, to]));
  if (head === null) return undefined;
  const rest = code.trim([at + head[0].length, to - (code.text[to - 1] === ';' ? 1 : 0)]);
  if (rest[0] === rest[1]) return { name: head[1], at, items: [] };
  return code.enclosure(rest) === '(' ? { name: head[1], at, items: code.items(rest) } : undefined;
}

function readCall(
  values: ValueReader,
  { name, at, items }: Call,
  { kinds, functions, kindAdvice = KIND_ADVICE }: LabelGrammar,
): FlowStatement {
  const given = readArguments(values, items, kinds.get(name));
  if (given !== undefined) return nodeOf(name, given);
  const advice = `${kindAdvice}, or take its arguments by name, as ${shorten(name)}({ x: 1 })`;
  const [code, message] = unknownKind(name, functions.has(name), didYouMean(name, kinds.keys()), advice);
  throw new TextFault(at, message, code);
}

function nodeOf(kind: string, given: Record<string, Json>): FlowStatement {
  return Object.keys(given).length === 0 ? { do: kind } : { do: kind, with: given };
}

function proseFault(text: string, shape: Shape): TextFault {
  const advice =
    shape === 'diamond'
      ? 'a diamond holds a condition, such as {"vars.laps >= 3"}'
      : `write a call such as ["wait(500)"], an assignment such as ["vars.laps += 1"], or for a caption, ([${quote(text)}])`;
  return new TextFault(0, `the label ${quote(text)} is prose, which cannot run: ${advice}`);
}
