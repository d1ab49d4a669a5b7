import { refuse } from '../../kernel/require.ts';
import { addChartDefinitions } from '../../scene/chart-definitions.ts';
import type { Engine } from '../../scene/engine.ts';
import { Features } from '../../scene/feature.ts';
import type { System } from './define-system.ts';
import { DefinedSystem } from './define-system.ts';
import type { SystemDefinition } from './definition.ts';
import { BUILT_IN_KEYS } from './feature.ts';
import { SystemRun, SystemRuns } from './system-run.ts';

/** The keys that scenes had before systems could add any. */
export const BUILT_IN_SCENE_KEYS =
  'scene size camera state layers sheets flows paths sceneObjects flowChart background quickSave scripts images sounds'.split(
    ' ',
  );

function refuseTakenKeys({ name, scene, object, sprites = {} }: SystemDefinition, features: Features): void {
  if ((scene && BUILT_IN_SCENE_KEYS.includes(name)) || (object && BUILT_IN_KEYS.has(name))) {
    throw new Error(`the system "${name}" needs another name: scenes or objects have that key already`);
  }
  const kinds = ['Sprite', 'TextSprite', ...Object.keys(features.merged('spriteKinds'))];
  const taken = Object.keys(sprites).find((type) => kinds.includes(type));
  if (taken) throw new Error(`the system "${name}": there is already a kind of sprite named "${taken}"`);
}

function defined(system: unknown, name: string): DefinedSystem {
  return system instanceof DefinedSystem ? system : refuse(name, 'a system from defineSystem', system);
}

/** One that the world has already is passed over. */
export function addSystems(engine: Engine, systems: readonly System<unknown>[]): void {
  const { byName } = engine.part(SystemRuns);
  if (!Array.isArray(systems)) refuse('systems', 'a list', systems);
  for (const system of systems) {
    const { name, definition, feature, nodes, isReady } = defined(system, 'each of systems');
    if (engine.features.all.includes(feature)) continue;
    if (byName.has(name)) throw new Error(`there is already a system named "${name}"`);
    if (!isReady) throw new Error(`the system "${name}" has not been set up: await its ready() first`);
    refuseTakenKeys(definition, engine.features);
    addChartDefinitions(engine, { ...definition, nodes }, true);
    byName.set(name, new SystemRun(engine, definition));
    engine.features = new Features([...engine.features.all, feature]);
  }
}

export function runOf(engine: Engine, system: System<unknown>): SystemRun {
  const { name, feature } = defined(system, 'system: its argument');
  if (engine.features.all.includes(feature)) return engine.part(SystemRuns).byName.get(name) as SystemRun;
  throw new Error(`the world does not have the system "${name}": add it to the world's systems`);
}
