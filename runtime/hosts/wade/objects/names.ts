import { setOwn } from '../../../kernel/copy.ts';

/** The live name table, which objects, paths and groups share. */
export const _: Record<string, unknown> = {};

export function holderOf(name: unknown): unknown {
  return Object.hasOwn(_, String(name)) ? _[String(name)] : undefined;
}

/** The first holder keeps a name. Returns whether this one got it. */
export function claimName(name: string, holder: object): boolean {
  if (name === '') return false;
  if (holderOf(name)) {
    console.warn(`The name "${name}" is taken already; it goes on meaning its first holder.`);
    return false;
  }
  setOwn(_, name, holder);
  return true;
}

/** Frees it whoever holds it, so removing a duplicate frees it too. */
export function freeName(name: string): void {
  delete _[name];
}
