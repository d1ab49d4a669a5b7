import type { CheckOptions } from '../../check/index.ts';
import { resolveLimits } from '../../limits.ts';
import type { FlowChart } from '../../model.ts';
import type { DataPlace } from '../../problem.ts';
import { buildChart } from './chart.ts';
import { FaultList, StopReading, type TextFault } from './faults.ts';
import { labelGrammar } from './label.ts';
import { readSettings, type Settings } from './settings.ts';
import { SpotIndex } from './spots.ts';
import { readDiagram } from './statements.ts';

/** One diagram, read. Places are indexes into its text. */
export interface MermaidReading {
  /** Missing after an error of syntax. After any other, it has stand-ins for the nodes that could not be read. */
  readonly chart?: FlowChart;
  /** From the front matter. */
  readonly title?: string;
  readonly faults: readonly TextFault[];
  indexOf(place: DataPlace): number;
}

/** Reads a Mermaid flowchart. */
export function readMermaid(text: string, options: CheckOptions = {}): MermaidReading {
  const limits = resolveLimits(options.limits);
  const faults = new FaultList();
  const spots = new SpotIndex();
  const findings = { faults: faults.found, indexOf: (place: DataPlace) => spots.find(place) };
  try {
    const { diagram, isWhole } = readDiagram(text, faults, limits);
    const { name, title, vars, start } = readSettings(text, limits.nesting, faults, spots);
    const { first, ...parts } = buildChart(diagram, { faults, spots, limits, isWhole, grammar: labelGrammar(options) });
    if (!isWhole || (first === undefined && faults.found.length > 0)) return findings;
    if (first === undefined) return faults.stop(0, 'the chart has no nodes: add one, such as rest["wait(500)"]');
    const chart = {
      ...(name !== undefined && { name }),
      ...(vars.size > 0 && { vars: Object.fromEntries(vars) }),
      start: start ?? first,
      ...parts,
    };
    return { ...findings, chart, title };
  } catch (error) {
    if (error instanceof StopReading) return findings;
    throw error;
  }
}

/** What a diagram calls itself, whatever errors it has. */
export function namesOf(text: string, options: CheckOptions = {}): Pick<Settings, 'name' | 'title'> {
  try {
    return readSettings(text, resolveLimits(options.limits).nesting, new FaultList(), new SpotIndex());
  } catch (error) {
    if (error instanceof StopReading) return {};
    throw error;
  }
}
