import type { FlowChart } from '../../../../flows/model.ts';
import { alignmentOf, setAlignment } from '../../../features/camera/alignment.ts';
import { pathRunOf } from '../../../features/paths/path-run.ts';
import { deepCopy, propertiesOf } from '../../../kernel/copy.ts';
import { messageOf } from '../../../kernel/errors.ts';
import { setChart } from '../../../scene/life-cycle.ts';
import { offsetOf } from '../../../scene/sprite-list.ts';
import { assign, assignProperties, exportProperties } from '../fields.ts';
import { attempt } from '../game.ts';
import { choiceOf, fieldsOf, isLoose, type Loose, listOf, nameOf, numberOr, pointOr } from '../lenient.ts';
import { addBehavior, behaviorData } from './behaviors.ts';
import type { WadeEntity } from './entity.ts';
import { Walk } from './motions.ts';
import { pathNamed } from './object-motion.ts';
import { mountSprite, spriteRecordData, spriteRecordFrom } from './sprite-kinds.ts';

export function align(wadeEntity: WadeEntity, x: unknown, y: unknown): void {
  setAlignment(wadeEntity, choiceOf(['left', 'right'], x), choiceOf(['top', 'bottom'], y));
}

/** Editors leave semicolons and comments after a function. */
function compile(source: string): unknown {
  try {
    return new Function(`return (${source}\n)`)();
  } catch {
    return new Function(`var value = ${source}\n;return value`)();
  }
}

/** One that does not parse is logged and skipped. */
export function importFunctions(wadeEntity: WadeEntity, sources: unknown): void {
  for (const [name, source] of Object.entries(fieldsOf(sources))) {
    if (!source) continue;
    try {
      assign(wadeEntity.object, name, typeof source === 'function' ? source : compile(String(source)));
      wadeEntity.extras.functions = { ...wadeEntity.extras.functions, [name]: String(source) };
    } catch (error) {
      console.error(`The function "${name}" of the object "${wadeEntity.title}" was skipped: ${messageOf(error)}`);
    }
  }
}

/** A chart of code boxes waits for the object's next adding. A Flowstage chart starts as it does in the core. */
export function setFlowChart(wadeEntity: WadeEntity, chart: unknown): void {
  const isFlowstage = isLoose(chart) && !chart.boxes && Boolean(chart.nodes);
  wadeEntity.boxChart = isLoose(chart) && !isFlowstage ? chart : null;
  attempt(() => setChart(wadeEntity, isFlowstage ? (chart as unknown as FlowChart) : null));
}

export function readObject(wadeEntity: WadeEntity, data: Loose): void {
  wadeEntity.title = nameOf(data.name || '');
  ({ x: wadeEntity.x, y: wadeEntity.y } = pointOr(data.position));
  wadeEntity.rotation = numberOr(data.rotation, 0);
  wadeEntity.template = Boolean(data.isTemplate);
  align(wadeEntity, fieldsOf(data.alignment).x, fieldsOf(data.alignment).y);
  for (const [index, source] of listOf(data.sprites).entries()) {
    const record = spriteRecordFrom(source);
    if (record === undefined) continue;
    mountSprite(wadeEntity, record, listOf(data.spriteOffsets)[index]);
    if (data.visible !== undefined) record.visible = Boolean(data.visible);
  }
  importFunctions(wadeEntity, data.functions);
  assignProperties(wadeEntity.object, data.properties);
  for (const behavior of listOf(data.behaviors)) addBehavior(wadeEntity, behavior);
  if (data.flowChart) setFlowChart(wadeEntity, data.flowChart);
  const path = pathNamed(data.path);
  if (path !== undefined) new Walk(wadeEntity, path, 1, false).launch();
}

function functionsOf({ object }: WadeEntity, exclude: string[]): Loose {
  const sources = Object.entries(Object.getOwnPropertyDescriptors(object))
    .flatMap(([name, { value, enumerable }]) => (enumerable ? [[name, value]] : []))
    .filter(([name, value]) => typeof value === 'function' && !exclude.includes(name))
    .map(([name, value]) => [name, String(value)]);
  return Object.fromEntries(sources.filter(([, source]) => !source.includes('[native code]')));
}

export function writeObject(wadeEntity: WadeEntity, exclude: string[], withFunctions: boolean): Loose {
  const path = pathRunOf(wadeEntity)?.path;
  return {
    type: 'SceneObject',
    position: { x: wadeEntity.x, y: wadeEntity.y },
    rotation: wadeEntity.rotation,
    behaviors: wadeEntity.behaviors.map((behavior) => behaviorData(behavior, exclude)),
    sprites: wadeEntity.sprites.map((record) => spriteRecordData(record, exclude)),
    spriteOffsets: wadeEntity.sprites.map(offsetOf),
    flowChart: deepCopy(wadeEntity.boxChart ?? wadeEntity.chart),
    grid: null,
    alignment: alignmentOf(wadeEntity),
    name: wadeEntity.title,
    isTemplate: wadeEntity.template,
    path: typeof path === 'object' ? path.getName() : (path ?? ''),
    addToScene: wadeEntity.engine && { params: null, ...propertiesOf(wadeEntity.added) },
    properties: exportProperties(wadeEntity.object, exclude),
    ...(withFunctions && { functions: functionsOf(wadeEntity, exclude) }),
  };
}
