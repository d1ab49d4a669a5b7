import type { FlowFunction } from '../../../flows/expressions/own-functions.ts';
import type { Limits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import type { NodeKind } from '../../../flows/nodes/define-node.ts';
import type { DefinedSystem } from '../../../runtime/features/game-systems/define-system.ts';
import { createWorld } from '../../../runtime/index.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { BehaviorClass } from '../../../runtime/scene/define-behavior.ts';
import { type Fault, faultsOf, InputError, type Place, startOf } from '../faults.ts';
import { definitionsIn, type Exported, type ScriptDefinitions } from '../game/definitions.ts';
import { SHARED_MODULES } from '../game/shared-modules.ts';
import { unlessStuck } from '../process.ts';
import { type ChartFiles, placeInScript } from './charts.ts';
import { readBytes } from './files.ts';
import { bundleScripts, NO_SCRIPTS, type Scripts } from './scripts.ts';

/** A script, and the place in a scene that names it, if one does. */
export interface ScriptFile {
  readonly file: string;
  namedAt?(): Place;
}

/** What a game's scripts bring to it. */
export interface LoadedScripts {
  /** False if they have errors or were not run. The lists of what they define are then empty. */
  readonly isKnown: boolean;
  readonly scripts: Scripts;
  readonly behaviors: readonly BehaviorClass[];
  /** With those of its systems. */
  readonly nodes: readonly NodeKind[];
  /** With those of its systems. */
  readonly functions: readonly FlowFunction[];
  readonly systems: readonly DefinedSystem[];
  readonly flows: readonly FlowChart[];
  readonly faults: readonly Fault[];
}

/** Bundles scripts and runs their top level. `listedAt` is where an error of no one script is placed. */
export async function loadScripts(
  list: readonly ScriptFile[],
  listedAt: () => Place,
  charts: ChartFiles,
  limits: Partial<Limits>,
  runScripts = true,
): Promise<LoadedScripts> {
  const files = list.map(({ file }) => file);
  const namedAt = (index?: number): Place =>
    index === undefined ? listedAt() : (list[index].namedAt?.() ?? startOf(files[index]));
  const unknown = (scripts: Scripts, faults: readonly Fault[]): LoadedScripts => {
    charts.lacksScripts = true;
    return { isKnown: false, scripts, behaviors: [], nodes: [], functions: [], systems: [], flows: [], faults };
  };
  try {
    assertReadable(list, limits);
    const scripts = files.length === 0 ? NO_SCRIPTS : await bundleScripts(listedAt().file, files, namedAt);
    if (!runScripts && files.length > 0) return unknown(scripts, []);
    const found = definitionsIn(await scripts.run(SHARED_MODULES));
    await assertRegistrable(found, ({ script, exportName }) => placeInScript(files[script], [exportName], limits));
    const systems = found.systems.map(({ value }) => value);
    // Of two with one name the last counts, and that is the game's own.
    const nodes = [...systems.flatMap((each) => each.definition.nodes ?? []), ...found.nodes.map(({ value }) => value)];
    const functions = [
      ...systems.flatMap((each) => each.definition.functions ?? []),
      ...found.functions.map(({ value }) => value),
    ];
    charts.define(nodes, functions);
    return {
      isKnown: true,
      scripts,
      behaviors: found.behaviors.map(({ value }) => value),
      nodes,
      functions,
      systems,
      flows: found.charts.map((chart) => charts.adopt(chart, files[chart.script])),
      faults: [],
    };
  } catch (error) {
    return unknown(NO_SCRIPTS, faultsOf(error));
  }
}

function assertReadable(list: readonly ScriptFile[], limits: Partial<Limits>): void {
  const faults = list.flatMap(({ file, namedAt }) => {
    try {
      readBytes(file, limits, namedAt);
      return [];
    } catch (error) {
      return faultsOf(error);
    }
  });
  if (faults.length > 0) throw new InputError(faults);
}

/** Registers the exports one at a time in a spare world, to place each name that is taken. */
async function assertRegistrable(
  { behaviors, nodes, functions, systems }: ScriptDefinitions,
  placeOf: (item: Exported<unknown>) => Place,
): Promise<void> {
  const spare = createWorld();
  const faults: Fault[] = [];
  const attempt = (item: Exported<unknown>, register: () => void): void => {
    try {
      register();
    } catch (error) {
      faults.push({ ...placeOf(item), code: 'script-failed', message: messageOf(error) });
    }
  };
  for (const item of behaviors) attempt(item, () => spare.register({ behaviors: [item.value] }));
  for (const item of nodes) attempt(item, () => spare.register({ nodes: [item.value] }));
  for (const item of functions) attempt(item, () => spare.register({ functions: [item.value] }));
  for (const item of systems) {
    try {
      if (!(await unlessStuck(item.value.ready().then(() => true))))
        throw new Error('it awaits something that never happens');
      attempt(item, () => spare.register({ systems: [item.value] }));
    } catch (error) {
      faults.push({
        ...placeOf(item),
        code: 'script-failed',
        message: `the system "${item.value.name}" could not be set up: ${messageOf(error)}`,
      });
    }
  }
  spare.dispose();
  if (faults.length > 0) throw new InputError(faults);
}
