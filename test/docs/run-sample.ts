import ts from 'typescript';
import { fileBeside, moduleOf, type Sample } from './manual.ts';

const IMPORT = /^import [^;]+;/gm;
const AsyncFunction = (async () => {}).constructor;

export function needsBrowser(sample: Sample): boolean {
  return /'flowstage\/(pixi|inspector)'|\b(document|window)\./.test(moduleOf(sample));
}

/** Runs a sample, and the tests that it declares. Its files are those that its page names. Gives its exports. */
export async function runSample(sample: Sample): Promise<Record<string, unknown>> {
  const tests = [];
  const declare = (_title, body) => tests.push(body);

  async function load(name: string) {
    if (name.startsWith('.')) return runSample(fileBeside(sample, name));
    if (name === 'node:fs') return { readFileSync: (file) => fileBeside(sample, file).text };
    if (name === 'vitest') return { ...(await import('vitest')), it: declare, test: declare };
    return import(name);
  }

  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  // Set-up may use what the sample imports further down, and CommonJS does not hoist imports.
  const source = moduleOf(sample);
  const hoisted = [...(source.match(IMPORT) ?? []), source.replace(IMPORT, '')].join('\n');
  const code = ts.transpileModule(hoisted, { compilerOptions }).outputText;
  const modules = new Map();
  for (const [, name] of code.matchAll(/\brequire\("(.+?)"\)/g)) modules.set(name, await load(name));

  const exports = {};
  await AsyncFunction('require', 'exports', 'console', code)((name) => modules.get(name), exports, { log() {} });
  for (const body of tests) await body();
  return exports;
}
