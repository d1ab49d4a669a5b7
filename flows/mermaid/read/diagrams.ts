import type { CheckOptions } from '../../check/index.ts';
import { hintAmong } from '../../suggest.ts';
import { type Fence, mermaidFences } from '../../text/markdown.ts';
import { type Position, SourceError, TEXT_START } from '../../text/source-error.ts';
import { quote } from './faults.ts';
import { isOtherDiagram } from './header.ts';
import { namesOf } from './index.ts';

/** The Mermaid texts of one file. There is at least one. */
export interface Diagrams {
  readonly fences: readonly Fence[];
  readonly isMarkdown: boolean;
}

interface Choice extends CheckOptions {
  readonly name?: string;
  readonly file?: string;
  /** What a chart without a name is called after its file. */
  readonly fileName?: string;
  rangeOf(index: number): Position;
}

/** Tells the format from the text; undefined means JSON. The file's name only decides which error to report. */
export function diagramsIn(text: string, file: string | undefined): Diagrams | undefined {
  if (/^\s*(?:\{\s*["}/]|\/[/*]|$)/.test(text)) return undefined;
  const all = mermaidFences(text);
  const flowcharts = all.filter((fence) => !isOtherDiagram(fence.text));
  // With no flowchart, reading another kind of diagram says so by name.
  if (all.length > 0) return { fences: flowcharts.length > 0 ? flowcharts : [all[0]], isMarkdown: true };
  if (!/^\s*(?:flowchart|graph|%%)/.test(text)) {
    if (/\.(md|markdown)$/i.test(file ?? '') || /^\s*(?:#|```)/.test(text)) {
      const message = 'the Markdown has no chart: put one in a block that starts with ```mermaid';
      throw new SourceError(file, [{ ...TEXT_START, code: 'unknown-chart', message }]);
    }
    if (/^\s*(?:[{["\d]|null\b|true\b|false\b)/.test(text)) return undefined;
    if (/\.jsonc?$/i.test(file ?? '') && !/^\s*---/.test(text)) return undefined;
  }
  return { fences: [{ start: 0, text }], isMarkdown: false };
}

/** The diagram that `name` asks for, or the only one. */
export function chooseDiagram({ fences, isMarkdown }: Diagrams, choice: Choice): Fence {
  const { name, file, fileName, rangeOf } = choice;
  if (!isMarkdown || (fences.length === 1 && name === undefined)) return fences[0];
  const refuse = ({ start }: Fence, message: string): never => {
    const { line, column } = rangeOf(start);
    throw new SourceError(file, [
      { line, column: 1, endLine: line, endColumn: column, code: 'unknown-chart', message },
    ]);
  };
  const charts = fences.map((fence) => ({ fence, ...namesOf(fence.text, choice) }));
  const unnamed = charts.filter((chart) => chart.name === undefined);
  const names = charts.flatMap((chart) => chart.name ?? chart.title ?? []);
  if (name === undefined) {
    const advice = names.length > 0 ? hintAmong('', names) : ': give each a line such as %% name: guard';
    return refuse(fences[1], `the file has ${fences.length} charts, so one must be chosen by name${advice}`);
  }
  const found = [
    charts.filter((chart) => chart.name === name),
    unnamed.filter(({ title }) => title === name),
    fences.length === 1 || name === fileName ? unnamed : [],
  ].find((matches) => matches.length > 0);
  if (found === undefined) {
    const hint = hintAmong(name, names) || `: give one the line %% name: ${name}`;
    return refuse(fences[0], `the file has no chart named ${quote(name)}${hint}`);
  }
  if (found.length > 1) refuse(found[1].fence, `two charts are named ${quote(name)}: give each its own %% name:`);
  return found[0].fence;
}
