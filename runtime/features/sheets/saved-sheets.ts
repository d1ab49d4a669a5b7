import { take } from 'rxjs';
import type { Reader } from '../../storage/saves/reader.ts';
import { ImageRecord } from '../animation/image-record.ts';
import { followSheets } from './follow-sheets.ts';
import { SheetLibrary } from './library.ts';
import type { Sheet } from './sheet.ts';
import { checkedSheet } from './sources.ts';

/** The world's sheets win over those of the save, which tell what its sprites' rectangles meant. */
export function readSavedSheets(reader: Reader, sheets: readonly Sheet[]): void {
  const { engine } = reader;
  const saved = new SheetLibrary(sheets.map(checkedSheet));
  const lacked = engine.assets.sheets.lackedOf(saved);
  reader.atCommit.push(() => {
    engine.assets.addSheets(lacked);
    const sprites = [...reader.entities.flatMap((entity) => entity.sprites), ...reader.looseSprites];
    const records = sprites.filter((spriteRecord) => spriteRecord instanceof ImageRecord);
    for (const spriteRecord of records) spriteRecord.cutFrom = saved;
    // A clip whose timing has changed is rescheduled, so this waits until the world is whole.
    engine.restoreStream.pipe(take(1)).subscribe(() => {
      for (const spriteRecord of records)
        if (spriteRecord.entity?.engine === engine) followSheets(spriteRecord, engine.assets.sheets);
    });
  });
}
