import { extname, parse, resolve } from 'node:path';
import type { Limits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { readFlow } from '../../../flows/parse-flow.ts';
import { deepFreeze } from '../../../flows/plain-data.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { positionsIn } from '../../../flows/text/source-error.ts';
import { chartSlots, itemsOf, type SceneData } from '../../../runtime/scene-file/scene-data.ts';
import { type Fault, faultsOf, InputError, type Place } from '../faults.ts';
import type { Exported } from '../game/definitions.ts';
import { besideFile, type Locate, readBytes } from './files.ts';

/** Reads the charts of one project, and remembers the file that each came from. */
export class ChartFiles {
  readonly #limits: Partial<Limits>;
  readonly #byFile = new Map<string, FlowChart>();
  readonly #locators = new Map<unknown, Locate>();

  constructor(limits: Partial<Limits>) {
    this.#limits = limits;
  }

  /** Undefined for a chart that is inline in the scene. */
  locatorOf(chart: unknown): Locate | undefined {
    return this.#locators.get(chart);
  }

  parse(file: string, bytes: Uint8Array): FlowChart {
    const { chart, locate } = readFlow(bytes, { file, limits: this.#limits });
    this.#byFile.set(resolve(file), chart);
    this.#locators.set(chart, (place) => ({ file, ...locate(place) }));
    return chart;
  }

  /** A chart that a script exports. Without a name of its own, it takes that of the export. */
  adopt({ value, exportName }: Exported<FlowChart>, file: string): FlowChart {
    const chart = deepFreeze({
      ...value,
      name: value.name ?? (exportName === 'default' ? parse(file).name : exportName),
    });
    this.#locators.set(chart, ({ path }) => {
      const words = [exportName, ...path.filter((key) => typeof key === 'string')];
      return placeInScript(file, words, this.#limits);
    });
    return chart;
  }

  /**
   * Puts charts in place of their names, and adds the scripts' charts to `flows`.
   * It edits `scene`, and returns the faults of the charts that it could not read.
   */
  inline(scene: SceneData, sceneFile: string, locate: Locate, fromScripts: readonly FlowChart[]): Fault[] {
    if (fromScripts.length > 0 && Array.isArray(scene.flows ?? []))
      scene.flows = [...itemsOf(scene.flows), ...fromScripts];
    return chartSlots(scene).flatMap(({ path, value }) => {
      if (typeof value !== 'string') return [];
      const holder = path.slice(0, -1).reduce((data: object, key) => Reflect.get(data, key), scene);
      try {
        const named = path[0] === 'flows' ? [] : itemsOf(scene.flows);
        Reflect.set(
          holder,
          path[path.length - 1],
          this.#find(value, named, sceneFile, () => locate({ path })),
        );
        return [];
      } catch (error) {
        return faultsOf(error);
      }
    });
  }

  #find(name: string, flows: readonly FlowChart[], sceneFile: string, namedAt: () => Place): FlowChart {
    const named = flows.find((chart) => chart?.name === name);
    if (named !== undefined) return named;
    if (extname(name) === '') {
      const hint = didYouMean(
        name,
        flows.flatMap((chart) => (typeof chart?.name === 'string' ? chart.name : [])),
      );
      const message = `"${name}" is neither a file name nor a chart from "flows" or "scripts"${hint}`;
      throw new InputError([{ ...namedAt(), message }]);
    }
    const file = besideFile(sceneFile, name);
    return this.#byFile.get(resolve(file)) ?? this.parse(file, readBytes(file, this.#limits, namedAt));
  }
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
