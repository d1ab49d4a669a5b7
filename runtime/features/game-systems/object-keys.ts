import { checkedData } from '../../kernel/data-spec.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SystemDefinition } from './definition.ts';

declare module '../../scene/entity.ts' {
  interface Extras {
    /** By the name of the system. */
    systemData?: Record<string, unknown>;
    /** Keys of its data that no built-in feature has. They wait for a world, which knows its systems. */
    unclaimed?: Record<string, unknown> | undefined;
  }
}

/** An object's data for a system, which is checked when it is first asked for. */
export function claimData(entity: Entity, { name, object }: SystemDefinition): unknown {
  const { rare } = entity;
  if (object !== undefined && rare?.unclaimed && Object.hasOwn(rare.unclaimed, name)) {
    const data = checkedData(object, rare.unclaimed[name], name, `object "${entity.label}"`);
    rare.systemData = { ...rare.systemData, [name]: data };
    delete rare.unclaimed[name];
  }
  return rare?.systemData && Object.hasOwn(rare.systemData, name) ? rare.systemData[name] : undefined;
}
