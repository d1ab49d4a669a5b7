import type { FlowChart } from '../../../flows/model.ts';
import { describeValue, isContainer, isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../../flows/problem.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import type { Engine } from '../../scene/engine.ts';
import { Reloads } from '../../scene/reload-flow.ts';
import { type CoreSceneData, itemsOf } from '../../scene/scene-data.ts';
import { mapHolders } from './check-charts.ts';

type Given = CoreSceneData<FlowChart | string>;

/** The scenes that a game can change to. */
export class GameScenes {
  static readonly rewinds = true;
  /** The scene that takes over at the end of the step. */
  next: string | null = null;
  /** A first scene that has no name is kept under the empty one. */
  readonly #byName = new Map<string, { readonly given: unknown; readonly data: Given; readonly allowCode: boolean }>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get names(): string[] {
    return [...this.#byName.keys()];
  }

  /** The scenes in a table, and those that they name in turn. What is wrong with the tables goes in `faults`. */
  collect(table: unknown, faults: DataFault[]): Map<string, Given> {
    const found = new Map<string, Given>();
    const elsewhere: [name: string, file: string, path: KeyPath][] = [];
    const tables = new Map<unknown, KeyPath>([[table, ['scenes']]]);
    for (const [each, above] of tables) {
      for (const [name, scene] of Object.entries(isPlainObject(each) ? each : {})) {
        const path = [...above, name];
        if (name === '') faults.push({ path, atKey: true, message: 'a scene needs a name' });
        else if (typeof scene === 'string') elsewhere.push([name, scene, path]);
        else if ((found.get(name) ?? scene) !== scene)
          faults.push({ path, atKey: true, code: 'duplicate-name', message: `two scenes are named "${name}"` });
        else found.set(name, scene as Given);
        if (isPlainObject(scene) && !tables.has(scene.scenes)) tables.set(scene.scenes, [...path, 'scenes']);
      }
    }
    for (const [name, file, path] of elsewhere) {
      if (found.has(name) || this.#byName.has(name)) continue;
      const message = `${describeValue(file)} is a file name, and a world reads no files: give the scene's data, or use the flowstage command`;
      faults.push({ path, code: 'file-not-inlined', message });
    }
    return found;
  }

  add(scenes: Iterable<readonly [string, Given]>, allowCode: boolean): void {
    const { features } = this.#engine;
    // Sprites that are given as instances can serve only once.
    const asData = <Holder>(holder: Holder): Holder => {
      const { sprites } = holder as { sprites?: unknown };
      if (!Array.isArray(sprites) || !sprites.every(isContainer)) return holder;
      return { ...holder, ...features.merged('declareObject', (declare) => declare(holder as object, null)) };
    };
    for (const [name, given] of scenes) this.#byName.set(name, { given, data: mapHolders(given, asData), allowCode });
  }

  /** The name of some data that `world.load` is given, if it is the first scene of a game that has several. */
  nameFirst(given: Given, allowCode: boolean): string | undefined {
    if (this.#byName.size === 0 || this.#engine.scene.visited.length > 0) return undefined;
    const name = this.names.find((each) => this.#byName.get(each)?.given === given) ?? '';
    this.add([[name, given]], allowCode);
    this.#engine.scene.enter(name);
    return name;
  }

  /** Unchecked, with the latest version of each chart that has been reloaded. */
  find(name: string): { data: Given; allowCode: boolean } | undefined {
    const scene = this.#byName.get(name);
    const reloaded = this.#engine.part(Reloads).byName;
    if (scene === undefined || reloaded.size === 0 || !isPlainObject(scene.given)) return scene;
    const latest = <Chart>(chart: Chart) => reloaded.get((chart as FlowChart)?.name as string) ?? chart;
    const data = mapHolders(scene.data, (holder) => ({ ...holder, flowChart: latest(holder.flowChart) }));
    return { ...scene, data: { ...data, flows: itemsOf(data.flows).map(latest) } };
  }

  /** Why a name leads nowhere. */
  lack(name: string): string {
    const hint = hintAmong(name, this.names.filter(Boolean)) || ': add it to "scenes"';
    return `the game has no scene named ${describeValue(name)}${hint}`;
  }
}
