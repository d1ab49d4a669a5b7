import { parse, resolve } from 'node:path';
import { nodesOfKind, subChartNames } from '../../../flows/check/context.ts';
import { isExpression } from '../../../flows/expressions/index.ts';
import type { FunctionSignature } from '../../../flows/expressions/own-functions.ts';
import type { Limits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { namesOf } from '../../../flows/nodes/built-in.ts';
import type { NodeSignature } from '../../../flows/nodes/signature.ts';
import { type FlowDocument, type ReadOptions, readFlows } from '../../../flows/parse-flow.ts';
import { deepFreeze, describeValue } from '../../../flows/plain-data.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import { rangesIn } from '../../../flows/text/source-error.ts';
import { type Fault, faultsOf, type Place, startOf } from '../faults.ts';
import type { Exported } from '../game/definitions.ts';
import { kindAdvice, withoutScriptKinds } from './custom-kinds.ts';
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
  /** Set once a script has failed to load, so that its node kinds are not known. */
  lacksScripts = false;
  readonly #limits: Partial<Limits>;
  readonly #byFile = new Map<string, readonly FlowChart[]>();
  readonly #bytes = new Map<string, Uint8Array>();
  readonly #unread: string[] = [];
  #kinds: readonly NodeSignature[] = [];
  #functions: readonly FunctionSignature[] = [];
  readonly #origins = new Map<unknown, Origin>();

  constructor(limits: Partial<Limits>) {
    this.#limits = limits;
  }

  /** Every file whose charts have been asked for. */
  get files(): string[] {
    return [...this.#byFile.keys()];
  }

  /** Each file that gave charts, named as the user would type it, with its bytes. */
  sources(): [file: string, bytes: Uint8Array][] {
    const files = new Set([...this.#origins.values()].flatMap(({ file }) => file ?? []));
    return [...files].map((file) => [file, this.#bytes.get(resolve(file)) as Uint8Array]);
  }

  /** Undefined for a chart that is inline in the scene. */
  locatorOf(chart: unknown): Locate | undefined {
    return this.#origins.get(chart)?.locate;
  }

  /** Mermaid gives arguments by position, so custom kinds must be known before a chart is read. */
  define(kinds: readonly NodeSignature[], functions: readonly FunctionSignature[]): void {
    this.#functions = [...this.#functions, ...functions];
    this.#kinds = [...this.#kinds, ...kinds];
  }

  /** Keeps a file's bytes until its charts are asked for: a pipe cannot be read twice. */
  keep(file: string, bytes: Uint8Array): void {
    this.#bytes.set(resolve(file), bytes);
  }

  /** The charts of a file, as far as they can be read. */
  all(file: string, namedAt?: () => Place): readonly FlowChart[] {
    const key = resolve(file);
    const known = this.#byFile.get(key);
    if (known !== undefined) return known;
    const charts = this.#read(file, (options) => {
      if (!this.#bytes.has(key)) this.keep(file, readBytes(file, this.#limits, namedAt));
      return readFlows(this.#bytes.get(key) as Uint8Array, options);
    });
    this.#byFile.set(key, charts);
    return charts;
  }

  /** One chart of a file. With no name: the one that is named after the file, or else the one that runs the others. */
  choose(file: string, name: string | undefined, namedAt?: () => Place): FlowChart | undefined {
    const charts = this.all(file, namedAt);
    const matches =
      name === undefined
        ? mainCharts(charts, parse(file).name, this.#kinds)
        : charts.filter((each) => each.name === name);
    if (matches.length === 1 || charts.length === 0) return matches[0];
    const names = [...new Set(charts.flatMap((chart) => chart.name ?? []))];
    const how = namedAt ? `${parse(file).base}#${names[0]}` : `--name ${names[0]}`;
    let message = `${file} has ${charts.length} charts (${names.slice(0, 12).join(', ')}): choose one, as in ${how}`;
    if (name !== undefined) message = `${file} has no chart named ${describeValue(name)}${hintAmong(name, names)}`;
    if (matches.length > 1 && matches.every((each) => each.name === matches[0].name)) {
      message = `${file} has ${matches.length} charts named ${describeValue(matches[0].name)}: give each its own %% name:`;
    }
    this.faults.push({ ...(namedAt?.() ?? startOf(file)), code: 'unknown-chart', message });
    return undefined;
  }

  /** Whether a file of that name, or with none given any file, could not be read. */
  couldNotRead(name?: string): boolean {
    return this.#unread.some((file) => name === undefined || parse(file).base.startsWith(`${name}.`));
  }

  #read(file: string, read: (options: ReadOptions) => FlowDocument[]): FlowChart[] {
    try {
      return read({
        file,
        limits: this.#limits,
        nodes: this.#kinds,
        functions: this.#functions,
        kindAdvice,
        partial: true,
      }).map(({ chart, faults, locate }) => {
        this.#note(faults.map((fault) => ({ ...fault, file })));
        this.#origins.set(chart, { file, locate: (place) => ({ file, ...locate(place) }) });
        return chart;
      });
    } catch (error) {
      this.#note(faultsOf(error));
      this.#unread.push(file);
      return [];
    }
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
    const own = namesOf(this.#kinds);
    const found: FlowChart[] = [];
    const callers = new Set(roots);
    for (const caller of callers) {
      const { file } = this.#origins.get(caller) ?? {};
      const companions = file === undefined ? [] : this.all(file);
      const mayRunAny = nodesOfKind(caller, 'run', own).some((node) => isExpression(node.with?.flow));
      for (const name of subChartNames(caller, own).concat(
        mayRunAny ? companions.flatMap((each) => each.name ?? []) : [],
      )) {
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

  #note(faults: readonly Fault[]): void {
    for (const fault of withoutScriptKinds(faults, this.lacksScripts)) this.faults.push(fault);
  }

  #sibling(file: string, name: string): FlowChart | undefined {
    const namesakes = neighboursOf(file).filter((each) => each.normalize().startsWith(`${name.normalize()}.`));
    const sibling = EXTENSIONS.flatMap((extension) =>
      namesakes.filter((each) => each.normalize().slice(name.normalize().length).toLowerCase() === extension),
    )
      .map((each) => besideFile(file, each))
      .find(isFile);
    const [chart] = sibling === undefined ? [] : mainCharts(this.all(sibling), name, this.#kinds);
    if (chart === undefined || chart.name === name) return chart;
    const renamed = Object.freeze({ ...chart, name });
    this.#origins.set(renamed, this.#origins.get(chart) as Origin);
    return renamed;
  }
}

function mainCharts(charts: readonly FlowChart[], name: string, kinds: readonly NodeSignature[]): readonly FlowChart[] {
  if (charts.length === 1) return charts;
  const named = charts.filter((chart) => chart.name === name);
  const called = new Set<string | undefined>(charts.flatMap((chart) => subChartNames(chart, namesOf(kinds))));
  return named.length > 0 ? named : charts.filter((chart) => !called.has(chart.name));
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
  return { file, ...rangesIn(text)(at) };
}
