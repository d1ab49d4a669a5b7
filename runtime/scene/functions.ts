import { describeValue, isForbiddenKey } from '../../flows/plain-data.ts';
import { setOwn } from '../core/copy.ts';
import { messageOf } from '../core/faults.ts';
import type { Entity } from './entity.ts';

/** Member name to the source text of a function. */
export type FunctionSources = Readonly<Record<string, string>>;

function compile(entity: Entity, name: string, source: unknown): unknown {
  const place = `function "${name}" of "${entity.label}"`;
  if (isForbiddenKey(name)) throw new TypeError(`${place}: that name is not allowed`);
  if (typeof source !== 'string') throw new TypeError(`${place} must be source text, not ${describeValue(source)}`);
  let make: () => unknown;
  try {
    make = new Function(`return (${source.replace(/;\s*$/, '')}\n);`) as () => unknown;
  } catch (error) {
    try {
      // The text of a method, `name() { ... }`, is not an expression by itself.
      make = new Function(`return Object.values({ ${source}\n})[0];`) as () => unknown;
    } catch {
      throw new SyntaxError(`${place}: ${messageOf(error)}`, { cause: error });
    }
  }
  const value = make();
  if (typeof value !== 'function') throw new TypeError(`${place} is ${describeValue(value)}, not a function`);
  return value;
}

/** Runs source text. If one function is faulty, none is imported. */
export function importFunctions(entity: Entity, sources: FunctionSources): void {
  const compiled = Object.entries(sources).map(([name, source]) => [name, compile(entity, name, source)] as const);
  for (const [name, value] of compiled) setOwn(entity.object, name, value);
  entity.extras.functions = { ...entity.extras.functions, ...sources };
  entity.listeningChanged();
}

/** Keeps source text from a data form without running it. */
export function withholdCode(entity: Entity, sources: FunctionSources): void {
  if (Object.keys(sources).length === 0) return;
  entity.extras.functions = { ...sources };
  entity.extras.codeWithheld = true;
}

export function runWithheldCode(entity: Entity, allowed: boolean): void {
  if (!entity.rare?.codeWithheld) return;
  // One that was imported or assigned since, or that `properties` replaced, stays as it is.
  const missing = Object.entries(entity.rare.functions ?? {}).filter(([name]) => !Object.hasOwn(entity.object, name));
  if (missing.length > 0 && !allowed) {
    const names = missing.map(([name]) => name).join(', ');
    throw new Error(`"${entity.label}" has source text in functions (${names}); pass allowCode if you trust it`);
  }
  importFunctions(entity, Object.fromEntries(missing));
  entity.rare.codeWithheld = false;
}

/** The source text of the object's own functions, however it got them. */
export function functionSourcesOf(entity: Entity): Record<string, string> {
  const imported = entity.rare?.functions ?? {};
  const sources: Record<string, string> = entity.rare?.codeWithheld ? { ...imported } : {};
  for (const [name, value] of Object.entries(entity.object)) {
    if (typeof value !== 'function') continue;
    const text = Function.prototype.toString.call(value);
    sources[name] = Object.hasOwn(imported, name) && imported[name].includes(text) ? imported[name] : text;
  }
  return sources;
}
