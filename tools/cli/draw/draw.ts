import { Console } from 'node:console';
import { extname } from 'node:path';
import { type CheckOptions, toMermaid } from '../../../flows/index.ts';
import { mermaidSlips } from '../../analysis/mermaid/index.ts';
import { layOutChart } from '../../chart-picture/layout.ts';
import { ChartTooLarge } from '../../chart-picture/layout-cost.ts';
import type { ChartPicture } from '../../chart-picture/picture.ts';
import { toSvg } from '../../chart-picture/svg.ts';
import { faultLine, InputError, printable, UsageError } from '../faults.ts';
import { isAmong, writeOutput } from '../output.ts';
import { checkOutput } from '../overwrite.ts';
import type { ProjectOptions } from '../project/load-project.ts';
import { drawingKind } from './earlier-drawing.ts';
import { readSubjects, type Subject } from './subjects.ts';

export interface DrawOptions extends ProjectOptions {
  readonly format?: 'mermaid' | 'svg';
  readonly svg?: boolean;
  readonly out?: string;
  readonly name?: string;
}

const FORMAT_BY_EXTENSION: Readonly<Record<string, string>> = {
  '.svg': 'svg',
  '.mmd': 'mermaid',
  '.mermaid': 'mermaid',
  '.md': 'mermaid',
};

/** `flowstage draw`. Returns the exit code. */
export async function draw(file: string, options: DrawOptions): Promise<number> {
  // Standard output is the drawing's alone, whatever the scripts log.
  globalThis.console = new Console(process.stderr);
  const out = options.out === '-' ? undefined : options.out;
  const extension = extname(out ?? '').toLowerCase();
  const format = formatFor(options, extension);
  const { subjects, definitions, inputs, inGame } = await readSubjects(file, options);
  const whyInUse = (real: string) => (isAmong(real, inputs) ? 'the drawing is made from it' : inGame?.(real));
  if (out !== undefined) checkOutput(out, drawingKind(format, definitions), whyInUse);
  let text: string;
  if (format === 'svg') text = toSvg(subjects.map((subject) => pictureOf(subject, definitions)));
  else if (subjects.length === 1 && extension !== '.md') text = toMermaid(subjects[0].chart, definitions);
  else if (extension === '.mmd' || extension === '.mermaid') {
    const names = printable(subjects.map(({ chart }) => chart.name).join(', '));
    throw new UsageError(`a ${extension} file holds one chart: write a .md file, or give --name one of ${names}`);
  } else text = subjects.map((subject) => markdownOf(subject, definitions)).join('\n');
  if (format === 'mermaid') warnOfMermaid(subjects, definitions);
  if (out === undefined) process.stdout.write(text);
  else writeOutput(out, text);
  return 0;
}

/** Some charts are beyond Mermaid however they are written. */
function warnOfMermaid(subjects: readonly Subject[], definitions: CheckOptions): void {
  for (const { chart, locate } of subjects) {
    for (const { message } of mermaidSlips(toMermaid(chart, definitions), definitions.limits)) {
      console.error('%s', faultLine({ ...locate({ path: [] }), severity: 'warning', message }));
    }
  }
}

function formatFor({ format, svg, out }: DrawOptions, extension: string): string {
  if (svg && format === 'mermaid') throw new UsageError('--svg and --format mermaid ask for different things');
  if (out === '') throw new UsageError('--out needs the name of a file');
  const asked = svg ? 'svg' : format;
  const implied = FORMAT_BY_EXTENSION[extension];
  if (asked && implied && asked !== implied) throw new UsageError(`${out} is no name for the format ${asked}`);
  if (!asked && !implied && extension !== '') {
    throw new UsageError(`cannot draw to a ${extension} file: write .svg, .mmd or .md, or give --format`);
  }
  return asked ?? implied ?? 'mermaid';
}

function markdownOf({ chart }: Subject, definitions: CheckOptions): string {
  return `## ${printable(chart.name ?? '')}\n\n\`\`\`mermaid\n${toMermaid(chart, definitions)}\`\`\`\n`;
}

function pictureOf({ chart, locate }: Subject, definitions: CheckOptions): ChartPicture {
  try {
    return layOutChart(chart, definitions);
  } catch (error) {
    if (error instanceof ChartTooLarge) throw new InputError([{ ...locate({ path: [] }), message: error.message }]);
    throw error;
  }
}
