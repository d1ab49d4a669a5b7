import { describeValue, isForbiddenKey } from '../../flows/plain-data.ts';
import { setOwn } from '../kernel/copy.ts';
import { messageOf } from '../kernel/errors.ts';
import { text } from '../kernel/require.ts';
import type { Entity } from './entity.ts';

/** Member name to the source text of a function. */
export type FunctionSources = Readonly<Record<string, string>>;

function parse(expression: string): () => unknown {
  return new Function(`return ${expression};`) as () => unknown;
}

/** The text of a method, `name() { ... }`, is not an expression by itself. Nothing is run to find out. */
function expressionOf(source: string): string {
  const forms = [`(${source.replace(/;\s*$/, '')}\n)`, `Object.values({ ${source}\n})[0]`];
  for (const form of forms) {
    try {
      parse(form);
      return form;
    } catch {
      // If neither parses, whoever runs the first gets its error.
    }
  }
  return forms[0];
}

/** A script that, run with an object as `this`, gives it the functions that this one has from source text. */
export function functionsScriptOf({ rare }: Entity): string {
  return Object.entries(rare?.functions ?? {})
    .map(([name, source]) => `this[${JSON.stringify(name)}] = ${expressionOf(source)};\n`)
    .join('');
}

function compile(entity: Entity, name: string, source: unknown): unknown {
  const place = `function "${name}" of "${entity.label}"`;
  if (isForbiddenKey(name)) throw new TypeError(`${place}: that name is not allowed`);
  if (typeof source !== 'string') throw new TypeError(`${place} must be source text, not ${describeValue(source)}`);
  let make: () => unknown;
  try {
    make = parse(expressionOf(source));
  } catch (error) {
    throw new SyntaxError(`${place}: ${messageOf(error)}`, { cause: error });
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
  for (const [name, source] of Object.entries(sources)) text(source, `function "${name}" of "${entity.label}"`);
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
export function functionSourcesOf(entity: Entity, exclude: readonly string[]): Record<string, string> {
  const imported = entity.rare?.functions ?? {};
  const sources: Record<string, string> = entity.rare?.codeWithheld ? { ...imported } : {};
  for (const [name, value] of Object.entries(entity.object)) {
    if (typeof value !== 'function' || exclude.includes(name)) continue;
    const source = Function.prototype.toString.call(value);
    if (/\{\s*\[native code\]\s*\}$/.test(source)) {
      const remedy = 'name it in propertiesToExclude';
      throw new TypeError(`function "${name}" of "${entity.label}" is bound or built in, and has no source; ${remedy}`);
    }
    sources[name] = Object.hasOwn(imported, name) && imported[name].includes(source) ? imported[name] : source;
  }
  for (const name of exclude) delete sources[name];
  return sources;
}
