import * as v from 'valibot';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { either, table } from '../../../flows/shape.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { shape } from '../../kernel/shapes.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreSceneData } from '../../scene/scene-data.ts';
import type { SaveReader } from '../../scene/stored.ts';
import { Assets } from '../images/assets.ts';
import { addSheets } from './add-sheets.ts';
import { followSheets } from './follow-sheets.ts';
import { imageRecordsOf } from './image-record.ts';
import { SheetLibrary } from './library.ts';
import { pagesOf } from './multipack.ts';
import type { Sheet } from './sheet.ts';
import { checkedSheet, readSheets } from './sources.ts';
import { Sheets } from './world-sheets.ts';

export interface SheetKeys {
  /** Sprite sheets, as a list or by name. Only the command reads file names. */
  sheets?: readonly (object | string)[] | Readonly<Record<string, object | string>>;
}

/** What is inside a sheet is for `readSheets`. */
const sheet = v.union([shape.fileName, shape.anyObject], 'a sheet or the name of its file');
const sheetList = shape.list(sheet);
const sheetsByName = table(sheet, 'an object');

/** What the check of a scene knows of sheets. */
export class SceneSheets {
  /** The world's and the scene's. Undefined if one cannot be read, so that nothing is said to be missing from it. */
  library: SheetLibrary | undefined;
}

/** The sheets of a save, which tell what its sprites' rectangles meant. The world's win over them. */
export class SavedSheets {
  readonly library: SheetLibrary;

  constructor({ keys, decoder }: SaveReader) {
    this.library = new SheetLibrary((decoder.value((keys.assets as Fields).sheets) as Sheet[]).map(checkedSheet));
  }
}

/** Sprite sheets: reading their exports, and keeping sprites on the frames and clips that they name. */
export const sheets: Feature = {
  name: 'sheets',

  sceneKeys: {
    sheets: either([sheetList, sheetsByName], (given) => (isPlainObject(given) ? sheetsByName : sheetList)),
  },
  readScene(data: CoreSceneData & SheetKeys, check) {
    if (check.faults.some(({ path }) => path[0] === 'sheets')) return;
    const read = readSheets(data.sheets);
    for (const fault of read.faults) check.faults.push(fault);
    if (read.faults.length === 0)
      check.part(SceneSheets).library = check.engine.part(Sheets).library.with(read.sheets, check.replaces);
    check.atLoad.push(() => addSheets(check.engine, read.sheets, check.engine.scene.visited.length > 0));
  },
  defineScene: (engine, data: CoreSceneData & SheetKeys) =>
    engine.part(Sheets).add(readSheets(data.sheets).sheets, true),

  save({ keys, encoder, engine }) {
    (keys.assets as Fields).sheets = encoder.value(engine.part(Sheets).library.given, 'assets');
  },
  restore(reader) {
    const known = reader.engine.part(Sheets);
    const lacked = known.library.lackedOf(reader.part(SavedSheets).library);
    reader.atCommit.push(() => known.add(lacked));
  },
  checkpoint(engine) {
    const known = engine.part(Sheets).library;
    return () => {
      const { library } = engine.part(Sheets);
      if (library === known) return;
      for (const record of [...engine.scene.entities.values()].flatMap(imageRecordsOf)) followSheets(record, library);
    };
  },
  // A clip whose timing has changed is rescheduled, so this waits until the world is whole.
  restored(reader) {
    const { engine } = reader;
    const { library } = engine.part(Sheets);
    const records = [...engine.scene.entities.values()].flatMap(imageRecordsOf);
    const isShown = (image: string): boolean =>
      records.some(
        ({ still, clips }) =>
          still.image === image || [...(clips?.values() ?? [])].some((clip) => clip.images().includes(image)),
      );
    for (const record of records) followSheets(record, library);
    // A host fetches every image whose size is known, and those of a replaced sheet may be gone.
    const assets = engine.part(Assets);
    for (const { image } of reader.part(SavedSheets).library.given.flatMap(pagesOf)) {
      if (library.sizeOf(image) || assets.images.get(image)?.data || isShown(image)) continue;
      if (assets.images.delete(image)) assets.revision += 1;
    }
  },
};
