import { shorten } from '../plain-data.ts';
import { pastedIn, withoutInvisibles } from '../text/pasted.ts';
import type { CheckContext } from './context.ts';

/** Mermaid finds its keywords at the start of `end-game` too, though not of `endGame` or `end_game`. */
const KEYWORD =
  /(?:end|graph|flowchart|swimlane-beta|subgraph|style|linkStyle|classDef|class|interpolate|_self|_blank|_parent|_top)\b|(?:call|click|href)$|acc(?:Title|Descr)(?=:|$)/y;

/** Mermaid cuts an id into pieces, and looks for a keyword at the start of each: `2end` has two, `a2end` one. */
const PIECE = /\d+|[#&*:]|v\b|default\b|[\w!#$%&'*+.`?\\/-]+|./y;

/** Ranges of letters that Unicode gained after Mermaid's table of them was made. */
const NEWER_LETTERS =
  '\u037f\u0528-\u052f\u0560\u0588\u05ef\u0860-\u088f\u08a1\u08ad-\u08c9\u0978\u0980\u09fc\u0af9\u0c34' +
  '\u0c5a-\u0c5d\u0c80\u0cdc-\u0cdd\u0d04\u0d54-\u0d5f\u0e86\u0e89\u0e8c\u0e8e-\u0e93\u0e98\u0ea0' +
  '\u0ea8-\u0ea9\u0eac\u13f5-\u13fd\u16f1-\u16f8\u170d\u171f\u1878\u191d-\u191e\u19b0-\u19c0\u19c8-\u19c9' +
  '\u1b4c\u1c80-\u1cbf\u1cf2-\u1cf3\u1cfa\u2c2f\u2c5f\u312e-\u312f\u31bb-\u31bf\u4db6-\u4dbf\u9fcd-\u9fff' +
  '\ua698-\ua69d\ua78f\ua794-\ua79f\ua7ab-\ua7f7\ua8fd-\ua8fe\ua9e0-\ua9fe\uaa7e-\uaa7f\uab30-\uabbf';

/** Characters that Mermaid does not take in an id, and runs of them that it takes for a link, a class or a comment. */
const UNDRAWABLE = new RegExp(
  `[^\\w\\p{L}!#$%&'*+.:?\\\\/-]|[${NEWER_LETTERS}\\u{10000}-\\u{10ffff}]|-[-.]|\\.-|::|:$|%%|^&`,
  'u',
);

/** Checks the ids of nodes and groups, and the start. */
export function checkIds(context: CheckContext): void {
  for (const section of ['nodes', 'groups'] as const) {
    for (const id of context[section].keys()) {
      const fault = idFault(id, section === 'groups');
      if (fault !== undefined) context.error('invalid-id', { path: [section, id], atKey: true }, fault);
    }
  }
  const { start } = context.chart;
  if (start === undefined) checkImpliedStart(context);
  else if (!context.nodes.has(start))
    context.error('unknown-node', { path: ['start'] }, `start names ${describeMissingNode(context, start)}`);
}

/** The end of a sentence about an id that should be a node's. */
export function describeMissingNode(context: CheckContext, id: string): string {
  if (context.groups.has(id)) return `the group ${shorten(id)}: name one of its nodes`;
  return `the unknown node ${shorten(id) || '""'}${context.suggest(id, context.nodes.keys())}`;
}

/** Why Mermaid cannot draw a node or a group with this id, if it cannot. */
export function idFault(id: string, isGroup: boolean): string | undefined {
  if (id.trim() === '') return 'an id must not be blank';
  if (id === 'anywhere') return "the id anywhere is reserved for a chart's own event edges: choose another";
  const pasted = pastedIn(id);
  if (pasted && withoutInvisibles(pasted.sign) === '') return pasted.message;
  const sign = UNDRAWABLE.exec(id)?.[0];
  if (sign !== undefined) {
    return `Mermaid cannot draw an id with ${JSON.stringify(sign)} in it: use letters, digits, _ and single hyphens`;
  }
  const word = keywordIn(id, isGroup);
  return word && `${word} is reserved by Mermaid: choose another id, such as ${word.replace('-', '_')}Node`;
}

function keywordIn(id: string, isGroup: boolean): string | undefined {
  for (let at = 0; at < id.length; at = PIECE.lastIndex) {
    KEYWORD.lastIndex = at;
    const word = KEYWORD.exec(id)?.[0];
    if (word !== undefined) return word;
    PIECE.lastIndex = at;
    // A node may be called `default`, but a subgraph may not.
    if (PIECE.exec(id)?.[0] === 'default' && isGroup) return 'default';
  }
  return undefined;
}

/** JavaScript lists keys that are whole numbers first, whatever the order in which they were written. */
function checkImpliedStart(context: CheckContext): void {
  const ids = [...context.nodes.keys()];
  const isWhole = (id: string) => /^(0|[1-9]\d*)$/.test(id);
  if (!isWhole(ids[0]) || ids.every(isWhole)) return;
  const message = 'the chart starts here, because ids that are numbers come first: set "start"';
  context.warn('implied-start', { path: ['nodes', ids[0]], atKey: true }, message);
}
