import { subChartNames } from '../../flows/check/context.ts';
import type { FlowChart } from '../../flows/model.ts';
import type { OwnNames } from '../../flows/nodes/built-in.ts';
import { isPlainObject } from '../../flows/plain-data.ts';
import type { SceneData, SceneObjectData } from '../../runtime/objects/data.ts';
import { itemsOf, objectSlots } from '../../runtime/scene/scene-data.ts';

// Which objects and charts can be in which of a game's scenes.

/** The objects that may stay through a change of scene: by their key or a parent's, or by a `setPersistent` node. */
export function persistentObjects(scene: SceneData): SceneObjectData[] {
  const slots = objectSlots(scene);
  // Each chart once, since thousands of objects may share one.
  const charts = new Set<unknown>([
    scene.flowChart,
    ...itemsOf(scene.flows),
    ...slots.map(({ object }) => object.flowChart),
  ]);
  const calls = new Map(
    Array.from(charts, (chart) => [chart, JSON.stringify(chart ?? null).match(/"do":"setPersistent"[^}]*/g)]),
  );
  const targets = [...calls.values()].flatMap((found) => found ?? []);
  const isSet = ({ name, flowChart }: SceneObjectData): boolean =>
    Boolean(calls.get(flowChart)) || targets.some((call) => call.includes(`"target":${JSON.stringify(name)}`));
  const found = new Set(
    slots.map(({ object }) => object).filter((object) => object.persistent === true || isSet(object)),
  );
  for (const above of found) {
    for (const { object, parent } of slots)
      if (parent === undefined ? above.name && object.parent === above.name : slots[parent].object === above)
        found.add(object);
  }
  return [...found];
}

/** The charts of some objects, with those of the scene's `flows` that they run. */
export function chartsRunBy(
  holders: readonly { flowChart?: unknown }[],
  { flows }: SceneData,
  own: OwnNames,
): Set<FlowChart> {
  const charts = new Set(
    holders.flatMap(({ flowChart }) => (isPlainObject(flowChart) ? [flowChart as unknown as FlowChart] : [])),
  );
  for (const chart of charts) {
    const names = subChartNames(chart, own);
    for (const each of itemsOf(flows))
      if (isPlainObject(each as unknown) && names.includes(each.name as string)) charts.add(each);
  }
  return charts;
}

/** A scene that has just these objects, whose children are among them, and these paths. */
export function pooled(objects: readonly SceneObjectData[], scenes: readonly SceneData[]): SceneData {
  const sceneObjects = objects.map((object) => ({ ...object, children: undefined }));
  return { scene: 1, sceneObjects, paths: scenes.flatMap(({ paths }) => itemsOf(paths)) };
}
