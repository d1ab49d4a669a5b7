import type { Limits } from '../../../flows/limits.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { SceneData } from '../../../runtime/scene-file/scene-data.ts';
import { imageBeside, stemOf, tidyPath } from '../../../runtime/sheets/file-names.ts';
import { readSheet } from '../../../runtime/sheets/read-sheet.ts';
import type { Sheet } from '../../../runtime/sheets/sheet.ts';
import { sheetSlots } from '../../../runtime/sheets/sources.ts';
import { type Fault, faultsOf, InputError } from '../faults.ts';
import { findAssets } from './assets.ts';
import { besideFile, parseJsonFile, readBytes } from './files.ts';
import type { SceneFile } from './given-file.ts';

/** Puts each sheet in the place of its file's name. One that cannot be read stays a name, and its faults are returned. */
export function inlineSheets(given: SceneFile, limits: Partial<Limits>): Fault[] {
  const slots = sheetSlots(given.scene.sheets);
  const stems = slots.map(([, source]) => typeof source === 'string' && stemOf(source));
  return slots.flatMap(([key, source]) => {
    if (typeof source !== 'string' || source === '') return [];
    // Files of one name in different folders are told apart by their paths.
    const isUnique = stems.indexOf(stemOf(source)) === stems.lastIndexOf(stemOf(source));
    const name = typeof key === 'string' ? key : isUnique ? undefined : tidyPath(source).replace(/\.\w+$/, '');
    try {
      Reflect.set(given.scene.sheets as object, key, readSheetFile(given, key, source, name, limits));
      return [];
    } catch (error) {
      return faultsOf(error);
    }
  });
}

function readSheetFile(
  scene: SceneFile,
  key: number | string,
  file: string,
  name: string | undefined,
  limits: Partial<Limits>,
): Sheet {
  const path = besideFile(scene.file, file);
  const bytes = readBytes(path, limits, () => scene.locate({ path: ['sheets', key] }));
  const { value, locate } = parseJsonFile(path, bytes, limits);
  const meta = isPlainObject(value) && isPlainObject(value.meta) ? value.meta : {};
  const image = imageBeside(file, meta.image);
  const imageAlone: SceneData = { scene: 1, images: meta.size ? [] : [image] };
  const size = findAssets(imageAlone, scene.file, locate, limits).images[image];
  const { sheet, faults } = readSheet(value, { name, file, size }, locate);
  if (sheet === undefined) throw new InputError(faults.map((fault) => ({ ...locate(fault), message: fault.message })));
  return sheet;
}
