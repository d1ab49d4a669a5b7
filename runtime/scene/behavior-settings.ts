import { isPlainObject } from '../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../flows/problem.ts';
import type { Properties } from '../kernel/copy.ts';
import { DataReader, type DataSpecs } from '../kernel/data-spec.ts';
import { faultText } from '../kernel/problem-list.ts';

/** The key under which a behaviour's prototype holds the specs of its `settings`. */
export const SETTINGS: unique symbol = Symbol('settings');

/** The key under which a ready behaviour's prototype lists its settings. It keeps them in `state`, where saves have them. */
export const STATE_SETTINGS: unique symbol = Symbol('settings in state');

/** The field in which a stand-in keeps its settings. `settings` may be one of its properties. */
export const PENDING = '(settings)';

/** What `addBehavior` takes with a class. */
export type SettingsFor<Instance> = Instance extends { settings: infer Settings }
  ? Partial<Settings>
  : Instance extends { state: infer State }
    ? Partial<State>
    : never;

type Configurable = object & {
  [SETTINGS]?: DataSpecs;
  [STATE_SETTINGS]?: readonly string[];
  settings?: Properties;
  state?: object;
};

/** Where an instance keeps its settings, if it takes any. */
export function settingsOf(behavior: Configurable): Properties | undefined {
  return behavior[SETTINGS] ? behavior.settings : behavior[STATE_SETTINGS] && (behavior.state as Properties);
}

/** A copy of some settings with the defaults filled in, and their errors. `behavior` may be a prototype. */
export function readSettings(behavior: Configurable, given: unknown = {}, path: KeyPath = ['settings']) {
  const names = behavior[STATE_SETTINGS] ?? [];
  const fields = behavior[SETTINGS] ?? Object.fromEntries(names.map((name) => [name, { type: 'any', optional: true }]));
  const reader = new DataReader();
  const settings = reader.read({ type: 'object', fields: fields as DataSpecs }, given, path) as Properties;
  const faults: DataFault[] =
    reader.faults.length === 0 || behavior[SETTINGS] || names.length > 0
      ? reader.faults
      : [{ path, atKey: true, code: 'unknown-key', message: 'this behaviour declares no settings: use "properties"' }];
  return { settings, faults, named: reader.named };
}

function refuseFirst(behavior: object, [fault]: readonly DataFault[]): void {
  if (fault) throw new TypeError(`${behavior.constructor.name}: ${faultText(fault)}`);
}

/** Gives a new instance its settings. Throws if one is wrong or missing. */
export function applySettings(behavior: Configurable, given: unknown): void {
  if (given === undefined && !behavior[SETTINGS]) return;
  const { settings, faults } = readSettings(behavior, given ?? behavior.settings);
  refuseFirst(behavior, faults);
  Object.assign(settingsOf(behavior) ?? {}, settings);
}

/** Throws if a setting has a wrong value. One that is missing or unknown may be the doing of a patch. */
export function checkKeptSettings(behavior: Configurable): void {
  if (!behavior[SETTINGS]) return;
  const { faults } = readSettings(behavior, behavior.settings ?? null);
  refuseFirst(
    behavior,
    faults.filter(({ code }) => code === undefined),
  );
}

/** Gives restored settings the defaults of those that have been declared since. */
export function addNewSettings(behavior: Configurable): void {
  const { settings } = behavior;
  if (behavior[SETTINGS] && isPlainObject(settings) && !Object.isFrozen(settings)) {
    Object.assign(settings, { ...readSettings(behavior).settings, ...settings });
  }
}
