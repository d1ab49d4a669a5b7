import { parse, resolve } from 'node:path';
import { nodesOfKind, subChartNames } from '../../../flows/check/context.ts';
import { isExpression } from '../../../flows/expressions/index.ts';
import type { Limits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { readFlow } from '../../../flows/parse-flow.ts';
import { deepFreeze, describeValue } from '../../../flows/plain-data.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import { positionsIn } from '../../../flows/text/source-error.ts';
import { type Fault, faultsOf, type Place, startOf } from '../faults.ts';
import type { Exported } from '../game/definitions.ts';
import { besideFile, isFile, type Locate, neighboursOf, readBytes } from './files.ts';

/** In the order in which a sub-chart is looked for. */
const EXTENSIONS = ['.mmd', '.flow.json', '.flow.jsonc', '.md', '.mermaid', '.markdown', '.json'];

interface Origin {
  readonly locate: Locate;
  /** Missing for a chart that a script exports. */
  readonly file?: string;
}

export interface SubChartSearch {
  /** Charts that stand for their names, after those in the same file. */
  readonly others?: readonly FlowChart[];
  /** Whether a file named after the chart, in the same folder, is the last resort. */
  readonly siblings?: boolean;
}

/** Reads the charts of one project, each file once, and remembers where each came from. */
export class ChartFiles {
  /** Why files could not be read, or charts not be found in them. */
  readonly faults: Fault[] = [];
  readonly #limits: Partial<Limits>;
  readonly #byFile = new Map<string, readonly FlowChart[]>();
  readonly #origins = new Map<unknown, Origin>();

  constructor(limits: Partial<Limits>) {
    this.#limits = limits;
  }

  /** Undefined for a chart that is inline in the scene. */
  locatorOf(chart: unknown): Locate | undefined {
    return this.#origins.get(chart)?.locate;
  }

  /** The charts of a file, as far as they can be read. */
  all(file: string, read = (): Uint8Array => readBytes(file, this.#limits)): readonly FlowChart[] {
    const known = this.#byFile.get(resolve(file));
    if (known !== undefined) return known;
    const charts: FlowChart[] = [];
    this.#byFile.set(resolve(file), charts);
    try {
      for (const { chart, locate } of [readFlow(read(), { file, limits: this.#limits })]) {
        charts.push(chart);
        this.#origins.set(chart, { file, locate: (place) => ({ file, ...locate(place) }) });
      }
    } catch (error) {
      for (const fault of faultsOf(error)) this.faults.push(fault);
    }
    return charts;
  }

  /** One chart of a file that has been read. With no name: its only one, or the one that is named after it. */
  choose(file: string, name: string | undefined, namedAt?: () => Place): FlowChart | undefined {
    const charts = this.all(file);
    const chosen = name === undefined ? mainChart(charts, parse(file).name) : charts.find((each) => each.name === name);
    if (chosen !== undefined || charts.length === 0) return chosen;
    const names = charts.flatMap((chart) => chart.name ?? []);
    const how = namedAt ? `${parse(file).base}#${names[0]}` : `--name ${names[0]}`;
    const message =
      name === undefined
        ? `${file} has ${charts.length} charts (${names.slice(0, 12).join(', ')}): choose one, as in ${how}`
        : `${file} has no chart named ${describeValue(name)}${hintAmong(name, names)}`;
    this.faults.push({ ...(namedAt?.() ?? startOf(file)), message });
    return undefined;
  }

  /** A chart that a script exports. Without a name of its own, it takes that of the export. */
  adopt({ value, exportName }: Exported<FlowChart>, file: string): FlowChart {
    const chart = deepFreeze({
      ...value,
      name: value.name ?? (exportName === 'default' ? parse(file).name : exportName),
    });
    const locate: Locate = ({ path }) =>
      placeInScript(file, [exportName, ...path.filter((key) => typeof key === 'string')], this.#limits);
    this.#origins.set(chart, { locate });
    return chart;
  }

  /** The charts that `roots` run, at any depth, but for those whose names are `taken`. */
  subChartsOf(roots: readonly FlowChart[], taken: readonly FlowChart[], search: SubChartSearch = {}): FlowChart[] {
    const names = new Set(taken.map((chart) => chart?.name));
    const found: FlowChart[] = [];
    const callers = new Set(roots);
    for (const caller of callers) {
      const { file } = this.#origins.get(caller) ?? {};
      const companions = file === undefined ? [] : this.all(file);
      const mayRunAny = nodesOfKind(caller, 'run').some((node) => isExpression(node.with?.flow));
      for (const name of subChartNames(caller).concat(mayRunAny ? companions.flatMap((each) => each.name ?? []) : [])) {
        if (names.has(name)) continue;
        const isIt = (chart: FlowChart): boolean => chart.name === name;
        const chart =
          companions.find(isIt) ??
          search.others?.find(isIt) ??
          (search.siblings && file !== undefined ? this.#sibling(file, name) : undefined);
        if (chart === undefined) continue;
        names.add(name);
        found.push(chart);
        callers.add(chart);
      }
    }
    return found;
  }

  #sibling(file: string, name: string): FlowChart | undefined {
    const namesakes = neighboursOf(file).filter((each) => each.normalize().startsWith(`${name.normalize()}.`));
    const sibling = EXTENSIONS.flatMap((extension) =>
      namesakes.filter((each) => each.normalize().slice(name.normalize().length).toLowerCase() === extension),
    )
      .map((each) => besideFile(file, each))
      .find(isFile);
    const chart = sibling === undefined ? undefined : mainChart(this.all(sibling), name);
    if (chart === undefined || chart.name === name) return chart;
    const renamed = Object.freeze({ ...chart, name });
    this.#origins.set(renamed, this.#origins.get(chart) as Origin);
    return renamed;
  }
}

function mainChart(charts: readonly FlowChart[], name: string): FlowChart | undefined {
  return charts.length === 1 ? charts[0] : charts.find((chart) => chart.name === name);
}

/** Data made by code has no positions, so this follows its words through the text for as long as they are there. */
export function placeInScript(file: string, words: readonly string[], limits: Partial<Limits>): Place {
  const text = new TextDecoder().decode(readBytes(file, limits));
  let at = 0;
  for (const [index, word] of words.entries()) {
    const escaped = word.replace(/[^\p{L}\p{N}_]/gu, '.');
    const pattern = new RegExp(index === 0 ? `\\b${escaped}\\b` : `\\b${escaped}['"]?\\s*:`, 'u');
    const found = text.slice(at).search(pattern);
    if (found < 0) break;
    at += found;
  }
  return { file, ...positionsIn(text)(at) };
}
