import ts from 'typescript';
import type { Import } from './modules.ts';

/** Lowest first. Each may import those before it. */
const FEATURES =
  'tags family motion camera images animation sheets text pixels overlaps sprites bindings paths input controls clocks sound behaviors game-systems'
    .split(' ')
    .map((name) => `runtime/features/${name}/`);
const STORAGE = ['scene-files', 'saves', 'checkpoints', 'replay'].map((name) => `runtime/storage/${name}/`);
const BASE = ['flows/', 'runtime/kernel/math/', 'runtime/kernel/', 'runtime/scene/'];
const SIMULATION = [...BASE, ...FEATURES, ...STORAGE, 'runtime/objects/', 'runtime/'];
const OPERATORS = 'runtime/operators/';
const PIXI = 'runtime/hosts/pixi/';

const below = (layers: readonly string[], base: readonly string[]) =>
  layers.map((layer, index): [string, readonly string[]] => [layer, [...base, ...layers.slice(0, index)]]);

/** Each layer, and the others that it may import. Features and storage know nothing of one another. */
const MAY_IMPORT = new Map([
  ...below(BASE, []),
  ...below(FEATURES, BASE),
  ...below(STORAGE, BASE),
  ...below(['runtime/objects/', 'runtime/', PIXI, 'runtime/hosts/wade/'], [...BASE, ...FEATURES, ...STORAGE]),
  [OPERATORS, BASE],
  ['tools/', [...SIMULATION, OPERATORS, PIXI]],
]);

/** The types that are handed to a game's code, which any layer of the runtime may therefore name. */
const HANDED_DOWN: Readonly<Record<string, string>> = {
  'runtime/world.ts': 'World',
  'runtime/objects/scene-object.ts': 'SceneObject',
};

/** A new folder of the runtime is a layer of its own, which nothing may import until it has a place above. */
export function layerOf(file: string): string | undefined {
  if (!file.startsWith('runtime/')) return ['flows/', 'tools/'].find((layer) => file.startsWith(layer));
  return /^runtime\/(kernel\/math\/|(features|storage|hosts)\/[^/]+\/|[^/]+\/)?/.exec(file)?.[0];
}

export function isSimulation(file: string): boolean {
  return /^(flows|runtime)\/(?!hosts\/)/.test(file);
}

function namesOnly({ node, typeOnly }: Import, name: string | undefined): boolean {
  const bindings = ts.isImportDeclaration(node.parent) ? node.parent.importClause?.namedBindings : undefined;
  if (!typeOnly || bindings === undefined || !ts.isNamedImports(bindings)) return false;
  return bindings.elements.every((each) => (each.propertyName ?? each.name).text === name);
}

/** Why a layer may not have a relative import, if it may not. Imports of types count. */
export function layerObjection(layer: string, each: Import): string | undefined {
  const target = each.target as string;
  const other = layerOf(target) ?? target;
  if (other === layer || MAY_IMPORT.get(layer)?.includes(other)) return undefined;
  if (layer !== 'flows/' && namesOnly(each, HANDED_DOWN[target])) return undefined;
  const unlisted = [layer, other].find((folder) => folder.startsWith('runtime/') && !MAY_IMPORT.has(folder));
  return `${layer} may not import ${other}${unlisted ? `: give ${unlisted} a place in scripts/imports/layers.ts` : ''}`;
}
