import { checkShape, tooManyNodes } from './check/check-shape.ts';
import type { CheckOptions } from './check/index.ts';
import { resolveLimits } from './limits.ts';
import type { FlowChart } from './model.ts';
import { deepFreeze } from './plain-data.ts';
import { type DataPlace, describeProblem, toProblem } from './problem.ts';
import { FLOW_VERSION } from './schema.ts';
import { decodeText } from './text/decode.ts';
import { readJson } from './text/json.ts';
import { type Position, SourceError } from './text/source-error.ts';

export interface ParseOptions extends CheckOptions {
  /** The name of a chart that gives none. Defaults to the file's, without folders and extension. */
  readonly name?: string;
  /** The name to show in messages. */
  readonly file?: string;
}

/** A chart that has been read, with a way from its problems back to the text. */
export interface FlowDocument {
  readonly chart: FlowChart;
  locate(problem: DataPlace): Position;
}

/**
 * Reads a chart from JSON text or a file's bytes, and freezes it. Faults of syntax and shape throw a SourceError with
 * their lines and columns; the rest are for `checkFlow`.
 */
export function parseFlow(text: string | Uint8Array, options?: ParseOptions): FlowChart {
  return readFlow(text, options).chart;
}

/** `parseFlow` for tools that go on to show problems in the text. */
export function readFlow(source: string | Uint8Array, options: ParseOptions = {}): FlowDocument {
  const limits = resolveLimits(options.limits);
  const text = typeof source === 'string' ? source : decodeText(source, options);
  const cap = { key: 'nodes', entries: limits.chartNodes, message: tooManyNodes(limits) };
  const { value, locate } = readJson(text, { ...options, cap });
  const { faults } = checkShape(value, limits);
  if (faults.length > 0) {
    const located = faults.map((fault) => ({ ...locate(fault), message: describeProblem(toProblem(fault)) }));
    throw new SourceError(
      options.file,
      located.sort((a, b) => a.line - b.line || a.column - b.column),
    );
  }
  const chart = value as unknown as FlowChart;
  const name = chart.name ?? options.name ?? nameAfter(options.file);
  return { chart: deepFreeze({ flow: FLOW_VERSION, ...(name === undefined ? {} : { name }), ...chart }), locate };
}

function nameAfter(file: string | undefined): string | undefined {
  return (
    file
      ?.split(/[\\/]/)
      .at(-1)
      ?.replace(/(\.flow)?\.[^.]*$/i, '') || undefined
  );
}
