import type { FlowFunction } from '../../../flows/expressions/own-functions.ts';
import type { NodeKind } from '../../../flows/nodes/define-node.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { DataSpecs } from '../../kernel/data-spec.ts';
import { checkSpec } from '../../kernel/data-spec.ts';
import { oneOf, refuse } from '../../kernel/require.ts';
import type { Feature } from '../../scene/feature.ts';
import { IMAGE_SPRITE_KEYS } from '../sprites/sprite-shape.ts';
import type { ContextOf, Spec, SystemContext, SystemDefinition } from './definition.ts';
import { featureOf } from './system-feature.ts';

const HOOKS = 'setUp create save restore dispose loaded added removed afterInput place afterMotion afterUpdate'.split(
  ' ',
);
const KEYS = ['name', 'state', 'scene', 'object', 'events', 'nodes', 'functions', 'sprites', ...HOOKS];

/** A feature that a game or a package adds. Give it to `createWorld` in `systems`, or export it from a script. */
export interface System<Context = SystemContext<unknown>> {
  /** Its key in scenes, objects and saves. */
  readonly name: string;
  /** Its kinds of node, to give to `parseFlow` or `checkFlow`. */
  readonly nodes: readonly NodeKind[];
  /** Its functions for expressions, to give to `parseFlow` or `checkFlow`. */
  readonly functions: readonly FlowFunction[];
  /** Runs its `setUp`, once. Await it before a world is given the system; the command and `loadGame` do. */
  ready(): Promise<void>;
  /** Never set. It carries the type of `world.system(this)`. */
  readonly context?: Context;
}

export class DefinedSystem implements System {
  readonly name: string;
  readonly definition: SystemDefinition;
  readonly feature: Feature;
  /** The command replaces them with ones whose promises it can wait for. */
  nodes: readonly NodeKind[];
  readonly functions: readonly FlowFunction[];
  isReady: boolean;
  #setUp: Promise<void> | undefined;

  /** It is given its feature, so that a bundle without `defineSystem` has none of that code. */
  constructor(definition: SystemDefinition, feature: Feature) {
    this.name = definition.name;
    this.definition = definition;
    this.feature = feature;
    this.nodes = definition.nodes ?? [];
    this.functions = definition.functions ?? [];
    this.isReady = definition.setUp === undefined;
  }

  ready(): Promise<void> {
    this.#setUp ??= (async () => {
      await this.definition.setUp?.();
      this.isReady = true;
    })();
    // A set-up that failed may be tried again.
    this.#setUp.catch(() => (this.#setUp = undefined));
    return this.#setUp;
  }
}

function checkDefinition(definition: SystemDefinition): void {
  const { name, state, scene, object, events = {}, sprites = {} } = definition ?? {};
  if (typeof name !== 'string' || !/^\p{L}[\p{L}\p{N}_-]*$/u.test(name) || name in Object.prototype) {
    refuse('defineSystem: name', 'a word, such as "wind"', name);
  }
  const place = `system "${name}"`;
  for (const [key, value] of Object.entries(definition)) {
    oneOf(KEYS, key, `each key of ${place}`);
    if (HOOKS.includes(key) && value !== undefined && typeof value !== 'function')
      refuse(`${place}: ${key}`, 'a function', value);
  }
  if (state !== undefined && !isPlainObject(state)) refuse(`${place}: state`, 'a plain object', state);
  if (!definition.save !== !definition.restore) throw new TypeError(`${place} needs both save and restore, or neither`);
  const needy = (['added', 'removed', 'place'] as const).find((hook) => definition[hook] && object === undefined);
  if (needy) throw new TypeError(`${place}: ${needy} is for the objects that have its key, so it needs "object" too`);
  if (definition.loaded && scene === undefined) throw new TypeError(`${place}: loaded needs "scene" too`);
  const specs = {
    scene,
    object,
    ...Object.fromEntries(Object.entries(events).map(([key, spec]) => [`events.${key}`, spec])),
  };
  for (const [key, spec] of Object.entries(specs)) if (spec) checkSpec(spec, `${place}: ${key}`);
  for (const [type, kind] of Object.entries(sprites)) {
    if (typeof kind?.draw !== 'function') refuse(`${place}: sprites.${type}.draw`, 'a function', kind?.draw);
    checkSpec({ type: 'object', fields: kind.fields }, `${place}: sprites.${type}`);
    const taken = Object.keys(kind.fields ?? {}).find((key) => Object.hasOwn(IMAGE_SPRITE_KEYS, key));
    if (taken) throw new TypeError(`${place}: every sprite has "${taken}", so it cannot be a field of ${type}`);
  }
}

/** Defines a system: state, hooks in each step, and keys, nodes, events and kinds of sprite of its own. */
export function defineSystem<
  State extends object = Record<never, never>,
  Resource = undefined,
  const Scene extends Spec = 'any',
  const Each extends Spec = 'any',
  const Kinds extends Record<string, DataSpecs> = Record<never, never>,
>(definition: SystemDefinition<State, Resource, Scene, Each, Kinds>): System<ContextOf<State, Resource, Scene, Each>> {
  checkDefinition(definition as SystemDefinition);
  return new DefinedSystem(definition as SystemDefinition, featureOf(definition as SystemDefinition)) as System<never>;
}
