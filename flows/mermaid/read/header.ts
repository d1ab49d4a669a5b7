import { didYouMean } from '../../suggest.ts';
import { Cursor } from './cursor.ts';
import { TextFault } from './faults.ts';

const FLOWCHART = /(?:flowchart-elk|flowchart|graph)(?![\w-])/y;
const OTHER_KINDS =
  /(?:\w+Diagram(?:-v2)?|\w+-beta|C4\w+|gantt|pie|journey|gitGraph|mindmap|timeline|quadrantChart|kanban|sankey|xychart|block|packet|architecture|treemap|zenuml|info)\b/y;

/** Passes the front matter, and returns it. */
export function skipFrontMatter(cursor: Cursor): string {
  if (!cursor.take(/\s*---[ \t]*(?=[\r\n])/y)) return '';
  const start = cursor.at;
  cursor.at = cursor.find(/[\r\n][ \t]*---[ \t]*(?![^\r\n])/g);
  const matter = cursor.text.slice(start, cursor.at);
  if (!cursor.take(/\s*---/y)) cursor.fail('the front matter has no closing ---', cursor.text.indexOf('---'));
  return matter;
}

/** Reads up to the first statement. */
export function readHeader(cursor: Cursor): void {
  skipFrontMatter(cursor);
  cursor.skipBlanks();
  const start = cursor.at;
  if (cursor.take(FLOWCHART)) {
    cursor.skipSpaces();
    cursor.take(/(?:TB|TD|BT|BR|RL|LR|v)\b|[<>^]/y);
    cursor.skipSpaces();
    cursor.note('header', start);
    if (!cursor.sees(/[;\r\n]|%%|$/y)) cursor.expected('a direction (TD, LR, BT or RL), then a new line');
    return;
  }
  const other = cursor.take(OTHER_KINDS)?.[0];
  if (other) cursor.fail(`a ${other} cannot run: a chart is a flowchart, which starts with "flowchart TD"`, start);
  const hint = didYouMean(cursor.take(/\w*/y)?.[0] ?? '', ['flowchart', 'graph']);
  cursor.at = start;
  cursor.expected('a chart, which starts with "flowchart TD" (Mermaid) or { (JSON)', hint);
}

/** True for a diagram that says that it is something else than a flowchart. */
export function isOtherDiagram(text: string): boolean {
  const cursor = new Cursor(text);
  try {
    skipFrontMatter(cursor);
    cursor.skipBlanks();
  } catch (error) {
    if (error instanceof TextFault) return false;
    throw error;
  }
  return cursor.sees(OTHER_KINDS);
}
