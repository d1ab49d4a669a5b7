import type { Limits } from '../../../flows/limits.ts';
import { decodeText } from '../../../flows/text/decode.ts';
import { readJson } from '../../../flows/text/json.ts';
import { stemOf, tidyPath } from '../../../runtime/features/sheets/file-names.ts';
import { readSheet } from '../../../runtime/features/sheets/read-sheet.ts';
import type { Sheet } from '../../../runtime/features/sheets/sheet.ts';
import { sheetSlots } from '../../../runtime/features/sheets/sources.ts';
import { withoutUnreadParts } from '../../../runtime/features/sheets/unread-parts.ts';
import { type Fault, faultsOf, InputError, type Place, placed } from '../faults.ts';
import { findAssets } from './assets.ts';
import { besideFile, type Locate, readBytes } from './files.ts';
import type { SceneFile } from './given-file.ts';

/**
 * Puts each sheet in the place of its file's name, and adds the other files of its multipack.
 * One that cannot be read stays a name, and its errors are returned.
 */
export function inlineSheets(given: SceneFile, limits: Partial<Limits>): Fault[] {
  const sheets = given.scene.sheets as object;
  const slots = sheetSlots(sheets);
  const files = slots.map(([, source]) => (typeof source === 'string' ? tidyPath(source) : ''));
  const namedAt = slots.map(
    ([key]) =>
      () =>
        given.locate({ path: ['sheets', key] }),
  );
  const faults: Fault[] = [];
  // The list grows as multipacks are met.
  for (const [index, [key, source]] of slots.entries()) {
    if (typeof source !== 'string' || source === '') continue;
    // Files of one name in different folders are told apart by their paths.
    const isUnique = files.filter((file) => stemOf(file) === stemOf(source)).length === 1;
    const name = typeof key === 'string' ? key : isUnique ? undefined : withoutExtension(source);
    try {
      const { sheet, locate } = readSheetFile(given, source, name, limits, namedAt[index]);
      Reflect.set(sheets, key, sheet);
      for (const file of sheet.pack?.files ?? []) {
        if (files.includes(file)) continue;
        files.push(file);
        slots.push([Array.isArray(sheets) ? slots.length : file, file]);
        namedAt.push(() => locate({ path: ['meta', 'related_multi_packs'] }));
      }
    } catch (error) {
      faults.push(...faultsOf(error));
    }
  }
  return faults;
}

function withoutExtension(file: string): string {
  return tidyPath(file).replace(/\.\w+$/, '');
}

function readSheetFile(
  scene: SceneFile,
  file: string,
  name: string | undefined,
  limits: Partial<Limits>,
  namedAt: () => Place,
): { sheet: Sheet; locate: Locate } {
  const path = besideFile(scene.file, file);
  const options = { file: path, limits };
  const json = readJson(withoutUnreadParts(decodeText(readBytes(path, limits, namedAt), options)), options);
  const locate: Locate = (place) => ({ file: path, ...json.locate(place) });
  const measure = (image: string) =>
    findAssets({ scene: 1, images: [image] }, scene.file, locate, limits).images[image];
  const { sheet, faults } = readSheet(json.value, { name, file }, { locate, measure });
  if (sheet === undefined) throw new InputError(faults.map((fault) => placed(fault, locate)));
  return { sheet, locate };
}
