import { type Limits, resolveLimits } from '../../../flows/limits.ts';
import type { Piece } from '../../../flows/mermaid/read/cursor.ts';
import type { Diagram } from '../../../flows/mermaid/read/diagram.ts';
import { diagramsIn } from '../../../flows/mermaid/read/diagrams.ts';
import { FaultList, StopReading } from '../../../flows/mermaid/read/faults.ts';
import { readDiagram } from '../../../flows/mermaid/read/statements.ts';
import { decodeText } from '../../../flows/text/decode.ts';
import { rangesIn } from '../../../flows/text/source-error.ts';
import type { Fault } from '../../cli/faults.ts';
import { graphSlips } from './graph.ts';
import { pieceSlips } from './pieces.ts';
import type { Slip } from './rule.ts';
import { drawnLength, MOST_CHARACTERS, wholeTextSlips } from './whole-text.ts';

// Our reader is more lenient than Mermaid. These rules describe Mermaid 11, and test/browser/ holds them against it.

/** Mermaid's `maxEdges`, which a diagram cannot raise. */
const MOST_EDGES = 500;
const SPLIT = 'move a part into a sub-chart';

/** A warning for each place in a file of charts where Mermaid would fail, or draw something other than what runs. */
export function mermaidWarnings(file: string, bytes: Uint8Array, limits: Partial<Limits>): Fault[] {
  const text = decodeText(bytes, { file, limits }).replace(/^\ufeff/, '');
  const diagrams = diagramsIn(text, file);
  const rangeOf = rangesIn(text);
  return (diagrams?.fences ?? []).flatMap((fence) => {
    // A fence's text starts with the end of the line that opens it.
    const skipped = diagrams?.isMarkdown ? (/^\r?\n?/.exec(fence.text)?.[0].length ?? 0) : 0;
    return mermaidSlips(fence.text.slice(skipped), limits).map(({ at, message }): Fault => {
      return { file, ...rangeOf(fence.start + skipped + at), severity: 'warning', code: 'mermaid-differs', message };
    });
  });
}

/** The same for one diagram. One with errors of syntax has none: those come first. */
export function mermaidSlips(text: string, limits: Partial<Limits> = {}): Slip[] {
  const noted: Piece[] = [];
  const faults = new FaultList();
  let diagram: Diagram;
  try {
    ({ diagram } = readDiagram(text, faults, resolveLimits(limits), noted));
  } catch (error) {
    if (error instanceof StopReading) return [];
    throw error;
  }
  if (faults.found.length > 0) return [];
  const { drawnEdges } = diagram;
  const length = drawnLength(text);
  if (drawnEdges.length > MOST_EDGES) {
    const message = `Mermaid draws nothing past ${MOST_EDGES} edges, and the chart has ${drawnEdges.length}: ${SPLIT}`;
    return [{ at: drawnEdges[MOST_EDGES], message }];
  }
  if (length > MOST_CHARACTERS) {
    return [
      {
        at: 0,
        message: `Mermaid draws nothing past ${MOST_CHARACTERS} characters, and the chart has ${length}: ${SPLIT}`,
      },
    ];
  }
  // The reader looks past comments for an arrow, and so may pass them twice.
  const pieces = [...new Map(noted.map((piece) => [`${piece.kind} ${piece.from}`, piece])).values()];
  const edgesBefore = (at: number): number => drawnEdges.filter((edge) => edge < at).length;
  return [
    ...wholeTextSlips(text, pieces),
    ...pieceSlips(text, pieces, diagram, edgesBefore),
    ...graphSlips(text, pieces, diagram),
  ];
}
