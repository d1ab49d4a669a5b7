import type { Engine } from '../../scene/engine.ts';
import { followSheets } from './follow-sheets.ts';
import { imageRecordsOf } from './image-record.ts';
import type { Sheet } from './sheet.ts';
import { bindSheet } from './sprite-sheet.ts';
import { Sheets } from './world-sheets.ts';

/** Sprites that are in the scene already find the new sheets too. */
export function addSheets(engine: Engine, sheets: readonly Sheet[], lead = false): void {
  if (sheets.length === 0) return;
  const { scene, queue } = engine;
  const known = engine.part(Sheets);
  queue.call(() => {
    known.add(sheets, lead);
    const records = [...scene.entities.values()].flatMap(imageRecordsOf);
    for (const spriteRecord of records) {
      followSheets(spriteRecord, known.library);
      const natural = spriteRecord.frame === '' && !spriteRecord.clip?.frames ? spriteRecord.naturalSize() : undefined;
      // It took the size of the whole image, and now takes that of its frame.
      if (natural?.x === spriteRecord.width && natural.y === spriteRecord.height)
        Object.assign(spriteRecord, { sized: false, scaleX: 1, scaleY: 1 });
      bindSheet(spriteRecord, known.library);
      spriteRecord.assetArrived(null);
    }
  });
}
