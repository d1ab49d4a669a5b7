import { type Limits, resolveLimits } from '../limits.ts';
import type { FlowChart } from '../model.ts';
import { describeValue, forbiddenKeyMessage, isContainer, isForbiddenKey, isPlainObject } from '../plain-data.ts';
import type { DataFault } from '../problem.ts';
import { chartSchema, FLOW_VERSION } from '../schema.ts';
import { shapeFaults } from '../shape.ts';

/** The levels above an argument's value: the chart, `nodes`, the node and `with`. */
const FRAME_DEPTH = 4;

export interface ShapeReport {
  readonly faults: DataFault[];
  /** The chart without its misshapen parts, so that the rest can be checked. Missing if nothing can. */
  readonly usable?: FlowChart;
}

/** Checks the version, the limits, that all is plain data, and the schema. */
export function checkShape(chart: unknown, limits: Limits): ShapeReport {
  if (!isPlainObject(chart)) return { faults: shapeFaults(chartSchema, chart) };
  if (typeof chart.flow === 'number' && chart.flow > FLOW_VERSION) {
    const message = `"flow": ${chart.flow} is a newer format than this Flowstage reads (${FLOW_VERSION}): update Flowstage`;
    return { faults: [{ path: ['flow'], code: 'newer-format', message }] };
  }
  const count = isPlainObject(chart.nodes) ? Object.keys(chart.nodes).length : undefined;
  if (count !== undefined && count > limits.chartNodes) {
    return { faults: [{ path: ['nodes'], atKey: true, code: 'over-limit', message: tooManyNodes(limits) }] };
  }
  if (isTooLarge(chart, limits, limits.nesting + FRAME_DEPTH)) {
    const message = `written out, the chart would have more than ${mostValues(limits)} values (limits.fileBytes)`;
    return { faults: [{ path: [], code: 'over-limit', message }] };
  }
  const dataFaults: DataFault[] = [];
  if (!checkData(chart, [], limits, dataFaults)) return { faults: dataFaults };

  const schemaFaults = shapeFaults(chartSchema, chart);
  const reported = new Set(schemaFaults.map(({ path }) => JSON.stringify(path)));
  const faults = schemaFaults.concat(dataFaults.filter(({ path }) => !reported.has(JSON.stringify(path))));
  if (count === 0) faults.push({ path: ['nodes'], message: 'the chart has no nodes: add one' });
  return count ? { faults, usable: withoutFaults(chart, faults) } : { faults };
}

export function tooManyNodes({ chartNodes }: Limits): string {
  return `the chart has more than ${chartNodes} nodes (limits.chartNodes): move some into sub-charts`;
}

const mostValues = (limits: Limits): number => Math.max(limits.fileBytes, resolveLimits().fileBytes);

/** Whether the chart, written out to so many levels, would have more values than a file can hold. */
export function isTooLarge(chart: unknown, limits: Limits, levels: number): boolean {
  return countValues(chart, new Map(), levels) > mostValues(limits);
}

/** Code can share one value so often that walking the chart would never end. Cycles and depth are left to `checkData`. */
function countValues(value: unknown, counts: Map<unknown, number>, levelsLeft: number): number {
  if (!isContainer(value) || levelsLeft < 0) return 1;
  let count = counts.get(value);
  if (count !== undefined) return count;
  count = 1;
  counts.set(value, count);
  for (const item of Object.values(value)) count += countValues(item, counts, levelsLeft - 1);
  counts.set(value, count);
  return count;
}

/** Returns false at once if the data nests too deep, as it does when it contains itself. */
function checkData(value: unknown, path: (string | number)[], limits: Limits, faults: DataFault[]): boolean {
  if (!isContainer(value)) {
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return true;
    if (value === undefined && typeof path.at(-1) === 'string') return true;
    faults.push({
      path: [...path],
      message: `"${path.at(-1)}" must be data that JSON can hold, not ${describeValue(value)}`,
    });
    return true;
  }
  if (path.length >= limits.nesting + FRAME_DEPTH) {
    const message = `a value nests more than ${limits.nesting} deep (limits.nesting), or contains itself`;
    faults.push({ path: path.slice(0, FRAME_DEPTH), code: 'over-limit', message });
    return false;
  }
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    path.push(key);
    if (isForbiddenKey(key)) faults.push({ path: [...path], atKey: true, message: forbiddenKeyMessage(String(key)) });
    if (!checkData((value as Record<string, unknown>)[key], path, limits, faults)) return false;
    path.pop();
  }
  return true;
}

/** Drops each field that holds an error. A node whose kind is lost gets the kind '', of which nothing more is said. */
function withoutFaults(chart: Record<string, unknown>, faults: readonly DataFault[]): FlowChart {
  if (faults.length === 0) return chart as unknown as FlowChart;
  const copyOf = (value: unknown): Record<string, unknown> =>
    Object.assign(Object.create(null), isPlainObject(value) ? value : {});
  const sections = { nodes: copyOf(chart.nodes), groups: copyOf(chart.groups) };
  const usable: Record<string, unknown> = Object.assign(copyOf(chart), sections);
  for (const { path } of faults) {
    const [section, id, field] = path;
    if (section !== 'nodes' && section !== 'groups') {
      if (section !== 'vars' || id === undefined) delete usable[section];
    } else if (id !== undefined && !(field === 'with' && path.length > 3)) {
      const part = copyOf(field === undefined ? undefined : sections[section][id]);
      delete part[field];
      if (field === 'with') delete part.do;
      sections[section][id] = section === 'nodes' ? { do: '', ...part } : { nodes: [], ...part };
    }
  }
  return usable as unknown as FlowChart;
}
