import { take } from 'rxjs';
import { followSheets } from '../sheets/follow-sheets.ts';
import { SheetLibrary } from '../sheets/library.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { checkedSheet } from '../sheets/sources.ts';
import { ImageBody } from '../sprites/image-body.ts';
import type { Reader } from './reader.ts';

/** The world's sheets win over those of the save, which tell what its sprites' rectangles meant. */
export function readSavedSheets(reader: Reader, sheets: readonly Sheet[]): void {
  const { engine } = reader;
  const saved = new SheetLibrary(sheets.map(checkedSheet));
  const lacked = engine.assets.sheets.lackedOf(saved);
  reader.atCommit.push(() => {
    engine.assets.addSheets(lacked);
    const sprites = [...reader.entities.flatMap((entity) => entity.sprites), ...reader.looseSprites];
    const bodies = sprites.filter((body) => body instanceof ImageBody);
    for (const body of bodies) body.cutFrom = saved;
    // A clip whose timing has changed is rescheduled, so this waits until the world is whole.
    engine.restoreStream.pipe(take(1)).subscribe(() => {
      for (const body of bodies) if (body.entity?.engine === engine) followSheets(body, engine.assets.sheets);
    });
  });
}
