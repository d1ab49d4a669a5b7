import type { FlowChart } from '../../../flows/model.ts';
import { deepCopy, propertiesOf } from '../../core/copy.ts';
import { messageOf } from '../../core/faults.ts';
import { pathRunOf } from '../../paths/path-run.ts';
import { setChart } from '../../scene/life-cycle.ts';
import { alignmentOf, setAlignment } from '../../scene/object-data.ts';
import { offsetOf } from '../../scene/sprite-list.ts';
import { assign, assignProperties, exportProperties } from '../fields.ts';
import { attempt } from '../game.ts';
import { choiceOf, fieldsOf, isLoose, type Loose, listOf, nameOf, numberOr, pointOr } from '../lenient.ts';
import { addBehavior, behaviorData } from './behaviors.ts';
import type { Actor } from './entity.ts';
import { Walk } from './motions.ts';
import { pathNamed } from './object-motion.ts';
import { bodyData, bodyFrom, mountSprite } from './sprite-kinds.ts';

export function align(actor: Actor, x: unknown, y: unknown): void {
  setAlignment(actor, choiceOf(['left', 'right'], x), choiceOf(['top', 'bottom'], y));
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
export function importFunctions(actor: Actor, sources: unknown): void {
  for (const [name, source] of Object.entries(fieldsOf(sources))) {
    if (!source) continue;
    try {
      assign(actor.object, name, typeof source === 'function' ? source : compile(String(source)));
      actor.extras.functions = { ...actor.extras.functions, [name]: String(source) };
    } catch (error) {
      console.error(`The function "${name}" of the object "${actor.title}" was skipped: ${messageOf(error)}`);
    }
  }
}

/** A chart of code boxes waits for the object's next adding. A Flowstage chart starts as it does in the core. */
export function setFlowChart(actor: Actor, chart: unknown): void {
  const isFlowstage = isLoose(chart) && !chart.boxes && Boolean(chart.nodes);
  actor.boxChart = isLoose(chart) && !isFlowstage ? chart : null;
  attempt(() => setChart(actor, isFlowstage ? (chart as unknown as FlowChart) : null));
}

export function readObject(actor: Actor, data: Loose): void {
  actor.title = nameOf(data.name || '');
  ({ x: actor.restX, y: actor.restY } = pointOr(data.position));
  actor.rotation = numberOr(data.rotation, 0);
  actor.template = Boolean(data.isTemplate);
  align(actor, fieldsOf(data.alignment).x, fieldsOf(data.alignment).y);
  for (const [index, source] of listOf(data.sprites).entries()) {
    const body = bodyFrom(source);
    if (body === undefined) continue;
    mountSprite(actor, body, listOf(data.spriteOffsets)[index]);
    if (data.visible !== undefined) body.visible = Boolean(data.visible);
  }
  importFunctions(actor, data.functions);
  assignProperties(actor.object, data.properties);
  for (const behavior of listOf(data.behaviors)) addBehavior(actor, behavior);
  if (data.flowChart) setFlowChart(actor, data.flowChart);
  const path = pathNamed(data.path);
  if (path !== undefined) new Walk(actor, path, 1, false).launch();
}

function functionsOf({ object }: Actor, exclude: string[]): Loose {
  const sources = Object.entries(Object.getOwnPropertyDescriptors(object))
    .flatMap(([name, { value, enumerable }]) => (enumerable ? [[name, value]] : []))
    .filter(([name, value]) => typeof value === 'function' && !exclude.includes(name))
    .map(([name, value]) => [name, String(value)]);
  return Object.fromEntries(sources.filter(([, source]) => !source.includes('[native code]')));
}

export function writeObject(actor: Actor, exclude: string[], withFunctions: boolean): Loose {
  const path = pathRunOf(actor)?.path;
  return {
    type: 'SceneObject',
    position: { x: actor.x, y: actor.y },
    rotation: actor.rotation,
    behaviors: actor.behaviors.map((behavior) => behaviorData(behavior, exclude)),
    sprites: actor.sprites.map((body) => bodyData(body, exclude)),
    spriteOffsets: actor.sprites.map(offsetOf),
    flowChart: deepCopy(actor.boxChart ?? actor.chart),
    grid: null,
    alignment: alignmentOf(actor),
    name: actor.title,
    isTemplate: actor.template,
    path: typeof path === 'object' ? path.getName() : (path ?? ''),
    addToScene: actor.engine && { params: null, ...propertiesOf(actor.added) },
    properties: exportProperties(actor.object, exclude),
    ...(withFunctions && { functions: functionsOf(actor, exclude) }),
  };
}
