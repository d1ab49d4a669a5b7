import { type FlowChart, type FlowNode, statementsOf } from '../../flows/model.ts';
import { builtInName, type OwnNames } from '../../flows/nodes/built-in.ts';
import type { DataFault } from '../../flows/problem.ts';
import type { SceneData } from '../../runtime/objects/data.ts';
import { objectsOf } from '../../runtime/scene/scene-data.ts';

/** Where a chart blocks the input of `main`, in a game that has nothing else to hear the player. */
export function endlessPauses(chart: FlowChart, scenes: readonly SceneData[], own: OwnNames): DataFault[] {
  const hasListener = (scene: SceneData): boolean =>
    Boolean(scene.flowChart) || objectsOf(scene).some(({ clock = 'main' }) => clock !== 'main');
  if (scenes.some(hasListener)) return [];
  const message =
    "after this pause nothing hears the player: end it from the scene's own chart, or from an object on another clock";
  return Object.entries(chart.nodes ?? {}).flatMap(([id, node]) =>
    (node ? statementsOf(node as FlowNode) : []).flatMap(([statement, below]): DataFault[] => {
      if (statement?.do !== 'pauseClock' || builtInName(statement, own) === '') return [];
      const { clock = 'main', blockInput = true } = statement.with ?? {};
      const path = ['nodes', id, ...below, 'do'];
      return clock === 'main' && blockInput === true ? [{ path, code: 'suspicious-argument', message }] : [];
    }),
  );
}
