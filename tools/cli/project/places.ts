import type { FlowChart } from '../../../flows/model.ts';
import type { DataPlace } from '../../../flows/problem.ts';
import { GameError, messageOf } from '../../../runtime/kernel/errors.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { chartSlots, slotNamed } from '../../../runtime/scene/scene-data.ts';
import type { Fault, Place } from '../faults.ts';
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
    for (const [index, key] of place.path.slice(0, 3).entries()) {
      value = (value as Record<string | number, unknown> | undefined)?.[key];
      const inChart = this.#charts.locatorOf(value);
      if (inChart) return inChart({ ...place, path: place.path.slice(index + 1) });
    }
    return this.#inSceneFile(place);
  }

  /** Something thrown while the game ran: at its node, or else its line of script, or else its object. */
  faultOf(error: unknown): Fault {
    const message = messageOf(error);
    if (!(error instanceof GameError))
      return { ...(this.#scripts.placeOf(error) ?? this.locate({ path: [] })), message };
    const path = slotNamed(this.#scene, error.object)?.path ?? [];
    const place = this.#nodeOf(error, path) ?? this.#scripts.placeOf(error.cause) ?? this.locate({ path });
    return { ...place, message };
  }

  #nodeOf({ chart, node, object }: GameError, objectPath: readonly unknown[]): Place | undefined {
    if (node === undefined) return undefined;
    const slots = chartSlots(this.#scene).filter(({ value }) => {
      const { name, nodes } = value as FlowChart;
      return (name || undefined) === chart && Object.hasOwn(nodes, node);
    });
    // Charts need not have names, nor different ones, so the one on the object is the likeliest.
    const own = slots.find(({ path }) =>
      object === undefined ? path[0] === 'flowChart' : String(path) === `${objectPath},flowChart`,
    );
    const slot = own ?? slots[0];
    return slot && this.locate({ path: [...slot.path, 'nodes', node], atKey: true });
  }
}
