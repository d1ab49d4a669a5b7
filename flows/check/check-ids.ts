import { shorten } from '../plain-data.ts';
import type { CheckContext } from './context.ts';

/** Mermaid finds its keywords at the start of `end-game` too, though not of `endGame` or `end_game`. */
const RESERVED =
  /^(?:(?:end|graph|flowchart|subgraph|style|linkStyle|classDef|class|interpolate|_self|_blank|_parent|_top)\b|(?:call|click|href)$)/;

/** Checks the ids of nodes and groups, and the start. */
export function checkIds(context: CheckContext): void {
  for (const section of ['nodes', 'groups'] as const) {
    for (const id of context[section].keys()) {
      const fault = idFault(id);
      if (fault !== undefined) context.error({ path: [section, id], atKey: true }, fault);
    }
  }
  const { start } = context.chart;
  if (start === undefined) checkImpliedStart(context);
  else if (!context.nodes.has(start))
    context.error({ path: ['start'] }, `start names ${describeMissingNode(context, start)}`);
}

/** The end of a sentence about an id that should be a node's. */
export function describeMissingNode(context: CheckContext, id: string): string {
  if (context.groups.has(id)) return `the group ${shorten(id)}: name one of its nodes`;
  return `the unknown node ${shorten(id) || '""'}${context.suggest(id, context.nodes.keys())}`;
}

function idFault(id: string): string | undefined {
  if (id.trim() === '') return 'an id must not be blank';
  if (id === 'anywhere') return "the id anywhere is reserved for a chart's own event edges: choose another";
  const word = RESERVED.exec(id)?.[0];
  return word && `${word} is reserved by Mermaid: choose another id, such as ${word}Node`;
}

/** JavaScript lists keys that are whole numbers first, whatever the order in which they were written. */
function checkImpliedStart(context: CheckContext): void {
  const ids = [...context.nodes.keys()];
  const isWhole = (id: string) => /^(0|[1-9]\d*)$/.test(id);
  if (!isWhole(ids[0]) || ids.every(isWhole)) return;
  const message = 'the chart starts here, because ids that are numbers come first: set "start"';
  context.warn({ path: ['nodes', ids[0]], atKey: true }, message);
}
