import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, relative, resolve, sep } from 'node:path';

/** The starter's package.json. */
export function starterManifest(folder: string) {
  const require = createRequire(import.meta.url);
  const { version, peerDependencies, devDependencies } = require('flowstage/package.json');
  const installedIn = resolve(require.resolve('flowstage/package.json'), '../../..');
  return {
    name: packageNameOf(folder),
    private: true,
    type: 'module',
    scripts: {
      start: 'flowstage play game.scene.json',
      test: 'node --test',
      check: 'tsc && flowstage check game.scene.json',
      build: 'flowstage build game.scene.json',
      preview: 'flowstage preview',
    },
    dependencies: { flowstage: sourceOutsideRegistry(installedIn, folder) ?? `^${version}`, ...peerDependencies },
    devDependencies: { typescript: devDependencies.typescript },
  };
}

/** How the package.json in a folder asks for Flowstage, if it does. */
export function flowstageSpecIn(folder: string): string | undefined {
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const spec = dependencies?.flowstage ?? devDependencies?.flowstage;
    return typeof spec === 'string' ? spec : undefined;
  } catch {
    return undefined;
  }
}

/** A copy that came from a file or from git hands that source on, so that the game installs the same code. */
function sourceOutsideRegistry(installedIn: string, folder: string): string | undefined {
  const spec = flowstageSpecIn(installedIn);
  if (!spec?.startsWith('file:')) return spec?.includes('/') ? spec : undefined;
  return `file:${relative(folder, resolve(installedIn, spec.slice('file:'.length))).replaceAll(sep, '/')}`;
}

function packageNameOf(folder: string): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-') ?? 'game';
}
