import type { FlowChart } from '../../../flows/model.ts';
import type { DataPlace, KeyPath } from '../../../flows/problem.ts';
import { GameError, messageOf } from '../../../runtime/kernel/errors.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { chartSlots, slotNamed } from '../../../runtime/scene/scene-data.ts';
import type { Fault, Place } from '../faults.ts';
import { scenesIn } from '../game/build-world.ts';
import type { ChartFiles } from './charts.ts';
import type { Locate } from './files.ts';
import type { Scripts } from './scripts.ts';

/** Finds things in a project's files, once its charts have been put inline. */
export class Places {
  readonly #scene: SceneData;
  readonly #inSceneFile: Locate;
  readonly #charts: ChartFiles;
  readonly #scripts: Scripts;

  constructor(scene: SceneData, inSceneFile: Locate, charts: ChartFiles, scripts: Scripts) {
    this.#scene = scene;
    this.#inSceneFile = inSceneFile;
    this.#charts = charts;
    this.#scripts = scripts;
  }

  /** A place in the scene's data. One that leads into a chart is in the chart's own file. */
  locate(place: DataPlace): Place {
    let value: unknown = this.#scene;
    for (const [index, key] of place.path.entries()) {
      value = (value as Record<string | number, unknown> | undefined)?.[key];
      const inChart = this.#charts.locatorOf(value);
      if (inChart) return inChart({ ...place, path: place.path.slice(index + 1) });
    }
    return this.#inSceneFile(place);
  }

  /** The keys that lead to an object, in any of the game's scenes. */
  pathOf(label: string | undefined, sceneName?: string): KeyPath | undefined {
    for (const { path, scene } of this.#scenes(sceneName)) {
      const slot = slotNamed(scene, label);
      if (slot) return [...path, ...slot.path];
    }
    return undefined;
  }

  /** Something thrown while the game ran: at its node, or else its line of script, or else its object. */
  faultOf(error: unknown): Fault {
    const message = messageOf(error);
    if (!(error instanceof GameError))
      return { ...(this.#scripts.placeOf(error) ?? this.locate({ path: [] })), message };
    const path = this.pathOf(error.object, error.scene) ?? this.#scenes(error.scene)[0].path;
    const place = this.#nodeOf(error, path) ?? this.#scripts.placeOf(error.cause) ?? this.locate({ path });
    return { ...place, message };
  }

  /** With the one of that name first. */
  #scenes(name: string | undefined) {
    const all = scenesIn(this.#scene);
    return [...all.filter(({ path }) => path[1] === name), ...all];
  }

  #nodeOf({ chart, node, scene: sceneName }: GameError, ownerPath: KeyPath): Place | undefined {
    if (node === undefined) return undefined;
    const paths = this.#scenes(sceneName).flatMap(({ path, scene }) =>
      chartSlots(scene).flatMap((slot) => {
        const { name, nodes } = slot.value as FlowChart;
        return (name || undefined) === chart && Object.hasOwn(nodes, node) ? [[...path, ...slot.path]] : [];
      }),
    );
    // Charts need not have names, nor different ones, so the one on the object is the likeliest.
    const path = paths.find((each) => String(each) === String([...ownerPath, 'flowChart'])) ?? paths[0];
    return path && this.locate({ path: [...path, 'nodes', node], atKey: true });
  }
}
