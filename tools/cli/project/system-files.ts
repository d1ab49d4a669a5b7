import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Limits } from '../../../flows/limits.ts';
import type { DefinedSystem } from '../../../runtime/features/game-systems/define-system.ts';
import { readSystemData } from '../../../runtime/features/game-systems/system-feature.ts';
import type { NamedFile } from '../../../runtime/kernel/data-spec.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { type Fault, faultsOf } from '../faults.ts';
import { besideFile, readBytes } from './files.ts';
import type { SceneFile } from './given-file.ts';

/** The files or the images that a scene's data for its systems names. */
export function namedBySystems(
  scene: SceneData,
  systems: readonly DefinedSystem[],
  kind: NamedFile['kind'],
): NamedFile[] {
  return systems
    .flatMap(({ definition }) => readSystemData(definition, scene).named)
    .filter((each) => each.kind === kind);
}

/** Reads the files for `GameData.files`. One that cannot be had is left empty, so that its error is told once. */
export function readSystemFiles(
  { file: sceneFile, scene, locate }: SceneFile,
  systems: readonly DefinedSystem[],
  limits: Partial<Limits>,
): { files: Record<string, string>; faults: Fault[] } {
  const files = new Map<string, string>();
  const faults: Fault[] = [];
  for (const { name, path } of namedBySystems(scene, systems, 'file')) {
    if (files.has(name)) continue;
    files.set(name, '');
    try {
      const file = besideFile(sceneFile, name);
      const bytes = readBytes(file, limits, () => locate({ path }));
      if (!isAbsolute(name) && isPublishable(dirname(sceneFile), file)) {
        files.set(name, Buffer.from(bytes).toString('base64'));
      } else {
        const message = `${name} cannot be part of a game: name a file in the scene's folder that is not hidden`;
        faults.push({ ...locate({ path }), code: 'invalid-asset', message });
      }
    } catch (error) {
      faults.push(...faultsOf(error));
    }
  }
  return { files: Object.fromEntries(files), faults };
}

/** Both as it is named and as it really is, so that a link leads nowhere that a name could not. */
function isPublishable(folder: string, file: string): boolean {
  const paths = [relative(resolve(folder), resolve(file)), relative(realpathSync(folder), realpathSync(file))];
  return paths.every((path) => !isAbsolute(path) && !path.split(sep).some((part) => part.startsWith('.')));
}
