import type { Piece } from '../../../flows/mermaid/read/cursor.ts';
import type { Diagram } from '../../../flows/mermaid/read/diagram.ts';
import { shorten } from '../../../flows/plain-data.ts';
import type { Slip } from './rule.ts';

/** What Mermaid reads rightly, and then cannot lay out. */
export function graphSlips(text: string, pieces: readonly Piece[], { vertices, edges, subgraphs }: Diagram): Slip[] {
  const slips: Slip[] = [];
  for (const { id = '', at } of [...vertices.values(), ...subgraphs]) {
    if (id in Object.prototype) slips.push({ at, message: `Mermaid cannot lay out the id ${id}: choose another` });
  }
  const looped = new Set<string>();
  for (const { from, to, arrow } of edges) {
    if (from.id !== to.id) continue;
    const message = `Mermaid draws only one edge from ${shorten(from.id)} to itself: lead the others back through a caption, such as again([Again])`;
    if (looped.has(from.id)) slips.push({ at: arrow.at, message });
    looped.add(from.id);
  }
  const open: (string | undefined)[] = [];
  let opened = 0;
  for (const { kind, from, to } of pieces) {
    if (kind === 'subgraph') open.push(subgraphs[opened++].id);
    else if (kind === 'end') open.pop();
    else if (
      kind === 'description' &&
      open.length > 0 &&
      vertices.has(
        text
          .slice(from, to)
          .replace(/^\w+\s*[:{]|\}$/g, '')
          .trim(),
      )
    ) {
      slips.push({ at: from, message: 'Mermaid takes this text for a node of the subgraph: move the line out of it' });
    } else if (kind === 'id' && open.includes(text.slice(from, to))) {
      const message = 'Mermaid cannot draw a subgraph that is named inside itself: move this line below its end';
      slips.push({ at: from, message });
    }
  }
  return slips;
}
