import { isBuiltin } from 'node:module';
import { layerObjection, layerOf } from './layers.ts';
import { faultAt, type Import, type Module } from './modules.ts';

/** What the checks need of package.json. */
export interface Manifest {
  readonly name: string;
  readonly exports: object;
  readonly dependencies: object;
  readonly peerDependencies?: object;
}

export function directionFaults({ file, imports }: Module, manifest: Manifest): string[] {
  return imports.flatMap((each) => {
    const objection = objectionTo(file, each, manifest);
    return objection === undefined ? [] : faultAt(each.node, `${objection} ("${each.specifier}")`);
  });
}

function objectionTo(file: string, each: Import, manifest: Manifest): string | undefined {
  const { specifier, target } = each;
  const part = layerOf(file);
  const packageName = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  if (packageName === 'pixi.js' && part !== 'runtime/hosts/pixi/') return 'only runtime/hosts/pixi/ may import pixi.js';

  if (part === undefined) {
    const isOwnFile = target?.startsWith(`${file.split('/', 2).join('/')}/`);
    const isPublic = packageName !== manifest.name || `.${specifier.slice(packageName.length)}` in manifest.exports;
    if (target === undefined ? isPublic : isOwnFile) return undefined;
    return "an example may import only its own files and the package's public entry points";
  }
  if (target !== undefined) return layerObjection(part, each);
  if (isBuiltin(specifier)) {
    const portable = ['tools/testing/', 'tools/inspector/'].find((folder) => file.startsWith(folder)) ?? part;
    return portable === 'tools/' ? undefined : `${portable} runs in browsers, so it may not import Node`;
  }
  const isDeclared = packageName in { ...manifest.dependencies, ...manifest.peerDependencies };
  return isDeclared ? undefined : `${packageName} is not among the package's dependencies`;
}
