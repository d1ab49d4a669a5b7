import { type CheckOptions, FlowError, parseFlow, SourceError, toMermaid } from '../../../flows/index.ts';
import type { OutputKind } from '../overwrite.ts';

const PICTURE = /^<svg xmlns="[^"]*" class="flow-chart" role="img" /;
const SECTION = /## .*\n\n```mermaid\n((?:flowchart TD\n)(?: {2}.*\n)+)```\n(?:\n|$)/g;

/** Drawings carry no mark. Mermaid counts as one if drawing its chart gives the very same text. */
export function drawingKind(format: string, definitions: CheckOptions): OutputKind {
  if (format === 'svg') return { noun: 'picture of a chart', flag: '--out', wrote: (read) => PICTURE.test(read()) };
  // Custom kinds have their arguments by name if the scripts were not at hand.
  const isDrawn = (text: string) => [definitions, {}].some((options) => drawsAsItself(text, options));
  return {
    noun: 'drawing',
    flag: '--out',
    wrote(read) {
      // Git may have changed the line ends.
      const text = read().replaceAll('\r\n', '\n');
      return isDrawn(text) || text.replace(SECTION, (section, chart) => (isDrawn(chart) ? '' : section)) === '';
    },
  };
}

function drawsAsItself(text: string, options: CheckOptions): boolean {
  // Every chart that the command draws has a name.
  if (!text.startsWith('flowchart TD\n  %% name: ')) return false;
  try {
    return toMermaid(parseFlow(text, options), options) === text;
  } catch (error) {
    if (error instanceof SourceError || error instanceof FlowError) return false;
    throw error;
  }
}
