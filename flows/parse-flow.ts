import { checkShape, tooManyNodes } from './check/check-shape.ts';
import type { AdvisedOptions } from './check/context.ts';
import { type CheckOptions, checkFlow } from './check/index.ts';
import { resolveLimits } from './limits.ts';
import { chooseDiagram, diagramsIn } from './mermaid/read/diagrams.ts';
import { readMermaid } from './mermaid/read/index.ts';
import type { FlowChart } from './model.ts';
import { deepFreeze, isPlainObject } from './plain-data.ts';
import { type DataPlace, describeProblem } from './problem.ts';
import { FLOW_VERSION } from './schema.ts';
import { decodeText } from './text/decode.ts';
import { readJson } from './text/json.ts';
import type { Fence } from './text/markdown.ts';
import { rangesIn, SourceError, type SourceFault, type TextRange } from './text/source-error.ts';
import { assertFileSize } from './text/source-options.ts';

/** How `parseFlow` reads and names a chart. */
export interface ParseOptions extends CheckOptions {
  /**
   * The name of a chart that gives none. Defaults to the file's, without folders and extension.
   * In Markdown, it also says which of the charts to read.
   */
  readonly name?: string;
  /** The name to show in messages. */
  readonly file?: string;
}

export interface ReadOptions extends ParseOptions, AdvisedOptions {
  /** Gives a faulty chart as far as it can be read, to be checked and never run. Faults of syntax still throw. */
  readonly partial?: boolean;
}

/** A chart that has been read, with a way from its problems back to the text. */
export interface FlowDocument {
  readonly chart: FlowChart;
  /** Empty unless `partial` is set. These and the problems that `checkFlow` finds in `chart` are all that is wrong. */
  readonly faults: readonly SourceFault[];
  locate(problem: DataPlace): TextRange;
}

/** The text of a file, and what all its charts share. */
interface Source {
  readonly text: string;
  readonly options: ReadOptions;
  rangeOf(index: number): TextRange;
}

/**
 * Reads a chart from JSON, Mermaid or Markdown, as text or as a file's bytes, and freezes it. What cannot be made into
 * a chart throws a SourceError, with the line and column of every error. If it can, its other errors are for `checkFlow`.
 */
export function parseFlow(text: string | Uint8Array, options?: ParseOptions): FlowChart {
  return readFlow(text, { ...options, partial: false }).chart;
}

/** `parseFlow` for tools that go on to show problems in the text. */
export function readFlow(content: string | Uint8Array, options: ReadOptions = {}): FlowDocument {
  const source = openSource(content, options);
  const diagrams = diagramsIn(source.text, options.file);
  if (diagrams === undefined) return readJsonChart(source);
  return readMermaidChart(
    source,
    chooseDiagram(diagrams, { ...options, ...source, fileName: nameAfter(options.file) }),
  );
}

/** Every chart of a file: Markdown may hold several. It throws the errors of all of them together. */
export function readFlows(content: string | Uint8Array, options: ReadOptions = {}): FlowDocument[] {
  const source = openSource(content, options);
  const diagrams = diagramsIn(source.text, options.file);
  if (diagrams === undefined) return [readJsonChart(source)];
  const faults: SourceFault[] = [];
  const documents = diagrams.fences.flatMap((fence) => {
    try {
      return readMermaidChart(source, fence);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      for (const fault of error.faults) faults.push(fault);
      return [];
    }
  });
  if (faults.length === 0) return documents;
  // The charts that could be read are not returned, so their errors go with the rest.
  throw sortedError(options, faults.concat(documents.flatMap((document) => allErrors(document, options))));
}

function openSource(content: string | Uint8Array, options: ReadOptions): Source {
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    throw new TypeError("a chart is read from text or from a file's bytes; one that is data already needs no reading");
  }
  assertFileSize(content, options);
  const text = (typeof content === 'string' ? content : decodeText(content, options)).replace(/^\ufeff/, '');
  return { text, options, rangeOf: rangesIn(text) };
}

function readJsonChart({ text, options }: Source): FlowDocument {
  const limits = resolveLimits(options.limits);
  const cap = { key: 'nodes', entries: limits.chartNodes, message: tooManyNodes(limits) };
  const { value, locate } = readJson(text, { ...options, cap });
  const document = { chart: value as unknown as FlowChart, faults: [], locate };
  const { faults, usable } = checkShape(value, limits);
  if (faults.length > 0 && !(options.partial && usable && isPlainObject(value))) {
    throw sortedError(options, allErrors(document, options));
  }
  return { ...document, chart: finish(document.chart, options) };
}

function readMermaidChart({ options, rangeOf }: Source, { start, text }: Fence): FlowDocument {
  const reading = readMermaid(text, options);
  const faults = reading.faults.map(({ at, code, message }) => ({ ...rangeOf(start + at), code, message }));
  if (reading.chart === undefined) throw sortedError(options, faults);
  const document = {
    chart: finish(reading.chart, options, reading.title),
    faults,
    locate: (place: DataPlace) => rangeOf(start + reading.indexOf(place)),
  };
  if (faults.length > 0 && !options.partial) throw sortedError(options, allErrors(document, options));
  return document;
}

function finish(chart: FlowChart, options: ParseOptions, title?: string): FlowChart {
  const name = chart.name ?? options.name ?? nameAfter(options.file) ?? title;
  return deepFreeze({ flow: FLOW_VERSION, ...(name === undefined ? {} : { name }), ...chart });
}

function allErrors({ chart, faults, locate }: FlowDocument, options: CheckOptions): SourceFault[] {
  const errors = checkFlow(chart, options).filter(({ severity }) => severity === 'error');
  return faults.concat(
    errors.map((problem) => ({ ...locate(problem), code: problem.code, message: describeProblem(problem) })),
  );
}

function sortedError({ file }: ParseOptions, faults: SourceFault[]): SourceError {
  return new SourceError(
    file,
    faults.sort((a, b) => a.line - b.line || a.column - b.column),
  );
}

function nameAfter(file: string | undefined): string | undefined {
  return (
    file
      ?.split(/[\\/]/)
      .at(-1)
      ?.replace(/(\.flow)?\.[^.]*$/i, '') || undefined
  );
}
