import { type FlowFunction, isFlowFunction } from '../../../flows/expressions/own-functions.ts';
import type { FlowChart } from '../../../flows/model.ts';
import type { NodeKind } from '../../../flows/nodes/define-node.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { DefinedSystem } from '../../../runtime/features/game-systems/define-system.ts';
import { type BehaviorClass, EFFECTS } from '../../../runtime/scene/define-behavior.ts';
import type { RestoreOptions } from '../../../runtime/storage/saves/reader.ts';

/** What one script exports. */
export type ScriptExports = Readonly<Record<string, unknown>>;

/** One exported value, and where it comes from. */
export interface Exported<Value> {
  readonly value: Value;
  /** An index into the scene's `scripts`. */
  readonly script: number;
  readonly exportName: string;
}

export interface ScriptDefinitions {
  readonly behaviors: Exported<BehaviorClass>[];
  readonly nodes: Exported<NodeKind>[];
  readonly functions: Exported<FlowFunction>[];
  readonly systems: Exported<DefinedSystem>[];
  readonly charts: Exported<FlowChart>[];
}

/** Sorts out the behaviours, node kinds, systems and charts that scripts export, alone or in lists. The rest is their own business. */
export function definitionsIn(scripts: readonly ScriptExports[]): ScriptDefinitions {
  const found = new Map<unknown, Exported<unknown>>();
  for (const [script, exports] of scripts.entries()) {
    // An export of its own comes first, because it names the value better than a list does.
    const entries = Object.entries(exports).sort(([, a], [, b]) => Number(Array.isArray(a)) - Number(Array.isArray(b)));
    for (const [exportName, exported] of entries) {
      for (const value of [exported].flat()) if (!found.has(value)) found.set(value, { value, script, exportName });
    }
  }
  const those = <Value>(test: (value: unknown) => value is Value) =>
    [...found.values()].filter((item): item is Exported<Value> => test(item.value));
  const systems = those((value) => value instanceof DefinedSystem);
  // A system brings its own nodes and functions, which a script may export as well.
  const brought = new Set<unknown>(
    systems.flatMap(({ value: { definition } }) => [definition.nodes, definition.functions].flat()),
  );
  const nodes = those(isNodeKind).filter(({ value }) => !brought.has(value));
  const functions = those(isFlowFunction).filter(({ value }) => !brought.has(value));
  return { behaviors: withoutNamesakeHelpers(those(isConstructor)), nodes, functions, systems, charts: those(isChart) };
}

export type Migrate = NonNullable<RestoreOptions['migrate']>;

/** Asks each script that exports a `migrate` function in turn, until one names a node. */
export function migrateIn(scripts: readonly ScriptExports[]): Migrate {
  return (missing) => {
    for (const { migrate } of scripts) {
      const node = typeof migrate === 'function' ? migrate(missing) : undefined;
      if (node !== undefined) return node;
    }
    return undefined;
  };
}

/** A class, or a function written to be called with `new`. */
function isConstructor(value: unknown): value is BehaviorClass {
  if (typeof value !== 'function' || !value.name || value.prototype?.constructor !== value) return false;
  return Reflect.ownKeys(value.prototype).length > 1 || /^class\b|\bthis\b/.test(String(value));
}

/** Two scripts may each export a helper class of one name. Only two that both handle events are a conflict. */
function withoutNamesakeHelpers(classes: readonly Exported<BehaviorClass>[]): Exported<BehaviorClass>[] {
  const handling = classes.filter(({ value }) => EFFECTS in value.prototype || /\bon[A-Z]/.test(sourceOf(value)));
  const names = new Set(handling.map(({ value }) => value.name));
  return [...handling, ...classes.filter(({ value }) => !names.has(value.name) && names.add(value.name))];
}

function sourceOf(Class: BehaviorClass): string {
  return `${Class} ${Object.getOwnPropertyNames(Class.prototype).join(' ')}`;
}

function isNodeKind(value: unknown): value is NodeKind {
  return (
    isPlainObject(value) &&
    typeof value.run === 'function' &&
    'name' in value &&
    'outcomes' in value &&
    !isFlowFunction(value)
  );
}

function isChart(value: unknown): value is FlowChart {
  if (!isPlainObject(value) || !isPlainObject(value.nodes)) return false;
  return 'flow' in value || Object.values(value.nodes).some((node) => isPlainObject(node) && 'do' in node);
}
