import { literalText, subChartNames } from '../../../flows/check/context.ts';
import { type FlowChart, type FlowNode, statementsOf } from '../../../flows/model.ts';
import type { OwnNames } from '../../../flows/nodes/built-in.ts';
import { sceneSignatures } from '../../../flows/nodes/scene-signatures.ts';
import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../../flows/problem.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import type { CoreSceneData, SceneCheck } from '../../scene/scene-data.ts';
import { chartSlots, itemsOf, objectsOf } from '../../scene/scene-data.ts';
import type { SheetLibrary } from '../sheets/library.ts';
import { ambiguity } from '../sheets/sprite-sheet.ts';
import type { SpriteData } from './sprite-data.ts';
import type { ObjectWithSprites } from './sprite-source.ts';

/** Whether code might give an object what its data lacks: an animation by its name, or a `TextSprite`. */
export type MayGain = (name: string, object: ObjectWithSprites) => boolean;

/** `null` is the scene itself, which is no object. */
type ChartOwner = ObjectWithSprites | null;

/** The names of the animations that an object has from its data and from the sheets. */
export function animationsOf(object: ObjectWithSprites, sheets: SheetLibrary): string[] {
  const sprites = itemsOf(object.sprites as SpriteData[]);
  const own = sprites.flatMap((sprite) =>
    Object.keys({ ...sprite?.animations, ...sheets.sheetFor(sprite ?? {})?.animations }),
  );
  if (!mayBorrow(object, sheets)) return own;
  const lent = sheets.all.flatMap(({ animations }) => Object.keys(animations));
  return [...own, ...lent.filter((name) => sheets.withAnimation(name).length === 1)];
}

/** An object with a blank sprite, or none, plays the clips of any sheet. */
function mayBorrow(object: ObjectWithSprites, sheets: SheetLibrary): boolean {
  const sprites = itemsOf(object.sprites as SpriteData[]).filter((each) => each && String(each.type) !== 'TextSprite');
  if (sprites.some((sprite) => sheets.sheetFor(sprite))) return false;
  const isBlank = ({ image, animations = {} }: SpriteData): boolean =>
    !image && Object.values(animations ?? {}).every((animation) => sheets.find(String(animation?.image)));
  return sprites.length === 0 || sprites.some(isBlank);
}

/** The nodes that ask of an object what it cannot do, be it their `target` or one that runs their chart. */
function ownerFaults(
  data: CoreSceneData,
  sheets: SheetLibrary | undefined,
  own: OwnNames,
  mayGain: MayGain,
): DataFault[] {
  const named = new Map(objectsOf(data).map((object) => [object.name, object]));
  const faults: DataFault[] = [];
  for (const [chart, { path, owners }] of ownersByChart(data, own)) {
    const nodes = Object.entries(isPlainObject(chart.nodes) ? chart.nodes : {});
    for (const [id, node, below] of nodes.flatMap(([id, box]) =>
      statementsOf(box).map((each) => [id, ...each] as const),
    )) {
      if (!takesTarget(node) || own.has(node.do)) continue;
      const report = (keys: KeyPath, text: string) =>
        faults.push({
          path: [...path, 'nodes', id, ...below, ...keys],
          code: 'wrong-target',
          message: `node "${id}": ${text}`,
        });
      const target = node.with?.target;
      if (target === undefined && owners.has(null)) {
        report(['do'], `${node.do} runs in the scene's own chart, which has no object: give it a target`);
      }
      const aimedAt = typeof target === 'string' ? named.get(literalText(target) || '=') : undefined;
      if (aimedAt?.isTemplate) report(['with', 'target'], `${labelOf(aimedAt)} is a template: spawn a copy of it`);
      else if (node.do === 'playAnimation' || writesText(node)) {
        for (const owner of target === undefined ? owners : [aimedAt]) {
          const lack = owner && lackOf(owner, node, sheets, mayGain);
          if (lack) report(writesText(node) ? ['do'] : ['with', 'name'], lack);
        }
      }
    }
  }
  return faults;
}

function takesTarget(node: FlowNode | undefined): boolean {
  const kind = node?.do as keyof typeof sceneSignatures;
  return typeof kind === 'string' && Object.hasOwn(sceneSignatures, kind) && 'target' in sceneSignatures[kind].args;
}

function writesText(node: FlowNode): boolean {
  return node.do === 'setText' || node.do === 'typeText';
}

function labelOf({ name }: ObjectWithSprites): string {
  return name ? describeValue(name) : 'an object that runs this chart';
}

function lackOf(
  object: ObjectWithSprites,
  node: FlowNode,
  sheets: SheetLibrary | undefined,
  mayGain: MayGain,
): string | undefined {
  const sprites = itemsOf(object.sprites as SpriteData[]);
  // Instances, in data that is written in code, are their author's business.
  if (!sprites.every(isPlainObject)) return undefined;
  if (writesText(node)) {
    if (sprites.some(({ type }) => String(type) === 'TextSprite') || mayGain('TextSprite', object)) return undefined;
    return `${labelOf(object)} has no text sprite: give it a sprite with "type": "TextSprite"`;
  }
  const name = literalText(node.with?.name);
  // A sheet that could not be read might have had it.
  if (sheets === undefined) return undefined;
  const known = animationsOf(object, sheets);
  if (name === undefined || known.includes(name) || mayGain(name, object)) return undefined;
  const hint =
    (mayBorrow(object, sheets) && ambiguity(name, sheets)) ||
    hintAmong(name, known) ||
    `: add it to a sprite's "animations"`;
  return `${labelOf(object)} has no animation named ${describeValue(name)}${hint}`;
}

/** Each chart, with its first place in the scene and all that run it, at first hand or as a sub-chart. */
function ownersByChart(
  data: CoreSceneData,
  own: OwnNames,
): Map<FlowChart, { path: KeyPath; owners: Set<ChartOwner>; runs: string[] }> {
  const found: ReturnType<typeof ownersByChart> = new Map();
  for (const { path, value } of chartSlots(data)) {
    const chart = value as FlowChart;
    if (isPlainObject(value) && !found.has(chart))
      found.set(chart, { path, owners: new Set(), runs: subChartNames(chart, own) });
  }
  const flows = new Map(itemsOf(data.flows).map((chart) => [chart?.name, chart]));
  for (const owner of [...objectsOf(data), null]) {
    const charts = new Set([(owner ?? data).flowChart]);
    for (const chart of charts) {
      const entry = found.get(chart as FlowChart);
      entry?.owners.add(owner);
      for (const name of entry?.runs ?? []) charts.add(flows.get(name));
    }
  }
  return found;
}

/** Code in the game may give any object a sprite, and an object with none is taken to be waiting for the caller's. */
export function provenOwnerFaults(
  { engine, mayCreate }: SceneCheck,
  data: CoreSceneData,
  sheets?: SheetLibrary,
): DataFault[] {
  const { flows, scene } = engine;
  let hasCode: boolean | undefined;
  const findCode = () =>
    flows.hasCustomKinds ||
    objectsOf(data).some(
      (object) => itemsOf(object?.behaviors).length > 0 || Object.keys(object?.functions ?? {}).length > 0,
    ) ||
    [...scene.entities.values()].some(({ behaviors }) => behaviors.length > 0);
  return ownerFaults(data, sheets, flows.own, (name, { sprites }) => {
    if (mayCreate) return mayCreate(name);
    hasCode ??= findCode();
    return hasCode || itemsOf(sprites).length === 0;
  });
}
