import type { Limits } from '../../limits.ts';
import { Cursor, type Piece } from './cursor.ts';
import { Diagram, type Mention } from './diagram.ts';
import { decodeLabel } from './entities.ts';
import { type FaultList, StopReading } from './faults.ts';
import { readHeader } from './header.ts';
import { readEnclosed, readQuoted } from './label-text.ts';
import { readArrow } from './links.ts';
import { readId, readLook } from './shapes.ts';

const STATEMENT_END = /[;\r\n]|%%|$/y;
/** The second half tells `style a fill:red` from an attempt to give a node the id `style`. */
const STYLING = /(?:style|classDef|class|linkStyle|click)[ \t]+(?![ \t&]|[-=]{2}|-\.)/y;

/** Reads a flowchart's syntax. `isWhole` is false if a statement was given up, so that parts may be missing. */
export function readDiagram(
  text: string,
  faults: FaultList,
  limits: Limits,
  pieces?: Piece[],
): { diagram: Diagram; isWhole: boolean } {
  const cursor = new Cursor(text, pieces);
  const diagram = new Diagram(faults, limits);
  const succeeds = (read: () => void) => faults.attempt(() => read() ?? true) === true;
  if (!succeeds(() => readHeader(cursor))) throw new StopReading();
  let isWhole = true;
  while (!cursor.isDone) {
    if (succeeds(() => readStatement(cursor, diagram))) continue;
    isWhole = false;
    cursor.skipLine();
  }
  for (const { at } of diagram.open.toReversed()) {
    faults.add(at, 'the subgraph is never closed: write end on a line after its last node');
    diagram.closeSubgraph();
  }
  return { diagram, isWhole };
}

function readStatement(cursor: Cursor, diagram: Diagram): void {
  cursor.skipBlanks();
  const start = cursor.at;
  if (cursor.isDone || cursor.take(/;+/y)) return;
  const ignored = skipIgnored(cursor);
  if (ignored) cursor.note(ignored, start);
  else if (cursor.take(/subgraph(?![^\s;])/y)) readSubgraphLine(cursor, diagram);
  else if (cursor.take(/end(?![^\s;])(?![ \t]*[-=&])/y)) {
    if (diagram.open.length === 0) cursor.fail('this end closes no subgraph: remove it', start);
    cursor.note('end', start);
    diagram.closeSubgraph();
  } else readChain(cursor, diagram);
}

/** Passes a statement that changes only the drawing. */
function skipIgnored(cursor: Cursor): Piece['kind'] | undefined {
  if (cursor.take(/direction[ \t]+(?:TB|TD|BT|RL|LR)\b/y)) return 'direction';
  if (cursor.take(/acc(?:Title|Descr)[ \t]*:[^\r\n]*/y)) return 'description';
  if (cursor.take(/accDescr\s*\{/y)) {
    cursor.skipPast('}', 'accDescr');
    return 'description';
  }
  if (!cursor.take(STYLING)) return undefined;
  do cursor.at = cursor.find(/[;"\r\n]/g);
  while (cursor.take(/"[^"\r\n]*"?/y));
  return 'styling';
}

function readSubgraphLine(cursor: Cursor, diagram: Diagram): void {
  const start = cursor.at;
  cursor.skipSpaces();
  const at = cursor.at;
  let id: string | undefined;
  let title: ReturnType<typeof readQuoted>;
  try {
    let name = readQuoted(cursor);
    if (name === undefined) {
      cursor.at = cursor.find(/[[\r\n]|%%|;(?<![#&]\w{1,8};)/g);
      name = decodeLabel(cursor.text, at, cursor.at);
    }
    cursor.note('subgraphName', start);
    if (/^\S+$/.test(name.text)) id = name.text;
    else if (name.text !== '') title = name;
    if (cursor.takeText('[')) title = readEnclosed(cursor, '[', [']']);
  } finally {
    // Even after a fault, so that its `end` is not reported too.
    diagram.openSubgraph(id, at, title);
  }
  cursor.note('subgraph', start);
  endStatement(cursor, 'the end of the line');
}

function readChain(cursor: Cursor, diagram: Diagram): void {
  let sources = readNodes(cursor, diagram);
  for (let arrow = readArrow(cursor); arrow; arrow = readArrow(cursor)) {
    if (cursor.isDone || cursor.sees(/end[ \t]*(?![^\r\n;])/y)) {
      const hint = cursor.isDone ? '' : ': end is reserved by Mermaid, so choose another id, such as endNode';
      cursor.fail(`the arrow leads to no node${hint}`, cursor.isDone ? arrow.at : cursor.at);
    }
    const targets = readNodes(cursor, diagram);
    diagram.connect(sources, arrow, targets);
    sources = targets;
  }
  endStatement(cursor, 'an arrow such as -->, or the end of the line');
}

function readNodes(cursor: Cursor, diagram: Diagram): Mention[] {
  const mentions: Mention[] = [];
  do {
    const at = cursor.at;
    const mention = { id: readId(cursor, 'a node, such as rest["wait(500)"]'), at };
    if (mentions.push(mention) > 1) diagram.countParts(1, at);
    diagram.mention(mention, readLook(cursor));
  } while (takeAnd(cursor));
  return mentions;
}

function takeAnd(cursor: Cursor): boolean {
  const and = cursor.take(/[ \t]*&[ \t]*/y);
  if (and) cursor.note('and', and.index);
  return and !== null;
}

function endStatement(cursor: Cursor, wanted: string): void {
  cursor.skipSpaces();
  if (cursor.sees(STATEMENT_END)) return;
  if (cursor.sees(/[[({]/y)) cursor.expected(wanted, ': a label follows its id with no space between');
  cursor.expected(wanted, cursor.sees(/[\p{L}\p{N}]/uy) ? ': an id is one word, and a label goes in ["..."]' : '');
}
